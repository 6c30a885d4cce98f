/** Spark's equality and order on JavaScript values, written plainly to check the engine against. */
import type { Kind, Value } from "./random-tables.js";

const sign = <T>(a: T, b: T) => (a < b ? -1 : a > b ? 1 : 0);

export const unscaled = (decimal: Value) => BigInt((decimal as string).replace(".", ""));

function compareLists(a: readonly Value[], b: readonly Value[]): number {
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    const order = compareValues(a[index], b[index]);
    if (order !== 0) return order;
  }
  return sign(a.length, b.length);
}

/** Null is the smallest value and NaN the largest. Strings compare by their UTF-8 bytes. */
function compareValues(a: Value, b: Value): number {
  if (a === null || b === null) return sign(a !== null, b !== null);
  if (Number.isNaN(a) || Number.isNaN(b)) return sign(Number.isNaN(a), Number.isNaN(b));
  if (typeof a === "string") return Buffer.compare(Buffer.from(a), Buffer.from(b as string));
  if (a instanceof Uint8Array) return Buffer.compare(a, b as Uint8Array);
  if (typeof a !== "object" || a instanceof Date) return sign<Value>(a, b);
  return compareLists(Object.values(a), Object.values(b as Value[]));
}

export function compare(kind: Kind, a: Value, b: Value): number {
  const isDecimal = kind.ddl.startsWith("decimal") && a !== null && b !== null;
  return isDecimal ? sign(unscaled(a), unscaled(b)) : compareValues(a, b);
}

/** The same text exactly for the values that Spark puts in one group. */
export function keyOf(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === "number" || typeof part === "bigint" ? `#${part}` : part,
  );
}

/** Rows as a multiset, for results whose order is not promised. */
export function unordered(rows: readonly unknown[]): string[] {
  return rows.map(keyOf).sort();
}
