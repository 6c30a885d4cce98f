/**
 * Finds the equalities between the two sides of a join, which make it a hash join.
 *
 *     Join condition=(a = c and b < d)    =>    Join keys=[a = c], condition=(b < d)
 *
 * A key is computed for every row of its side. So one that can raise is taken only when it leads
 * the condition, where no other part could have been its guard.
 */
import { transformUp } from "../../plan/tree.js";
import { canRaise, connect, idsOf, isVolatile, operandsOf, readsOnly } from "../logical/expr.js";
import { referencesOf, type Expr } from "../logical/expr.js";
import type { JoinKey, LogicalPlan, PlanOf } from "../logical/logical-plan.js";

function keyOf(part: Expr, join: PlanOf<"join">): JoinKey | undefined {
  if (part.kind !== "call" || !["equal", "null_safe_equal"].includes(part.kernel)) return undefined;
  const from = (side: LogicalPlan) => {
    const ids = idsOf(side.output);
    return part.args.find((arg) => readsOnly(arg, ids) && referencesOf([arg]).length > 0);
  };
  const [left, right] = [from(join.left), from(join.right)];
  return left && right && { left, right, nullsEqual: part.kernel === "null_safe_equal" };
}

export function extractJoinKeys(plan: LogicalPlan): LogicalPlan {
  return transformUp(plan, (node) => {
    if (node.kind !== "join") return node;
    const keys = [...node.keys];
    const rest = operandsOf("and", node.condition).filter((part, index) => {
      const key = isVolatile(part) || (index > 0 && canRaise(part)) ? undefined : keyOf(part, node);
      if (key) keys.push(key);
      return !key;
    });
    return { ...node, keys, condition: rest.length > 0 ? connect("and", rest) : undefined };
  });
}
