/** The atomic types as constants, and the questions that every layer asks about a type. */
import type { DataType } from "./data-type.js";

export type DecimalDataType = Extract<DataType, { kind: "decimal" }>;

export const NULL: DataType = Object.freeze({ kind: "null" });
export const BOOLEAN: DataType = Object.freeze({ kind: "boolean" });
export const BYTE: DataType = Object.freeze({ kind: "byte" });
export const SHORT: DataType = Object.freeze({ kind: "short" });
export const INTEGER: DataType = Object.freeze({ kind: "integer" });
export const LONG: DataType = Object.freeze({ kind: "long" });
export const FLOAT: DataType = Object.freeze({ kind: "float" });
export const DOUBLE: DataType = Object.freeze({ kind: "double" });
export const STRING: DataType = Object.freeze({ kind: "string" });
export const BINARY: DataType = Object.freeze({ kind: "binary" });
export const DATE: DataType = Object.freeze({ kind: "date" });
export const TIMESTAMP: DataType = Object.freeze({ kind: "timestamp" });

export const MAX_PRECISION = 38;
/** How deep arrays, maps and structs may nest. */
export const MAX_TYPE_DEPTH = 100;

export function decimal(precision: number, scale: number): DecimalDataType {
  return { kind: "decimal", precision, scale };
}

export function isIntegral({ kind }: DataType): boolean {
  return kind === "byte" || kind === "short" || kind === "integer" || kind === "long";
}

export function isFloating({ kind }: DataType): boolean {
  return kind === "float" || kind === "double";
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === "decimal";
}

export function isTemporal({ kind }: DataType): boolean {
  return kind === "date" || kind === "timestamp";
}

/** The types directly inside an array, a map or a struct, in the order of a column's children. */
export function innerTypes(type: DataType): readonly DataType[] {
  if (type.kind === "array") return [type.element];
  if (type.kind === "map") return [type.key, type.value];
  return type.kind === "struct" ? type.fields.map((field) => field.type) : [];
}

export function isNested({ kind }: DataType): boolean {
  return kind === "array" || kind === "map" || kind === "struct";
}

export function containsKind(type: DataType, kind: DataType["kind"]): boolean {
  return type.kind === kind || innerTypes(type).some((inner) => containsKind(inner, kind));
}

/** Whether values of the two types are held alike. Nullability and field names do not count. */
export function sameLayout(a: DataType, b: DataType): boolean {
  if (a.kind === "decimal" && b.kind === "decimal") {
    return a.precision === b.precision && a.scale === b.scale;
  }
  if (a.kind !== b.kind) return false;
  const [first, second] = [innerTypes(a), innerTypes(b)];
  return (
    first.length === second.length &&
    first.every((inner, index) => sameLayout(inner, second[index] ?? NULL))
  );
}

/** Bytes a row in a column's `values`, or zero where that varies. */
export function byteWidth(type: DataType): number {
  switch (type.kind) {
    case "null":
    case "boolean":
    case "byte":
      return 1;
    case "short":
      return 2;
    case "integer":
    case "float":
    case "date":
      return 4;
    case "long":
    case "double":
    case "timestamp":
      return 8;
    case "decimal":
      return type.precision <= 18 ? 8 : 16;
    default:
      return 0;
  }
}

const SHORT_NAMES: Partial<Record<DataType["kind"], string>> = {
  null: "void",
  byte: "tinyint",
  short: "smallint",
  integer: "int",
  long: "bigint",
};

/** The type as `dtypes` spells it: `array<bigint>`. */
export function simpleString(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "array":
    case "map":
      return `${type.kind}<${innerTypes(type).map(simpleString).join(",")}>`;
    case "struct":
      return `struct<${type.fields.map((f) => `${f.name}:${simpleString(f.type)}`).join(",")}>`;
    default:
      return SHORT_NAMES[type.kind] ?? type.kind;
  }
}

/** The type as messages and generated column names spell it: `MAP<STRING, INT>`. */
export function sqlName(type: DataType): string {
  if (type.kind === "struct") {
    return `STRUCT<${type.fields.map((f) => `${f.name}: ${sqlName(f.type)}`).join(", ")}>`;
  }
  if (!isNested(type)) return simpleString(type).toUpperCase();
  return `${type.kind.toUpperCase()}<${innerTypes(type).map(sqlName).join(", ")}>`;
}
