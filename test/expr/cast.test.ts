/** Casts between the atomic types, and the text of each type. */
import * as F from "firesteel/functions";
import { describe } from "vitest";
import { examples, LEGACY, raises, type Example } from "./examples.js";

const MALFORMED = raises("CAST_INVALID_INPUT");
const OVERFLOW = raises("CAST_OVERFLOW");
const OUT_OF_RANGE = raises("NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION");

/** What ANSI mode rejects, `try_cast` makes null. */
function casts(from: string, to: string, table: readonly Example[]) {
  examples(`${from} to ${to}`, [from], (a) => a.cast(to), table);
  const tolerated = table.map(([text, result]): Example => {
    return [text as string, typeof result === "string" ? result : null];
  });
  examples(`${from} to ${to}, by try_cast`, [from], (a) => a.try_cast(to), tolerated);
}

function legacyCasts(from: string, to: string, table: readonly Example[]) {
  examples(`${from} to ${to}`, [from], (a) => a.cast(to), table, LEGACY);
}

describe("from text", () => {
  casts("string", "boolean", [
    [" t ", "true"],
    ["N", "false"],
    ["on", MALFORMED],
  ]);
  casts("string", "bigint", [
    ["\t12\n", "12"],
    ["+5", "5"],
    ["00000000000000000000001", "1"],
    ["-9223372036854775808", "-9223372036854775808"],
    ["9223372036854775808", MALFORMED],
    ["1.5", MALFORMED],
    ["", MALFORMED],
    ["-", MALFORMED],
  ]);
  casts("string", "tinyint", [["128", MALFORMED]]);
  casts("string", "double", [
    ["1.5F", "1.5"],
    ["0x1p4", "16.0"],
    ["1e7", "1.0E7"],
    ["0.001", "0.001"],
    ["1e-7", "1.0E-7"],
    ["-0.0", "-0.0"],
    ["4.9e-324", "4.9E-324"],
    ["-1e400", "-Infinity"],
    ["1e-400", "0.0"],
    ["+INF", "Infinity"],
    ["nan", "NaN"],
    ["+nan", MALFORMED],
    ["0x10", MALFORMED],
    ["1e", MALFORMED],
  ]);
  casts("string", "decimal(3,1)", [
    ["99.949", "99.9"],
    ["0.05", "0.1"],
    ["1e-50", "0.0"],
    ["0e50", "0.0"],
    ["99.95", OUT_OF_RANGE],
    ["1e38", raises("NUMERIC_OUT_OF_SUPPORTED_RANGE")],
    ["1,000", MALFORMED],
  ]);
  casts("string", "date", [
    ["2020", "2020-01-01"],
    ["2020-1-2", "2020-01-02"],
    ["2020-01-02 x", "2020-01-02"],
    ["-0044-03-15", "-0044-03-15"],
    ["+5881580-07-11", "+5881580-07-11"],
    ["-5877641-06-23", "-5877641-06-23"],
    ["2021-02-29", MALFORMED],
    ["20-01-02", MALFORMED],
    ["2020 10", MALFORMED],
  ]);
  casts("string", "timestamp", [
    ["2020-01-02T3", "2020-01-02 03:00:00"],
    ["2020-01-02 03:04:05.123456789", "2020-01-02 03:04:05.123456"],
    ["2020-01-02 03:04:05.5+01:00", "2020-01-02 02:04:05.5"],
    ["2020-01-02 03:04:05GMT-01:30", "2020-01-02 04:34:05"],
    ["+294247-01-10 04:00:54.775807Z", "+294247-01-10 04:00:54.775807"],
    ["+294247-01-10 04:00:54.775808Z", MALFORMED],
    ["2020-01-02 03:04Z", MALFORMED],
    ["2020-01-02 03:04:05 AM", MALFORMED],
    ["2020-01-02 24:00:00", MALFORMED],
  ]);
  examples(
    "a region's name is refused, and not made null",
    ["string"],
    (a) => a.try_cast("timestamp"),
    [["2020-01-02 03:04:05 Europe/Paris", raises("UNSUPPORTED_FEATURE")]],
  );
});

describe("between numbers", () => {
  casts("bigint", "smallint", [
    ["-129", "-129"],
    ["32768", OVERFLOW],
  ]);
  casts("double", "tinyint", [
    ["-128.9", "-128"],
    ["128", OVERFLOW],
    ["NaN", OVERFLOW],
  ]);
  casts("double", "bigint", [
    ["9223372036854775807", "9223372036854775807"],
    ["1e19", OVERFLOW],
  ]);
  casts("double", "decimal(38,30)", [
    ["0.1", "0.100000000000000000000000000000"],
    ["NaN", null],
    ["1e13", OUT_OF_RANGE],
  ]);
  casts("float", "decimal(20,15)", [["1.1", "1.100000023841858"]]);
  casts("decimal(20,19)", "double", [["0.1000000000000000056", "0.1"]]);
  casts("decimal(38,10)", "int", [
    ["-2.5", "-2"],
    ["2147483648", OVERFLOW],
  ]);
  casts("boolean", "decimal(1,1)", [
    ["false", "0.0"],
    ["true", OUT_OF_RANGE],
  ]);
  casts("timestamp", "smallint", [
    ["1969-12-31 23:59:59.5", "-1"],
    ["2020-12-31 23:59:59.5", OVERFLOW],
  ]);
  casts("double", "timestamp", [
    ["-0.5", "1969-12-31 23:59:59.5"],
    ["NaN", MALFORMED],
    ["1e30", OVERFLOW],
  ]);
});

describe("in legacy mode", () => {
  legacyCasts("string", "int", [
    ["2.5", "2"],
    [".", "0"],
    ["1e3", null],
    ["2147483648", null],
  ]);
  legacyCasts("bigint", "tinyint", [["-129", "127"]]);
  legacyCasts("double", "smallint", [["1e30", "-1"]]);
  legacyCasts("double", "int", [
    ["1e30", "2147483647"],
    ["NaN", "0"],
  ]);
  legacyCasts("decimal(24,1)", "int", [["99999999999999999999999.5", "-159383553"]]);
  legacyCasts("decimal(8,8)", "string", [["0.00000001", "1E-8"]]);
  legacyCasts("timestamp", "smallint", [["2020-12-31 23:59:59.5", null]]);
  legacyCasts("date", "int", [["2020-01-01", null]]);
  legacyCasts("int", "binary", [["1094861636", "ABCD"]]);
});

describe("of nested values", () => {
  examples("casts each element", ["string", "string"], (a, b) => F.array(a, b).cast("array<int>"), [
    ["1", null, "[1, null]"],
    ["1", "x", MALFORMED],
  ]);
  examples(
    "try_cast keeps the elements that it can",
    ["string", "string"],
    (a, b) => F.struct(a, b).try_cast("struct<a:int,b:int>"),
    [["a", "1", "{null, 1}"]],
  );
});
