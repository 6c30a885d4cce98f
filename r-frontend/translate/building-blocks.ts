/** The small pieces of plan that the translation tables are written in. */
import type { DataType } from "../../ts/plan/data-type.js";
import { call, literal, type Expression } from "../../ts/plan/expression.js";
import { frozen } from "../../ts/plan/tree.js";
import { operandExpression } from "../../ts/sql/column.js";

/** Calls one of Spark's functions or operators. A plain value becomes a literal, as in `F.lit`. */
export function apply(
  name: string,
  ...args: readonly (Expression | number | boolean)[]
): Expression {
  return call(
    name,
    args.map((arg) => (typeof arg === "object" ? arg : operandExpression(arg))),
  );
}

export function cast(input: Expression, type: DataType): Expression {
  return frozen({ kind: "cast", input, type, lenient: false });
}

export function numberIn(expression: Expression): number | undefined {
  if (expression.kind !== "literal") return undefined;
  return typeof expression.value === "number" ? expression.value : undefined;
}

/** Negates a literal in place, since R writes -1 as a call. */
export function negate(expression: Expression): Expression {
  const value = numberIn(expression);
  return value !== undefined && expression.kind === "literal"
    ? literal(0 - value, expression.type)
    : apply("negative", expression);
}

/**
 * R's `120` is a double. Where it is only compared, the integer gives the same answer, and spares the
 * engine a conversion of the whole column.
 */
export function narrow(expression: Expression): Expression {
  const value = numberIn(expression);
  return value === undefined ? expression : operandExpression(value);
}
