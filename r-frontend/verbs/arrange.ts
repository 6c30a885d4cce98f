import { sortOrder, type Expression } from "../../ts/plan/expression.js";
import { itemsOf, namedExpression, type Column } from "../../ts/sql/column.js";
import { columnOf } from "../../ts/sql/internals.js";
import type { ColumnOrName, NamedUsesOf } from "../../ts/sql/typing/column-types.js";
import type * as rows from "../../ts/sql/typing/row-types.js";
import type { Computation, NamesKnown } from "../row-types.js";
import { RExpression } from "../syntax/template.js";
import { isCallTo } from "../syntax/tree.js";
import { like, nowOrInPipe, open } from "../table.js";
import type { RowOf, Table, WithRows } from "../table.js";
import { conditionIn } from "../verb-arguments.js";

type Keys = rows.ListOf<string | Computation>;

/**
 * Sorts the whole table, whatever its groups. As in SparkR, a missing value is the smallest.
 *
 * @example
 * arrange(flights, desc("arr_delay"), "carrier");
 */
export function arrange<T extends Table, const List extends Keys>(
  table: T,
  ...keys: List & NamesKnown<RowOf<T>, List>
): WithRows<T, RowOf<T>>;
export function arrange<const List extends Keys>(
  ...keys: List
): <T extends Table>(table: T & NamesKnown<RowOf<T>, List>) => WithRows<T, RowOf<T>>;
export function arrange(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table, ...keys) =>
    like(table, open(table).frame.orderBy(itemsOf(keys).map(sortKey).map(columnOf))),
  );
}

/** Marks a key of `arrange` as descending. Inside a template it is written r`desc(x)`. */
export function desc<Key extends ColumnOrName>(key: Key): Column<unknown, string, NamedUsesOf<Key>>;
export function desc(key: RExpression): Column;
export function desc(key: unknown): Column {
  return columnOf(sortOrder(sortKey(key), true));
}

function sortKey(key: unknown): Expression {
  if (typeof key === "string") return namedExpression(key);
  if (key instanceof RExpression && isCallTo(key.tree, "desc")) {
    const [only, surplus] = key.tree.args;
    if (only && !surplus) {
      return sortOrder(conditionIn("arrange", new RExpression(key.source, only.value)), true);
    }
  }
  return conditionIn("arrange", key);
}
