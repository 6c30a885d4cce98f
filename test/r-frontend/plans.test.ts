/** Verbs and DataFrame calls build equal plans, so nothing below this layer can tell them apart. */
import { expect, test } from "vitest";
import type { DataFrame } from "firesteel";
import * as F from "firesteel/functions";
import { agg, arrange, count, desc, filter, groupBy, mutate, n } from "firesteel/r";
import { pipe, r, read, select, sparkR, summarize } from "firesteel/r";
import { planOf } from "../../ts/sql/internals.js";

const schema = "origin string, dest string, dep_delay int, arr_delay int";
const spark = sparkR.session();
const flights: DataFrame = spark.createDataFrame([], schema);

test.each<[string, () => DataFrame, () => DataFrame]>([
  [
    "read.df",
    () => read.df(import.meta.filename, { source: "csv", header: true, schema }),
    () => spark.read.csv(import.meta.filename, { header: true, nullValue: "NA", schema }),
  ],
  ["select", () => select(flights, "dest", "origin"), () => flights.select("dest", "origin")],
  [
    "filter",
    () => filter(flights, r`dest != "IAH" | !is.na(arr_delay)`, r`between(dep_delay, -5, 5)`),
    () => {
      const first = F.col("dest").ne("IAH").or(F.col("arr_delay").isNull().not());
      return flights.filter(first.and(F.col("dep_delay").between(-5, 5)));
    },
  ],
  [
    "mutate",
    () => mutate(flights, { gain: r`dep_delay - arr_delay`, half: r`as.integer(gain * 0.5)` }),
    () =>
      flights
        .withColumn("gain", F.col("dep_delay").minus(F.col("arr_delay")))
        .withColumn("half", F.col("gain").multiply(0.5).cast("int")),
  ],
  [
    "agg",
    () => agg(groupBy(flights, "dest"), F.max("arr_delay"), { origins: r`n_distinct(origin)` }),
    () =>
      flights.groupBy("dest").agg(F.max("arr_delay"), F.countDistinct("origin").alias("origins")),
  ],
  ["count", () => count(groupBy(flights, "dest")), () => flights.groupBy("dest").count()],
  [
    "arrange",
    () => arrange(flights, r`desc(dep_delay)`, "dest"),
    () => flights.orderBy(F.desc("dep_delay"), "dest"),
  ],
  [
    "a whole pipe",
    () =>
      pipe(
        flights,
        filter(r`dest == "IAH" & arr_delay >= ${120}`),
        groupBy("origin"),
        summarize({ flights: n(), delay: r`mean(arr_delay, na.rm = TRUE)` }),
        arrange(desc("delay")),
      ),
    () =>
      flights
        .filter(F.col("dest").eq("IAH").and(F.col("arr_delay").geq(120)))
        .groupBy("origin")
        .agg(F.count("*").alias("flights"), F.avg("arr_delay").alias("delay"))
        .orderBy(F.desc("delay")),
  ],
])("%s", (_, byVerbs, byMethods) => {
  expect(planOf(byVerbs())).toEqual(planOf(byMethods()));
});

test("plans that differ are told apart", () => {
  const byMethods = flights.filter(F.col("arr_delay").geq(120));
  expect(planOf(filter(flights, r`arr_delay >= 121`))).not.toEqual(planOf(byMethods));
});
