/** Powers, logarithms and rounding. */
import { DOUBLE, INTEGER, isIntegral, LONG } from "../../plan/type-traits.js";
import { constant, kernelCall, type Expr } from "../logical/expr.js";
import { bounded, roundedDecimal, wholeDigits } from "../types/decimal-precision.js";
import { kernelOf, orNull, type Call, type FunctionDeclaration } from "./declaration.js";

function ofDouble(name: string, doc: string, display = name.toUpperCase()): FunctionDeclaration {
  const lower = kernelOf(name, [DOUBLE], DOUBLE);
  const parameters = ["col"];
  return { name, doc, parameters, result: "number", display, lower: (call) => orNull(lower(call)) };
}

function lowerLog(call: Call): Expr {
  const logarithms = call.allAs(DOUBLE).map((arg) => orNull(kernelCall("ln", [arg], DOUBLE)));
  const [first, second] = logarithms;
  if (!first || !second) return first ?? call.at(0);
  // Base 1 gives an infinity or NaN, which the division kernel would not: it treats 0 as an error.
  const reciprocal = kernelCall("pow", [first, constant(-1, DOUBLE)], DOUBLE);
  const quotient = kernelCall("divide", [second, first], DOUBLE);
  const args = [quotient, kernelCall("multiply", [second, reciprocal], DOUBLE)];
  return { kind: "coalesce", args, type: DOUBLE, nullable: true };
}

function toWhole(kernel: string) {
  return (call: Call): Expr => {
    const value = call.numeric(0);
    const { type } = value;
    if (isIntegral(type)) return orNull(call.cast(value, LONG));
    if (type.kind !== "decimal")
      return orNull(call.fallible(kernel, [call.cast(value, DOUBLE)], LONG));
    if (type.scale === 0) return orNull(value);
    return orNull(kernelCall(kernel, [value], bounded(wholeDigits(type) + 1, 0)));
  };
}

function rounding(name: string, ties: string): FunctionDeclaration {
  return {
    name,
    doc: `The value rounded to \`scale\` decimal places (0 by default), with ties going ${ties}.`,
    parameters: ["col", "scale?"],
    result: "arithmetic",
    display: ([value = "", scale = "0"]) => `${name}(${value}, ${scale})`,
    lower(call) {
      const value = call.numeric(0);
      const scale = call.args.length > 1 ? call.constant(1, INTEGER) : 0;
      const type =
        value.type.kind === "decimal" ? roundedDecimal(value.type, Number(scale)) : value.type;
      if (scale === null) return constant(null, type);
      return orNull(call.fallible(name, [value, constant(scale, INTEGER)], type));
    },
  };
}

export const MATH_FUNCTIONS: readonly FunctionDeclaration[] = [
  ofDouble("sqrt", "The square root."),
  ofDouble("exp", "The number e raised to the value."),
  ofDouble("ln", "The natural logarithm, or null at or below zero.", "ln"),
  ofDouble("log10", "The logarithm in base 10, or null at or below zero."),
  ofDouble("log2", "The logarithm in base 2, or null at or below zero."),
  {
    name: "log",
    doc: "The natural logarithm of one value. Given two, the first is the base.",
    parameters: ["arg1", "arg2?"],
    result: "number",
    display: (args) => `${args.length === 1 ? "ln" : "LOG"}(${args.join(", ")})`,
    lower: lowerLog,
  },
  {
    name: "pow",
    aliases: ["power"],
    doc: "The first value raised to the second.",
    parameters: ["col1", "col2"],
    result: "number",
    display: "POWER",
    lower: kernelOf("pow", [DOUBLE, DOUBLE], DOUBLE),
  },
  {
    name: "floor",
    doc: "The largest whole number that is not above the value.",
    parameters: ["col"],
    result: "arithmetic",
    display: "FLOOR",
    lower: toWhole("floor"),
  },
  ...["ceil", "ceiling"].map((name) => ({
    name,
    doc: "The smallest whole number that is not below the value.",
    parameters: ["col"],
    result: "arithmetic",
    display: name === "ceil" ? "CEIL" : name,
    lower: toWhole("ceil"),
  })),
  rounding("round", "away from zero"),
  rounding("bround", "to the even digit"),
];
