import type { ActionOptions } from "../../ts/sql/frame-actions.js";
import { isPlainObject, requireInteger } from "../../ts/sql/options.js";
import { nowOrInPipe, open, type RowOf, type Table } from "../table.js";

export interface HeadOptions extends ActionOptions {
  readonly num?: number;
}

/** As in SparkR, an action: the first rows as plain objects, six unless `num` says otherwise. */
export function head<T extends Table>(table: T, num?: number | HeadOptions): Promise<RowOf<T>[]>;
export function head(
  num?: number | HeadOptions,
): <T extends Table>(table: T) => Promise<RowOf<T>[]>;
export function head(...args: unknown[]): unknown {
  return nowOrInPipe(args, async (table, given) => {
    const { num = 6, ...options } = isPlainObject(given) ? given : { num: given };
    return open(table).frame.take(requireInteger(num, "The number of rows"), options);
  });
}
