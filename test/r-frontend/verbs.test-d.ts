import { expectTypeOf, test } from "vitest";
import type { DataFrame, Row } from "firesteel";
import * as F from "firesteel/functions";
import { agg, arrange, as, collect, count, desc, filter, groupBy, head } from "firesteel/r";
import { mutate, n, pipe, r, read, select, summarize, ungroup } from "firesteel/r";

type Long = number | bigint;
type Flight = { origin: string; dest: string; delay: number };

declare const flights: DataFrame<Flight>;
declare const loose: DataFrame;

test("rows are typed by their source", async () => {
  expectTypeOf(await collect(as.DataFrame([{ a: "x" }]))).toEqualTypeOf<{ a: string }[]>();
  const withSchema = read.df("a.csv", { source: "csv", schema: "a int" });
  expectTypeOf(await head(withSchema)).toEqualTypeOf<{ a: number | null }[]>();
  expectTypeOf(await head(read.df<Flight>("a.csv", "csv"))).toEqualTypeOf<Flight[]>();
  expectTypeOf(await head(read.df("a.csv", { source: "csv" }))).toEqualTypeOf<Row[]>();
});

test("types follow a pipe", async () => {
  const rows = await pipe(
    flights,
    filter(r`delay > 0`),
    mutate({ late: F.col("delay").isNull(), hours: r`delay / 60` }),
    groupBy("origin", "late"),
    summarize({ flights: n(), hours: r`mean(hours)` }),
    arrange(desc("flights")),
    collect(),
  );
  expectTypeOf(rows).toEqualTypeOf<
    { origin: string; late: boolean; flights: Long; hours: unknown }[]
  >();
});

test("types follow verbs that take their data first", async () => {
  const places = select(arrange(filter(flights, r`delay > 0`), "delay"), "dest");
  expectTypeOf(await places.collect()).toEqualTypeOf<{ dest: string }[]>();
  const worst = agg(groupBy(flights, "dest"), F.max("delay").alias("worst"));
  expectTypeOf(await collect(worst)).toEqualTypeOf<{ dest: string; worst: number | null }[]>();
});

test("types know which keys remain", async () => {
  const routes = summarize(groupBy(flights, "origin", "dest"), { flights: n() });
  expectTypeOf(await collect(summarize(routes, { routes: n() }))).toEqualTypeOf<
    { origin: string; routes: Long }[]
  >();
  expectTypeOf(await collect(select(routes, "flights"))).toEqualTypeOf<
    { origin: string; flights: Long }[]
  >();
  expectTypeOf(await pipe(routes, ungroup(), select("dest"), collect())).toEqualTypeOf<
    { dest: string }[]
  >();
  expectTypeOf(count(routes)).toEqualTypeOf<Promise<number>>();
  expectTypeOf(await collect(count(groupBy(flights, "dest")))).toEqualTypeOf<
    { dest: string; count: Long }[]
  >();
});

test("a column that an earlier expression may have replaced is not given its old type", async () => {
  const changed = mutate(flights, { delay: r`as.character(delay)`, copy: F.col("delay") });
  expectTypeOf(await collect(select(changed, "copy"))).toEqualTypeOf<{ copy: unknown }[]>();
});

test("what cannot be followed is loose", async () => {
  expectTypeOf(await collect(summarize(flights, r`mean(delay)`))).toEqualTypeOf<Row[]>();
  expectTypeOf(await collect(mutate(loose, { a: 1 }))).toEqualTypeOf<Row[]>();
  expectTypeOf(await pipe(loose, select("any"), collect())).toEqualTypeOf<Row[]>();
});

test("a misspelt name does not compile", () => {
  // @ts-expect-error: dset
  select(flights, "dset");
  // @ts-expect-error: dset
  pipe(flights, groupBy("dset"));
  // @ts-expect-error: dealy
  pipe(flights, arrange(desc("dealy")));
  // @ts-expect-error: dealy
  filter(flights, F.col("dealy").gt(0));
  // @ts-expect-error: dealy
  pipe(flights, mutate({ twice: F.col("dealy").multiply(2) }));
  // @ts-expect-error: dealy
  pipe(flights, groupBy("dest"), summarize({ known: n("dealy") }));
  // @ts-expect-error: the summary has no delay
  pipe(flights, groupBy("dest"), summarize({ flights: n() }), select("delay"));
});
