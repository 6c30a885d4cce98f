/** Spark's rules for the precision and scale of decimal results. */
import type { DataType } from "../../plan/data-type.js";
import { decimal, MAX_PRECISION, type DecimalDataType } from "../../plan/type-traits.js";

const INTEGER_DIGITS: Partial<Record<DataType["kind"], number>> = {
  byte: 3,
  short: 5,
  integer: 10,
  long: 20,
};
const MIN_ADJUSTED_SCALE = 6;

/** The decimal type that holds every value of an integral or decimal type. */
export function decimalFor(type: DataType): DecimalDataType | undefined {
  if (type.kind === "decimal") return type;
  const digits = INTEGER_DIGITS[type.kind];
  return digits === undefined ? undefined : decimal(digits, 0);
}

export function wholeDigits({ precision, scale }: DecimalDataType): number {
  return precision - scale;
}

export function bounded(precision: number, scale: number): DecimalDataType {
  return decimal(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
}

/** Past 38 digits the fraction gives way, but keeps at least `minScale` of its digits. */
function fitted(whole: number, scale: number, minScale = MIN_ADJUSTED_SCALE): DecimalDataType {
  if (whole + scale <= MAX_PRECISION) return decimal(whole + scale, scale);
  return decimal(MAX_PRECISION, Math.max(MAX_PRECISION - whole, Math.min(scale, minScale)));
}

type Rule = (a: DecimalDataType, b: DecimalDataType) => DecimalDataType;

export const widerDecimal: Rule = (a, b) =>
  fitted(Math.max(wholeDigits(a), wholeDigits(b)), Math.max(a.scale, b.scale), 0);

export const sumDecimal: Rule = (a, b) =>
  fitted(Math.max(wholeDigits(a), wholeDigits(b)) + 1, Math.max(a.scale, b.scale));

export const productDecimal: Rule = (a, b) =>
  fitted(wholeDigits(a) + wholeDigits(b) + 1, a.scale + b.scale);

export const quotientDecimal: Rule = (a, b) =>
  fitted(wholeDigits(a) + b.scale, Math.max(MIN_ADJUSTED_SCALE, a.scale + b.precision + 1));

export const remainderDecimal: Rule = (a, b) =>
  fitted(Math.min(wholeDigits(a), wholeDigits(b)), Math.max(a.scale, b.scale));

export function roundedDecimal(type: DecimalDataType, places: number): DecimalDataType {
  const whole = wholeDigits(type) + 1;
  if (places < 0) return bounded(Math.max(whole, 1 - places), 0);
  const scale = Math.min(type.scale, places);
  return bounded(whole + scale, scale);
}
