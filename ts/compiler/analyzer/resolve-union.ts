/** Unions: lines the two sides' columns up, and widens each pair to one type. */
import { quoteName } from "../../parser/column-name.js";
import { AnalysisException, itemAt } from "../../plan/errors.js";
import type { RelationOf } from "../../plan/relation.js";
import { NULL, sqlName } from "../../plan/type-traits.js";
import { constant, newAttribute, type Attribute, type Expr } from "../logical/expr.js";
import { projectOf, sameColumns, type LogicalPlan } from "../logical/logical-plan.js";
import { castTo, modeOf } from "../types/casts.js";
import { widerType } from "../types/coercion.js";
import type { Analysis } from "./analysis.js";
import { columnsNamed } from "./resolve-aggregate.js";
import { requireDistinctNames } from "./resolve-projections.js";
import { sameName, type Dialect } from "./scope.js";

type Union = RelationOf<"union">;

/** `column` gives the result its name and id. */
interface Pair {
  readonly column: Attribute;
  readonly exprs: readonly [left: Expr, right: Expr];
}

const MISSING = constant(null, NULL);

function pairUp(node: Union, left: Analysis, right: Analysis, dialect: Dialect): Pair[] {
  const [first, second] = [left.plan.output, right.plan.output];
  if (!node.allowMissingColumns && first.length !== second.length) {
    throw new AnalysisException(
      "NUM_COLUMNS_MISMATCH",
      `A union needs as many columns on each side, not ${first.length} and ${second.length}.`,
    );
  }
  if (!node.byName)
    return first.map((column, i) => ({ column, exprs: [column, itemAt(second, i)] }));
  for (const side of [first, second])
    requireDistinctNames(
      side.map(({ name }) => name),
      dialect,
    );
  const pairs = first.map((column): Pair => {
    const [match = MISSING] = node.allowMissingColumns
      ? second.filter(({ name }) => sameName(name, column.name, dialect))
      : columnsNamed(right, column.name, dialect);
    return { column, exprs: [column, match] };
  });
  const unmatched = second.filter((column) => !pairs.some(({ exprs }) => exprs[1] === column));
  return pairs.concat(
    unmatched.map((extra) => ({
      column: newAttribute(extra.name, extra),
      exprs: [MISSING, extra],
    })),
  );
}

function widen({ column, exprs: [a, b] }: Pair, { ansi }: Dialect): Pair {
  const type = widerType(a.type, b.type, { ansi, strings: true });
  if (!type) {
    throw new AnalysisException(
      "INCOMPATIBLE_COLUMN_TYPE",
      `The column ${quoteName(column.name)} is "${sqlName(a.type)}" on one side of the union and ` +
        `"${sqlName(b.type)}" on the other. Cast them to one type.`,
    );
  }
  const cast = (expr: Expr) => castTo(expr, type, modeOf(ansi), column.name);
  const exprs = [cast(a), cast(b)] as const;
  return { column: { ...column, type, nullable: exprs.some((expr) => expr.nullable) }, exprs };
}

export function resolveUnion(
  node: Union,
  left: Analysis,
  right: Analysis,
  dialect: Dialect,
): Analysis {
  const pairs = pairUp(node, left, right, dialect).map((pair) => widen(pair, dialect));
  const output = pairs.map(({ column }) => column);
  const inputs = [left, right].map(({ plan }, side): LogicalPlan => {
    const exprs = pairs.map((pair) => itemAt(pair.exprs, side));
    if (sameColumns(exprs, plan.output)) return plan;
    return projectOf(
      plan,
      output.map((column) => newAttribute(column.name, column)),
      exprs,
    );
  });
  return {
    plan: { kind: "union", inputs, output },
    columns: output.map((attribute, i) => ({ attribute, qualifier: left.columns[i]?.qualifier })),
    hidden: [],
    lineage: [left],
  };
}
