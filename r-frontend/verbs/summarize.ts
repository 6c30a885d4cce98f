import { attribute, type Expression } from "../../ts/plan/expression.js";
import type { DataFrame } from "../../ts/sql/data-frame.js";
import { columnOf } from "../../ts/sql/internals.js";
import type * as rows from "../../ts/sql/typing/row-types.js";
import type { AllButLast, Definitions, DefinitionsKnown, Summarized } from "../row-types.js";
import { keepGrouped, nowOrInPipe, open } from "../table.js";
import type { FrameWithKeys, KeysOf, RowOf, Table } from "../table.js";
import { definitionsIn, summaryOf } from "../verb-arguments.js";

export type SummaryRow<T, List> = Summarized<RowOf<T>, List, rows.Selected<RowOf<T>, KeysOf<T>>>;
type Result<T, List> = FrameWithKeys<SummaryRow<T, List>, AllButLast<KeysOf<T>>>;

/**
 * One row for each group, in no set order: its keys, then these summaries. As in dplyr, a later
 * template sees an earlier summary, and the result stays grouped by all keys but the last.
 *
 * @example
 * summarize(groupBy(flights, "dest"), { late: r`sum(arr_delay > 0)`, share: r`late / n()` });
 */
export function summarize<T extends Table, const List extends Definitions>(
  table: T,
  ...summaries: List & DefinitionsKnown<RowOf<T>, List>
): Result<T, List>;
export function summarize<const List extends Definitions>(
  ...summaries: List
): <T extends Table>(table: T & DefinitionsKnown<RowOf<T>, List>) => Result<T, List>;
export function summarize(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table, ...items) => {
    const { frame, keys } = open(table);
    const earlier = new Map<string, Expression>();
    const summaries = definitionsIn("summarize", items).map((definition) => {
      const summary = summaryOf(definition, earlier);
      if (summary.kind === "alias") earlier.set(summary.name, summary.input);
      return columnOf(summary);
    });
    const result: DataFrame = frame.groupBy(keys.map(({ column }) => column)).agg(summaries);
    const remaining = keys
      .slice(0, -1)
      .map(({ name }) => ({ name, column: columnOf(attribute(name)) }));
    return keepGrouped({ frame: result, keys: remaining });
  });
}
