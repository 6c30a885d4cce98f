import type { ShowOptions } from "../../ts/sql/frame-actions.js";
import { checkOptions, isPlainObject, requireInteger } from "../../ts/sql/options.js";
import { nowOrInPipe, open, type Table } from "../table.js";

export interface ShowDFOptions extends Omit<ShowOptions, "n"> {
  readonly numRows?: number;
}

/** Prints the first rows as a table: 20, unless `numRows` says otherwise. */
export function showDF(table: Table, numRows?: number | ShowDFOptions): Promise<void>;
export function showDF(numRows?: number | ShowDFOptions): (table: Table) => Promise<void>;
export function showDF(...args: unknown[]): unknown {
  return nowOrInPipe(args, async (table, given) => {
    const options = isPlainObject(given) ? given : { numRows: given };
    checkOptions("showDF", options, ["numRows", "truncate", "vertical", "signal"]);
    const { numRows = 20, ...rest } = options;
    return open(table).frame.show(requireInteger(numRows, "numRows"), rest);
  });
}
