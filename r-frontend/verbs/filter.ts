import { invalidArgument } from "../../ts/plan/errors.js";
import { columnOf } from "../../ts/sql/internals.js";
import type { Computation, NamesKnown } from "../row-types.js";
import { like, nowOrInPipe, open } from "../table.js";
import type { RowOf, Table, WithRows } from "../table.js";
import { conditionIn } from "../verb-arguments.js";

/**
 * Keeps the rows for which every condition is TRUE, and so drops those for which one is NA.
 *
 * @example
 * filter(flights, r`dest == "IAH"`, r`arr_delay >= 120`);
 */
export function filter<T extends Table, const List extends readonly Computation[]>(
  table: T,
  ...conditions: List & NamesKnown<RowOf<T>, List>
): WithRows<T, RowOf<T>>;
export function filter<const List extends readonly Computation[]>(
  ...conditions: List
): <T extends Table>(table: T & NamesKnown<RowOf<T>, List>) => WithRows<T, RowOf<T>>;
export function filter(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table, ...conditions) => {
    if (conditions.length === 0) throw invalidArgument("filter() needs a condition.");
    const condition = conditions
      .map((item) => columnOf(conditionIn("filter", item)))
      .reduce((all, next) => all.and(next));
    return like(table, open(table).frame.filter(condition));
  });
}
