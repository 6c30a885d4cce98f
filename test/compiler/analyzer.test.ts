/** The expected names, types and conditions are those that Spark 4 gives for the same calls. */
import type { Column, DataFrame } from "firesteel";
import * as F from "firesteel/functions";
import { describe, expect, test } from "vitest";
import { failure, rowsOf, schemaOf } from "../support/outcomes.js";
import { spark, testSession } from "../support/session.js";

const FIELDS = ["i int", "l long", "f float", "d double", "de decimal(10,2)", "s string"]
  .concat("bo boolean", "da date", "ts timestamp", "ar array<int>", "m map<string,int>")
  .concat("st struct<x: int not null>")
  .map((field) => `${field} not null`)
  .join();
const df: DataFrame = spark.createDataFrame([], FIELDS);
const legacy: DataFrame = testSession({ "spark.sql.ansi.enabled": false }).createDataFrame(
  [],
  FIELDS,
);
const c = (name: string): Column => F.col(name);

test.each<[string, Column]>([
  ["(i + f): double!", c("i").plus(c("f"))],
  ["(i + s): bigint", c("i").plus(c("s"))],
  ["(de + s): double", c("de").plus(c("s"))],
  ["(i / i): double", c("i").divide(c("i"))],
  ["(de / i): decimal(21,13)", c("de").divide(c("i"))],
  ["(de + 1): decimal(11,2)", c("de").plus(1)],
  ["(de * 100): decimal(14,2)", c("de").multiply(100)],
  ["(de % l): decimal(10,2)", c("de").mod(c("l"))],
  ["date_sub(da, 1): date!", c("da").minus(1)],
  ["(i = 1): boolean", c("i").eq("1")],
  ["(NOT (i = 1)): boolean!", c("i").ne(1)],
  ["(i IN (1, 2)): boolean!", c("i").isin(1, 2)],
  ["((i >= 1) AND (i <= 2)): boolean!", c("i").between(1, 2)],
  ["l: int!", c("l").cast("int")],
  ["i: decimal(5,0)", c("i").cast("decimal(5,0)")],
  ["TRY_CAST((i + 1) AS BIGINT): bigint!", c("i").plus(1).try_cast("long")],
  ["ar[0]: int", c("ar").getItem(0)],
  ["m[a]: int", c("m").getItem("a")],
  ["st.x: int!", c("st").getField("x")],
  ["x: int!", c("st.x")],
  ["x: int!", c("st.*")],
  ["I: int!", c("I")],
  ["s LIKE a%: boolean!", c("s").like("a%")],
  ["CASE WHEN bo THEN 1 ELSE a END: bigint", F.when(c("bo"), 1).otherwise("a")],
  ["coalesce(de, l): decimal(22,2)!", F.coalesce("de", "l")],
  ["1.5E300: double!", F.lit(1.5e300)],
  ["X'6162': binary!", F.lit(Buffer.from("ab"))],
  ["TIMESTAMP '2020-01-01 00:00:00': timestamp!", F.lit(new Date("2020-01-01"))],
  ["array(1, 2): array<int>!", F.lit([1, 2])],
  ["POWER(i, 2): double!", F.pow("i", 2)],
  ["FLOOR(de): decimal(9,0)", F.floor("de")],
  ["round(de, -1): decimal(9,0)", F.round("de", -1)],
  ["round(de, 5): decimal(11,2)", F.round("de", { scale: 5 })],
  ["struct(i, 1, s AS z): struct<i:int,col2:int,z:string>!", F.struct("i", 1, c("s").alias("z"))],
  ["count(1): bigint!", F.count("*")],
  ["count(DISTINCT i, s): bigint!", F.countDistinct("i", "s")],
  ["sum(de): decimal(20,2)", F.sum("de")],
  ["avg(de): decimal(14,6)", F.mean("de")],
  ["last(i): int", F.last("i", true)],
])("%s", (expected, column) => {
  expect(schemaOf(df.select(column))).toBe(expected);
});

test.each<[string, Column]>([
  ["(i + f): float!", c("i").plus(c("f"))],
  ["(s + s): double", c("s").plus(c("s"))],
  ["coalesce(s, i): string!", F.coalesce("s", "i")],
  ["da: int", c("da").cast("int")],
  ["(bo = i): boolean!", c("bo").eq(c("i"))],
])("outside ANSI mode, %s", (expected, column) => {
  expect(schemaOf(legacy.select(column))).toBe(expected);
});

test.each<[string, () => unknown]>([
  ["UNRESOLVED_COLUMN.WITH_SUGGESTION", () => df.select("dee")],
  ["UNRESOLVED_COLUMN.WITH_SUGGESTION", () => df.col("stt")],
  ["AMBIGUOUS_REFERENCE", () => df.select("i", c("l").alias("i")).select("i")],
  ["AMBIGUOUS_COLUMN_REFERENCE", () => df.join(df, df.col("i").gt(df.col("i")))],
  ["CANNOT_RESOLVE_DATAFRAME_COLUMN", () => df.select("l").select(df.col("i"))],
  ["CANNOT_RESOLVE_STAR_EXPAND", () => df.select("x.*")],
  ["FIELD_NOT_FOUND", () => df.select("st.y")],
  ["INVALID_EXTRACT_BASE_FIELD_TYPE", () => df.select("i.y")],
  ["DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE", () => df.select(c("s").plus(c("s")))],
  ["DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES", () => df.select(c("bo").eq(1))],
  ["DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", () => df.select(F.year("i"))],
  ["DATATYPE_MISMATCH.DATA_DIFF_TYPES", () => df.select(F.greatest("i", "s"))],
  ["DATATYPE_MISMATCH.INVALID_ORDERING_TYPE", () => df.orderBy("m")],
  ["DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION", () => df.select(c("i").cast("binary"))],
  ["DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION", () => df.select(c("ar").cast("int"))],
  ["DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN", () => df.filter(c("s"))],
  ["INVALID_WHERE_CONDITION", () => df.filter(F.sum("i").gt(1))],
  ["MISSING_AGGREGATION", () => df.groupBy("i").agg(c("l"))],
  ["MISSING_GROUP_BY", () => df.withColumn("a", F.sum("i"))],
  ["GROUP_BY_AGGREGATE", () => df.groupBy(F.sum("i")).count()],
  ["NESTED_AGGREGATE_FUNCTION", () => df.select(F.sum(F.sum("i")))],
  ["UNRESOLVED_ROUTINE", () => df.agg({ i: "summ" })],
  ["UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE", () => df.distinct()],
  ["INCOMPATIBLE_COLUMN_TYPE", () => df.select("i").union(df.select("ar"))],
  ["NUM_COLUMNS_MISMATCH", () => df.select("i").union(df)],
  ["UNRESOLVED_COLUMN_AMONG_FIELD_NAMES", () => df.select("i").unionByName(df.select("l"))],
  ["ASSIGNMENT_ARITY_MISMATCH", () => df.toDF("a")],
  ["COLUMN_ALREADY_EXISTS", () => df.withColumns({ a: c("i"), A: c("i") })],
  ["INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE", () => df.limit(-1)],
  ["UNRESOLVED_USING_COLUMN_FOR_JOIN", () => df.join(df, "zz")],
  ["UNSUPPORTED_JOIN_TYPE", () => df.join(df, "i", "sideways")],
  ["JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE", () => df.select("i").join(df.select("l"), c("i"))],
])("%s", async (condition, build) => {
  const error = await failure(build);
  expect(error.condition).toBe(condition);
  expect(error.stack).toContain("analyzer.test.ts");
  expect(String(error)).toMatchSnapshot();
});

test("a frame keeps the mode that it was made under", () => {
  const session = testSession({ "spark.sql.ansi.enabled": false });
  const made = session.range(1).select(F.coalesce("id", F.lit("x")).alias("a"));
  session.conf.set("spark.sql.ansi.enabled", true);
  expect(made.dtypes).toEqual([["a", "string"]]);
});

describe("large plans", () => {
  const chain = (steps: number, step: (frame: DataFrame, index: number) => DataFrame) =>
    Array.from({ length: steps }, (_, index) => index).reduce<DataFrame>(step, spark.range(1, 2));

  test("1,000 added columns", async () => {
    const wide = chain(1000, (f, i) => f.withColumn(`c${i}`, c(i ? `c${i - 1}` : "id").plus(1)));
    expect((await wide.first())?.c999).toBe(1001);
  });

  test("1,000 steps that each read a column twice", async () => {
    const doubled = chain(1000, (f) => f.withColumn("id", c("id").plus(c("id")).mod(7)));
    expect(await rowsOf(doubled)).toEqual([[2]]);
  });

  test("1,000 filters and 1,000 unions", async () => {
    expect(await chain(1000, (f, i) => f.filter(c("id").ne(i + 2))).count()).toBe(1);
    expect(await chain(1000, (f) => f.union(spark.range(2))).count()).toBe(2001);
  });

  test("an IN list of 100,000 values", async () => {
    const evens = Array.from({ length: 100_000 }, (_, index) => index * 2);
    expect(await spark.range(101).filter(c("id").isin(evens)).count()).toBe(51);
  });

  test("past a limit there is an error, not an overflow", async () => {
    const nested = (depth: number) =>
      Array.from({ length: depth }).reduce<Column>((sum) => sum.plus(1), c("id"));
    expect(await rowsOf(spark.range(1).select(nested(999)))).toEqual([[999]]);
    const attempts = [
      () => spark.range(1).select(nested(100_000)),
      () => chain(6000, (f) => f.limit(1)),
      () => chain(40, (f) => f.union(f)),
    ];
    for (const attempt of attempts)
      expect((await failure(attempt)).condition).toBe("LIMIT_EXCEEDED");
  });
});
