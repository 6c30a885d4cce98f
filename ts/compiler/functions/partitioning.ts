/** Spark's row hash, and the partition that a row is in. */
import { containsKind, INTEGER } from "../../plan/type-traits.js";
import { kernelCall } from "../logical/expr.js";
import type { FunctionDeclaration } from "./declaration.js";

export const PARTITIONING_FUNCTIONS: readonly FunctionDeclaration[] = [
  {
    name: "hash",
    doc: "The 32-bit Murmur3 hash of the values, equal to Spark's.",
    parameters: ["first", "...cols"],
    result: "number",
    lower(call) {
      if (call.exprs.some(({ type }) => containsKind(type, "map"))) {
        throw call.mismatch("HASH_MAP_TYPE", "equal maps may hash differently.");
      }
      return { ...kernelCall("hash", call.exprs, INTEGER), nullable: false };
    },
  },
  {
    name: "spark_partition_id",
    doc: "The number of the partition that holds the row.",
    parameters: [],
    result: "number",
    display: "SPARK_PARTITION_ID",
    lower: () => ({ ...kernelCall("partition_id", [], INTEGER), volatile: true }),
  },
];
