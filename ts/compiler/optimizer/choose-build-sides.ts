/**
 * Has each join hold its smaller side in memory, unless a hint has chosen. The engine can build on
 * either side of every kind of join.
 *
 *     Join(10 rows, 10 million rows)    =>    Join build=left
 */
import { foldUp, withChildren } from "../../plan/tree.js";
import type { LogicalPlan } from "../logical/logical-plan.js";

/** Guesses at the share of rows that a filter and a grouping leave. */
const FILTER_SHARE = 0.25;
const GROUP_SHARE = 0.25;

function estimateRows(plan: LogicalPlan, inputs: readonly number[]): number {
  const [rows = 0, others = 0] = inputs;
  switch (plan.kind) {
    case "range":
      return Math.max(0, Number((plan.end - plan.start) / plan.step));
    case "scan":
      return plan.source.estimateRows();
    case "project":
    case "repartition":
      return rows;
    case "filter":
      return rows * FILTER_SHARE;
    case "aggregate":
      return plan.keys.length > 0 ? rows * GROUP_SHARE : 1;
    case "sort":
    case "limit":
      return Math.min(rows, plan.limit ?? rows);
    case "union":
      return inputs.reduce((sum, each) => sum + each, 0);
    case "join":
      if (plan.joinType === "semi" || plan.joinType === "anti") return rows;
      return plan.keys.length > 0 ? Math.max(rows, others) : rows * others;
  }
}

export function chooseBuildSides(root: LogicalPlan): LogicalPlan {
  return foldUp<LogicalPlan, { plan: LogicalPlan; rows: number }>(root, (node, inputs) => {
    const sizes = inputs.map(({ rows }) => rows);
    const plan = withChildren(
      node,
      inputs.map((input) => input.plan),
    );
    const rows = estimateRows(plan, sizes);
    if (plan.kind !== "join" || plan.buildSide) return { plan, rows };
    const [left = 0, right = 0] = sizes;
    return { plan: { ...plan, buildSide: left < right ? "left" : "right" }, rows };
  }).plan;
}
