/** Which casts Spark allows, which of them can lose a value, and how to build one. */
import type { DataType } from "../../plan/data-type.js";
import { MILLISECONDS_A_DAY, type Scalar } from "../../plan/scalar.js";
import * as traits from "../../plan/type-traits.js";
import { constant, type Expr } from "../logical/expr.js";
import type { ErrorMode } from "../physical/engine-plan.js";
import { decimalFor, wholeDigits } from "./decimal-precision.js";

const { byteWidth, innerTypes, isFloating, isIntegral, isNested, isNumeric, isTemporal } = traits;

export function modeOf(ansi: boolean): ErrorMode {
  return ansi ? "raise" : "legacy";
}

function innerNullability(type: DataType): boolean[] {
  if (type.kind === "array") return [type.containsNull];
  if (type.kind === "map") return [false, type.valueContainsNull];
  return type.kind === "struct" ? type.fields.map((field) => field.nullable) : [];
}

function canCastNested(from: DataType, to: DataType, ansi: boolean): boolean {
  const [sources, targets] = [innerTypes(from), innerTypes(to)];
  if (from.kind !== to.kind || sources.length !== targets.length) return false;
  const [mayBeNull, takesNull] = [innerNullability(from), innerNullability(to)];
  return sources.every((source, index) => {
    const target = targets[index] ?? source;
    const givesNull = mayBeNull[index] === true || (!ansi && addsNulls(source, target));
    return canCast(source, target, ansi) && (takesNull[index] === true || !givesNull);
  });
}

export function canCast(from: DataType, to: DataType, ansi: boolean): boolean {
  if (from.kind === "null" || to.kind === "string") return true;
  if (isNested(from) || isNested(to)) return canCastNested(from, to, ansi);
  if (to.kind === "null") return false;
  if (from.kind === to.kind || from.kind === "string") return true;
  if (from.kind === "binary") return false;
  switch (to.kind) {
    case "binary":
      return !ansi && isIntegral(from);
    case "boolean":
      return !ansi || isNumeric(from);
    case "date":
      return from.kind === "timestamp";
    case "timestamp":
      return !ansi || from.kind !== "boolean";
    default:
      return !ansi || from.kind !== "date";
  }
}

function fitsDecimal(from: DataType, to: traits.DecimalDataType): boolean {
  const source = from.kind === "boolean" ? traits.decimal(1, 0) : decimalFor(from);
  // Dropping digits of the fraction may carry into a new whole digit.
  return !!source && wholeDigits(to) >= wholeDigits(source) + (to.scale < source.scale ? 1 : 0);
}

/** Whether Spark marks the cast nullable even when its input is not. */
export function addsNulls(from: DataType, to: DataType): boolean {
  if (from.kind === "null" || to.kind === "string" || traits.sameLayout(from, to)) return false;
  if (from.kind === "string") return to.kind !== "binary";
  if (isTemporal(from) && isTemporal(to)) return false;
  if (from.kind === "date") return true;
  if (to.kind === "decimal") return !fitsDecimal(from, to);
  if (from.kind === "timestamp") return isIntegral(to) && to.kind !== "long";
  if (to.kind === "timestamp") return isFloating(from);
  return isIntegral(to) && (isFloating(from) || from.kind === "decimal");
}

function canFail(from: DataType, to: DataType): boolean {
  if (from.kind === "null" || to.kind === "string" || traits.sameLayout(from, to)) return false;
  if (isNested(from) || addsNulls(from, to)) return true;
  if (to.kind === "timestamp") return from.kind !== "date";
  return isIntegral(from) && isIntegral(to) && byteWidth(to) < byteWidth(from);
}

function foldInteger(value: bigint, to: DataType): Scalar | undefined {
  if (to.kind === "double") return Number(value);
  if (to.kind === "decimal") {
    const unscaled = value * 10n ** BigInt(to.scale);
    const limit = 10n ** BigInt(to.precision);
    return -limit < unscaled && unscaled < limit ? unscaled : undefined;
  }
  if (!isIntegral(to) || BigInt.asIntN(8 * byteWidth(to), value) !== value) return undefined;
  return to.kind === "long" ? value : Number(value);
}

function foldText(text: string, to: DataType): Scalar | undefined {
  if (isIntegral(to) && /^\d{1,18}$/.test(text)) return foldInteger(BigInt(text), to);
  if (to.kind !== "date" || !/^\d{4}-\d\d-\d\d$/.test(text)) return undefined;
  const date = new Date(text);
  // JavaScript takes 30 February for a day in March.
  const exists = date.getUTCDate() === Number(text.slice(-2));
  return exists ? date.getTime() / MILLISECONDS_A_DAY : undefined;
}

/** Casts of literals that are plainly exact, so that IN lists and kernels still see constants. */
function fold(value: Scalar, from: DataType, to: DataType): Scalar | undefined {
  if (value === null) return isNested(to) ? undefined : null;
  if (typeof value === "string") return foldText(value, to);
  if (value instanceof Uint8Array || !isIntegral(from)) return undefined;
  return to.kind === "string" ? String(value) : foldInteger(BigInt(value), to);
}

/** The caller has checked that the cast is allowed. */
export function castTo(input: Expr, type: DataType, mode: ErrorMode, context?: string): Expr {
  const from = input.type;
  if (traits.sameLayout(from, type)) return isNested(type) ? { ...input, type } : input;
  const fallible = canFail(from, type);
  const nullable = input.nullable || addsNulls(from, type) || (mode === "null" && fallible);
  const value = input.kind === "literal" ? fold(input.value, from, type) : undefined;
  if (value !== undefined) return { ...constant(value, type), nullable };
  const raises = mode === "raise" && fallible;
  return { kind: "call", kernel: "cast", args: [input], type, nullable, mode, raises, context };
}
