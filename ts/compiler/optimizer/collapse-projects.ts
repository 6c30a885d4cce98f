/**
 * Merges a project into the one beneath it, and removes one that changes nothing.
 *
 *     Project [b * 2 AS c]
 *     +- Project [a + 1 AS b]     =>     Project [(a + 1) * 2 AS c]
 *
 * A computed column is inlined only where it is read once. Otherwise thirty steps of `x + x`
 * would become a billion terms. A very wide project may repeat a few terms, since that costs less
 * than handing all its columns through one more step.
 */
import { childrenOf, transformUp } from "../../plan/tree.js";
import { definitionsOf, isTrivial, referencesOf, substitute, type Expr } from "../logical/expr.js";
import { projectOf, sameColumns, type LogicalPlan, type PlanOf } from "../logical/logical-plan.js";

/** Keeps a long chain of steps from becoming one expression too deep to walk. */
const MAX_INLINED_DEPTH = 32;

const COLUMNS_A_REPEATED_TERM = 16;

function costOf(expr: Expr): number {
  if (expr.kind === "script" || (expr.kind === "call" && expr.volatile)) return Infinity;
  return childrenOf<Expr>(expr).reduce((sum, child) => sum + costOf(child), 1);
}

function isDeeperThan(expr: Expr, depth: number): boolean {
  return depth === 0 || childrenOf(expr).some((child) => isDeeperThan(child, depth - 1));
}

function merged(outer: PlanOf<"project">, inner: PlanOf<"project">): LogicalPlan | undefined {
  const definitions = definitionsOf(inner.output, inner.exprs);
  const inlined = new Set<number>();
  let allowance = outer.exprs.length / COLUMNS_A_REPEATED_TERM;
  for (const expr of outer.exprs) {
    for (const { id } of expr.kind === "reference" ? [expr] : referencesOf([expr])) {
      const definition = definitions.get(id);
      if (!definition || isTrivial(definition)) continue;
      const deepens = expr.kind !== "reference" && isDeeperThan(definition, MAX_INLINED_DEPTH);
      if (inlined.has(id)) allowance -= costOf(definition);
      if (allowance < 0 || deepens) return undefined;
      inlined.add(id);
    }
  }
  return projectOf(
    inner.input,
    outer.output,
    outer.exprs.map((e) => substitute(e, definitions)),
  );
}

export function collapseProjects(plan: LogicalPlan): LogicalPlan {
  return transformUp(plan, (node) => {
    if (node.kind !== "project") return node;
    const result = (node.input.kind === "project" && merged(node, node.input)) || node;
    const changesNothing =
      result.kind === "project" &&
      sameColumns(result.exprs, result.input.output) &&
      sameColumns(result.output, result.input.output);
    return changesNothing ? result.input : result;
  });
}
