/** The relations that drop, order or move rows, and leave the columns as they are. */
import { AnalysisException } from "../../plan/errors.js";
import type { Expression } from "../../plan/expression.js";
import type { RelationOf } from "../../plan/relation.js";
import { BOOLEAN, containsKind, sqlName } from "../../plan/type-traits.js";
import { requireOrderable, shortened, typeMismatch } from "../functions/declaration.js";
import { connect, hasAggregate, type Expr } from "../logical/expr.js";
import { filterOf, narrowed, type LogicalPlan } from "../logical/logical-plan.js";
import { castTo } from "../types/casts.js";
import { exposing, stepOver, type Analysis } from "./analysis.js";
import { ExpressionResolver, type Resolved } from "./expression-resolver.js";
import { absorbAggregates } from "./resolve-aggregate.js";
import type { Dialect } from "./scope.js";

interface RowStep {
  readonly expressions: readonly Expression[];
  /** The error condition for an aggregate, where the input is not grouped. */
  readonly misplaced: string;
  readonly check: (resolved: Resolved) => void;
  readonly build: (input: LogicalPlan, exprs: readonly Expr[]) => LogicalPlan;
}

/** These steps may read columns that the frame no longer shows, and aggregates of its groups. */
function resolveStep(input: Analysis, dialect: Dialect, step: RowStep): Analysis {
  const { ungrouped } = input;
  const resolver = new ExpressionResolver(input, dialect, { beneath: true, ungrouped });
  const resolved = step.expressions.map((expression) => resolver.resolve(expression));
  resolved.forEach(step.check);
  const aggregate = resolved.find(({ expr }) => hasAggregate(expr));
  if (aggregate && !ungrouped) {
    const message = `"${shortened(aggregate.text)}" holds an aggregate. Compute it with agg() first.`;
    throw new AnalysisException(step.misplaced, message);
  }
  const given = resolved.map(({ expr }) => expr);
  const { plan, exprs } = aggregate
    ? absorbAggregates(input.plan, given)
    : { ...input, exprs: given };
  return stepOver(input, narrowed(step.build(exposing(plan, exprs), exprs), input.plan.output));
}

export function resolveFilter(node: RelationOf<"filter">, input: Analysis, dialect: Dialect) {
  return resolveStep(input, dialect, {
    expressions: [node.condition],
    misplaced: "INVALID_WHERE_CONDITION",
    check({ expr, text }) {
      if (expr.type.kind === "boolean" || expr.type.kind === "null") return;
      const detail = `a filter must be boolean, not "${sqlName(expr.type)}".`;
      throw typeMismatch("FILTER_NOT_BOOLEAN", text, detail);
    },
    build: (plan, exprs) => filterOf(plan, castTo(connect("and", exprs), BOOLEAN, "legacy")),
  });
}

export function resolveSort({ order }: RelationOf<"sort">, input: Analysis, dialect: Dialect) {
  return resolveStep(input, dialect, {
    expressions: order.map((key) => key.input),
    misplaced: "UNSUPPORTED_EXPR_FOR_OPERATOR",
    check: ({ expr, text }) => requireOrderable(expr.type, text),
    build(plan, exprs) {
      const keys = exprs.map((expr, index) => {
        const { descending = false, nullsFirst = true } = order[index] ?? {};
        return { expr, descending, nullsFirst };
      });
      return { kind: "sort", input: plan, output: plan.output, keys };
    },
  });
}

export function resolveRepartition(
  node: RelationOf<"repartition">,
  input: Analysis,
  dialect: Dialect,
) {
  const partitions = node.partitions ?? dialect.shufflePartitions;
  return resolveStep(input, dialect, {
    expressions: node.keys,
    misplaced: "UNSUPPORTED_EXPR_FOR_OPERATOR",
    check({ expr, text }) {
      if (!containsKind(expr.type, "map")) return;
      throw typeMismatch("HASH_MAP_TYPE", text, "equal maps may hash differently.");
    },
    build: (plan, keys) => ({
      kind: "repartition",
      input: plan,
      output: plan.output,
      partitions,
      keys,
    }),
  });
}

export function resolveLimit(node: RelationOf<"limit" | "offset">, input: Analysis): Analysis {
  const count = node.kind === "limit" ? node.limit : node.offset;
  if (count < 0) {
    const message = `The ${node.kind} must be 0 or more, not ${count}.`;
    throw new AnalysisException("INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE", message);
  }
  const bounds = node.kind === "limit" ? { offset: 0, limit: count } : { offset: count };
  return stepOver(input, {
    kind: "limit",
    input: input.plan,
    output: input.plan.output,
    ...bounds,
  });
}
