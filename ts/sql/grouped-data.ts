/** What `groupBy` gives: a frame and its keys, waiting for aggregates. */
import { parseColumnName } from "../parser/column-name.js";
import { invalidArgument } from "../plan/errors.js";
import { alias, attribute, call, literal, type Expression } from "../plan/expression.js";
import { INTEGER, isNumeric } from "../plan/type-traits.js";
import { traced } from "./call-site.js";
import { conditionExpression, itemsOf, requireString } from "./column.js";
import type { DataFrame } from "./data-frame.js";
import { partsOf, type FrameActions } from "./frame-actions.js";
import { isPlainObject } from "./options.js";
import type { ColumnFacts, Long } from "./typing/column-types.js";
import type { AllKnown, Items, ListOf, Selected } from "./typing/row-types.js";

type Finish = <Result>(aggregates: readonly Expression[]) => DataFrame<Result>;
type Shorthand<R> = <const List extends ListOf<string>>(
  ...names: List & AllKnown<R, List>
) => DataFrame;

export class GroupedData<R, Keys> {
  readonly #frame: FrameActions<unknown>;
  readonly #finish: Finish;

  constructor(frame: FrameActions<unknown>, finish: Finish) {
    this.#frame = frame;
    this.#finish = finish;
  }

  /** The keys, then these aggregates: `agg(F.avg("age"))` or `agg({ age: "avg" })`. */
  agg<const List extends ListOf<ColumnFacts>>(
    ...columns: List & AllKnown<R, List>
  ): DataFrame<Selected<R, Items<List>, Keys>>;
  agg(functions: Readonly<Record<string, string>>): DataFrame;
  agg(...columns: unknown[]): unknown {
    const [first] = columns;
    const aggregates =
      columns.length === 1 && isPlainObject(first)
        ? Object.entries(first).map(([name, applied]) => aggregateByName(name, applied))
        : itemsOf(columns).map(conditionExpression);
    if (aggregates.length === 0) throw invalidArgument("agg() needs at least one aggregate.");
    return this.#finish(aggregates);
  }

  /** The number of rows in each group, in a column called `count`. */
  count(): DataFrame<Selected<R, [ColumnFacts<Long, "count", never>], Keys>> {
    return this.#finish([alias(call("count", [literal(1, INTEGER)]), "count")]);
  }

  /** Each of these takes the named columns, or else every numeric one. */
  readonly sum: Shorthand<R> = (...names) => this.#each("sum", names);
  readonly avg: Shorthand<R> = (...names) => this.#each("avg", names);
  readonly mean: Shorthand<R> = (...names) => this.#each("avg", names);
  readonly min: Shorthand<R> = (...names) => this.#each("min", names);
  readonly max: Shorthand<R> = (...names) => this.#each("max", names);

  #each(name: string, list: readonly unknown[]): DataFrame {
    const names = itemsOf(list).map((item) => requireString(item, "A column's name"));
    if (names.length > 0) return this.#finish(names.map((item) => aggregateByName(item, name)));
    const { context, plan } = partsOf(this.#frame);
    const numeric = traced(() => context.backend.schema(plan)).filter((f) => isNumeric(f.type));
    return this.#finish(numeric.map((field) => call(name, [attribute(field.name)])));
  }
}

function aggregateByName(column: string, applied: unknown): Expression {
  const name = requireString(applied, "An aggregate function's name").toLowerCase();
  const spelt = { mean: "avg", average: "avg", std: "stddev", size: "count" };
  const known = Object.entries(spelt).find(([spelling]) => spelling === name);
  return call(known?.[1] ?? name, [parseColumnName(column)]);
}
