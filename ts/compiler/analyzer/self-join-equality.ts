/**
 * `df.join(df, df.col("a").eq(df.col("a")))` compares a column with itself, and read literally is
 * a cross join. Where the two sides share columns, Spark takes it to mean left = right.
 */
import { quoteName } from "../../parser/column-name.js";
import type { Expression } from "../../plan/expression.js";
import { wholeColumn, type Resolved } from "./expression-resolver.js";
import { findById, findByName, traceFrame, type Dialect, type Scope } from "./scope.js";

const EQUALITIES = ["=", "==", "<=>"];

/** The column that `df.col(name)` is in the first side that has it, before any renumbering. */
function columnInSides(operand: Expression, sides: readonly Scope[], dialect: Dialect) {
  if (operand.kind !== "attribute" || operand.planId === undefined) return undefined;
  const { nameParts, planId } = operand;
  for (const side of sides) {
    const [id] =
      traceFrame(side, planId, quoteName(...nameParts), (origin) => {
        const path = findByName(origin, nameParts, dialect);
        return path?.fields.length === 0 ? [path.column] : [];
      }) ?? [];
    const column = id === undefined ? undefined : findById(side, id);
    if (column) return column;
  }
  return undefined;
}

/** The left and the right side's column, if `call` equates one column of a self-join with itself. */
export function selfJoinOperands(
  call: Extract<Expression, { kind: "call" }>,
  join: Scope,
  dialect: Dialect,
): Resolved[] | undefined {
  const { renumbered, lineage: sides } = join;
  if (!renumbered || !EQUALITIES.includes(call.name)) return undefined;
  const [first, second] = call.args.map((operand) => columnInSides(operand, sides, dialect));
  if (!first || first.attribute.id !== second?.attribute.id) return undefined;
  const { id, name } = first.attribute;
  const operands = sides.flatMap((side, index) => {
    const own = (findById(side, id) ?? findByName(side, [name], dialect)?.column)?.attribute.id;
    if (own === undefined) return [];
    return findById(join, index === 0 ? own : (renumbered.get(own) ?? own)) ?? [];
  });
  return operands.length === 2 ? operands.map((column) => wholeColumn(column)) : undefined;
}
