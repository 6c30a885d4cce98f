// The flights that left New York City in 2013, by R verbs. flights.js is its twin.
//
//   node examples/flights-r.js nycflights13.csv.gz
import {
  arrange,
  columns,
  count,
  desc,
  filter,
  groupBy,
  n,
  pipe,
  printSchema,
  r,
  read,
  select,
  showDF,
  sparkR,
  summarize,
} from "firesteel/r";

const [path] = process.argv.slice(2);
if (path === undefined) {
  console.error("Usage: node examples/flights-r.js <the nycflights13 table, as CSV>");
  process.exit(2);
}

sparkR.session({ master: "local[*]", appName: "flights" });
const flights = read.df(path, { source: "csv", header: true, inferSchema: true }).cache();

printSchema(flights);
await showDF(flights, { numRows: 10 });
console.log(`${await count(flights)} flights, ${columns(flights).length} columns`);
await showDF(summarize(flights, { arr_delay: r`round(mean(arr_delay), 6)` }));

console.log("The busiest carriers:");
await pipe(
  flights,
  groupBy("carrier"),
  summarize({ flights: n() }),
  arrange(desc("flights"), "carrier"),
  showDF(4),
);

const toHouston = pipe(
  flights,
  select("carrier", "flight", "dest", "arr_delay"),
  filter(r`dest == "IAH"`),
);
console.log(`${await count(filter(flights, r`dest == "MIA"`))} flights to MIA`);
console.log(`${await count(toHouston)} flights to IAH`);

console.log("Mean delays by day of the month:");
await pipe(
  flights,
  groupBy("day"),
  summarize({ dep_delay: r`round(mean(dep_delay), 6)`, arr_delay: r`round(mean(arr_delay), 6)` }),
  arrange("day"),
  showDF(5),
);

const destinations = summarize(groupBy(flights, "dest"), {
  flights: n(),
  mean: r`round(mean(arr_delay, na.rm = TRUE), 6)`,
  worst: r`max(arr_delay)`,
  best: r`min(arr_delay)`,
});
console.log(`Arrival delays at the busiest and quietest of ${await count(destinations)} airports:`);
await showDF(arrange(destinations, desc("flights"), "dest"), 3);
await showDF(arrange(destinations, "flights", "dest"), 3);

const minutes = 120;
const late = filter(toHouston, r`arr_delay >= ${minutes}`);
console.log(`${await count(late)} flights reached IAH two hours late or more:`);
await showDF(arrange(late, desc("arr_delay"), "flight"), 20);

await sparkR.session.stop();
