/**
 * When every aggregate is over the distinct values of the same arguments, removes the duplicates
 * by grouping first. That streams, where a distinct aggregate holds each group's rows.
 *
 *     Aggregate [k], count(distinct v)    =>    Aggregate [k], count(v)
 *                                               +- Aggregate [k, v]
 */
import { transformUp } from "../../plan/tree.js";
import { fingerprint, newAttribute, type Attribute, type Expr } from "../logical/expr.js";
import type { LogicalPlan } from "../logical/logical-plan.js";

export function splitDistinctAggregates(plan: LogicalPlan): LogicalPlan {
  return transformUp(plan, (node) => {
    if (node.kind !== "aggregate" || !node.aggregates.every((call) => call.distinct)) return node;
    const argumentLists = new Set(node.aggregates.map((call) => call.args.map(fingerprint).join()));
    if (argumentLists.size !== 1) return node;

    const groups = new Map<string, { key: Expr; column: Attribute }>();
    const grouped = (key: Expr): Attribute => {
      const column = key.kind === "reference" ? key : newAttribute("key", key);
      const group = groups.get(fingerprint(key)) ?? { key, column };
      groups.set(fingerprint(key), group);
      return group.column;
    };
    const keys = node.keys.map(grouped);
    const aggregates = node.aggregates.map((call) => {
      return { ...call, args: call.args.map(grouped), distinct: false };
    });
    const input: LogicalPlan = {
      kind: "aggregate",
      input: node.input,
      keys: [...groups.values()].map(({ key }) => key),
      aggregates: [],
      output: [...groups.values()].map(({ column }) => column),
    };
    return { ...node, input, keys, aggregates };
  });
}
