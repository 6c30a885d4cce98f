/**
 * Aggregate functions. The inputs of sum, avg, min and max are not widened here: the engine does
 * that as it adds, and a cast would cost a pass and hide the column's statistics.
 */
import type { DataType } from "../../plan/data-type.js";
import { BOOLEAN, DOUBLE, isIntegral, LONG } from "../../plan/type-traits.js";
import { constant, type AggregateCall, type Expr } from "../logical/expr.js";
import { bounded } from "../types/decimal-precision.js";
import { requireOrderable, type Call, type FunctionDeclaration } from "./declaration.js";

type Engine = AggregateCall["function"];

export function aggregateCall(name: Engine, args: readonly Expr[], type: DataType): AggregateCall {
  const defaults = { distinct: false, ignoreNulls: false, mode: "legacy" } as const;
  return { kind: "aggregate", function: name, args, type, nullable: name !== "count", ...defaults };
}

function lowered(call: Call, name: Engine, args: readonly Expr[], type: DataType): AggregateCall {
  const { distinct, mode, context } = call;
  if (distinct) for (const arg of args) requireOrderable(arg.type, context);
  return { ...aggregateCall(name, args, type), distinct, mode, context };
}

function statistic(names: readonly string[], engine: Engine, doc: string, parameters = ["col"]) {
  const [name = engine, ...aliases] = names;
  const lower = (call: Call) => lowered(call, engine, call.allAs(DOUBLE), DOUBLE);
  return { name, aliases, doc, parameters, result: "number", lower };
}

function extreme(name: "min" | "max", doc: string): FunctionDeclaration {
  return {
    name,
    doc,
    parameters: ["col"],
    result: "argument",
    lower(call) {
      requireOrderable(call.at(0).type, call.context);
      return lowered(call, name, call.exprs, call.at(0).type);
    },
  };
}

function edge(name: "first" | "last"): FunctionDeclaration {
  return {
    name,
    doc: `The ${name} value in the input's order, or with \`ignorenulls\` the ${name} not null.`,
    parameters: ["col", "ignorenulls?"],
    result: "argument",
    display: ([value = ""]) => `${name}(${value})`,
    lower(call) {
      const ignoreNulls = call.args.length > 1 && call.constant(1, BOOLEAN) === true;
      return { ...lowered(call, name, [call.at(0)], call.at(0).type), ignoreNulls };
    },
  };
}

const PAIR = ["col1", "col2"];

const DECLARATIONS: readonly FunctionDeclaration[] = [
  {
    name: "count",
    doc: 'The number of values that are not null. `count("*")` counts rows.',
    parameters: ["col", "...cols"],
    result: "count",
    lower(call) {
      const canBeNull = (arg: Expr) => arg.kind !== "literal" || arg.value === null;
      return lowered(
        call,
        "count",
        call.distinct ? call.exprs : call.exprs.filter(canBeNull),
        LONG,
      );
    },
  },
  {
    name: "count_if",
    doc: "The number of rows where the condition is true.",
    parameters: ["col"],
    result: "count",
    lower(call) {
      const args = [call.as(0, BOOLEAN), constant(true, BOOLEAN), constant(null, BOOLEAN)];
      return lowered(call, "count", [{ kind: "case", args, type: BOOLEAN, nullable: true }], LONG);
    },
  },
  {
    name: "sum",
    doc: "The sum of the values, or null if there are none.",
    parameters: ["col"],
    result: "arithmetic",
    lower(call) {
      const value = call.numeric(0);
      const { type } = value;
      if (type.kind !== "decimal")
        return lowered(call, "sum", [value], isIntegral(type) ? LONG : DOUBLE);
      return lowered(call, "sum", [value], bounded(type.precision + 10, type.scale));
    },
  },
  {
    name: "avg",
    aliases: ["mean"],
    doc: "The mean of the values, or null if there are none.",
    parameters: ["col"],
    result: "fraction",
    display: "avg",
    lower(call) {
      const value = call.numeric(0);
      const { type } = value;
      const mean = type.kind === "decimal" ? bounded(type.precision + 4, type.scale + 4) : DOUBLE;
      return lowered(call, "avg", [value], mean);
    },
  },
  extreme("min", "The smallest value."),
  extreme("max", "The largest value. NaN is larger than any number."),
  edge("first"),
  edge("last"),
  statistic(["var_samp", "variance"], "var_samp", "The sample variance."),
  statistic(["var_pop"], "var_pop", "The population variance."),
  statistic(["stddev_samp", "stddev", "std"], "stddev_samp", "The sample standard deviation."),
  statistic(["stddev_pop"], "stddev_pop", "The population standard deviation."),
  statistic(["covar_samp"], "covar_samp", "The sample covariance.", PAIR),
  statistic(["covar_pop"], "covar_pop", "The population covariance.", PAIR),
  statistic(["corr"], "corr", "Pearson's correlation coefficient.", PAIR),
  statistic(["median"], "median", "The exact median."),
];

export const AGGREGATE_FUNCTIONS = DECLARATIONS.map((declared) => ({
  ...declared,
  isAggregate: true,
}));
