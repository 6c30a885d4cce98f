/**
 * Checks JavaScript values against a type and lays them out as a column. A value that the type
 * cannot hold exactly is refused: 1.5 is not an int, and noon is not a date.
 */
import { types } from "node:util";
import type { ColumnData } from "../../plan/column-data.js";
import { encodeScalars, validityOf } from "../../plan/column-encoder.js";
import type { DataType, Field } from "../../plan/data-type.js";
import { IllegalArgumentException, itemAt } from "../../plan/errors.js";
import { distinctKeys } from "../../plan/object-builder.js";
import { MILLISECONDS_A_DAY, type Scalar } from "../../plan/scalar.js";
import { byteWidth, simpleString, type DecimalDataType } from "../../plan/type-traits.js";
import { isMissing, isStruct, valuesAt } from "./infer-type.js";
import { describeValue, fitsLong, isWellFormed } from "./literals.js";

const EXPECTED: Record<DataType["kind"], string> = {
  null: "null",
  boolean: "true or false",
  byte: "a whole number from -128 to 127",
  short: "a whole number from -32768 to 32767",
  integer: "a whole number that fits 32 bits",
  long: "a safe integer, or a bigint that fits 64 bits; a larger one needs a decimal schema",
  float: "a number within a float's range",
  double: "a number",
  decimal: "a number or a string whose digits all fit",
  string: "a string of valid Unicode",
  binary: "a Uint8Array",
  date: "a Date at midnight UTC",
  timestamp: "a valid Date",
  array: "an array",
  map: "a Map",
  struct: "an object, or an array with a value for each field",
};

function refusal(value: unknown, field: Field): IllegalArgumentException {
  return new IllegalArgumentException(
    "FIELD_DATA_TYPE_UNACCEPTABLE",
    `\`${field.name}\` is of type ${simpleString(field.type)} and cannot hold ` +
      `${describeValue(value)}. It takes ${EXPECTED[field.type.kind]}.`,
  );
}

function unscaledOf(text: string, { precision, scale }: DecimalDataType): bigint | undefined {
  const parts = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i.exec(text) ?? [];
  const [, sign = "", whole = "", fraction = "", exponent = "0"] = parts;
  if (whole + fraction === "") return undefined;
  const shift = scale + Number(exponent) - fraction.length;
  const [digits, factor] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(shift))];
  if (shift < 0 && digits % factor !== 0n) return undefined;
  const unscaled = shift < 0 ? digits / factor : digits * factor;
  if (unscaled >= 10n ** BigInt(precision)) return undefined;
  return sign === "-" ? -unscaled : unscaled;
}

function exactNumber(value: unknown): number | undefined {
  if (typeof value !== "bigint") return typeof value === "number" ? value : undefined;
  const number = Number(value);
  return Number.isFinite(number) && BigInt(number) === value ? number : undefined;
}

/** Undefined if the type cannot hold the value. */
function scalarOf(value: unknown, type: DataType): Scalar | undefined {
  switch (type.kind) {
    case "boolean":
      return typeof value === "boolean" ? value : undefined;
    case "byte":
    case "short":
    case "integer": {
      const number = exactNumber(value) ?? Number.NaN;
      const spare = 32 - 8 * byteWidth(type);
      return (number << spare) >> spare === number ? number : undefined;
    }
    case "long":
      if (typeof value === "bigint") return fitsLong(value) ? value : undefined;
      return typeof value === "number" && Number.isSafeInteger(value) ? value : undefined;
    case "float": {
      const number = exactNumber(value);
      const overflows = Number.isFinite(number) && !Number.isFinite(Math.fround(number ?? 0));
      return overflows ? undefined : number;
    }
    case "double":
      return exactNumber(value);
    case "decimal": {
      const digits = ["string", "number", "bigint"].includes(typeof value);
      return digits ? unscaledOf(String(value), type) : undefined;
    }
    case "string":
      return typeof value === "string" && isWellFormed(value) ? value : undefined;
    case "binary":
      return types.isUint8Array(value) ? value : undefined;
    case "date": {
      const days = types.isDate(value) ? value.getTime() / MILLISECONDS_A_DAY : Number.NaN;
      return Number.isInteger(days) && Number(value) % MILLISECONDS_A_DAY === 0 ? days : undefined;
    }
    case "timestamp": {
      if (!types.isDate(value) || Number.isNaN(value.getTime())) return undefined;
      const micros = value.getTime() * 1000;
      return Number.isSafeInteger(micros) ? micros : BigInt(value.getTime()) * 1000n;
    }
    default:
      return undefined;
  }
}

/** Array and map columns: each child holds the items of all the rows, end to end. */
function encodeCollections(values: readonly unknown[], field: Field, inner: readonly Field[]) {
  const offsets = new Int32Array(values.length + 1);
  const [first, second]: [unknown[], unknown[]] = [[], []];
  values.forEach((value, row) => {
    if (field.type.kind === "array" && Array.isArray(value)) {
      for (const item of value) first.push(item);
    } else if (field.type.kind === "map" && types.isMap(value)) {
      for (const [key, item] of value) {
        first.push(key);
        second.push(item);
      }
    } else if (!isMissing(value)) throw refusal(value, field);
    offsets[row + 1] = first.length;
  });
  return { offsets, children: inner.map((child, i) => encodeValues(i ? second : first, child)) };
}

/** Records are arrays, read by position, or objects, read by name. */
export function checkRecords(records: readonly unknown[], owner: string, width: number): void {
  for (const record of records) {
    if (Array.isArray(record) ? record.length === width : isStruct(record)) continue;
    if (isMissing(record)) continue;
    throw new IllegalArgumentException(
      Array.isArray(record) ? "FIELD_STRUCT_LENGTH_MISMATCH" : "FIELD_DATA_TYPE_UNACCEPTABLE",
      `${owner} must be an object, or an array of ${width} values, ` +
        `not ${describeValue(record)}.`,
    );
  }
}

function encodeNested(values: readonly unknown[], field: Field): Partial<ColumnData> | undefined {
  const { type } = field;
  const child = (name: string, inner: DataType, nullable: boolean): Field => {
    return { name: `${field.name}.${name}`, type: inner, nullable };
  };
  if (type.kind === "array") {
    return encodeCollections(values, field, [child("element", type.element, type.containsNull)]);
  }
  if (type.kind === "map") {
    const inner = [
      child("key", type.key, false),
      child("value", type.value, type.valueContainsNull),
    ];
    return encodeCollections(values, field, inner);
  }
  if (type.kind !== "struct") return undefined;
  checkRecords(values, `\`${field.name}\``, type.fields.length);
  const keys = distinctKeys(type.fields.map(({ name }) => name));
  const children = type.fields.map((inner, index) => {
    const part = valuesAt(values, itemAt(keys, index), index);
    return encodeValues(part, child(inner.name, inner.type, inner.nullable), values);
  });
  return { children };
}

/** A field of a struct may be missing wherever its struct, in `parents`, is. */
export function encodeValues(
  values: readonly unknown[],
  field: Field,
  parents?: readonly unknown[],
): ColumnData {
  const isGap = (value: unknown, row: number) =>
    isMissing(value) && !(parents && isMissing(parents[row]));
  if (!field.nullable && values.some(isGap)) {
    const message = `\`${field.name}\` is not nullable, but a row has no value for it.`;
    throw new IllegalArgumentException("FIELD_NOT_NULLABLE", message);
  }
  const nested = encodeNested(values, field);
  if (nested) {
    const validity = validityOf(values);
    return { length: values.length, ...nested, ...(validity && { validity }) };
  }
  const scalars = new Array<Scalar>(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const scalar = isMissing(value) ? null : scalarOf(value, field.type);
    if (scalar === undefined) throw refusal(value, field);
    scalars[row] = scalar;
  }
  return encodeScalars(scalars, field.type);
}
