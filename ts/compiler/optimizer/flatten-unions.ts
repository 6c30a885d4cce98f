/**
 * Makes one union of nested ones, so that a chain of a thousand is not a thousand deep.
 *
 *     Union(Union(a, b), c)    =>    Union(a, b, c)
 */
import { transformUp } from "../../plan/tree.js";
import type { LogicalPlan } from "../logical/logical-plan.js";

export function flattenUnions(plan: LogicalPlan): LogicalPlan {
  return transformUp(plan, (node) => {
    if (node.kind !== "union") return node;
    const parts = node.inputs.map((input) => (input.kind === "union" ? input.inputs : [input]));
    return { ...node, inputs: parts.flat() };
  });
}
