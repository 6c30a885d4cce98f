import type { ActionOptions } from "../../ts/sql/frame-actions.js";
import { nowOrInPipe, open, type RowOf, type Table } from "../table.js";

/** Every row, as a plain object. */
export function collect<T extends Table>(table: T, options?: ActionOptions): Promise<RowOf<T>[]>;
export function collect(
  options?: ActionOptions,
): <T extends Table>(table: T) => Promise<RowOf<T>[]>;
export function collect(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table, options) => open(table).frame.collect(options as ActionOptions));
}
