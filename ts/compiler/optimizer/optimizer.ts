/** The rules, in the order that they run, and the driver that can check each one's work. */
import { internalError } from "../../plan/errors.js";
import { childrenOf, nodesOf } from "../../plan/tree.js";
import { sameLayout } from "../../plan/type-traits.js";
import { idsOf, referencesOf, type Attribute, type Expr } from "../logical/expr.js";
import { expressionsOf, passesThrough, sameColumns } from "../logical/logical-plan.js";
import type { LogicalPlan } from "../logical/logical-plan.js";
import { chooseBuildSides } from "./choose-build-sides.js";
import { collapseProjects } from "./collapse-projects.js";
import { extractJoinKeys } from "./extract-join-keys.js";
import { flattenUnions } from "./flatten-unions.js";
import { pruneColumns } from "./prune-columns.js";
import { pushDownLimits } from "./push-down-limits.js";
import { pushDownPredicates } from "./push-down-predicates.js";
import { splitDistinctAggregates } from "./split-distinct-aggregates.js";

/** Gives a plan with the same rows and the same output columns. */
export type Rule = (plan: LogicalPlan) => LogicalPlan;

export const RULES: readonly Rule[] = [
  flattenUnions,
  pushDownPredicates,
  extractJoinKeys,
  pushDownLimits,
  pruneColumns,
  splitDistinctAggregates,
  collapseProjects,
  chooseBuildSides,
];

/** Without join keys, any large join would take too long to finish. */
export const ESSENTIAL_RULES: readonly Rule[] = [extractJoinKeys];

function sameTypes(exprs: readonly Expr[], columns: readonly Attribute[]): boolean {
  return (
    exprs.length === columns.length &&
    columns.every((column, index) => sameLayout(column.type, (exprs[index] ?? column).type))
  );
}

function outputFits(node: LogicalPlan): boolean {
  if (passesThrough(node)) return sameColumns(node.output, node.input.output);
  if (node.kind === "union")
    return node.inputs.every(({ output }) => sameTypes(output, node.output));
  if (node.kind !== "project" && node.kind !== "aggregate") return true;
  return sameTypes(expressionsOf(node), node.output);
}

function faultIn(node: LogicalPlan): string | undefined {
  if (idsOf(node.output).size < node.output.length) return "repeats an id";
  if (!outputFits(node)) return "misstates its output";
  if (node.kind === "union") return undefined;
  const columns = childrenOf<LogicalPlan>(node).flatMap((input) => input.output);
  const available = new Map(columns.map((column) => [column.id, column.type]));
  if (available.size < columns.length) return "has one id on both sides";
  const read = referencesOf([...expressionsOf(node), ...(node.kind === "join" ? node.output : [])]);
  const stray = read.find(({ id, type }) => {
    const held = available.get(id);
    return !held || !sameLayout(held, type);
  });
  return stray && `reads \`${stray.name}\`, which its input does not give`;
}

function police(culprit: string, before: LogicalPlan, after: LogicalPlan): void {
  if (!sameColumns(after.output, before.output) || !sameTypes(after.output, before.output)) {
    throw internalError(`${culprit} changed the plan's schema.`);
  }
  for (const node of nodesOf(after)) {
    const fault = faultIn(node);
    if (fault !== undefined) throw internalError(`${culprit} left a ${node.kind} that ${fault}.`);
  }
}

export function optimize(plan: LogicalPlan, rules: readonly Rule[], check: boolean): LogicalPlan {
  if (check) police("The analyzer", plan, plan);
  return rules.reduce((before, rule) => {
    const after = rule(before);
    if (check) police(`The rule ${rule.name}`, before, after);
    return after;
  }, plan);
}
