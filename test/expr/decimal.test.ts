/** Decimal arithmetic in 64 bits, in 128, and where an intermediate needs 256. */
import * as F from "firesteel/functions";
import { examples, LEGACY, raises } from "./examples.js";

const OUT_OF_RANGE = raises("NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION");
const nines = (count: number) => "9".repeat(count);
const decimals = (...sizes: string[]) => sizes.map((size) => `decimal(${size})`);

examples("adds at two scales", decimals("3,1", "5,3"), (a, b) => a.plus(b), [
  ["99.9", "99.999", "199.899"],
  ["-0.5", "0.001", "-0.499"],
  [null, "1", null],
]);

examples("subtracts into 128 bits", decimals("18,4", "18,0"), (a, b) => a.minus(b), [
  [`-${nines(14)}.9999`, nines(18), "-1000099999999999998.9999"],
]);

examples("rounds a sum once", decimals("38,10", "38,38"), (a, b) => a.plus(b), [
  ["1", "0.0000000005", "1.000000001"],
  ["-1", "0.00000000050000000000000000000000000001", "-0.999999999"],
]);

examples("overflows past 38 digits", decimals("38,0", "38,0"), (a, b) => a.plus(b), [
  [nines(38), "-1", `${nines(37)}8`],
  [nines(38), "1", OUT_OF_RANGE],
]);

examples(
  "overflows to null in legacy mode",
  decimals("38,0", "38,0"),
  (a, b) => a.plus(b),
  [[nines(38), "1", null]],
  LEGACY,
);

examples("multiplies in 64 bits", decimals("9,2", "8,2"), (a, b) => a.multiply(b), [
  ["-9999999.99", "999999.99", "-9999999890000.0001"],
]);

examples("multiplies through 256 bits", decimals("38,37", "38,37"), (a, b) => a.multiply(b), [
  [`9.${nines(37)}`, `9.${nines(37)}`, `100.${"0".repeat(35)}`],
  ["1.2345678901234567890123456789012345678", "-3", "-3.70370367037037036703703703670370370"],
]);

examples("multiplies up to the last digit", decimals("38,0", "10,0"), (a, b) => a.multiply(b), [
  [nines(37), "10", `${nines(37)}0`],
  [nines(38), "2", OUT_OF_RANGE],
]);

examples("divides", decimals("10,0", "3,1"), (a, b) => a.divide(b), [
  ["2", "3", "0.666667"],
  ["-1", "0.3", "-3.333333"],
  ["1", "0", raises("DIVIDE_BY_ZERO")],
]);

examples("divides a dividend past 256 bits", decimals("38,0", "38,38"), (a, b) => a.divide(b), [
  ["1", `0.${"3".repeat(38)}`, "3.000000"],
  [nines(31), `0.${nines(38)}`, `${nines(31)}.000000`],
  [nines(38), "0.5", OUT_OF_RANGE],
]);

examples("takes remainders", decimals("38,0", "20,19"), (a, b) => a.mod(b), [
  [`-${nines(18)}`, "0.7", "0.0000000000000000000"],
  ["1", "0", raises("REMAINDER_BY_ZERO")],
]);

examples("takes pmod", decimals("3,1", "3,1"), (a, b) => F.pmod(a, b), [
  ["-7.5", "2", "0.5"],
  ["-7.5", "-2", "-1.5"],
]);

examples(
  "rounds each way",
  decimals("3,1"),
  (a) => F.struct(F.floor(a), F.ceil(a), F.round(a, 0), F.bround(a, 0), F.round(a, -1)),
  [
    ["2.5", "{2, 3, 3, 2, 0}"],
    ["-0.5", "{-1, 0, -1, 0, 0}"],
    ["99.9", "{99, 100, 100, 100, 100}"],
  ],
);

examples("cannot round up past 38 digits", decimals("38,0"), (a) => F.round(a, -1), [
  [nines(38), raises("NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION")],
]);
