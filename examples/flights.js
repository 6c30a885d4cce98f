// The flights that left New York City in 2013, by the DataFrame API. flights-r.js is its twin.
//
//   node examples/flights.js nycflights13.csv.gz
import { SparkSession } from "firesteel";
import * as F from "firesteel/functions";

const [path] = process.argv.slice(2);
if (path === undefined) {
  console.error("Usage: node examples/flights.js <the nycflights13 table, as CSV>");
  process.exit(2);
}

const spark = SparkSession.builder.master("local[*]").appName("flights").getOrCreate();
const flights = spark.read.csv(path, { header: true, inferSchema: true, nullValue: "NA" }).cache();

flights.printSchema();
await flights.show(10);
console.log(`${await flights.count()} flights, ${flights.columns.length} columns`);
await flights.agg(F.round(F.avg("arr_delay"), 6).alias("arr_delay")).show();

console.log("The busiest carriers:");
await flights
  .groupBy("carrier")
  .agg(F.count("*").alias("flights"))
  .orderBy(F.desc("flights"), "carrier")
  .show(4);

const toHouston = flights
  .select("carrier", "flight", "dest", "arr_delay")
  .filter(F.col("dest").eq("IAH"));
console.log(`${await flights.filter(F.col("dest").eq("MIA")).count()} flights to MIA`);
console.log(`${await toHouston.count()} flights to IAH`);

console.log("Mean delays by day of the month:");
await flights
  .groupBy("day")
  .agg(
    F.round(F.avg("dep_delay"), 6).alias("dep_delay"),
    F.round(F.avg("arr_delay"), 6).alias("arr_delay"),
  )
  .orderBy("day")
  .show(5);

const destinations = flights
  .groupBy("dest")
  .agg(
    F.count("*").alias("flights"),
    F.round(F.avg("arr_delay"), 6).alias("mean"),
    F.max("arr_delay").alias("worst"),
    F.min("arr_delay").alias("best"),
  );
console.log(
  `Arrival delays at the busiest and quietest of ${await destinations.count()} airports:`,
);
await destinations.orderBy(F.desc("flights"), "dest").show(3);
await destinations.orderBy("flights", "dest").show(3);

const late = toHouston.filter(F.col("arr_delay").geq(120));
console.log(`${await late.count()} flights reached IAH two hours late or more:`);
await late.orderBy(F.desc("arr_delay"), "flight").show(20);

await spark.stop();
