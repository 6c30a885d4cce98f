import { SparkSession, type Column, type DataFrame, type Row } from "firesteel";
import * as F from "firesteel/functions";
import * as T from "firesteel/types";
import { expectTypeOf, test } from "vitest";
import type { Decimal } from "../../ts/sql/typing/column-types.js";

type Long = number | bigint;
declare function row<R>(frame: AsyncIterable<R>): R;
declare const anyName: string;

const spark = SparkSession.builder.getOrCreate();
const people = spark.createDataFrame([{ id: 1, name: "Ada" }]);
const teams = spark.createDataFrame([], "id int not null, floor short not null");

test("rows begin with literal data", async () => {
  expectTypeOf(await people.collect()).toEqualTypeOf<{ id: number; name: string }[]>();
  const ragged = spark.createDataFrame([{ a: 1n }, { a: null, b: [true] }]);
  expectTypeOf(row(ragged)).toEqualTypeOf<{ a: Long | null; b: boolean[] | null }>();
  const tuples = spark.createDataFrame([[1, "x"]], ["a", "b"]);
  expectTypeOf(row(tuples)).toEqualTypeOf<{ a: number; b: string }>();
  expectTypeOf(row(spark.createDataFrame([[1, "x"]]))).toEqualTypeOf<Row>();
  const big = SparkSession.builder.config("firesteel.longAsBigInt", true).getOrCreate();
  expectTypeOf(row(big.createDataFrame([{ a: 1 }]))).toEqualTypeOf<{ a: Long }>();
});

test("or with a schema", () => {
  const ddl = "a LONG, `b c`: decimal(5, 2) NOT NULL, d map<string, array<int>>, e struct<f:date>";
  expectTypeOf(row(spark.createDataFrame([], ddl))).toEqualTypeOf<{
    a: Long | null;
    "b c": Decimal;
    d: Map<string, (number | null)[] | null> | null;
    e: { f: Date | null } | null;
  }>();
  const struct = new T.StructType([
    new T.StructField("a", new T.IntegerType(), false),
    new T.StructField("b", new T.StringType()),
  ]).add("c", "boolean");
  expectTypeOf(row(spark.createDataFrame([], struct))).toEqualTypeOf<{
    a: number;
    b: string | null;
    c: boolean | null;
  }>();
  const built = new T.StructType().add("a", new T.LongType(), false);
  expectTypeOf(row(spark.createDataFrame([], built))).toEqualTypeOf<{ a: Long }>();
  expectTypeOf(row(spark.createDataFrame([], people.schema))).toEqualTypeOf<Row>();
  expectTypeOf(row(spark.createDataFrame([], anyName))).toEqualTypeOf<Row>();
});

test("a file is loose unless it is described, and may lack any value", () => {
  expectTypeOf(row(spark.read.csv("a.csv", { header: true }))).toEqualTypeOf<Row>();
  expectTypeOf(row(spark.read.csv<{ a: string }>("a.csv"))).toEqualTypeOf<{ a: string }>();
  const described = spark.read.csv("a.csv", { schema: "a int not null" });
  expectTypeOf(row(described)).toEqualTypeOf<{ a: number | null }>();
  expectTypeOf(row(spark.read.schema("a int").csv("a.csv"))).toEqualTypeOf<{ a: number | null }>();
});

test("columns are followed, in any letter case", () => {
  const selected = people.select(
    "NAME",
    F.col("id").plus(1).alias("next"),
    F.col("id").cast("string"),
  );
  expectTypeOf(row(selected)).toEqualTypeOf<{
    NAME: string;
    next: Long | null;
    id: string | null;
  }>();
  const band = F.when(F.col("id").gt(1), "a").otherwise("b");
  expectTypeOf(row(people.withColumn("ID", band))).toEqualTypeOf<{ name: string; ID: string }>();
  expectTypeOf(row(people.withColumn("id", F.lit(true))).id).toEqualTypeOf<boolean>();
  expectTypeOf(row(people.select(people.name))).toEqualTypeOf<{ name: string | null }>();
  expectTypeOf(row(people.drop("Name"))).toEqualTypeOf<{ id: number }>();
  const renamed = people.withColumnRenamed("id", "key").filter(F.col("key").gt(1)).sort("name");
  expectTypeOf(row(renamed)).toEqualTypeOf<{ key: number; name: string }>();
  const grouped = people.groupBy("name").agg(F.count("*").alias("n"), F.avg("id").alias("mean"));
  expectTypeOf(row(grouped)).toEqualTypeOf<{ name: string; n: Long; mean: number | null }>();
  expectTypeOf(row(people.groupBy(["name"]).count())).toEqualTypeOf<{
    name: string;
    count: Long;
  }>();
});

test("an outer join makes the padded side nullable", () => {
  type Both<Name, Floor> = { id: number; name: Name; floor: Floor };
  expectTypeOf(row(people.join(teams, "id"))).toEqualTypeOf<Both<string, number>>();
  expectTypeOf(row(people.join(teams, ["id"], "left"))).toEqualTypeOf<
    Both<string, number | null>
  >();
  expectTypeOf(row(people.join(teams, "id", "right")).name).toEqualTypeOf<string | null>();
  expectTypeOf(row(people.join(teams, "id", "anti"))).toEqualTypeOf<{ id: number; name: string }>();
});

test("where names cannot be followed, the frame is loose", () => {
  expectTypeOf(row(people.select(anyName))).toEqualTypeOf<Row>();
  expectTypeOf(row(people.select(F.col("id").plus(1)))).toEqualTypeOf<Row>();
  expectTypeOf(row(people.select(...people.columns))).toEqualTypeOf<Row>();
  expectTypeOf(row(people.drop(anyName))).toEqualTypeOf<Row>();
  expectTypeOf(row(people.withColumn(anyName, F.lit(1)))).toEqualTypeOf<Row>();
  expectTypeOf(row(people.withColumnRenamed("id", "name"))).toEqualTypeOf<Row>();
  expectTypeOf(row(people.join(teams, people.id.eq(teams.id)))).toEqualTypeOf<Row>();
  expectTypeOf(row(people.union(teams))).toEqualTypeOf<{ id: unknown; name: unknown }>();
  expectTypeOf(people).toExtend<DataFrame>();
  expectTypeOf(F.col("a").gt(1)).toExtend<Column>();
});

test("a decimal is a string, but with text it widens to a double", () => {
  expectTypeOf<Decimal>().toExtend<string>();
  expectTypeOf<string>().toExtend<Decimal>();
  const prices = spark.createDataFrame([], "p decimal(5,2), s string");
  const picked = prices.select(
    F.coalesce("p", "s").alias("mixed"),
    F.coalesce("s", F.lit("none")).alias("text"),
    F.when(F.col("s").isNull(), F.col("s").cast("decimal(5,2)")).otherwise("0").alias("branch"),
  );
  expectTypeOf(row(picked)).toEqualTypeOf<{
    mixed: string | number | null;
    text: string | null;
    branch: string | number | null;
  }>();
  const texts = spark.createDataFrame([], "p string, s string");
  expectTypeOf(row(prices.unionByName(texts))).toEqualTypeOf<{
    p: string | number | null;
    s: string | null;
  }>();
  expectTypeOf(row(prices.join(texts.drop("s"), "p", "full")).p).toEqualTypeOf<
    string | number | null
  >();
  const lists = spark.createDataFrame([], "a array<decimal(5,2)>");
  const words = spark.createDataFrame([], "a array<string>");
  expectTypeOf(row(lists.unionByName(words)).a).toBeUnknown();
  expectTypeOf(row(words.unionByName(words)).a).toEqualTypeOf<(string | null)[] | null>();
});

test("a column that may not exist is not promised", () => {
  const sparse = spark.createDataFrame([] as { a: number; b?: string }[]);
  expectTypeOf(row(sparse)).toEqualTypeOf<{ a: number; b?: string | null }>();
  expectTypeOf(row(sparse.select("b"))).toEqualTypeOf<{ b: string | null }>();
  expectTypeOf(row(spark.createDataFrame([{ a: 1, describe: () => "" }]))).toEqualTypeOf<Row>();
  expectTypeOf(row(people.join(teams, "id", "LEFT_SEMI"))).toEqualTypeOf<Row>();
  expectTypeOf(row(people.join(people, anyName as "id" | "name"))).toEqualTypeOf<Row>();
});

test("a misspelt name does not compile", () => {
  // @ts-expect-error: in select
  people.select("nmae");
  // @ts-expect-error: inside an expression
  people.filter(F.col("id").gt(F.length("nmae")));
  // @ts-expect-error: in an aggregate
  people.groupBy("name").agg(F.sum("ide"));
  // @ts-expect-error: as a join key that one side lacks
  people.join(teams, "name");
  // @ts-expect-error: in a sort
  people.orderBy(F.desc("nmae"));
  // @ts-expect-error: as a property
  people.select(people.nmae!);
  expectTypeOf(people.alias("p").select("p.name")).toExtend<DataFrame>();
});
