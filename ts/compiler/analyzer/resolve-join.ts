/**
 * Joins. When both sides come from one frame they share column ids, so the right side's get new
 * ones first; otherwise `a.id = b.id` would compare a column with itself.
 */
import { quoteName } from "../../parser/column-name.js";
import { AnalysisException, itemAt } from "../../plan/errors.js";
import type { RelationOf } from "../../plan/relation.js";
import { BOOLEAN, sqlName } from "../../plan/type-traits.js";
import { applyFunction } from "../functions/catalog.js";
import { shortened } from "../functions/declaration.js";
import { connect, hasAggregate, idsOf, newAttribute, referencesOf } from "../logical/expr.js";
import type { Expr } from "../logical/expr.js";
import { projectOf, type LogicalPlan, type PlanOf } from "../logical/logical-plan.js";
import { castTo } from "../types/casts.js";
import { attributesOf, exposing, outputColumns, type Analysis } from "./analysis.js";
import { ExpressionResolver, wholeColumn, type Resolved } from "./expression-resolver.js";
import { findByName, type Dialect, type Scope, type ScopeColumn } from "./scope.js";
import { selfJoinOperands } from "./self-join-equality.js";
import { nearestNames } from "./suggestions.js";

type Join = RelationOf<"join">;
type Side = Pick<Analysis, "plan" | "columns" | "hidden" | "renumbered">;

function apartFrom(left: Analysis, right: Analysis): Side {
  const taken = idsOf(attributesOf([...left.columns, ...left.hidden]));
  const all = [...right.columns, ...right.hidden];
  const renumbered = new Map<number, number>();
  const fresh = all.map((column): ScopeColumn => {
    const { attribute, qualifier } = column;
    if (!taken.has(attribute.id)) return column;
    const renewed = newAttribute(attribute.name, attribute);
    renumbered.set(attribute.id, renewed.id);
    return { attribute: renewed, qualifier };
  });
  const { plan, columns, hidden } = right;
  if (renumbered.size === 0) return { plan, columns, hidden };
  const originals = attributesOf(all);
  return {
    plan: projectOf(exposing(plan, originals), attributesOf(fresh), originals),
    columns: fresh.slice(0, columns.length),
    hidden: fresh.slice(columns.length),
    renumbered,
  };
}

function padded(columns: readonly ScopeColumn[], isOptional: boolean): readonly ScopeColumn[] {
  if (!isOptional) return columns;
  return columns.map((column) => ({
    ...column,
    attribute: { ...column.attribute, nullable: true },
  }));
}

function usingKey(side: Side, which: string, name: string, dialect: Dialect): ScopeColumn {
  const path = findByName({ ...side, lineage: [] }, [name], dialect);
  if (path) return path.column;
  const nearest = nearestNames(
    name,
    side.columns.map(({ attribute }) => [attribute.name]),
  );
  throw new AnalysisException(
    "UNRESOLVED_USING_COLUMN_FOR_JOIN",
    `The ${which} side of the join has no column ${quoteName(name)}. ` +
      `Did you mean one of these? [${nearest}]`,
  );
}

function resolveCondition(node: Join, scope: Scope, dialect: Dialect): Expr[] {
  if (!node.condition) return [];
  const resolver = new ExpressionResolver(scope, dialect, {
    operandsOf: (call) => selfJoinOperands(call, scope, dialect),
  });
  const { expr, text } = resolver.resolve(node.condition);
  const subject = `The join condition "${shortened(text)}"`;
  if (hasAggregate(expr)) {
    throw new AnalysisException("UNSUPPORTED_EXPR_FOR_OPERATOR", `${subject} holds an aggregate.`);
  }
  if (expr.type.kind === "boolean" || expr.type.kind === "null")
    return [castTo(expr, BOOLEAN, "legacy")];
  const message = `${subject} is "${sqlName(expr.type)}", not boolean.`;
  throw new AnalysisException("JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE", message);
}

/** The side's plan, with any hidden column that the condition reads. */
function planFor(side: Side, conditions: readonly Expr[]): LogicalPlan {
  const hidden = idsOf(attributesOf(side.hidden));
  return exposing(
    side.plan,
    referencesOf(conditions).filter(({ id }) => hidden.has(id)),
  );
}

/** In a join by name each key shows once, first, and from the side that always has it. */
function mergeKeys(
  join: PlanOf<"join">,
  columns: readonly ScopeColumn[],
  pairs: readonly (readonly ScopeColumn[])[],
  dialect: Dialect,
) {
  const isKey = (column: ScopeColumn, keys: readonly ScopeColumn[]) =>
    keys.some((key) => key.attribute.id === column.attribute.id);
  const keys = pairs.map((pair): Resolved => {
    const present = columns.filter((column) => isKey(column, pair)).map((c) => wholeColumn(c));
    if (join.joinType !== "full") return itemAt(present, join.joinType === "right" ? 1 : 0);
    return { ...applyFunction("coalesce", present, dialect.ansi), name: itemAt(present, 0).name };
  });
  const rest = columns.filter((column) => !isKey(column, pairs.flat()));
  const items = [...keys, ...rest.map((column) => wholeColumn(column))];
  const shown = outputColumns(items);
  return {
    plan: projectOf(
      join,
      attributesOf(shown),
      items.map(({ expr }) => expr),
    ),
    columns: shown,
    hidden: columns.filter((column) => !isKey(column, shown)),
  };
}

export function resolveJoin(
  node: Join,
  left: Analysis,
  other: Analysis,
  dialect: Dialect,
): Analysis {
  const right = apartFrom(left, other);
  const joinType = node.joinType === "cross" ? "inner" : node.joinType;
  const both: Scope = {
    columns: [...left.columns, ...right.columns],
    hidden: [...left.hidden, ...right.hidden],
    lineage: [left, other],
    renumbered: right.renumbered,
  };
  const pairs = node.usingColumns.map((name) => [
    usingKey(left, "left", name, dialect),
    usingKey(right, "right", name, dialect),
  ]);
  const conditions = pairs
    .map(
      (pair) =>
        applyFunction(
          "=",
          pair.map((key) => wholeColumn(key)),
          dialect.ansi,
        ).expr,
    )
    .concat(resolveCondition(node, both, dialect));

  const isLeftOnly = joinType === "semi" || joinType === "anti";
  const surviving = (part: "columns" | "hidden") => [
    ...padded(left[part], joinType === "right" || joinType === "full"),
    ...(isLeftOnly ? [] : padded(right[part], joinType === "left" || joinType === "full")),
  ];
  const columns = surviving("columns");
  const plan: PlanOf<"join"> = {
    kind: "join",
    joinType,
    left: planFor(left, conditions),
    right: planFor(right, conditions),
    keys: [],
    condition: conditions.length > 0 ? connect("and", conditions) : undefined,
    buildSide: other.broadcast ? "right" : left.broadcast ? "left" : undefined,
    output: attributesOf(columns),
    hiddenInLeft: idsOf(attributesOf(left.hidden)),
  };
  const merged = pairs.length > 0 ? mergeKeys(plan, columns, pairs, dialect) : undefined;
  return {
    ...(merged ?? { plan, columns }),
    hidden: [...(merged?.hidden ?? []), ...surviving("hidden")],
    lineage: isLeftOnly ? [left] : both.lineage,
    renumbered: right.renumbered,
  };
}
