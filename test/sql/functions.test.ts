import type { Column, DataFrame } from "firesteel";
import * as F from "firesteel/functions";
import { expect, test } from "vitest";
import { failure, valuesOf } from "../support/outcomes.js";
import { spark, testSession } from "../support/session.js";

const c = (name: string): Column => F.col(name);
const day = new Date("2024-02-29");
const SCHEMA = "i int, d double, de decimal(5,2), s string, da date, ts timestamp, n int";
const ROW = [-7, 2.5, "12.35", " Straße ", day, new Date("2024-02-29T23:04:05Z"), null];
const one: DataFrame = spark.createDataFrame([ROW], SCHEMA);

function cases(...pairs: [Column, unknown][]) {
  return pairs.map(([column, expected]) => ({ text: column.toString(), column, expected }));
}

test.each(
  cases(
    [c("i").plus(1).multiply(2).minus(1), -13],
    [c("i").divide(2), -3.5],
    [c("i").mod(3), -1],
    [F.pmod("i", 3), 2],
    [c("de").multiply(c("de")), "152.5225"],
    [c("de").divide(3), "4.116667"],
    [F.try_add(2 ** 31 - 1, 1), null],
    [F.try_subtract("i", 1), -8],
    [F.try_multiply(2 ** 30, 2), null],
    [F.try_divide("i", 0), null],
    [F.try_mod("i", 0), null],
    [F.negative("de"), "-12.35"],
    [F.abs("i"), 7],
    [F.sqrt(9), 3],
    [F.exp(0), 1],
    [F.ln("i"), null],
    [F.log(2, 4), 2],
    [F.log(1, 4), Infinity],
    [F.log10(100), 2],
    [F.log2(4), 2],
    [F.pow("d", 2), 6.25],
    [F.floor("d"), 2],
    [F.ceil("de"), "13"],
    [F.round("de", 1), "12.4"],
    [F.bround("d"), 2],
    [c("i").eq("-7"), true],
    [c("da").geq("2024-03-01"), false],
    [c("da").lt(c("ts")), true],
    [c("n").ne(1), null],
    [c("n").eqNullSafe(null), true],
    [c("n").gt(1).or(true), true],
    [c("n").gt(1).and(false), false],
    [c("i").isin(1, null), null],
    [c("i").isin([1, c("i")]), true],
    [c("da").isin("2024-02-29"), true],
    [c("n").isin(), false],
    [F.isnan("n"), false],
    [F.isnull("n"), true],
    [F.when(c("n").gt(0), "a").when(c("i").lt(0), "b").otherwise("c"), "b"],
    [F.coalesce("n", "d"), 2.5],
    [F.nvl("n", 3), 3],
    [F.nullif("i", -7), null],
    [F.greatest("n", "i", "d"), 2.5],
    [F.least("n", "i", "d"), -7],
    [F.length("s"), 8],
    [F.concat(F.trim("s"), "i"), "Straße-7"],
    [F.concat(F.ltrim("s"), F.rtrim("s")), "Straße  Straße"],
    [F.substring("s", -3, 2), "ße"],
    [F.upper("s"), " STRASSE "],
    [F.lower("n"), null],
    [c("s").startswith(" S").and(c("s").endswith("e ")).and(c("s").contains("aß")), true],
    [c("s").like("_S%e_"), true],
    [F.array(F.year("da"), F.quarter("da"), F.month("da"), F.day("ts")), [2024, 1, 2, 29]],
    [F.array(F.dayofweek("da"), F.dayofyear("da")), [5, 60]],
    [F.array(F.hour("ts"), F.minute("ts"), F.second("ts")), [23, 4, 5]],
    [c("da").plus(1), new Date("2024-03-01")],
    [F.datediff("da", F.date_sub("da", 3)), 3],
    [F.struct("i", "n"), { i: -7, n: null }],
    [F.struct("i", "d").getField("D"), 2.5],
    [F.create_map("i", "d"), new Map([[-7, 2.5]])],
    [F.create_map("i", "d").getItem(-7), 2.5],
    [F.array("i", "d").getItem(1), 2.5],
    [F.size(F.array()), 0],
    [F.hash(1), -559580957],
    [F.spark_partition_id(), 0],
    [c("s").try_cast("int"), null],
    [F.lit(2n ** 63n - 1n), 2n ** 63n - 1n],
  ),
)("$text", async ({ column, expected }) => {
  expect(await valuesOf(one, column)).toEqual([expected]);
});

const samples: DataFrame = spark.createDataFrame(
  [null, 1, 3, 3, 9, null].map((x) => ({ x, y: x && x * 2 })),
);

test.each(
  cases(
    [F.count("*"), 6],
    [F.count("x"), 4],
    [F.count(F.lit(null)), 0],
    [F.count_if(c("x").gt(1)), 3],
    [F.count_distinct("x", "y"), 3],
    [F.sum("x"), 16],
    [F.sum_distinct("x"), 13],
    [F.sum_distinct("x").plus(F.count("x")), 17],
    [F.avg("x"), 4],
    [F.max("x").minus(F.min("x")), 8],
    [F.first("x"), null],
    [F.last("x", { ignorenulls: true }), 9],
    [F.median("x"), 3],
    [F.variance("x"), expect.closeTo(12, 10)],
    [F.var_pop("x"), expect.closeTo(9, 10)],
    [F.stddev("x"), expect.closeTo(Math.sqrt(12), 10)],
    [F.stddev_pop("x"), expect.closeTo(3, 10)],
    [F.covar_samp("x", "y"), expect.closeTo(24, 10)],
    [F.covar_pop("x", "y"), expect.closeTo(18, 10)],
    [F.corr("x", "y"), expect.closeTo(1, 10)],
  ),
)("$text", async ({ column, expected }) => {
  expect(await valuesOf(samples, column)).toEqual([expected]);
});

const legacy: DataFrame = testSession({ "spark.sql.ansi.enabled": false }).createDataFrame(
  [ROW],
  SCHEMA,
);

test.each<[string, string, Column, unknown]>([
  ["DIVIDE_BY_ZERO", "ArithmeticException", c("i").divide(0), null],
  ["ARITHMETIC_OVERFLOW", "ArithmeticException", c("i").minus(2 ** 31 - 1), 2 ** 31 - 6],
  ["CAST_INVALID_INPUT", "NumberFormatException", c("s").cast("int"), null],
  ["CAST_INVALID_INPUT", "DateTimeException", c("s").cast("date"), null],
  ["INVALID_ARRAY_INDEX", "ArrayIndexOutOfBoundsException", F.array("i").getItem(3), null],
])("%s is a %s in ANSI mode only", async (condition, name, column, otherwise) => {
  const error = await failure(() => one.select(column).collect());
  expect([error.condition, error.name]).toEqual([condition, name]);
  expect(error.stack).toContain("functions.test.ts");
  expect(await valuesOf(legacy, column)).toEqual([otherwise]);
});

test("JavaScript's operators are refused", () => {
  const column: unknown = c("a");
  expect(() => (column as number) > 3).toThrow(".gt");
  expect(() => (column as number) + 3).toThrow(".plus");
  expect(() => F.when(c("a"), 1).otherwise(2).otherwise(3)).toThrow("cannot follow otherwise()");
  // @ts-expect-error: plain JavaScript can pass undefined
  expect(() => c("a").eq(undefined)).toThrow("Use null");
});
