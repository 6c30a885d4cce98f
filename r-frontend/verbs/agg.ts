import type { DataFrame } from "../../ts/sql/data-frame.js";
import { columnOf } from "../../ts/sql/internals.js";
import type { Definitions, DefinitionsKnown } from "../row-types.js";
import { nowOrInPipe, open } from "../table.js";
import type { RowOf, Table } from "../table.js";
import { definitionsIn, summaryOf } from "../verb-arguments.js";
import type { SummaryRow } from "./summarize.js";

/**
 * SparkR's `summarize`: every expression reads the table's own columns, and no groups remain.
 *
 * @example
 * agg(groupBy(flights, "dest"), { flights: n("dest"), worst: r`max(arr_delay)` });
 */
export function agg<T extends Table, const List extends Definitions>(
  table: T,
  ...summaries: List & DefinitionsKnown<RowOf<T>, List>
): DataFrame<SummaryRow<T, List>>;
export function agg<const List extends Definitions>(
  ...summaries: List
): <T extends Table>(table: T & DefinitionsKnown<RowOf<T>, List>) => DataFrame<SummaryRow<T, List>>;
export function agg(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table, ...items) => {
    const { frame, keys } = open(table);
    const summaries = definitionsIn("agg", items).map((item) =>
      columnOf(summaryOf(item, new Map())),
    );
    return frame.groupBy(keys.map(({ column }) => column)).agg(summaries);
  });
}
