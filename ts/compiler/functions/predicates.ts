/** Comparisons, logic and tests for null. */
import { BOOLEAN, DOUBLE, isNumeric } from "../../plan/type-traits.js";
import { anyNullable, connect, constant, kernelCall, type Expr } from "../logical/expr.js";
import { castsImplicitly, comparisonType } from "../types/coercion.js";
import { besideDecimal, operandMismatch } from "./arithmetic.js";
import {
  infix,
  kernelOf,
  requireOrderable,
  type Call,
  type FunctionDeclaration,
} from "./declaration.js";

export function compare(call: Call, kernel: string): Expr {
  const left = besideDecimal(call, call.at(0), call.at(1));
  const right = besideDecimal(call, call.at(1), call.at(0));
  const types = [left.type, right.type];
  const isEquality = kernel === "equal" || kernel === "null_safe_equal";
  const booleanAsNumber = !call.ansi && isEquality && types.some(({ kind }) => kind === "boolean");
  const type =
    comparisonType(left.type, right.type, call.ansi) ??
    (booleanAsNumber ? types.find(isNumeric) : undefined);
  if (!type) throw operandMismatch(call, "comparable");
  requireOrderable(type, call.context);
  const result = kernelCall(kernel, [call.cast(left, type), call.cast(right, type)], BOOLEAN);
  return kernel === "null_safe_equal" ? { ...result, nullable: false } : result;
}

function comparison(symbol: string, kernel: string, aliases?: string[]): FunctionDeclaration {
  return {
    name: symbol,
    aliases,
    doc: `Whether left ${symbol} right.`,
    parameters: ["left", "right"],
    display: infix(symbol),
    lower: (call) => compare(call, kernel),
  };
}

function connective(name: "and" | "or"): FunctionDeclaration {
  return {
    name,
    doc: `Three-valued ${name.toUpperCase()}.`,
    parameters: ["left", "right"],
    display: infix(name.toUpperCase()),
    lower(call) {
      const fits = call.exprs.every(({ type }) => castsImplicitly(type, BOOLEAN, call.ansi));
      if (!fits) throw operandMismatch(call, "boolean");
      return connect(name, call.allAs(BOOLEAN));
    },
  };
}

function lowerIn(call: Call): Expr {
  const { type, exprs } = call.unify(call.exprs);
  requireOrderable(type, call.context);
  const [value = call.at(0), ...list] = exprs;
  if (list.length === 0) {
    // Only ANSI mode says that null is not in an empty list.
    if (call.ansi) return constant(false, BOOLEAN);
    return connect("and", [kernelCall("is_null", [value], BOOLEAN), constant(null, BOOLEAN)]);
  }
  const values = list.flatMap((item) => (item.kind === "literal" ? [item.value] : []));
  const tests: Expr[] = list
    .filter((item) => item.kind !== "literal")
    .map((item) => kernelCall("equal", [value, item], BOOLEAN));
  if (values.length > 0) {
    tests.unshift({
      kind: "in",
      args: [value],
      values,
      type: BOOLEAN,
      nullable: anyNullable(exprs),
    });
  }
  return connect("or", tests);
}

function neverNull(kernel: string, value: Expr): Expr {
  return { ...kernelCall(kernel, [value], BOOLEAN), nullable: false };
}

export const PREDICATE_FUNCTIONS: readonly FunctionDeclaration[] = [
  comparison("=", "equal", ["=="]),
  comparison("<=>", "null_safe_equal"),
  comparison("<", "less"),
  comparison("<=", "less_equal"),
  comparison(">", "greater"),
  comparison(">=", "greater_equal"),
  connective("and"),
  connective("or"),
  {
    name: "not",
    aliases: ["!"],
    doc: "Three-valued NOT.",
    parameters: ["col"],
    display: ([value = ""]) => `(NOT ${value})`,
    lower(call) {
      const value = call.as(0, BOOLEAN);
      const isEquality = value.kind === "call" && value.kernel === "equal";
      return isEquality
        ? { ...value, kernel: "not_equal" }
        : kernelOf("not", [BOOLEAN], BOOLEAN)(call);
    },
  },
  {
    name: "in",
    doc: "Whether the value is in the list.",
    parameters: ["col", "...values"],
    display: ([value = "", ...list]) => `(${value} IN (${list.join(", ")}))`,
    lower: lowerIn,
  },
  {
    name: "isnull",
    doc: "Whether the value is null.",
    parameters: ["col"],
    result: "boolean",
    display: ([value = ""]) => `(${value} IS NULL)`,
    lower: (call) => neverNull("is_null", call.at(0)),
  },
  {
    name: "isnotnull",
    doc: "Whether the value is not null.",
    parameters: ["col"],
    result: "boolean",
    display: ([value = ""]) => `(${value} IS NOT NULL)`,
    lower: (call) => neverNull("is_not_null", call.at(0)),
  },
  {
    name: "isnan",
    doc: "Whether the value is NaN. Null is not.",
    parameters: ["col"],
    result: "boolean",
    lower: (call) => neverNull("is_nan", call.as(0, DOUBLE)),
  },
];
