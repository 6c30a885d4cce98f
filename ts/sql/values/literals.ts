/** Turns a JavaScript value into a literal of the narrowest type that PySpark would give it. */
/// <reference lib="es2024.string" />
import { inspect, types } from "node:util";
import { IllegalArgumentException } from "../../plan/errors.js";
import { call, literal, type Expression } from "../../plan/expression.js";
import * as traits from "../../plan/type-traits.js";

/** A value, kept short enough for a message. */
export function describeValue(value: unknown): string {
  return inspect(value, { depth: 1, maxArrayLength: 5, maxStringLength: 60, breakLength: 200 });
}

/** Negative zero is not whole: a long would lose its sign. */
export function isWhole(value: number): boolean {
  return Number.isSafeInteger(value) && !Object.is(value, -0);
}

export function fitsLong(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** Half of a surrogate pair has no UTF-8 form, and would come back as U+FFFD. */
export function isWellFormed(text: string): boolean {
  return text.isWellFormed();
}

function hintFor(value: unknown): string {
  if (typeof value === "bigint") return ' Beyond 64 bits, cast a string to "decimal(38,0)".';
  return value === undefined ? " Use null for a missing value." : "";
}

/** `operand` converts what an array or a map holds, which may be columns. */
export function literalOf(value: unknown, operand: (item: unknown) => Expression): Expression {
  if (value === null) return literal(null, traits.NULL);
  if (typeof value === "boolean") return literal(value, traits.BOOLEAN);
  if (typeof value === "string" && isWellFormed(value)) return literal(value, traits.STRING);
  if (typeof value === "number") {
    if (!isWhole(value)) return literal(value, traits.DOUBLE);
    if (value === (value | 0)) return literal(value, traits.INTEGER);
    return literal(BigInt(value), traits.LONG);
  }
  if (typeof value === "bigint" && fitsLong(value)) return literal(value, traits.LONG);
  if (types.isDate(value) && !Number.isNaN(value.getTime())) {
    return literal(BigInt(value.getTime()) * 1000n, traits.TIMESTAMP);
  }
  if (types.isUint8Array(value)) return literal(new Uint8Array(value), traits.BINARY);
  if (Array.isArray(value)) return call("array", Array.from(value, operand));
  if (types.isMap(value)) return call("map", [...value].flat().map(operand));
  throw new IllegalArgumentException(
    "UNSUPPORTED_FEATURE.LITERAL_TYPE",
    `${describeValue(value)} is neither a Column nor a value that Spark can hold.${hintFor(value)}`,
  );
}
