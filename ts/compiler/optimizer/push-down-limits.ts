/**
 * Moves a limit beneath projects, joins it with other limits, and makes a sort keep only the rows
 * that are wanted.
 *
 *     Limit 10                 Project
 *     +- Project        =>     +- TopK 10
 *        +- Sort
 */
import { childrenOf, recurse, withChildren, type Recursion } from "../../plan/tree.js";
import { isVolatile } from "../logical/expr.js";
import type { LogicalPlan } from "../logical/logical-plan.js";

/** A plan, of which only the rows from `start` up to `end` are wanted. */
type Task = readonly [plan: LogicalPlan, start: number, end: number];

function limited(input: LogicalPlan, start: number, end: number): LogicalPlan {
  if (start === 0 && end === Infinity) return input;
  const limit = end === Infinity ? undefined : Math.max(0, end - start);
  return { kind: "limit", input, output: input.output, offset: start, limit };
}

function* push([plan, start, end]: Task): Recursion<Task, LogicalPlan> {
  if (plan.kind === "limit") {
    return yield [plan.input, plan.offset + start, plan.offset + Math.min(end, plan.limit ?? end)];
  }
  if (plan.kind === "project" && (start > 0 || end < Infinity) && !plan.exprs.some(isVolatile)) {
    return { ...plan, input: yield [plan.input, start, end] };
  }
  const inputs: LogicalPlan[] = [];
  for (const input of childrenOf<LogicalPlan>(plan)) inputs.push(yield [input, 0, Infinity]);
  const node = withChildren<LogicalPlan>(plan, inputs);
  if (node.kind !== "sort" || end === Infinity) return limited(node, start, end);
  return limited({ ...node, limit: Math.min(end, node.limit ?? end) }, start, Infinity);
}

export function pushDownLimits(plan: LogicalPlan): LogicalPlan {
  return recurse<Task, LogicalPlan>([plan, 0, Infinity], push);
}
