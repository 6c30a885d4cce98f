/** Each data-dependent path is taken when it should be, at full batch size, and is right. */
import * as F from "firesteel/functions";
import { describe, expect, it } from "vitest";
import { engineSession, pathsTakenBy, rowsOf } from "./trials.js";

const spark = engineSession();
const id = F.col("id");
const scattered = (column = id) => column.multiply(1_000_000_007);
const label = (count: number) => F.concat(F.lit("label "), id.mod(count).cast("string"));

async function expectPaths(frame: Parameters<typeof rowsOf>[0], rows: unknown, paths: string[]) {
  const taken = await pathsTakenBy(async () => expect(await rowsOf(frame)).toEqual(rows));
  expect(taken).toEqual(expect.arrayContaining(paths));
  return taken;
}

describe("aggregation", () => {
  const sizes = (rows: number, ...keys: ReturnType<typeof scattered>[]) =>
    spark.range(rows).groupBy(keys).count().agg(F.count("*"), F.min("count"), F.max("count"));

  it("indexes directly by several packed keys", async () => {
    const frame = sizes(700_700, id.mod(100), id.mod(1001));
    const taken = await expectPaths(frame, [[100_100, 7, 7]], ["aggregate.direct"]);
    expect(taken).not.toContain("aggregate.hashed");
  });

  it("indexes directly by the codes of cached strings", async () => {
    const cached = spark.range(50_000).select(label(500).alias("s")).cache();
    await cached.count();
    await expectPaths(
      cached.groupBy("s").count().agg(F.max("count")),
      [[100]],
      ["aggregate.direct"],
    );
  });

  it("hashes scattered keys, and shuffles none while they are few", async () => {
    const frame = sizes(500_000, scattered(id.mod(1000)));
    const taken = await expectPaths(frame, [[1000, 500, 500]], ["aggregate.hashed"]);
    expect(taken).not.toContain("aggregate.shuffled");
  });

  it("stops pre-aggregating when keys are mostly unique", async () => {
    const frame = sizes(1_200_000, scattered(id.mod(1_000_000)));
    await expectPaths(frame, [[1_000_000, 1, 2]], ["aggregate.preAggregationOff"]);
  });

  it("goes on pre-aggregating when one key has most rows", async () => {
    const key = F.when(id.mod(3).eq(0), scattered()).otherwise(-1);
    const taken = await expectPaths(
      sizes(2_100_000, key),
      [[700_001, 1, 1_400_000]],
      ["aggregate.shuffled"],
    );
    expect(taken).not.toContain("aggregate.preAggregationOff");
  });
});

describe("joins", () => {
  const facts = spark
    .range(400_000)
    .select(id, scattered().alias("far"), label(50).alias("s"))
    .cache();
  const join = (key: string, keys: ReturnType<typeof scattered>, count: number) =>
    facts.join(spark.range(count).select(keys.alias(key)), key).agg(F.count("*"), F.sum("id"));

  it("indexes dense keys directly, and skips the batches outside their range", async () => {
    const paths = ["join.direct", "scan.skippedByRange"];
    await expectPaths(join("id", id.plus(10_000), 100), [[100, 1_004_950]], paths);
  });

  it("hashes scattered keys, and gives the scan a Bloom filter", async () => {
    const paths = ["join.hashed", "scan.bloomFilter"];
    await expectPaths(join("far", scattered(id.multiply(4000)), 100), [[100, 19_800_000]], paths);
  });

  it("looks up each entry of a dictionary once", async () => {
    await expectPaths(join("s", label(50), 1), [[8000, 1_599_800_000]], ["join.onDictionary"]);
  });

  it("evaluates a predicate on the dictionary", async () => {
    const frame = facts.filter(F.col("s").endswith("7")).agg(F.count("*"));
    await expectPaths(frame, [[40_000]], ["expression.onDictionary"]);
  });
});

describe("repartition", () => {
  const rows = spark.range(8).select(id, F.concat(F.lit("k"), id.cast("string")).alias("s"));
  const placed = async (key: string) =>
    (await rowsOf(rows.repartition(3, key).select(id, F.spark_partition_id()))).join(" ");

  it("places rows as Spark does", async () => {
    expect(await placed("id")).toBe("3,0 6,0 7,0 0,1 1,2 2,2 4,2 5,2");
    expect(await placed("s")).toBe("4,0 1,1 2,1 3,1 6,1 0,2 5,2 7,2");
  });

  it("slices a range as Spark does", async () => {
    const partitions = await rowsOf(spark.range(0, 10, 1, 3).select(F.spark_partition_id()));
    expect(partitions.join("")).toBe("0001112222");
  });

  it("deals rows out evenly when there is no key", async () => {
    const dealt = spark
      .range(0, 900, 1, 1)
      .repartition(9)
      .select(F.spark_partition_id().alias("p"));
    expect(await rowsOf(dealt.groupBy("p").count().select("count"))).toEqual(Array(9).fill([100]));
  });
});
