/** Arithmetic on integers and doubles, at the edges of each type and in each error mode. */
import * as F from "firesteel/functions";
import { describe } from "vitest";
import { examples, LEGACY, raises } from "./examples.js";

const OVERFLOW = raises("ARITHMETIC_OVERFLOW");
const INTS = ["int", "int"];
const LONGS = ["bigint", "bigint"];
const DOUBLES = ["double", "double"];
const [MIN_LONG, MAX_LONG] = ["-9223372036854775808", "9223372036854775807"];

describe("in ANSI mode", () => {
  examples("adds ints", INTS, (a, b) => a.plus(b), [
    ["2147483646", "1", "2147483647"],
    ["2147483647", null, null],
    ["2147483647", "1", OVERFLOW],
    ["-2147483648", "-1", OVERFLOW],
  ]);
  examples("adds bytes", ["tinyint", "tinyint"], (a, b) => a.plus(b), [
    ["127", "-128", "-1"],
    ["127", "1", raises("BINARY_ARITHMETIC_OVERFLOW")],
  ]);
  examples("subtracts longs", LONGS, (a, b) => a.minus(b), [
    ["-1", MAX_LONG, MIN_LONG],
    [null, MIN_LONG, null],
    ["0", MIN_LONG, OVERFLOW],
  ]);
  examples("multiplies ints", INTS, (a, b) => a.multiply(b), [
    ["-1073741824", "2", "-2147483648"],
    ["1073741824", "2", OVERFLOW],
  ]);
  examples("multiplies longs", LONGS, (a, b) => a.multiply(b), [
    [MAX_LONG, "-1", "-9223372036854775807"],
    [MIN_LONG, "-1", OVERFLOW],
  ]);
  examples("divides", DOUBLES, (a, b) => a.divide(b), [
    ["1", "-0.5", "-2.0"],
    ["Infinity", "Infinity", "NaN"],
    [null, "0", null],
    ["1", null, null],
    ["1", "-0.0", raises("DIVIDE_BY_ZERO")],
  ]);
  examples("takes remainders with the dividend's sign", LONGS, (a, b) => a.mod(b), [
    ["-7", "2", "-1"],
    ["7", "-3", "1"],
    [MIN_LONG, "-1", "0"],
    [null, "0", null],
    ["7", "0", raises("REMAINDER_BY_ZERO")],
  ]);
  examples("takes pmod", INTS, (a, b) => F.pmod(a, b), [
    ["-7", "3", "2"],
    ["-7", "-3", "-1"],
    ["-2147483647", "-2147483648", "1"],
    ["7", "0", raises("REMAINDER_BY_ZERO")],
  ]);
  examples("takes absolute values", ["smallint"], (a) => F.abs(a), [
    ["-32767", "32767"],
    ["-32768", OVERFLOW],
  ]);
  examples("negates", ["int"], (a) => F.negative(a), [
    ["2147483647", "-2147483647"],
    ["-2147483648", OVERFLOW],
  ]);
});

describe("in legacy mode", () => {
  const legacy = (...args: Parameters<typeof examples>) =>
    examples(args[0], args[1], args[2], args[3], LEGACY);
  legacy("wraps a sum", INTS, (a, b) => a.plus(b), [["2147483647", "1", "-2147483648"]]);
  legacy("wraps a product", LONGS, (a, b) => a.multiply(b), [[MAX_LONG, "2", "-2"]]);
  legacy("divides by zero to null", DOUBLES, (a, b) => a.divide(b), [["1", "0", null]]);
  legacy("has no remainder by zero", INTS, (a, b) => a.mod(b), [["1", "0", null]]);
  legacy("wraps a rounded int", ["int"], (a) => F.round(a, -1), [["2147483647", "-2147483646"]]);
  legacy("saturates floor", ["double"], (a) => F.floor(a), [["1e30", MAX_LONG]]);
});

describe("try_ functions", () => {
  examples("give null for an overflow", INTS, (a, b) => F.try_multiply(a, b), [
    ["2147483647", "2", null],
    ["7", "-3", "-21"],
  ]);
  examples("give null for a zero divisor", INTS, (a, b) => F.try_divide(a, b), [
    ["7", "0", null],
    ["7", "2", "3.5"],
  ]);
});

describe("rounding", () => {
  examples("rounds the digits that a double prints as", ["double"], (a) => F.round(a, 2), [
    ["1.005", "1.01"],
    ["-123456.789", "-123456.79"],
    ["-0.001", "0.0"],
    ["1e308", "1.0E308"],
    ["NaN", "NaN"],
  ]);
  examples("rounds a float as a double", ["float"], (a) => F.round(a, 2), [["0.285", "0.28"]]);
  examples("rounds ties to even", ["double"], (a) => F.bround(a, 0), [
    ["0.5", "0.0"],
    ["1.5", "2.0"],
    ["-2.5", "-2.0"],
  ]);
  examples("rounds integers", ["tinyint"], (a) => F.round(a, -1), [
    ["-25", "-30"],
    ["7", "10"],
    ["127", OVERFLOW],
  ]);
  examples("takes the floor of doubles", ["double"], (a) => F.floor(a), [
    ["-0.5", "-1"],
    ["NaN", "0"],
    [MAX_LONG, OVERFLOW],
  ]);
});

describe("functions of doubles", () => {
  examples("exp", ["double"], (a) => F.exp(a), [
    ["0", "1.0"],
    ["2", "7.38905609893065"],
    ["-Infinity", "0.0"],
    ["1e7", "Infinity"],
  ]);
  examples("logarithms are null from zero down", ["double"], (a) => F.log2(a), [
    ["8", "3.0"],
    ["536870912", "29.000000000000004"],
    ["0", null],
    ["-1", null],
    ["NaN", "NaN"],
  ]);
  examples("log10 is exact at powers of ten", ["double"], (a) => F.log10(a), [
    ["1e7", "7.0"],
    ["0.001", "-3.0"],
  ]);
  examples("pow follows Java", DOUBLES, (a, b) => F.pow(a, b), [
    ["1", "NaN", "NaN"],
    ["-1", "Infinity", "NaN"],
    ["NaN", "0", "1.0"],
    ["0.5", "-1", "2.0"],
    ["0.25", "-0.5", "2.0"],
    ["-0.5", "3", "-0.125"],
    ["-0.5", "0.5", "NaN"],
  ]);
});
