/** The `F.` exports that are syntax in SQL, and so have no entry in the function catalog. */
import { parseColumnName } from "../../parser/column-name.js";
import { call, sortOrder } from "../../plan/expression.js";
import {
  Column,
  conditionExpression,
  namedExpression,
  operandExpression,
  requireString,
  type OpenBranches,
} from "../column.js";
import { frameOf, type DataFrame, type Frame } from "../data-frame.js";
import { partsOf } from "../frame-actions.js";
import type {
  ColumnFacts,
  ColumnOrName,
  Lookup,
  NamedUsesOf,
  NameOf,
  Operand,
  UsesOf,
  ValueOf,
} from "../typing/column-types.js";
import { columnFunction, type ColumnFunction } from "./column-function.js";

/** The column of this name. A dot reaches into an alias or a struct; backticks quote a name. */
export function col<Name extends string>(name: Name): Column<Lookup<Name>, NameOf<Name>, Name> {
  return new Column(parseColumnName(requireString(name, "A column's name")));
}

export const column = col;

/** A constant. A whole number is an int or a long, and a `Date` is a timestamp. */
export function lit<O extends Operand>(value: O): Column<ValueOf<O>, string, UsesOf<O>> {
  return new Column(operandExpression(value));
}

/** Begins a choice: `when(a, 1).when(b, 2).otherwise(3)`. */
export function when<Condition extends ColumnFacts, O extends Operand>(
  condition: Condition,
  value: O,
): Column<OpenBranches<ValueOf<O>>, string, UsesOf<Condition | O>> {
  return new Column(call("when", [conditionExpression(condition), operandExpression(value)]));
}

function ordering(descending: boolean, nullsFirst: boolean) {
  return <C extends ColumnOrName>(column: C): Column<unknown, string, NamedUsesOf<C>> =>
    new Column(sortOrder(namedExpression(column), descending, nullsFirst));
}

/** Sorts ascending, with nulls first. */
export const asc = ordering(false, true);
export const asc_nulls_first = ordering(false, true);
export const asc_nulls_last = ordering(false, false);
/** Sorts descending, with nulls last. */
export const desc = ordering(true, false);
export const desc_nulls_first = ordering(true, true);
export const desc_nulls_last = ordering(true, false);

/** The number of distinct values, or combinations of values, that hold no null. */
export const count_distinct: ColumnFunction<[col: Operand, ...cols: Operand[]], "count"> =
  columnFunction("count", { distinct: true, variadic: true });
export const countDistinct = count_distinct;

/** The sum of the distinct values. */
export const sum_distinct: ColumnFunction<[col: Operand], "arithmetic"> = columnFunction("sum", {
  distinct: true,
});
export const sumDistinct = sum_distinct;

/** Marks a frame as the side of a join to hold in memory. */
export function broadcast<R>(frame: Frame<R>): DataFrame<R> {
  const { context, plan } = partsOf(frame);
  return frameOf(context, { kind: "hint", input: plan, name: "broadcast" });
}
