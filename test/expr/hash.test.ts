/** Spark's Murmur3 of each type. A null leaves the seed, 42, as it is. */
import * as F from "firesteel/functions";
import { examples } from "./examples.js";

const HASHES = [
  ["boolean", "true", "-559580957"],
  ["tinyint", "-1", "-1604776387"],
  ["int", "42", "29417773"],
  ["bigint", "-9223372036854775808", "-853646085"],
  ["float", "NaN", "-349261430"],
  ["double", "-0.0", "-1670924195"],
  ["double", "1.5", "1290763749"],
  ["decimal(18,4)", "1.5", "1695531175"],
  ["decimal(38,0)", "128", "-544401882"],
  ["decimal(38,0)", `-${"9".repeat(38)}`, "1400911110"],
  ["string", "héllo wörld é", "437801245"],
  ["string", "", "142593372"],
  ["date", "2024-02-29", "653915859"],
  ["timestamp", "2020-12-31 23:59:59.123456", "448235886"],
] as const;

for (const [type, value, hash] of HASHES) {
  examples(`hashes the ${type} "${value}"`, [type], (a) => F.hash(a), [
    [value, hash],
    [null, "42"],
  ]);
}

examples("hashes a nested value as its parts", ["int"], (a) => F.hash(F.array(F.struct(a))), [
  ["42", "29417773"],
  [null, "42"],
]);
