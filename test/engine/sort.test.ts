import * as F from "firesteel/functions";
import { describe, expect, it } from "vitest";
import { ALL_KINDS, Domain, randomTable, type Value } from "./random-tables.js";
import { compare } from "./reference.js";
import { engineSession, property, rowsOf } from "./trials.js";

describe("order against a stable reference sort", () => {
  property("orderBy, with and without a limit", async ({ random, load }) => {
    const keys = random.list(random.pick([1, 1, 2, 3, 5]), () => ({
      domain: new Domain(random, random.pick(ALL_KINDS)),
      descending: random.chance(0.5),
      nullsFirst: random.chance(0.5),
    }));
    const domains = keys.map((key) => key.domain);
    const table = randomTable(random, "c", domains, random.pick([0, 1, 20, 300, 1200]));
    const order = keys.map(({ descending, nullsFirst }, index) => {
      const direction = descending ? "desc" : "asc";
      return F.col(`c${index}`)[`${direction}_nulls_${nullsFirst ? "first" : "last"}`]();
    });
    const compareRows = (a: Value[], b: Value[]) => {
      for (const [i, { domain, descending, nullsFirst }] of keys.entries()) {
        const reversed = a[i] === null || b[i] === null ? !nullsFirst : descending;
        const result = compare(domain.kind, a[i], b[i]);
        if (result !== 0) return reversed ? -result : result;
      }
      return 0;
    };
    const expected = table.rows.toSorted(compareRows);
    const sorted = load(table).orderBy(order);
    expect(await rowsOf(sorted)).toEqual(expected);
    const count = random.pick([0, 1, 3, 50, 5000]);
    expect(await rowsOf(sorted.limit(count))).toEqual(expected.slice(0, count));
  });

  property("union, offset and limit", async ({ random, load }) => {
    const domains = random.list(2, () => new Domain(random, random.pick(ALL_KINDS)));
    const [a, b] = random.list(2, () => randomTable(random, "c", domains, random.below(200)));
    const [offset, count] = [random.below(250), random.below(250)];
    const rows = await rowsOf(load(a).union(load(b)).offset(offset).limit(count));
    expect(rows).toEqual([...a.rows, ...b.rows].slice(offset, offset + count));
  });
});

it("sorts long strings that differ only at their ends", async () => {
  const texts = ["c", "", "a", "b", "a"].map((end) => "x".repeat(1_000_000) + end);
  const frame = engineSession().createDataFrame(
    texts.map((text, row) => [text, row]),
    "text string, row int",
  );
  expect(await rowsOf(frame.orderBy("text").select("row"))).toEqual([[1], [2], [4], [3], [0]]);
});

it("sorts a million rows on several threads", async () => {
  const scrambled = F.col("id").multiply(7919).mod(1_000_003).alias("n");
  const table = await engineSession().range(1_000_003).select(scrambled).orderBy("n").toArrow();
  const values = table.getChildAt(0)?.toArray() as BigInt64Array;
  expect(values.length).toBe(1_000_003);
  expect(values.findIndex((value, index) => value !== BigInt(index))).toBe(-1);
});
