/** R functions of one row. A function that is not listed is an error, never passed on to Spark. */
import type { DataType } from "../../ts/plan/data-type.js";
import { call, type Expression } from "../../ts/plan/expression.js";
import { BOOLEAN, DATE, DOUBLE, INTEGER, STRING, TIMESTAMP } from "../../ts/plan/type-traits.js";
import { isCallTo } from "../syntax/tree.js";
import { apply, cast, narrow, numberIn } from "./building-blocks.js";
import type { CallArguments, Translation, TranslationTable } from "./call-arguments.js";

/** Spark's function `name`, which takes the same arguments. */
function same(name: string, parameters: readonly string[] = ["x"]): Translation {
  const translate = (args: CallArguments): Expression =>
    apply(name, ...parameters.map((parameter) => args.value(parameter)));
  return { parameters, translate };
}

function test(name: string, parameters?: readonly string[]): Translation {
  return { ...same(name, parameters), logical: true };
}

function conversion(type: DataType): Translation {
  return { parameters: ["x"], translate: (args) => cast(args.value("x"), type) };
}

/** A missing condition takes neither branch, where SQL's IF would take the second. */
function choice(condition: string, yes: string, no: string, ...options: string[]): Translation {
  const translate = (args: CallArguments): Expression => {
    const holds = args.value(condition);
    const missing = args.has("missing") ? [args.value("missing")] : [];
    return apply("when", holds, args.value(yes), apply("not", holds), args.value(no), ...missing);
  };
  return { parameters: [condition, yes, no, ...options], translate };
}

function caseWhen(args: CallArguments): Expression {
  const branches = args.rest.flatMap((formula) => {
    if (isCallTo(formula, "~") && formula.args.length === 2) {
      return formula.args.map(({ value }) => args.translator.value(value));
    }
    throw args.error("Each case of case_when() is written `condition ~ value`.", formula);
  });
  return call("when", [...branches, ...(args.has(".default") ? [args.value(".default")] : [])]);
}

function between(args: CallArguments): Expression {
  const value = args.value("x");
  const fromLeft = apply(">=", value, narrow(args.value("left")));
  return apply("and", fromLeft, apply("<=", value, narrow(args.value("right"))));
}

/** R rounds a half to the even neighbour. */
function round(args: CallArguments): Expression {
  const digits = args.has("digits") ? numberIn(args.value("digits")) : 0;
  if (digits !== undefined && Number.isInteger(digits)) {
    return apply("bround", args.value("x"), digits);
  }
  throw args.error("`digits` must be a whole number.", args.node("digits"));
}

function logarithm(args: CallArguments): Expression {
  const value = args.value("x");
  if (!args.has("base")) return apply("ln", value);
  const base = args.value("base");
  const exact = numberIn(base);
  // A quotient of logarithms would put log(1000, 10) just short of 3.
  if (exact === 2 || exact === 10) return apply(`log${exact}`, value);
  return apply("/", apply("ln", value), apply("ln", base));
}

/** Spark's `least` and `greatest` skip missing values, which R does only when told to. */
function extreme(name: string): Translation {
  const translate = (args: CallArguments): Expression => {
    const values = args.restValues();
    const result = call(values.length > 1 ? name : "coalesce", values);
    if (args.flag("na.rm", false)) return result;
    const present = values.map((value) => apply("isnotnull", value));
    const complete = present.reduce((all, next) => apply("and", all, next));
    return apply("when", complete, result);
  };
  return { parameters: ["..."], options: ["na.rm"], translate };
}

export const scalarCalls: TranslationTable = {
  "is.na": test("isnull"),
  "is.nan": test("isnan"),
  between: { parameters: ["x", "left", "right"], logical: true, translate: between },
  ifelse: choice("test", "yes", "no"),
  if_else: choice("condition", "true", "false", "missing"),
  case_when: { parameters: ["..."], options: [".default"], translate: caseWhen },
  coalesce: { parameters: ["..."], translate: (args) => call("coalesce", args.restValues()) },

  abs: same("abs"),
  sqrt: same("sqrt"),
  exp: same("exp"),
  log: { parameters: ["x", "base"], translate: logarithm },
  log2: same("log2"),
  log10: same("log10"),
  floor: same("floor"),
  ceiling: same("ceil"),
  round: { parameters: ["x", "digits"], translate: round },
  pmin: extreme("least"),
  pmax: extreme("greatest"),

  nchar: same("length"),
  startsWith: test("startswith", ["x", "prefix"]),
  endsWith: test("endswith", ["x", "suffix"]),

  year: same("year"),
  quarter: same("quarter"),
  month: same("month"),
  day: same("dayofmonth"),
  wday: same("dayofweek"),
  yday: same("dayofyear"),
  hour: same("hour"),
  minute: same("minute"),

  "as.integer": conversion(INTEGER),
  "as.numeric": conversion(DOUBLE),
  "as.double": conversion(DOUBLE),
  "as.character": conversion(STRING),
  "as.logical": { ...conversion(BOOLEAN), logical: true },
  "as.Date": conversion(DATE),
  "as.POSIXct": conversion(TIMESTAMP),
};
