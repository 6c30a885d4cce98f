import * as F from "../../ts/functions.js";
import type { Column } from "../../ts/sql/column.js";
import type { DataFrame } from "../../ts/sql/data-frame.js";
import type { ActionOptions } from "../../ts/sql/frame-actions.js";
import { checkOptions } from "../../ts/sql/options.js";
import type { ColumnOrName, Long, NamedUsesOf } from "../../ts/sql/typing/column-types.js";
import { GroupedFrame, nowOrInPipe, open, type Table } from "../table.js";
import type { SummaryRow } from "./summarize.js";

type Counted<T> =
  T extends GroupedFrame<unknown, unknown>
    ? DataFrame<SummaryRow<T, [Column<Long, "count", never>]>>
    : Promise<number>;

/** In a summary, the number of rows in the group, or of those in which `column` is not missing. */
export function n(): Column<Long, string, never>;
export function n<C extends ColumnOrName>(column: C): Column<Long, string, NamedUsesOf<C>>;
export function n(column: ColumnOrName = "*"): Column {
  return F.count(column);
}

/** As in SparkR: a DataFrame's number of rows, or after `groupBy` a frame of each group's. */
export function count<T extends Table>(table: T, options?: ActionOptions): Counted<T>;
export function count(options?: ActionOptions): <T extends Table>(table: T) => Counted<T>;
export function count(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table, options = {}) => {
    checkOptions("count", options, ["signal"]);
    const { frame, keys } = open(table);
    if (!(table instanceof GroupedFrame)) return frame.count(options as ActionOptions);
    return frame.groupBy(keys.map(({ column }) => column)).count();
  });
}

/** The number of rows, whatever the groups. */
export function nrow(table: Table, options?: ActionOptions): Promise<number>;
export function nrow(options?: ActionOptions): (table: Table) => Promise<number>;
export function nrow(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table, options) => open(table).frame.count(options as ActionOptions));
}
