/** Work and memory stay in proportion where the plain algorithm's would not. */
import * as F from "firesteel/functions";
import { describe, expect, it } from "vitest";
import { engineSession, pathsTakenBy, rowsOf } from "./trials.js";

const id = F.col("id");

describe("within a small budget", () => {
  const spark = engineSession({ "spark.driver.memory": "48m" });
  const long = F.concat(F.lit("x".repeat(100)), id.cast("string"));

  it("keeps one string for last(), however the lengths alternate", async () => {
    const text = F.when(id.mod(2).eq(0), long).otherwise("short");
    expect(await rowsOf(spark.range(2_000_000).agg(F.last(text)))).toEqual([["short"]]);
  });

  it("lets go of the rows before an offset", async () => {
    expect(await rowsOf(spark.range(1e9).offset(2e7).limit(2))).toEqual([[2e7], [2e7 + 1]]);
  });

  it("streams wide rows", async () => {
    let rows = 0;
    for await (const row of spark.range(600_000).select(long.alias("text"))) {
      if (String(row.text).endsWith(String(rows))) rows++;
    }
    expect(rows).toBe(600_000);
  });
});

describe("joins", () => {
  const spark = engineSession();
  const side = (rows: number, prefix: string) =>
    spark.range(rows).select(id.mod(2).alias(`${prefix}k`), id.alias(`${prefix}v`));
  const condition = F.col("lk")
    .eq(F.col("rk"))
    .and(F.col("lv").ne(F.col("rv")));

  // All pairs would number 4e10, and never finish.
  it.each([
    [200_000, 400_000],
    [400_000, 200_000],
  ])("stop at the first match of a semi join of %d rows with %d", async (left, right) => {
    expect(await side(left, "l").join(side(right, "r"), condition, "semi").count()).toBe(left);
    expect(await side(left, "l").join(side(right, "r"), condition, "anti").count()).toBe(0);
  });

  it("do not read the other side of an empty one", async () => {
    expect(await spark.range(1e13).join(spark.range(0), "id").count()).toBe(0);
  });

  it("that run long leave room for a short query", async () => {
    const stopping = new AbortController();
    const endless = side(1e7, "l").join(side(1e6, "r"), F.col("lv").plus(F.col("rv")).lt(0));
    const running = endless.count({ signal: stopping.signal });
    const busy = expect(running).rejects.toMatchObject({ name: "AbortError" });
    // Each takes a few trips through the pool, so the join is under way long before the last.
    for (let round = 0; round < 30; round++) {
      expect(await spark.range(200_000).distinct().count()).toBe(200_000);
    }
    stopping.abort();
    await busy;
  });
});

it("meets a limit with rows from a morsel that then fails", async () => {
  const sparse = engineSession({ "firesteel.debug.batchRows": 64 }).range(0, 1e6, 1, 1);
  // Morsels are 2,048 rows. The second has the last row that is wanted, and then a zero.
  const wanted = id.eq(2047).or(id.eq(2048));
  const slowInFirst = F.upper(F.when(id.lt(2048), id.cast("string")))
    .isNull()
    .or(true);
  const frame = sparse.filter(slowInFirst.and(F.lit(1).divide(id.minus(2200)).ne(0)).and(wanted));
  for (let round = 0; round < 10; round++) {
    expect(await rowsOf(frame.limit(2))).toEqual([[2047], [2048]]);
  }
});

it("keeps the input's order within each of many partitions", async () => {
  const placed = engineSession().range(400_000).repartition(2000, "id");
  const rows = (await rowsOf(placed.select(F.spark_partition_id(), id))) as [number, number][];
  expect(rows).toHaveLength(400_000);
  expect(rows.join()).toBe(rows.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]).join());
});

it("refuses to group by a cached column that was written to through Arrow", async () => {
  const cached = engineSession().range(1000).cache();
  const values = (await cached.toArrow()).getChildAt(0)?.data[0].values as BigInt64Array;
  expect(await pathsTakenBy(() => cached.distinct().count())).toContain("aggregate.direct");
  values[0] = -1n;
  await expect(cached.distinct().count()).rejects.toMatchObject({
    condition: "CACHED_DATA_MODIFIED",
  });
});
