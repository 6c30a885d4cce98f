import { DataFrame, Row } from "firesteel";
import * as F from "firesteel/functions";
import { describe, expect, test } from "vitest";
import { rowsOf, schemaOf, sortedRows, valuesOf } from "../support/outcomes.js";
import { spark } from "../support/session.js";

const people = spark.createDataFrame([
  { id: 1, name: "Ada", boss: null, team: "x" },
  { id: 2, name: "Bo", boss: 1, team: "x" },
  { id: 3, name: "Cy", boss: 1, team: "y" },
]);
const teams = spark.createDataFrame([
  { team: "x", floor: 1 },
  { team: "z", floor: 2 },
]);
const loose: DataFrame = people;

describe("columns", () => {
  test("are added, replaced, renamed and dropped in any letter case", async () => {
    const frame = people
      .withColumns({ ID: F.col("id").plus(10), tag: F.lit("t") })
      .withColumnsRenamed({ NAME: "first", team: "group" })
      .drop("Boss", F.col("group"));
    expect(await frame.first()).toEqual({ ID: 11, first: "Ada", tag: "t" });
  });

  test("keep their values when a name repeats", async () => {
    const twice = people.select("id", "id", F.col("name").alias("id"));
    expect(await twice.first()).toEqual({ id: 1, id_1: 1, id_2: "Ada" });
    expect(await rowsOf(people.select("id", "id").select("id").limit(1))).toEqual([[1]]);
  });

  test("are properties of the frame", async () => {
    const frame = await Promise.resolve(people);
    expect(await rowsOf(frame.filter(frame.id.gt(2)).select(frame["name"]))).toEqual([["Cy"]]);
    expect(frame).toBeInstanceOf(DataFrame);
  });

  test("can be filtered and sorted on after they are dropped", async () => {
    const names = loose.select("name").filter(F.col("boss").eq(1)).sort(F.desc("id"));
    expect(await names.collect()).toEqual([{ name: "Cy" }, { name: "Bo" }]);
  });
});

describe("grouping", () => {
  test("has PySpark's shorthands", async () => {
    const grouped = people.groupBy("team");
    expect(await grouped.count().orderBy("team").take(1)).toEqual([{ team: "x", count: 2 }]);
    expect(grouped.sum().columns).toEqual(["team", "sum(id)", "sum(boss)"]);
    expect(await sortedRows(grouped.agg({ id: "mean", "*": "count" }))).toEqual([
      ["x", 1.5, 2],
      ["y", 3, 1],
    ]);
  });

  test("takes expressions as keys, and lets results use them", async () => {
    const parity = F.col("id").mod(2);
    const frame = people.groupBy(parity.alias("odd")).agg(parity.plus(F.max("id")));
    expect(await sortedRows(frame)).toEqual([
      [0, 2],
      [1, 4],
    ]);
  });

  test("lets a filter or a sort aggregate the groups", async () => {
    const counts = loose.groupBy("team").count();
    expect(await rowsOf(counts.filter(F.max("name").eq("Cy")))).toEqual([["y", 1]]);
    expect(await valuesOf(counts.orderBy(F.min("id").desc()), F.col("team"))).toEqual(["y", "x"]);
  });

  test("removes duplicates", async () => {
    expect(await people.select("team").distinct().count()).toBe(2);
    expect(await sortedRows(people.dropDuplicates(["boss"]))).toEqual([
      [1, "Ada", null, "x"],
      [2, "Bo", 1, "x"],
    ]);
    expect(await people.limit(0).select().distinct().count()).toBe(0);
  });
});

describe("joins", () => {
  test.each([
    ["inner", "x1 x2"],
    ["left", "x1 x2 y3"],
    ["right_outer", "x1 x2 z"],
    ["outer", "x1 x2 y3 z"],
    ["leftsemi", "x1 x2"],
    ["anti", "y3"],
  ])("%s by name, built on either side", async (how, expected) => {
    for (const joined of [
      F.broadcast(people).join(teams, "team", how),
      people.join(teams, ["team"], { how }),
    ]) {
      const rows = await sortedRows(joined);
      expect(rows.map((row) => row.slice(0, 2).join("")).join(" ")).toBe(expected);
    }
  });

  test("a merged key can still be reached through its side", async () => {
    const joined = people.join(teams.alias("t"), "team", "left");
    expect(await valuesOf(joined.filter(teams.team.isNull()), F.col("id"))).toEqual([3]);
    expect(await sortedRows(joined.select("t.*").distinct())).toEqual([
      [null, null],
      ["x", 1],
    ]);
  });

  test("the sides of a self-join stay apart", async () => {
    const expected = [
      ["Bo", "Ada"],
      ["Cy", "Ada"],
    ];
    const aliased = people.alias("a").join(people.alias("b"), F.col("a.boss").eq(F.col("b.id")));
    expect(await sortedRows(aliased.select("a.name", "b.name"))).toEqual(expected);
    const bosses = people.filter(F.col("boss").isNull());
    const derived = people.join(bosses, people.boss.eq(bosses.id));
    expect(await sortedRows(derived.select(people.name, bosses.name))).toEqual(expected);
    expect(derived.drop(bosses.name).columns.join()).toBe("id,name,boss,team,id,boss,team");
  });

  test("keys may be computed, of other types, or absent", async () => {
    const text = spark.createDataFrame([["2"], ["03"]], ["key"]);
    expect(await people.join(text, F.col("id").eq(F.col("key"))).count()).toBe(2);
    expect(await people.join(teams, F.col("id").gt(F.col("floor"))).count()).toBe(3);
    expect(await people.crossJoin(teams).count()).toBe(6);
  });

  test("a padded side becomes nullable", () => {
    const joined = spark.range(1).join(spark.range(1).toDF("b"), F.lit(true), "left");
    expect(schemaOf(joined)).toBe("id: bigint!, b: bigint");
  });
});

test("sorting places nulls as asked, and keeps ties in order", async () => {
  const ids = (frame: DataFrame) => valuesOf(frame, F.col("id"));
  expect(await ids(people.orderBy("boss", { ascending: false }))).toEqual([2, 3, 1]);
  expect(await ids(people.orderBy(["boss", "id"], { ascending: [true, false] }))).toEqual([
    1, 3, 2,
  ]);
  expect(await ids(people.orderBy(F.asc_nulls_last("boss"), F.negative("id")))).toEqual([3, 2, 1]);
  expect(await ids(people.orderBy(F.col("boss").desc_nulls_first()).offset(1).limit(1))).toEqual([
    2,
  ]);
});

test("limits and offsets compose", async () => {
  expect(await rowsOf(spark.range(10).limit(5).offset(3).limit(9))).toEqual([[3], [4]]);
  expect(await spark.range(10).orderBy("id").limit(2).offset(5).head()).toBeNull();
  expect(await rowsOf(spark.range(9, 0, { step: -4 }))).toEqual([[9], [5], [1]]);
});

test("unions widen types, by position or by name", async () => {
  const first = spark.createDataFrame([new Row({ a: 1, b: 2 })]);
  const second = spark.createDataFrame([{ b: 0.5, a: 4 }]);
  expect((await first.select("a", "a").union(second).collect())[1]).toEqual({ a: 0.5, a_1: 4 });
  expect((await first.unionByName(second).collect())[1]).toEqual({ a: 4, b: 0.5 });
  expect(await rowsOf(first.select("a").unionByName(second.select("b"), true))).toEqual([
    [1, null],
    [null, 0.5],
  ]);
});

test("repartition places rows by Spark's hash", async () => {
  const placed = spark.range(50).repartition(7, "id").withColumn("p", F.spark_partition_id());
  expect(await placed.filter(F.col("p").eq(F.pmod(F.hash("id"), 7))).count()).toBe(50);
});

test("a misspelt option is an error", async () => {
  // @ts-expect-error: plain JavaScript can misspell
  await expect(people.collect({ rowmode: "array" })).rejects.toThrow('no option "rowmode"');
  // @ts-expect-error: or pass SQL text
  expect(() => people.filter("id > 1")).toThrow("not supported");
});
