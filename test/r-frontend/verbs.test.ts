import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { SparkSession } from "firesteel";
import * as F from "firesteel/functions";
import * as R from "firesteel/r";
import { arrange, collect, count, desc, filter, groupBy, mutate, n } from "firesteel/r";
import { pipe, r, select, summarize } from "firesteel/r";
import { testSession } from "../support/session.js";

const spark = testSession();
const flights = spark.createDataFrame([
  { origin: "EWR", dest: "IAH", delay: 10 },
  { origin: "EWR", dest: "IAH", delay: 30 },
  { origin: "EWR", dest: "MIA", delay: null },
  { origin: "JFK", dest: "MIA", delay: -5 },
]);

function printedBy(): () => string {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  return () => log.mock.calls.join("\n");
}

test("a verb takes its data first, or is a step that can be used again", async () => {
  const late = filter(r`delay > 0`);
  expect(await count(filter(flights, r`delay > 0`))).toBe(2);
  expect(await pipe(flights, late, R.nrow())).toBe(2);
  expect(await pipe(flights.limit(1), late, count())).toBe(1);
});

test("a later expression of mutate sees an earlier one", async () => {
  const changed = mutate(flights, { delay: r`delay * 2`, more: r`delay + 1`, tag: "dest" });
  expect(await R.head(changed, 1)).toEqual([
    { origin: "EWR", dest: "IAH", delay: 20, more: 21, tag: "dest" },
  ]);
});

test("a later summary sees an earlier one, except in agg", async () => {
  const summary = summarize(flights, { late: r`sum(delay > 0)`, share: r`late / n()` });
  expect(await collect(summary)).toEqual([{ late: 2, share: 0.5 }]);
  const extremes = R.agg(flights, { delay: r`max(delay)`, least: r`min(delay)` });
  expect(await collect(extremes)).toEqual([{ delay: 30, least: -5 }]);
});

test("an expression with no name is named by its text", () => {
  const summary = summarize(groupBy(flights, r`delay > 0`), r`mean(delay)`, F.max("delay"));
  expect(R.columns(summary)).toEqual(["delay > 0", "mean(delay)", "max(delay)"]);
});

describe("groups", () => {
  const routes = () => summarize(groupBy(flights, "origin", "dest"), { flights: n() });

  test("last through filter, mutate, arrange and select, which keeps the keys", async () => {
    const rows = await pipe(
      flights,
      groupBy("origin"),
      filter(r`!is.na(delay)`),
      mutate({ hours: r`delay / 10` }),
      arrange("hours"),
      select("hours"),
      summarize({ hours: r`sum(hours)` }),
      arrange(desc("hours")),
      collect(),
    );
    expect(rows).toEqual([
      { origin: "EWR", hours: 4 },
      { origin: "JFK", hours: -0.5 },
    ]);
  });

  test("lose their last key to each summarize", async () => {
    const origins = summarize(arrange(routes(), "dest"), { routes: n() });
    expect(await collect(arrange(origins, "origin"))).toEqual([
      { origin: "EWR", routes: 2 },
      { origin: "JFK", routes: 1 },
    ]);
    expect(await collect(summarize(origins, { origins: n() }))).toEqual([{ origins: 2 }]);
  });

  test("end with agg or ungroup, which leaves its input grouped", async () => {
    const aggregated = R.agg(groupBy(flights, "origin", "dest"), { flights: n() });
    expect(await collect(summarize(aggregated, { routes: n() }))).toEqual([{ routes: 3 }]);
    const grouped = routes();
    expect(await collect(summarize(R.ungroup(grouped), { routes: n() }))).toEqual([{ routes: 3 }]);
    expect(R.columns(summarize(grouped, { routes: n() }))).toEqual(["origin", "routes"]);
  });

  test("are counted one by one only straight from groupBy", async () => {
    const grouped = groupBy(flights, "origin");
    expect(await collect(arrange(count(grouped), "count"))).toEqual([
      { origin: "JFK", count: 1 },
      { origin: "EWR", count: 3 },
    ]);
    expect([await R.nrow(grouped), await count(routes())]).toEqual([4, 3]);
  });
});

test("arrange takes a missing value as the smallest", async () => {
  const delays = async (key: string | R.RExpression) =>
    (await collect(arrange(flights, key))).map(({ delay }) => delay);
  expect(await delays("delay")).toEqual([null, -5, 10, 30]);
  expect(await delays(r`desc(delay)`)).toEqual([30, 10, -5, null]);
});

test("head gives six rows unless told otherwise, and actions can be cancelled", async () => {
  expect(await R.head(spark.range(10))).toHaveLength(6);
  expect(await pipe(spark.range(10), R.head({ num: 2 }))).toEqual([{ id: 0 }, { id: 1 }]);
  const signal = AbortSignal.abort(new Error("enough"));
  const options = { signal };
  for (const action of [collect(options), R.head(options), R.nrow(options), R.showDF(options)]) {
    await expect(action(flights)).rejects.toThrow("enough");
  }
});

test("showDF and printSchema print as Spark does", async () => {
  const printed = printedBy();
  await R.showDF(select(flights, "dest"), { numRows: 1 });
  R.printSchema(select(flights, "delay"));
  expect(printed()).toContain("+----+\n|dest|\n+----+\n| IAH|\n+----+\nonly showing top 1 row");
  expect(printed()).toContain("root\n |-- delay: long (nullable = true)");
});

test("read.df takes NA as missing unless told otherwise", async () => {
  const folder = mkdtempSync(join(tmpdir(), "firesteel-r-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "codes.csv");
  writeFileSync(path, "code\nNA\n?\n");
  const codes = async (options: object) => {
    const frame = R.read.df(path, "com.databricks.spark.csv", { header: "true", ...options });
    return (await collect(frame)).map(({ code }) => code);
  };
  expect(await codes({})).toEqual([null, "?"]);
  expect(await codes({ "na.strings": "?" })).toEqual(["NA", null]);
  expect(await codes({ nullValue: "?" })).toEqual(["NA", null]);
});

test("a wrong argument is named", async () => {
  // @ts-expect-error: plain JavaScript can pass a string
  expect(() => filter(flights, "delay > 0")).toThrow("write r`delay > 0`");
  // @ts-expect-error: or rows in place of a frame
  expect(() => pipe([{ a: 1 }], select("a"))).toThrow("A verb needs a DataFrame");
  // @ts-expect-error: or a finished frame in place of a step
  expect(() => pipe(flights, select(flights, "dest"))).toThrow("Step 1 of pipe()");
  // @ts-expect-error: or an option under PySpark's name
  await expect(R.showDF(flights, { n: 1 })).rejects.toThrow("numRows");
  expect(() => summarize(flights, { delay: "avg" })).toThrow("r`mean(x)`");
  expect(() => R.columns(filter(flights, r`dealy > 0`))).toThrow(/UNRESOLVED_COLUMN.*`delay`/s);
});

test("the verbs share the active session with the DataFrame API", async () => {
  await R.sparkR.session.stop();
  const session = R.sparkR.session({ master: "local[1]", sparkConfig: { "spark.app.name": "r" } });
  expect(SparkSession.getActiveSession()).toBe(session);
  expect(R.as.DataFrame([{ a: 1 }]).sparkSession.conf.get("spark.app.name")).toBe("r");
  await R.sparkR.session.stop();
  expect(SparkSession.getActiveSession()).toBeNull();
});
