// Four years of Seattle's daily weather, by the DataFrame API and then by R verbs.
// The data is NOAA's, in the public domain, as the npm package vega-datasets prepared it.
//
//   node examples/weather.js
import { fileURLToPath } from "node:url";
import { SparkSession } from "firesteel";
import * as F from "firesteel/functions";
import { arrange, desc, filter, groupBy, n, pipe, r, showDF, summarize } from "firesteel/r";

const path = fileURLToPath(new URL("data/seattle-weather.csv", import.meta.resolve("firesteel")));

const spark = SparkSession.builder.master("local[*]").appName("weather").getOrCreate();
const days = spark.read.csv(path, { header: true, inferSchema: true });
days.printSchema();

console.log("Each year:");
await days
  .groupBy(F.year("date").alias("year"))
  .agg(
    F.count("*").alias("days"),
    F.round(F.sum("precipitation"), 1).alias("rain_mm"),
    F.max("temp_max").alias("hottest"),
    F.min("temp_min").alias("coldest"),
  )
  .orderBy("year")
  .show();

console.log("Winter days, by their weather:");
await pipe(
  days,
  filter(r`month(date) %in% c(12, 1, 2)`),
  groupBy("weather"),
  summarize({ days: n(), frosts: r`sum(temp_min < 0)`, wind: r`round(mean(wind), 1)` }),
  arrange(desc("days"), "weather"),
  showDF(),
);

await spark.stop();
