/**
 * The type that Spark brings two others to. The modes differ most over strings: ANSI reads a
 * string as the other type, while legacy mode writes the other type as a string.
 */
import type { DataType, Field } from "../../plan/data-type.js";
import * as traits from "../../plan/type-traits.js";
import { addsNulls } from "./casts.js";
import { decimalFor, widerDecimal } from "./decimal-precision.js";

const { isFloating, isIntegral, isNested, isNumeric, isTemporal } = traits;
const NUMERIC_ORDER = ["byte", "short", "integer", "long", "float", "double"];

export interface Widening {
  readonly ansi: boolean;
  /** Whether a string may meet another type. */
  readonly strings: boolean;
}

function widerNumeric(a: DataType, b: DataType, ansi: boolean): DataType {
  if (a.kind === "decimal" || b.kind === "decimal") {
    const [first, second] = [decimalFor(a), decimalFor(b)];
    return first && second ? widerDecimal(first, second) : traits.DOUBLE;
  }
  const wider = NUMERIC_ORDER.indexOf(a.kind) > NUMERIC_ORDER.indexOf(b.kind) ? a : b;
  // A float cannot hold every int.
  return ansi && wider.kind === "float" && a.kind !== b.kind ? traits.DOUBLE : wider;
}

function withString(other: DataType, ansi: boolean): DataType | undefined {
  if (isNested(other)) return undefined;
  if (!ansi) return other.kind === "boolean" || other.kind === "binary" ? undefined : traits.STRING;
  if (isIntegral(other)) return traits.LONG;
  return isNumeric(other) ? traits.DOUBLE : other;
}

function widerNested(a: DataType, b: DataType, rules: Widening): DataType | undefined {
  type Slot = Pick<Field, "type" | "nullable">;
  const merge = (x: Slot, y: Slot): Slot | undefined => {
    const type = widerType(x.type, y.type, rules);
    const slots = [x, y];
    return type && { type, nullable: slots.some((s) => s.nullable || addsNulls(s.type, type)) };
  };
  const slot = (type: DataType, nullable: boolean): Slot => ({ type, nullable });
  if (a.kind === "array" && b.kind === "array") {
    const element = merge(slot(a.element, a.containsNull), slot(b.element, b.containsNull));
    return element && { kind: "array", element: element.type, containsNull: element.nullable };
  }
  if (a.kind === "map" && b.kind === "map") {
    const key = merge(slot(a.key, false), slot(b.key, false));
    const value = merge(slot(a.value, a.valueContainsNull), slot(b.value, b.valueContainsNull));
    if (!key || key.nullable || !value) return undefined;
    return { kind: "map", key: key.type, value: value.type, valueContainsNull: value.nullable };
  }
  if (a.kind !== "struct" || b.kind !== "struct") return undefined;
  const fields = a.fields.flatMap((field, index) => {
    const other = b.fields[index];
    const merged = other?.name.toLowerCase() === field.name.toLowerCase() && merge(field, other);
    return merged ? [{ name: field.name, ...merged }] : [];
  });
  const complete = fields.length === a.fields.length && fields.length === b.fields.length;
  return complete ? { kind: "struct", fields } : undefined;
}

export function widerType(a: DataType, b: DataType, rules: Widening): DataType | undefined {
  if (a.kind === "null") return b;
  if (b.kind === "null") return a;
  if (isNumeric(a) && isNumeric(b)) return widerNumeric(a, b, rules.ansi);
  if (a.kind === b.kind) return isNested(a) ? widerNested(a, b, rules) : a;
  if (isTemporal(a) && isTemporal(b)) return traits.TIMESTAMP;
  if (!rules.strings) return undefined;
  if (a.kind === "string") return withString(b, rules.ansi);
  return b.kind === "string" ? withString(a, rules.ansi) : undefined;
}

export function widestType(types: readonly DataType[], rules: Widening): DataType | undefined {
  // In legacy mode one string settles it, even among types that have nothing else in common.
  const startsAsString = !rules.ansi && types.some((type) => type.kind === "string");
  let widest: DataType | undefined = startsAsString ? traits.STRING : traits.NULL;
  for (const type of types) widest &&= widerType(widest, type, rules);
  return widest;
}

export function comparisonType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (isNested(a) && traits.sameLayout(a, b)) return a;
  if ((a.kind === "string") === (b.kind === "string"))
    return widerType(a, b, { ansi, strings: false });
  const other = a.kind === "string" ? b : a;
  if (other.kind === "null") return traits.STRING;
  if (ansi || isNested(other)) return withString(other, true);
  return other.kind === "decimal" ? traits.DOUBLE : other;
}

/** Whether a function that wants `to` accepts `from`. */
export function castsImplicitly(from: DataType, to: DataType, ansi: boolean): boolean {
  if (from.kind === "null" || traits.sameLayout(from, to)) return true;
  if (isNested(from) || isNested(to)) return false;
  if (from.kind === "string") return ansi || to.kind !== "boolean";
  if (to.kind === "string") return true;
  return (isNumeric(from) && isNumeric(to)) || (isTemporal(from) && isTemporal(to));
}

/** Equal floats may still differ, as 0.0 and -0.0 do. */
export function holdsFloats(type: DataType): boolean {
  return isFloating(type) || traits.innerTypes(type).some(holdsFloats);
}
