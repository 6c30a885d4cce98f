import * as F from "firesteel/functions";
import { describe, expect } from "vitest";
import { ALL_KINDS, Domain, KINDS, randomTable, type Value } from "./random-tables.js";
import { compare, keyOf, unordered } from "./reference.js";
import { property, rowsOf } from "./trials.js";

type Rows = readonly Value[][];
type Matches = (left: Value[], right: Value[]) => boolean;

const HOWS = ["inner", "left", "right", "full", "semi", "anti"] as const;

function nestedLoops(how: string, left: Rows, right: Rows, widths: number[], matches: Matches) {
  const [noLeft, noRight] = widths.map((width) => Array<Value>(width).fill(null));
  const hasMatch = (row: Value[]) => right.some((other) => matches(row, other));
  if (how === "semi" || how === "anti") return left.filter((l) => hasMatch(l) === (how === "semi"));
  const rows = left.flatMap((l) => right.filter((r) => matches(l, r)).map((r) => [...l, ...r]));
  if (how === "left" || how === "full") {
    rows.push(...left.filter((l) => !hasMatch(l)).map((l) => [...l, ...noRight]));
  }
  if (how === "right" || how === "full") {
    const unmatched = right.filter((r) => !left.some((l) => matches(l, r)));
    rows.push(...unmatched.map((r) => [...noLeft, ...r]));
  }
  return rows;
}

describe("joins against nested loops", () => {
  property("every kind, with keys and conditions", async ({ random, load }) => {
    const keys = random.list(random.pick([0, 1, 1, 1, 2, 3]), () => ({
      domain: new Domain(random, random.pick(ALL_KINDS)),
      nullsEqual: random.chance(0.25),
    }));
    const [left, right] = ["l", "r"].map((prefix) => {
      const payload = new Domain(random, random.pick(ALL_KINDS));
      const domains = [...keys.map((key) => key.domain), new Domain(random, KINDS.byte), payload];
      return randomTable(random, prefix, domains, random.pick([0, 1, 12, 40, 90]));
    });
    const residual = random.chance(0.35);
    const at = keys.length;
    const condition = keys.reduce(
      (all, { nullsEqual }, index) =>
        all.and(F.col(`l${index}`)[nullsEqual ? "eqNullSafe" : "eq"](F.col(`r${index}`))),
      residual ? F.col(`l${at}`).lt(F.col(`r${at}`)) : F.lit(true),
    );
    const matches: Matches = (l, r) =>
      (!residual || (l[at] !== null && r[at] !== null && l[at] < r[at])) &&
      keys.every(
        ({ domain, nullsEqual }, i) =>
          (nullsEqual || l[i] !== null) && compare(domain.kind, l[i], r[i]) === 0,
      );
    const how = random.pick(HOWS);
    const joined = load(left).join(load(right), condition, how);
    const expected = nestedLoops(how, left.rows, right.rows, [at + 3, at + 3], matches);
    expect(unordered(await rowsOf(joined)), how).toEqual(unordered(expected));

    // What a join promises of its output decides how the next operator packs its keys.
    const column = random.below(joined.columns.length);
    const distinct = await rowsOf(joined.select(joined.columns[column]).distinct());
    expect(unordered(distinct)).toEqual([
      ...new Set(unordered(expected.map((row) => [row[column]]))),
    ]);
  });

  property("three tables, through which runtime filters pass", async ({ random, load }) => {
    const domain = new Domain(
      random,
      random.pick([KINDS.narrowInt, KINDS.long, KINDS.string]),
      200,
    );
    const [a, b, c] = [400, 60, 15].map((size, index) =>
      randomTable(random, "abc"[index], [domain], random.below(size)),
    );
    const same = (at: number): Matches => {
      return (l, r) => l[at] !== null && keyOf(l[at]) === keyOf(r[0]);
    };
    const [first, second] = [random.pick(HOWS.slice(0, 4)), random.pick(HOWS)];
    const through = random.pick([0, 2]);
    const pair = load(a).join(load(b), F.col("a0").eq(F.col("b0")), first);
    const joined = pair.join(load(c), F.col(pair.columns[through]).eq(F.col("c0")), second);
    const pairs = nestedLoops(first, a.rows, b.rows, [2, 2], same(0));
    const expected = nestedLoops(second, pairs, c.rows, [4, 2], same(through));
    expect(unordered(await rowsOf(joined))).toEqual(unordered(expected));
  });
});
