import { attribute } from "../../ts/plan/expression.js";
import { itemsOf, namedExpression } from "../../ts/sql/column.js";
import { frameOf, type DataFrame } from "../../ts/sql/data-frame.js";
import { partsOf } from "../../ts/sql/frame-actions.js";
import { columnOf } from "../../ts/sql/internals.js";
import type * as rows from "../../ts/sql/typing/row-types.js";
import type { Computation, KeyNames, Mutated, NamesKnown } from "../row-types.js";
import { GroupedFrame, nowOrInPipe, open } from "../table.js";
import type { GroupKey, RowOf, Table } from "../table.js";
import { definitionsIn, expressionIn, outputName, withoutAlias } from "../verb-arguments.js";

type Keys = rows.ListOf<string | Computation>;
type Result<T, List> = GroupedFrame<
  Mutated<RowOf<T>, rows.Items<List>>,
  KeyNames<rows.Items<List>>
>;

/**
 * Groups a table by these keys, in place of any that it had. As in dplyr, a computed key first
 * becomes a column.
 *
 * @example
 * summarize(groupBy(flights, "origin", "dest"), { flights: n() });
 */
export function groupBy<T extends Table, const List extends Keys>(
  table: T,
  ...keys: List & NamesKnown<RowOf<T>, List>
): Result<T, List>;
export function groupBy<const List extends Keys>(
  ...keys: List
): <T extends Table>(table: T & NamesKnown<RowOf<T>, List>) => Result<T, List>;
export function groupBy(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table, ...items) => {
    let { frame } = open(table);
    const keys: GroupKey[] = [];
    const given = itemsOf(items).map((item) =>
      typeof item === "string" ? columnOf(namedExpression(item)) : item,
    );
    for (const definition of definitionsIn("groupBy", given)) {
      const expression = expressionIn({ kind: "row", verb: "groupBy" }, definition.value);
      const name = definition.name ?? outputName(expression);
      const exists = expression.kind === "attribute" && outputName(expression) === name;
      if (!exists) frame = frame.withColumn(name, columnOf(withoutAlias(expression)));
      keys.push({ name, column: columnOf(exists ? expression : attribute(name)) });
    }
    return new GroupedFrame({ frame, keys });
  });
}

/** The same rows, with no groups. */
export function ungroup<T extends Table>(table: T): DataFrame<RowOf<T>>;
export function ungroup(): <T extends Table>(table: T) => DataFrame<RowOf<T>>;
export function ungroup(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table) => {
    const { context, plan } = partsOf(open(table).frame);
    return frameOf(context, plan);
  });
}
