import type { Column } from "firesteel";
import * as F from "firesteel/functions";
import { describe, expect, it } from "vitest";
import { ALL_KINDS, Domain, KINDS, randomTable, type Kind, type Value } from "./random-tables.js";
import { compare, keyOf, unordered, unscaled } from "./reference.js";
import { engineSession, property, rowsOf } from "./trials.js";

/** The columns that the aggregates read, in the order of the table's first five. */
interface Group {
  any: Value[];
  x: Value[];
  y: Value[];
  integer: Value[];
  decimal: Value[];
}

const present = (values: Value[]) => values.filter((value) => value !== null);
const numbers = (values: Value[]) => present(values) as number[];
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
const mean = (values: number[]) => total(values) / values.length;
const unless = <T>(empty: boolean, result: () => T) => (empty ? null : result());
const sorted = (kind: Kind, values: Value[]) => present(values).sort((a, b) => compare(kind, a, b));

function comoment(xs: number[], ys: number[]) {
  const [meanX, meanY] = [mean(xs), mean(ys)];
  return total(xs.map((x, index) => (x - meanX) * (ys[index] - meanY)));
}

function variance(values: Value[], lostDegrees: number) {
  const xs = numbers(values);
  return unless(xs.length <= lostDegrees, () => comoment(xs, xs) / (xs.length - lostDegrees));
}

function correlation({ y, integer }: Group) {
  const rows = y.map((_, row) => row).filter((row) => y[row] !== null && integer[row] !== null);
  const [xs, ys] = [y, integer].map((values) => rows.map((row) => values[row] as number));
  const spread = Math.sqrt(comoment(xs, xs) * comoment(ys, ys));
  return unless(rows.length < 2 || spread === 0, () => comoment(xs, ys) / spread);
}

function median(values: Value[]) {
  const xs = sorted(KINDS.double, values) as number[];
  return unless(xs.length === 0, () => (xs[(xs.length - 1) >> 1] + xs[xs.length >> 1]) / 2);
}

function decimalText(value: bigint, scale: number) {
  const digits = (value < 0n ? -value : value).toString().padStart(scale + 1, "0");
  return `${value < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

const decimalTotal = (values: Value[]) =>
  present(values).reduce<bigint>((a, b) => a + unscaled(b), 0n);

function decimalMean(values: Value[], scale: number) {
  const [sum, count] = [decimalTotal(values) * 10_000n, BigInt(present(values).length)];
  return unless(count === 0n, () =>
    decimalText((2n * sum + (sum < 0n ? -count : count)) / (2n * count), scale + 4),
  );
}

function aggregates(kind: Kind, scale: number): [Column, (group: Group) => Value][] {
  const ofSome = (values: Value[], result: (xs: number[]) => Value) =>
    unless(present(values).length === 0, () => result(numbers(values)));
  return [
    [F.count("*"), (g) => g.any.length],
    [F.count("c0"), (g) => present(g.any).length],
    [F.count_distinct("c0"), (g) => new Set(present(g.any).map(keyOf)).size],
    [F.count_distinct("c3"), (g) => new Set(present(g.integer)).size],
    [F.min("c0"), (g) => sorted(kind, g.any).at(0) ?? null],
    [F.max("c0"), (g) => sorted(kind, g.any).at(-1) ?? null],
    [F.first("c0"), (g) => g.any.at(0) ?? null],
    [F.last("c0"), (g) => g.any.at(-1) ?? null],
    [F.first("c0", true), (g) => present(g.any).at(0) ?? null],
    [F.last("c0", true), (g) => present(g.any).at(-1) ?? null],
    [F.sum("c1"), (g) => ofSome(g.x, total)],
    [F.avg("c1"), (g) => ofSome(g.x, mean)],
    [F.median("c1"), (g) => median(g.x)],
    [F.variance("c2"), (g) => variance(g.y, 1)],
    [F.stddev_pop("c2"), (g) => ofSome(g.y, () => Math.sqrt(variance(g.y, 0) ?? NaN))],
    [F.corr("c2", "c3"), correlation],
    [F.sum("c3"), (g) => ofSome(g.integer, total)],
    [F.avg("c3"), (g) => ofSome(g.integer, mean)],
    [F.sum("c4"), (g) => ofSome(g.decimal, () => decimalText(decimalTotal(g.decimal), scale))],
    [F.avg("c4"), (g) => decimalMean(g.decimal, scale)],
  ];
}

/** Fractions agree to the digits that the order of summation leaves alone. */
function agrees(actual: unknown, expected: unknown) {
  if (keyOf(actual) === keyOf(expected)) return true;
  if (typeof actual !== "number" || typeof expected !== "number") return false;
  const exact = Number.isInteger(actual) && Number.isInteger(expected);
  return !exact && Math.abs(actual - expected) <= 1e-9 * Math.max(1, Math.abs(expected));
}

describe("aggregation against a plain reference", () => {
  property("groupBy().agg()", async ({ random, load }) => {
    const any = random.pick(ALL_KINDS);
    const decimal = random.pick([KINDS.decimal, KINDS.wideDecimal]);
    const kinds = [any, KINDS.double, KINDS.short, random.pick([KINDS.byte, KINDS.int]), decimal];
    const keyKinds = random.list(random.pick([0, 1, 1, 2, 3, 6]), () => random.pick(ALL_KINDS));
    const domains = [...kinds, ...keyKinds].map((kind) => new Domain(random, kind));
    const table = randomTable(random, "c", domains, random.pick([0, 1, 40, 700]));
    const all = aggregates(any, decimal === KINDS.decimal ? 2 : 4);
    const chosen = random.list(random.pick([1, 2, 5]), () => random.pick(all));

    const groups = new Map<string, Value[][]>(keyKinds.length === 0 ? [["[]", []]] : []);
    for (const row of table.rows) {
      const key = keyOf(row.slice(5, -1));
      groups.set(key, [...(groups.get(key) ?? []), row]);
    }
    const grouped = load(table).groupBy(table.names.slice(5, -1));
    const actual = await rowsOf(grouped.agg(chosen.map(([column]) => column)));

    const keys = actual.map((row) => keyOf(row.slice(0, keyKinds.length)));
    expect(keys.toSorted()).toEqual([...groups.keys()].sort());
    actual.forEach((row, index) => {
      const column = (at: number) => (groups.get(keys[index]) ?? []).map((input) => input[at]);
      const [any, x, y, integer, decimal] = [0, 1, 2, 3, 4].map(column);
      chosen.forEach(([aggregate, reference], at) => {
        const [got, wanted] = [
          row[keyKinds.length + at],
          reference({ any, x, y, integer, decimal }),
        ];
        if (!agrees(got, wanted)) expect(got, aggregate.toString()).toEqual(wanted);
      });
    });
  });

  property("distinct()", async ({ random, load }) => {
    const domains = random.list(
      1 + random.below(4),
      () => new Domain(random, random.pick(ALL_KINDS)),
    );
    const table = randomTable(random, "c", domains, random.pick([0, 30, 900]));
    const expected = new Set(unordered(table.rows.map((row) => row.slice(0, -1))));
    expect(unordered(await rowsOf(load(table).drop("cRow").distinct()))).toEqual([...expected]);
  });
});

describe("sums that do not fit", () => {
  const LONG_MAX = 2n ** 63n - 1n;
  const NINES = "9".repeat(38);
  const run = (values: Value[], type: string, aggregate: Column, ansi = true) =>
    rowsOf(
      engineSession({ "spark.sql.ansi.enabled": ansi })
        .createDataFrame(
          values.map((value) => [value]),
          `a ${type}`,
        )
        .agg(aggregate),
    );

  it.each([
    [[LONG_MAX, 1], "bigint", F.sum("a"), "ARITHMETIC_OVERFLOW", -LONG_MAX - 1n],
    [[NINES, "1"], "decimal(38,0)", F.sum("a"), "ARITHMETIC_OVERFLOW", null],
    [[NINES, NINES, NINES, NINES], "decimal(38,0)", F.sum("a"), "ARITHMETIC_OVERFLOW", null],
    [[NINES, "1"], "decimal(38,0)", F.avg("a"), "ARITHMETIC_OVERFLOW", null],
    [[NINES], "decimal(38,0)", F.avg("a"), "NUMERIC_VALUE_OUT_OF_RANGE", null],
  ])("%s as %s", async (values, type, aggregate, condition, legacy) => {
    await expect(run(values, type, aggregate)).rejects.toMatchObject({
      condition: expect.stringContaining(condition) as string,
    });
    expect(await run(values, type, aggregate, false)).toEqual([[legacy]]);
  });

  it("does not mind a running total that overflows and comes back", async () => {
    expect(await run([LONG_MAX, 5, -6], "bigint", F.sum("a"))).toEqual([[LONG_MAX - 1n]]);
    expect(await run([NINES, NINES, `-${NINES}`], "decimal(38,0)", F.sum("a"))).toEqual([[NINES]]);
    expect(await run([LONG_MAX, LONG_MAX], "bigint", F.avg("a"), false)).toEqual([[2 ** 63]]);
  });
});

it("keeps the variance of values far from zero", async () => {
  const values = engineSession().range(0, 300_000);
  const far = F.col("id").mod(2).plus(1e15);
  const [[result]] = await rowsOf(values.agg(F.var_pop(far)));
  expect(result).toBeCloseTo(0.25, 1);
});
