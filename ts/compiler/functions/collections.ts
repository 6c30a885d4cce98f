/** Making and measuring arrays, maps and structs. */
import { AnalysisException } from "../../plan/errors.js";
import { containsKind, INTEGER } from "../../plan/type-traits.js";
import { anyNullable, constant, kernelCall, type Expr } from "../logical/expr.js";
import { coalesceOf } from "./conditional.js";
import type { Call, FunctionDeclaration } from "./declaration.js";

function lowerMap(call: Call): Expr {
  if (call.args.length % 2 === 1) {
    const message = `"${call.context}" needs a value for each key.`;
    throw new AnalysisException("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", message);
  }
  const keys = call.unify(call.exprs.filter((_, index) => index % 2 === 0));
  const values = call.unify(call.exprs.filter((_, index) => index % 2 === 1));
  if (containsKind(keys.type, "map")) {
    throw call.mismatch("INVALID_MAP_KEY_TYPE", "a map's key cannot hold a map.");
  }
  const args = keys.exprs.flatMap((key, index) => [key, values.exprs[index] ?? key]);
  const valueContainsNull = anyNullable(values.exprs);
  const type = { kind: "map", key: keys.type, value: values.type, valueContainsNull } as const;
  // A null or repeated key is an error in either mode.
  return { ...call.fallible("make_map", args, type, "raise"), nullable: false };
}

export const COLLECTION_FUNCTIONS: readonly FunctionDeclaration[] = [
  {
    name: "array",
    doc: "An array of the values.",
    parameters: ["...cols"],
    result: "unknown",
    lower(call) {
      const { type: element, exprs } = call.unify(call.exprs);
      const type = { kind: "array", element, containsNull: anyNullable(exprs) } as const;
      return { ...kernelCall("make_array", exprs, type), nullable: false };
    },
  },
  {
    name: "struct",
    doc: "A struct of the values. A field takes its column's name or alias.",
    parameters: ["...cols"],
    result: "unknown",
    lower(call) {
      const fields = call.args.map(({ name, expr: { type, nullable } }, index) => {
        return { name: name ?? `col${index + 1}`, type, nullable };
      });
      const struct = kernelCall("make_struct", call.exprs, { kind: "struct", fields });
      return { ...struct, nullable: false };
    },
  },
  {
    name: "map",
    doc: "A map from keys and values, given in turn.",
    parameters: ["...cols"],
    lower: lowerMap,
  },
  {
    name: "create_map",
    doc: "A map from keys and values, given in turn.",
    parameters: ["...cols"],
    result: "unknown",
    display: "map",
    lower: lowerMap,
  },
  {
    name: "size",
    aliases: ["cardinality"],
    doc: "The number of items in an array or a map. Null gives null, or -1 outside ANSI mode.",
    parameters: ["col"],
    result: "number",
    lower(call) {
      const { kind } = call.at(0).type;
      if (kind !== "array" && kind !== "map") throw call.unexpected(0, "an array or a map");
      const size = kernelCall("size", call.exprs, INTEGER);
      return call.ansi ? size : coalesceOf([size, constant(-1, INTEGER)], INTEGER);
    },
  },
];
