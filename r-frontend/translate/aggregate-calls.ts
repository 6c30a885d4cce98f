/**
 * R functions of a group's rows. They skip missing values, as in SparkR, unless `na.rm = FALSE` is
 * written; then one missing value makes the result missing, as in R.
 */
import { call, type Expression } from "../../ts/plan/expression.js";
import { INTEGER } from "../../ts/plan/type-traits.js";
import { count } from "../../ts/functions.js";
import { expressionOf } from "../../ts/sql/internals.js";
import { apply, cast } from "./building-blocks.js";
import type { CallArguments, Translation, TranslationTable } from "./call-arguments.js";

function rowCount(): Expression {
  return expressionOf(count("*"));
}

function noneMissing(values: readonly Expression[]): Expression {
  return values
    .map((value) => apply("==", apply("count", value), rowCount()))
    .reduce((all, next) => apply("and", all, next));
}

function summary(name: string, parameters: readonly string[] = ["x"]): Translation {
  const translate = (args: CallArguments): Expression => {
    const values = parameters.map((parameter) => args.number(parameter));
    const result = call(name, values);
    return args.flag("na.rm", true) ? result : apply("when", noneMissing(values), result);
  };
  return { parameters, options: ["na.rm"], translate };
}

/** With `na.rm = FALSE`, a missing value counts as one more value. */
function distinctCount(args: CallArguments): Expression {
  const values = args.restValues();
  const present = call("count", values, true);
  if (args.flag("na.rm", true)) return present;
  if (values.length > 1) return call("count", [call("struct", values)], true);
  return apply("+", present, cast(apply("not", noneMissing(values)), INTEGER));
}

export const aggregateCalls: TranslationTable = {
  n: {
    parameters: ["x"],
    translate: (args) => (args.has("x") ? apply("count", args.value("x")) : rowCount()),
  },
  n_distinct: { parameters: ["..."], options: ["na.rm"], translate: distinctCount },
  sum: summary("sum"),
  mean: summary("avg"),
  avg: summary("avg"),
  min: summary("min"),
  max: summary("max"),
  median: summary("median"),
  sd: summary("stddev"),
  var: summary("variance"),
  cor: summary("corr", ["x", "y"]),
};
