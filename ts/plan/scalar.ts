/**
 * One value of an atomic type, as a plan holds it: a long, an unscaled decimal and a timestamp's
 * microseconds are `bigint`, and a date is a `number` of days.
 */
import type { DataType } from "./data-type.js";

export type Scalar = null | boolean | number | bigint | string | Uint8Array;

export const MILLISECONDS_A_DAY = 86_400_000;

export function decimalText(unscaled: bigint, scale: number): string {
  if (scale === 0) return unscaled.toString();
  const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** A double as Java prints it: `1.0`, `1.0E10`. */
function doubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const withPoint = (digits: string) => (digits.includes(".") ? digits : `${digits}.0`);
  if (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) return withPoint(String(value));
  const [mantissa = "", exponent] = value.toExponential().split("e");
  return `${withPoint(mantissa)}E${Number(exponent)}`;
}

/** The value as it appears in a generated column name. A timestamp is given in UTC. */
export function scalarText(value: Scalar, type: DataType): string {
  if (value === null) return "NULL";
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString("hex").toUpperCase()}'`;
  switch (type.kind) {
    case "float":
    case "double":
      return doubleText(Number(value));
    case "decimal":
      return decimalText(BigInt(value), type.scale);
    case "date":
      return `DATE '${new Date(Number(value) * MILLISECONDS_A_DAY).toISOString().slice(0, -14)}'`;
    case "timestamp": {
      const text = new Date(Number(BigInt(value) / 1000n)).toISOString();
      return `TIMESTAMP '${text.replace("T", " ").replace(/\.?0*Z$/, "")}'`;
    }
    default:
      return String(value);
  }
}
