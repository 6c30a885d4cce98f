/**
 * Infers a Spark type from all of a column's values. Looking only at the first would make
 * `[1, 2.5]` a column of longs.
 */
import { types } from "node:util";
import type { DataType, Field } from "../../plan/data-type.js";
import { IllegalArgumentException } from "../../plan/errors.js";
import * as traits from "../../plan/type-traits.js";
import { describeValue, isWhole } from "./literals.js";

const NOT_STRUCTS = [types.isSet, types.isPromise, types.isRegExp, types.isAnyArrayBuffer];

export function isMissing(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function isStruct(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return value.constructor === Object || familyOf(value) === "struct";
}

function familyOf(value: unknown) {
  if (typeof value === "number" || typeof value === "bigint") return "number";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value !== "object") return undefined;
  if (Array.isArray(value)) return "array";
  if (types.isDate(value)) return "timestamp";
  if (types.isUint8Array(value)) return "binary";
  if (types.isMap(value)) return "map";
  return ArrayBuffer.isView(value) || NOT_STRUCTS.some((is) => is(value)) ? undefined : "struct";
}

/**
 * Each record's value at a key, or at `position` if the record is an array. A class's getter
 * counts, but not what every object inherits: a row that lacks `constructor` has null there.
 */
export function valuesAt(records: readonly unknown[], key: string, position = 0): unknown[] {
  const mustBeOwn = key in Object.prototype;
  const values = new Array<unknown>(records.length);
  for (let row = 0; row < records.length; row++) {
    const record = records[row];
    if (typeof record !== "object" || record === null) values[row] = null;
    else if (Array.isArray(record)) values[row] = record[position];
    else if (mustBeOwn && !Object.hasOwn(record, key)) values[row] = null;
    else values[row] = (record as Record<string, unknown>)[key];
  }
  return values;
}

function inferNumber(values: readonly unknown[]): DataType {
  for (const value of values)
    if (typeof value === "number" && !isWhole(value)) return traits.DOUBLE;
  return traits.LONG;
}

/** Whether an object's keys are the first of `known`, in order. It allocates nothing. */
function followsKeys(object: object, known: readonly string[]): boolean {
  let index = 0;
  for (const key in object) if (key !== known[index++]) return false;
  return true;
}

/** The keys of all the objects, in the order first seen. */
export function keysOf(objects: readonly unknown[]): string[] {
  const keys = new Set<string>();
  let latest: string[] = [];
  for (const object of objects) {
    if (typeof object !== "object" || object === null || followsKeys(object, latest)) continue;
    if (!isStruct(object)) continue;
    latest = Object.keys(object);
    for (const key of latest) keys.add(key);
  }
  return [...keys];
}

/** A bit for each sort of value whose members all infer alike, or else none. */
function sortOf(value: unknown): number {
  if (typeof value === "number") return isWhole(value) ? 1 : 2;
  if (typeof value === "bigint") return 1;
  if (typeof value === "string") return 4;
  if (typeof value === "boolean") return 8;
  return value instanceof Date ? 16 : 0;
}

/** The values that decide a type: every nested one, but only the first scalar of each sort. */
export function witnessesOf(values: readonly unknown[]): unknown[] {
  const witnesses: unknown[] = [];
  let seen = 0;
  for (const value of values) {
    const sort = sortOf(value);
    if (isMissing(value) || seen & sort) continue;
    seen |= sort;
    witnesses.push(value);
  }
  return witnesses;
}

function commonFamily(values: readonly unknown[], path: string) {
  const first = values.find((value) => !isMissing(value));
  if (first === undefined) {
    throw new IllegalArgumentException(
      "CANNOT_DETERMINE_TYPE",
      `The type of \`${path}\` cannot be inferred, since it has no value but null. Give a schema.`,
    );
  }
  const family = familyOf(first);
  if (family === undefined) {
    const message = `\`${path}\` holds ${describeValue(first)}, which has no Spark type.`;
    throw new IllegalArgumentException("CANNOT_INFER_TYPE_FOR_FIELD", message);
  }
  for (const other of values) {
    if (isMissing(other) || familyOf(other) === family) continue;
    throw new IllegalArgumentException(
      "CANNOT_MERGE_TYPE",
      `\`${path}\` holds both ${describeValue(first)} and ${describeValue(other)}, ` +
        "which have no type in common.",
    );
  }
  return family;
}

export function inferType(values: readonly unknown[], path: string, depth = 0): DataType {
  if (depth > traits.MAX_TYPE_DEPTH) {
    const message = `Local data nests over ${traits.MAX_TYPE_DEPTH} deep, or refers to itself.`;
    throw new IllegalArgumentException("LIMIT_EXCEEDED", message);
  }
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
      const fields = keysOf(values).map((name): Field => {
        return { name, type: inner(valuesAt(values, name), name), nullable: true };
      });
      return { kind: "struct", fields };
    }
    default:
      return { kind: family };
  }
}
