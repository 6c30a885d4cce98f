/** Which side a column means. The expected rows are those of Spark 4. */
import { describe, expect, test } from "vitest";
import { printed, sortedRows } from "../support/outcomes.js";
import { spark } from "../support/session.js";

const df = spark.createDataFrame(
  [
    [1, 10],
    [2, 20],
    [null, 30],
  ],
  "a int, b int",
);
const odd = spark.createDataFrame([[1], [3]], "a int");
const low = spark.createDataFrame([[1], [2]], "a int");

describe("a column equated with itself", () => {
  const a = df.col("a");

  test("means left = right in a self-join", async () => {
    expect(await sortedRows(df.join(df, a.eq(a)))).toEqual([
      [1, 10, 1, 10],
      [2, 20, 2, 20],
    ]);
    expect(await sortedRows(df.join(df, a.ne(a)))).toEqual([
      [1, 10, 2, 20],
      [2, 20, 1, 10],
    ]);
    expect(await df.join(df, a.eqNullSafe(a)).count()).toBe(3);
  });

  test("and where one side is built on the other", async () => {
    const large = df.filter(df.col("b").gt(10));
    expect(await sortedRows(df.join(large, a.eq(a), "semi"))).toEqual([[2, 20]]);
    const shifted = df.withColumn("a", a.plus(1));
    expect(await sortedRows(df.join(shifted, a.eq(a)))).toEqual([[2, 20, 2, 10]]);
  });

  test("but not where the sides are unrelated", async () => {
    expect(await df.join(odd, a.eq(a)).count()).toBe(4);
  });
});

describe("a key that a join by name merged away", () => {
  test("stays in reach after another join", async () => {
    const joined = df.join(odd, "a", "left").join(low, "a");
    expect(await sortedRows(joined.filter(odd.col("a").isNull()))).toEqual([[2, 20]]);
    expect(await sortedRows(joined.select(odd.col("a"), low.col("a")))).toEqual([
      [null, 2],
      [1, 1],
    ]);
  });

  test("from either side, and is null where that side is", async () => {
    const pairs = df.alias("x").join(odd.alias("y"), "a", "full");
    const expected = [
      [null, null],
      [null, 3],
      [1, 1],
      [2, null],
    ];
    expect(await sortedRows(pairs.join(low, "a", "left").select("x.a", "y.a"))).toEqual(expected);
    expect(await sortedRows(low.join(pairs, "a", "right").select("x.a", "y.a"))).toEqual(expected);
  });

  test("does not keep a cache from serving later joins", async () => {
    const cached = df.join(odd, "a", "left").cache();
    expect(await printed(() => cached.join(low, "a").explain())).toContain("Scan cache");
  });
});
