import { invalidArgument } from "../../ts/plan/errors.js";
import type { DataFrame } from "../../ts/sql/data-frame.js";
import { columnOf } from "../../ts/sql/internals.js";
import { unsupportedError } from "../errors.js";
import type { Definitions, DefinitionsKnown, Mutated } from "../row-types.js";
import { RExpression } from "../syntax/template.js";
import { like, nowOrInPipe, open } from "../table.js";
import type { RowOf, Table, WithRows } from "../table.js";
import { definitionsIn, expressionIn, outputName, withoutAlias } from "../verb-arguments.js";
import type { Definition } from "../verb-arguments.js";

type Known<T, List> = DefinitionsKnown<Mutated<RowOf<T>, List>, List>;

/**
 * Adds columns, or replaces those of the same names. A later expression sees an earlier one.
 *
 * @example
 * mutate(flights, { gain: r`dep_delay - arr_delay`, hourly: r`gain / air_time * 60` });
 */
export function mutate<T extends Table, const List extends Definitions>(
  table: T,
  ...definitions: List & Known<T, List>
): WithRows<T, Mutated<RowOf<T>, List>>;
export function mutate<const List extends Definitions>(
  ...definitions: List
): <T extends Table>(table: T & Known<T, List>) => WithRows<T, Mutated<RowOf<T>, List>>;
export function mutate(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table, ...items) => {
    const definitions = definitionsIn("mutate", items);
    if (definitions.length === 0) throw invalidArgument("mutate() needs an expression.");
    return like(table, definitions.reduce(define, open(table).frame));
  });
}

function define(frame: DataFrame, { name, value }: Definition): DataFrame {
  if (value instanceof RExpression && value.tree.kind === "null") {
    const advice = "Use select() to drop it, or NA to blank it.";
    throw unsupportedError(
      `Setting a column to NULL is not supported. ${advice}`,
      value.tree.place,
    );
  }
  const expression = expressionIn({ kind: "row", verb: "mutate" }, value);
  return frame.withColumn(name ?? outputName(expression), columnOf(withoutAlias(expression)));
}
