import { namedExpression, itemsOf } from "../../ts/sql/column.js";
import { columnOf } from "../../ts/sql/internals.js";
import type { Row } from "../../ts/sql/row.js";
import type { ColumnOrName } from "../../ts/sql/typing/column-types.js";
import type * as rows from "../../ts/sql/typing/row-types.js";
import type { NamesKnown } from "../row-types.js";
import { like, nowOrInPipe, open } from "../table.js";
import type { KeysOf, RowOf, Table, WithRows } from "../table.js";
import { outputName } from "../verb-arguments.js";

type Columns = rows.ListOf<ColumnOrName>;

/** The chosen columns, and the keys that are not among them. */
type Chosen<Picked, KeyRow> =
  rows.IsLoose<Picked & KeyRow> extends true ? Row : rows.Overwritten<KeyRow, Picked>;
type Result<T, List> = WithRows<
  T,
  Chosen<rows.Selected<RowOf<T>, rows.Items<List>>, rows.Selected<RowOf<T>, KeysOf<T>>>
>;

/**
 * Keeps these columns. As in dplyr, a grouped table keeps its keys too.
 *
 * @example
 * select(flights, "dest", "arr_delay");
 */
export function select<T extends Table, const List extends Columns>(
  table: T,
  ...columns: List & NamesKnown<RowOf<T>, List>
): Result<T, List>;
export function select<const List extends Columns>(
  ...columns: List
): <T extends Table>(table: T & NamesKnown<RowOf<T>, List>) => Result<T, List>;
export function select(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table, ...columns) => {
    const { frame, keys } = open(table);
    const chosen = itemsOf(columns).map(namedExpression);
    const names = new Set(chosen.map((expression) => outputName(expression).toLowerCase()));
    const keepsAll = chosen.some(({ kind }) => kind === "star");
    const omitted = keepsAll ? [] : keys.filter(({ name }) => !names.has(name.toLowerCase()));
    const kept = [...omitted.map(({ column }) => column), ...chosen.map(columnOf)];
    return like(table, frame.select(kept));
  });
}
