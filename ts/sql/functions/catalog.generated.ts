/**
 * The catalog's functions as `F.` exports. Do not edit: this file is written from the declarations
 * by `npx vitest run test/compiler/function-exports.test.ts --update`.
 */
import { columnFunction, type ColumnFunction, type Operand } from "./column-function.js";

/** The absolute value. */
export const abs: ColumnFunction<[col: Operand], "arithmetic"> = columnFunction("abs");

/** An array of the values. */
export const array: ColumnFunction<[...cols: Operand[]], "unknown"> = columnFunction("array", {
  variadic: true,
});

/** The mean of the values, or null if there are none. */
export const avg: ColumnFunction<[col: Operand], "fraction"> = columnFunction("avg");

/** The value rounded to `scale` decimal places (0 by default), with ties going to the even digit. */
export const bround: ColumnFunction<
  [col: Operand, scale?: Operand | { scale: Operand }],
  "arithmetic"
> = columnFunction("bround", { keyword: "scale" });

/** The number of items in an array or a map. Null gives null, or -1 outside ANSI mode. */
export const cardinality: ColumnFunction<[col: Operand], "number"> = columnFunction("cardinality");

/** The smallest whole number that is not below the value. */
export const ceil: ColumnFunction<[col: Operand], "arithmetic"> = columnFunction("ceil");

/** The smallest whole number that is not below the value. */
export const ceiling: ColumnFunction<[col: Operand], "arithmetic"> = columnFunction("ceiling");

/** The number of characters in text, or of bytes in binary. */
export const char_length: ColumnFunction<[col: Operand], "number"> = columnFunction("char_length");

/** The number of characters in text, or of bytes in binary. */
export const character_length: ColumnFunction<[col: Operand], "number"> =
  columnFunction("character_length");

/** The first value that is not null. */
export const coalesce: ColumnFunction<[...cols: Operand[]], "common"> = columnFunction("coalesce", {
  variadic: true,
});

/** The values joined end to end, or null if any is null. */
export const concat: ColumnFunction<[...cols: Operand[]], "concatenation"> = columnFunction(
  "concat",
  { variadic: true },
);

/** Whether the text holds `part`. */
export const contains: ColumnFunction<[str: Operand, part: Operand], "boolean"> =
  columnFunction("contains");

/** Pearson's correlation coefficient. */
export const corr: ColumnFunction<[col1: Operand, col2: Operand], "number"> =
  columnFunction("corr");

/** The number of values that are not null. `count("*")` counts rows. */
export const count: ColumnFunction<[...cols: Operand[]], "count"> = columnFunction("count", {
  variadic: true,
});

/** The number of rows where the condition is true. */
export const count_if: ColumnFunction<[col: Operand], "count"> = columnFunction("count_if");

/** The population covariance. */
export const covar_pop: ColumnFunction<[col1: Operand, col2: Operand], "number"> =
  columnFunction("covar_pop");

/** The sample covariance. */
export const covar_samp: ColumnFunction<[col1: Operand, col2: Operand], "number"> =
  columnFunction("covar_samp");

/** A map from keys and values, given in turn. */
export const create_map: ColumnFunction<[...cols: Operand[]], "unknown"> = columnFunction(
  "create_map",
  { variadic: true },
);

/** The date that many days later. */
export const date_add: ColumnFunction<[start: Operand, days: Operand], "date"> =
  columnFunction("date_add");

/** The number of days from `start` to `end`. */
export const date_diff: ColumnFunction<[end: Operand, start: Operand], "number"> =
  columnFunction("date_diff");

/** The date that many days earlier. */
export const date_sub: ColumnFunction<[start: Operand, days: Operand], "date"> =
  columnFunction("date_sub");

/** The number of days from `start` to `end`. */
export const datediff: ColumnFunction<[end: Operand, start: Operand], "number"> =
  columnFunction("datediff");

/** The day of the month, from 1. */
export const day: ColumnFunction<[col: Operand], "number"> = columnFunction("day");

/** The day of the month, from 1. */
export const dayofmonth: ColumnFunction<[col: Operand], "number"> = columnFunction("dayofmonth");

/** The day of the week, from 1 for Sunday. */
export const dayofweek: ColumnFunction<[col: Operand], "number"> = columnFunction("dayofweek");

/** The day of the year, from 1. */
export const dayofyear: ColumnFunction<[col: Operand], "number"> = columnFunction("dayofyear");

/** Whether the text ends with `part`. */
export const endswith: ColumnFunction<[str: Operand, part: Operand], "boolean"> =
  columnFunction("endswith");

/** The number e raised to the value. */
export const exp: ColumnFunction<[col: Operand], "number"> = columnFunction("exp");

/** The first value in the input's order, or with `ignorenulls` the first not null. */
export const first: ColumnFunction<
  [col: Operand, ignorenulls?: Operand | { ignorenulls: Operand }],
  "argument"
> = columnFunction("first", { keyword: "ignorenulls" });

/** The largest whole number that is not above the value. */
export const floor: ColumnFunction<[col: Operand], "arithmetic"> = columnFunction("floor");

/** The largest of the values, skipping nulls. */
export const greatest: ColumnFunction<[...cols: Operand[]], "common"> = columnFunction("greatest", {
  variadic: true,
});

/** The 32-bit Murmur3 hash of the values, equal to Spark's. */
export const hash: ColumnFunction<[...cols: Operand[]], "number"> = columnFunction("hash", {
  variadic: true,
});

/** The hour of a timestamp, in the session's time zone. */
export const hour: ColumnFunction<[col: Operand], "number"> = columnFunction("hour");

/** The first value, or the second where that is null. */
export const ifnull: ColumnFunction<[col1: Operand, col2: Operand], "common"> =
  columnFunction("ifnull");

/** Whether the value is NaN. Null is not. */
export const isnan: ColumnFunction<[col: Operand], "boolean"> = columnFunction("isnan");

/** Whether the value is not null. */
export const isnotnull: ColumnFunction<[col: Operand], "boolean"> = columnFunction("isnotnull");

/** Whether the value is null. */
export const isnull: ColumnFunction<[col: Operand], "boolean"> = columnFunction("isnull");

/** The last value in the input's order, or with `ignorenulls` the last not null. */
export const last: ColumnFunction<
  [col: Operand, ignorenulls?: Operand | { ignorenulls: Operand }],
  "argument"
> = columnFunction("last", { keyword: "ignorenulls" });

/** The text in lower case. */
export const lcase: ColumnFunction<[col: Operand], "string"> = columnFunction("lcase");

/** The smallest of the values, skipping nulls. */
export const least: ColumnFunction<[...cols: Operand[]], "common"> = columnFunction("least", {
  variadic: true,
});

/** The number of characters in text, or of bytes in binary. */
export const length: ColumnFunction<[col: Operand], "number"> = columnFunction("length");

/** Whether the text fits a pattern, in which `%` is any text and `_` any one character. */
export const like: ColumnFunction<[str: Operand, pattern: Operand], "boolean"> =
  columnFunction("like");

/** The natural logarithm, or null at or below zero. */
export const ln: ColumnFunction<[col: Operand], "number"> = columnFunction("ln");

/** The natural logarithm of one value. Given two, the first is the base. */
export const log: ColumnFunction<[arg1: Operand, arg2?: Operand | { arg2: Operand }], "number"> =
  columnFunction("log", { keyword: "arg2" });

/** The logarithm in base 10, or null at or below zero. */
export const log10: ColumnFunction<[col: Operand], "number"> = columnFunction("log10");

/** The logarithm in base 2, or null at or below zero. */
export const log2: ColumnFunction<[col: Operand], "number"> = columnFunction("log2");

/** The text in lower case. */
export const lower: ColumnFunction<[col: Operand], "string"> = columnFunction("lower");

/** The text without the spaces at its start. */
export const ltrim: ColumnFunction<[col: Operand], "string"> = columnFunction("ltrim");

/** The largest value. NaN is larger than any number. */
export const max: ColumnFunction<[col: Operand], "argument"> = columnFunction("max");

/** The mean of the values, or null if there are none. */
export const mean: ColumnFunction<[col: Operand], "fraction"> = columnFunction("mean");

/** The exact median. */
export const median: ColumnFunction<[col: Operand], "number"> = columnFunction("median");

/** The smallest value. */
export const min: ColumnFunction<[col: Operand], "argument"> = columnFunction("min");

/** The minute of a timestamp. */
export const minute: ColumnFunction<[col: Operand], "number"> = columnFunction("minute");

/** The month of a date, from 1 to 12. */
export const month: ColumnFunction<[col: Operand], "number"> = columnFunction("month");

/** The value with its sign changed. */
export const negate: ColumnFunction<[col: Operand], "arithmetic"> = columnFunction("negate");

/** The value with its sign changed. */
export const negative: ColumnFunction<[col: Operand], "arithmetic"> = columnFunction("negative");

/** The first value, or null where it equals the second. */
export const nullif: ColumnFunction<[col1: Operand, col2: Operand], "common"> =
  columnFunction("nullif");

/** The first value, or the second where that is null. */
export const nvl: ColumnFunction<[col1: Operand, col2: Operand], "common"> = columnFunction("nvl");

/** The remainder, made positive by adding the divisor. */
export const pmod: ColumnFunction<[dividend: Operand, divisor: Operand], "arithmetic"> =
  columnFunction("pmod");

/** The first value raised to the second. */
export const pow: ColumnFunction<[col1: Operand, col2: Operand], "number"> = columnFunction("pow");

/** The first value raised to the second. */
export const power: ColumnFunction<[col1: Operand, col2: Operand], "number"> =
  columnFunction("power");

/** The quarter of a date, from 1 to 4. */
export const quarter: ColumnFunction<[col: Operand], "number"> = columnFunction("quarter");

/** The value rounded to `scale` decimal places (0 by default), with ties going away from zero. */
export const round: ColumnFunction<
  [col: Operand, scale?: Operand | { scale: Operand }],
  "arithmetic"
> = columnFunction("round", { keyword: "scale" });

/** The text without the spaces at its end. */
export const rtrim: ColumnFunction<[col: Operand], "string"> = columnFunction("rtrim");

/** The whole seconds of a timestamp. */
export const second: ColumnFunction<[col: Operand], "number"> = columnFunction("second");

/** The number of items in an array or a map. Null gives null, or -1 outside ANSI mode. */
export const size: ColumnFunction<[col: Operand], "number"> = columnFunction("size");

/** The number of the partition that holds the row. */
export const spark_partition_id: ColumnFunction<[], "number"> =
  columnFunction("spark_partition_id");

/** The square root. */
export const sqrt: ColumnFunction<[col: Operand], "number"> = columnFunction("sqrt");

/** Whether the text begins with `part`. */
export const startswith: ColumnFunction<[str: Operand, part: Operand], "boolean"> =
  columnFunction("startswith");

/** The sample standard deviation. */
export const std: ColumnFunction<[col: Operand], "number"> = columnFunction("std");

/** The sample standard deviation. */
export const stddev: ColumnFunction<[col: Operand], "number"> = columnFunction("stddev");

/** The population standard deviation. */
export const stddev_pop: ColumnFunction<[col: Operand], "number"> = columnFunction("stddev_pop");

/** The sample standard deviation. */
export const stddev_samp: ColumnFunction<[col: Operand], "number"> = columnFunction("stddev_samp");

/** A struct of the values. A field takes its column's name or alias. */
export const struct: ColumnFunction<[...cols: Operand[]], "unknown"> = columnFunction("struct", {
  variadic: true,
});

/** The `len` characters from `pos`, which counts from 1, or from the end if negative. */
export const substr: ColumnFunction<
  [str: Operand, pos: Operand, len?: Operand | { len: Operand }],
  "string"
> = columnFunction("substr", { keyword: "len" });

/** The `len` characters from `pos`, which counts from 1, or from the end if negative. */
export const substring: ColumnFunction<
  [str: Operand, pos: Operand, len?: Operand | { len: Operand }],
  "string"
> = columnFunction("substring", { keyword: "len" });

/** The sum of the values, or null if there are none. */
export const sum: ColumnFunction<[col: Operand], "arithmetic"> = columnFunction("sum");

/** The text without the spaces at either end. */
export const trim: ColumnFunction<[col: Operand], "string"> = columnFunction("trim");

/** The sum, or null where there is none or it overflows. */
export const try_add: ColumnFunction<[left: Operand, right: Operand], "arithmetic"> =
  columnFunction("try_add");

/** The quotient, or null where there is none or it overflows. */
export const try_divide: ColumnFunction<[left: Operand, right: Operand], "arithmetic"> =
  columnFunction("try_divide");

/** The remainder, or null where there is none or it overflows. */
export const try_mod: ColumnFunction<[left: Operand, right: Operand], "arithmetic"> =
  columnFunction("try_mod");

/** The product, or null where there is none or it overflows. */
export const try_multiply: ColumnFunction<[left: Operand, right: Operand], "arithmetic"> =
  columnFunction("try_multiply");

/** The difference, or null where there is none or it overflows. */
export const try_subtract: ColumnFunction<[left: Operand, right: Operand], "arithmetic"> =
  columnFunction("try_subtract");

/** The text in upper case. */
export const ucase: ColumnFunction<[col: Operand], "string"> = columnFunction("ucase");

/** The text in upper case. */
export const upper: ColumnFunction<[col: Operand], "string"> = columnFunction("upper");

/** The population variance. */
export const var_pop: ColumnFunction<[col: Operand], "number"> = columnFunction("var_pop");

/** The sample variance. */
export const var_samp: ColumnFunction<[col: Operand], "number"> = columnFunction("var_samp");

/** The sample variance. */
export const variance: ColumnFunction<[col: Operand], "number"> = columnFunction("variance");

/** The year of a date. */
export const year: ColumnFunction<[col: Operand], "number"> = columnFunction("year");
