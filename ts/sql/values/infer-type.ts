/**
 * Infers a Spark type from all of a column's values. Looking only at the first would make
 * `[1, 2.5]` a column of longs.
 */
import { types } from "node:util";
import type { DataType, Field } from "../../plan/data-type.js";
import { IllegalArgumentException } from "../../plan/errors.js";
import * as traits from "../../plan/type-traits.js";
import { describeValue, fitsLong, isWhole } from "./literals.js";

const NOT_STRUCTS = [types.isSet, types.isPromise, types.isRegExp, types.isAnyArrayBuffer];

export function isStruct(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return Object.getPrototypeOf(value) === Object.prototype || familyOf(value) === "struct";
}

function familyOf(value: unknown) {
  const primitive = typeof value;
  if (primitive === "number" || primitive === "bigint") return "number";
  if (primitive === "string" || primitive === "boolean") return primitive;
  if (primitive !== "object") return undefined;
  if (Array.isArray(value)) return "array";
  if (types.isDate(value)) return "timestamp";
  if (types.isUint8Array(value)) return "binary";
  if (types.isMap(value)) return "map";
  return ArrayBuffer.isView(value) || NOT_STRUCTS.some((is) => is(value)) ? undefined : "struct";
}

/** Never an inherited one: a row that lacks `constructor` or `__proto__` has null there. */
export function ownValue(object: object, key: string): unknown {
  return Object.hasOwn(object, key) ? (object as Record<string, unknown>)[key] : null;
}

function inferNumber(values: readonly unknown[]): DataType {
  if (values.some((value) => typeof value === "number" && !isWhole(value))) return traits.DOUBLE;
  const huge = values.some((value) => typeof value === "bigint" && !fitsLong(value));
  return huge ? traits.decimal(traits.MAX_PRECISION, 0) : traits.LONG;
}

/** The keys of all the objects, in the order first seen. */
export function keysOf(objects: readonly unknown[]): string[] {
  const keys = new Set<string>();
  for (const object of objects) {
    if (isStruct(object)) for (const key of Object.keys(object)) keys.add(key);
  }
  return [...keys];
}

function commonFamily(values: readonly unknown[], path: string) {
  if (values.length === 0) {
    throw new IllegalArgumentException(
      "CANNOT_DETERMINE_TYPE",
      `The type of \`${path}\` cannot be inferred, since it has no value but null. Give a schema.`,
    );
  }
  const family = familyOf(values[0]);
  if (family === undefined) {
    const message = `\`${path}\` holds ${describeValue(values[0])}, which has no Spark type.`;
    throw new IllegalArgumentException("CANNOT_INFER_TYPE_FOR_FIELD", message);
  }
  const other = values.find((value) => familyOf(value) !== family);
  if (other === undefined) return family;
  throw new IllegalArgumentException(
    "CANNOT_MERGE_TYPE",
    `\`${path}\` holds both ${describeValue(values[0])} and ${describeValue(other)}, ` +
      "which have no type in common.",
  );
}

export function inferType(all: readonly unknown[], path: string, depth = 0): DataType {
  if (depth > traits.MAX_TYPE_DEPTH) {
    const message = `Local data nests over ${traits.MAX_TYPE_DEPTH} deep, or refers to itself.`;
    throw new IllegalArgumentException("LIMIT_EXCEEDED", message);
  }
  const values = all.filter((value) => value !== null && value !== undefined);
  const family = commonFamily(values, path);
  // A value that occurs twice adds nothing, and a cycle would multiply at every level.
  const inner = (items: readonly unknown[], step: string) =>
    inferType(depth > 3 ? [...new Set(items)] : items, `${path}.${step}`, depth + 1);
  switch (family) {
    case "number":
      return inferNumber(values);
    case "array":
      return { kind: "array", element: inner(values.flat(), "element"), containsNull: true };
    case "map": {
      const maps = values.filter(types.isMap<unknown>);
      const key = inner(
        maps.flatMap((map) => [...map.keys()]),
        "key",
      );
      const value = inner(
        maps.flatMap((map) => [...map.values()]),
        "value",
      );
      return { kind: "map", key, value, valueContainsNull: true };
    }
    case "struct": {
      const objects = values.filter(isStruct);
      const fields = keysOf(objects).map((name): Field => {
        const items = objects.map((object) => ownValue(object, name));
        return { name, type: inner(items, name), nullable: true };
      });
      return { kind: "struct", fields };
    }
    default:
      return { kind: family };
  }
}
