/** Comparisons and three-valued logic. */
import * as F from "firesteel/functions";
import { expect, it } from "vitest";
import { testSession } from "../support/session.js";
import { examples, valuesOf, type Build } from "./examples.js";

const compareAllWays: Build = (a, b) =>
  F.array(a.lt(b), a.leq(b), a.eq(b), a.ne(b), a.geq(b), a.gt(b), a.eqNullSafe(b));
const LESS = "[true, true, false, true, false, false, false]";
const SAME = "[false, true, true, false, true, false, true]";
const MORE = "[false, false, false, true, true, true, false]";

const ASCENDING = {
  boolean: ["false", "true"],
  tinyint: ["-128", "127"],
  smallint: ["-1", "1"],
  bigint: ["9223372036854775806", "9223372036854775807"],
  float: ["Infinity", "NaN"],
  double: ["Infinity", "NaN"],
  "decimal(38,0)": ["-1", "9".repeat(38)],
  string: ["the same long start, z", "the same long start, é"],
  date: ["1969-12-31", "1970-01-01"],
} as const;

for (const [type, [low, high]] of Object.entries(ASCENDING)) {
  examples(`compares values of ${type}`, [type, type], compareAllWays, [
    [low, high, LESS],
    [high, high, SAME],
    [high, low, MORE],
    [low, null, "[null, null, null, null, null, null, false]"],
    [null, null, "[null, null, null, null, null, null, true]"],
  ]);
  examples(
    `picks extremes of ${type}`,
    [type, type],
    (a, b) => F.array(F.greatest(a, b).eq(a), F.least(a, b).eq(a)),
    [
      [low, high, "[false, true]"],
      [high, low, "[true, false]"],
      [low, null, "[true, true]"],
    ],
  );
}

examples("has one zero", ["double", "double"], compareAllWays, [["-0.0", "0", SAME]]);

examples("has three truth values", ["boolean", "boolean"], (a, b) => F.array(a.and(b), a.or(b)), [
  ["true", "true", "[true, true]"],
  ["true", "false", "[false, true]"],
  ["false", "false", "[false, false]"],
  [null, "true", "[null, true]"],
  [null, "false", "[false, null]"],
  ["true", null, "[null, true]"],
  ["false", null, "[false, null]"],
  [null, null, "[null, null]"],
]);

examples("tests for null and NaN", ["double"], (a) => F.array(a.isNull(), a.isNaN()), [
  [null, "[true, false]"],
  ["NaN", "[false, true]"],
  ["1", "[false, false]"],
]);

examples("IN is unknown beside a null", ["int"], (a) => F.array(a.isin(1, 2), a.isin(1, null)), [
  ["1", "[true, true]"],
  ["3", "[false, null]"],
  [null, "[null, null]"],
]);

examples("IN finds NaN and either zero", ["double"], (a) => a.isin(NaN, -0), [
  ["NaN", "true"],
  ["0", "true"],
  ["0.5", "false"],
]);

it("IN takes a list of 100,000 values", async () => {
  const evens = Array.from({ length: 100_000 }, (_, index) => `number ${2 * index} of many`);
  const text = F.concat(F.lit("number "), F.col("id").cast("string"), F.lit(" of many"));
  const found = testSession().range(199_994, 200_003).filter(text.isin(evens));
  expect(await valuesOf(found, F.col("id"))).toEqual([199_994, 199_996, 199_998]);
});
