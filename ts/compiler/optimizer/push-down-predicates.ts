/**
 * Moves each part of a filter as near to the data as it can go.
 *
 *     Filter a > 1 and b = c              Join b = c
 *     +- Join                      =>     :- Filter a > 1
 *        :- Scan [a, b]                   :  +- Scan [a, b]
 *        +- Scan [c]                      +- Scan [c]
 *
 * A part that can raise must never meet a row that it was spared: in `b != 0 and a / b > 1` the
 * division goes no further than its guard, and it never goes beneath a join.
 */
import { childrenOf, recurse, withChildren, type Recursion } from "../../plan/tree.js";
import * as exprs from "../logical/expr.js";
import type { Attribute, Expr } from "../logical/expr.js";
import { filterOf, type LogicalPlan, type PlanOf } from "../logical/logical-plan.js";
import { holdsFloats } from "../types/coercion.js";

/** A plan, and the predicates to apply to it, in the order that they must be tried. */
type Task = readonly [LogicalPlan, readonly Expr[]];

function filtered(plan: LogicalPlan, predicates: readonly Expr[]): LogicalPlan {
  return predicates.length > 0 ? filterOf(plan, exprs.connect("and", predicates)) : plan;
}

function divide(predicates: readonly Expr[], canMove: (predicate: Expr) => boolean) {
  const [moved, kept]: [Expr[], Expr[]] = [[], []];
  for (const predicate of predicates) {
    const isGuarded = kept.length > 0 && exprs.canRaise(predicate);
    (!isGuarded && !exprs.isVolatile(predicate) && canMove(predicate) ? moved : kept).push(
      predicate,
    );
  }
  return { moved, kept };
}

/** The output columns of a node that a predicate may be moved beneath it for, and what they are. */
function transparentColumns(plan: LogicalPlan): Map<number, Expr> | undefined {
  const where = (sources: readonly Expr[], test: (source: Expr) => boolean) => {
    const all = exprs.definitionsOf(plan.output.slice(0, sources.length), sources);
    return new Map([...all].filter(([, source]) => test(source)));
  };
  switch (plan.kind) {
    case "project":
      // Moving beneath a computed column would compute it twice.
      return plan.exprs.some(exprs.isVolatile) ? undefined : where(plan.exprs, exprs.isTrivial);
    case "aggregate":
      if (plan.keys.length === 0) return undefined;
      return where(plan.keys, (key) => exprs.isTrivial(key) && !holdsFloats(key.type));
    case "sort":
      return plan.limit === undefined ? where(plan.output, () => true) : undefined;
    case "repartition":
      return plan.keys.length > 0 ? where(plan.output, () => true) : undefined;
    default:
      return undefined;
  }
}

function* throughJoin(join: PlanOf<"join">, above: readonly Expr[]): Recursion<Task, LogicalPlan> {
  const { joinType } = join;
  const take = (from: readonly Expr[], side: readonly Attribute[], allowed: readonly string[]) => {
    const ids = exprs.idsOf(side);
    const fits = (part: Expr) => exprs.readsOnly(part, ids) && !exprs.canRaise(part);
    return divide(from, (part) => allowed.includes(joinType) && fits(part));
  };
  // Above an inner join, a predicate is as good as one more part of its condition.
  const merged = divide(above, () => joinType === "inner");
  const own = [...exprs.operandsOf("and", join.condition), ...merged.moved];

  // A condition may thin a side whose unmatched rows are dropped; a filter, one that is not padded.
  const ownLeft = take(own, join.left.output, ["inner", "right", "semi"]);
  const ownRight = take(ownLeft.kept, join.right.output, ["inner", "left", "semi", "anti"]);
  const aboveLeft = take(merged.kept, join.left.output, ["left", "semi", "anti"]);
  const aboveRight = take(aboveLeft.kept, join.right.output, ["right"]);

  const left = yield [join.left, [...ownLeft.moved, ...aboveLeft.moved]];
  const right = yield [join.right, [...ownRight.moved, ...aboveRight.moved]];
  const condition = ownRight.kept.length > 0 ? exprs.connect("and", ownRight.kept) : undefined;
  return filtered({ ...join, left, right, condition }, aboveRight.kept);
}

function* push([plan, predicates]: Task): Recursion<Task, LogicalPlan> {
  if (plan.kind === "filter") {
    return yield [plan.input, [...exprs.operandsOf("and", plan.condition), ...predicates]];
  }
  if (plan.kind === "join") return yield* throughJoin(plan, predicates);

  const columns = predicates.length > 0 ? transparentColumns(plan) : undefined;
  const ids = new Set(columns?.keys());
  const { moved, kept } = divide(predicates, (predicate) => {
    return plan.kind === "union" || (columns !== undefined && exprs.readsOnly(predicate, ids));
  });
  const inputs: LogicalPlan[] = [];
  for (const input of childrenOf<LogicalPlan>(plan)) {
    const meanings =
      moved.length > 0 && (columns ?? exprs.definitionsOf(plan.output, input.output));
    inputs.push(
      yield [input, meanings ? moved.map((part) => exprs.substitute(part, meanings)) : []],
    );
  }
  return filtered(withChildren<LogicalPlan>(plan, inputs), kept);
}

export function pushDownPredicates(plan: LogicalPlan): LogicalPlan {
  return recurse<Task, LogicalPlan>([plan, []], push);
}
