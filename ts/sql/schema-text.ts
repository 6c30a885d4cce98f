/** The text of `printSchema()`, as Spark prints it. */
import type { DataType, Field } from "../plan/data-type.js";
import { simpleString } from "../plan/type-traits.js";

type Branch = readonly [label: string, type: DataType, note: string];

function branchesOf(type: DataType): Branch[] {
  switch (type.kind) {
    case "struct":
      return type.fields.map((field) => [
        field.name,
        field.type,
        ` (nullable = ${field.nullable})`,
      ]);
    case "array":
      return [["element", type.element, ` (containsNull = ${type.containsNull})`]];
    case "map":
      return [
        ["key", type.key, ""],
        ["value", type.value, ` (valueContainsNull = ${type.valueContainsNull})`],
      ];
    default:
      return [];
  }
}

function linesOf(parent: DataType, prefix: string, levels: number): string[] {
  if (levels === 0) return [];
  return branchesOf(parent).flatMap(([label, type, note]) => {
    const name = type.kind === "decimal" || type.kind === "null" ? simpleString(type) : type.kind;
    return [`${prefix}-- ${label}: ${name}${note}`, ...linesOf(type, `${prefix}    |`, levels - 1)];
  });
}

export function schemaText(fields: readonly Field[], levels: number): string {
  const lines = linesOf({ kind: "struct", fields }, " |", levels > 0 ? levels : Infinity);
  return ["root", ...lines, ""].join("\n");
}
