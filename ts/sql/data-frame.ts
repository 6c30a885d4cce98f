/**
 * The half of a DataFrame that builds plans. Each method reads its arguments, makes one relation
 * and hands it to the backend to check.
 *
 * Methods take their row type from `this`, not from the class. That keeps the class covariant, so
 * that any typed frame is also a plain `DataFrame`.
 */
import { parseColumnName } from "../parser/column-name.js";
import { invalidArgument } from "../plan/errors.js";
import { planIdOf, type Relation } from "../plan/relation.js";
import { frozen } from "../plan/tree.js";
import { traced } from "./call-site.js";
import { Column, conditionExpression, itemsOf, namedExpression, requireString } from "./column.js";
import { FrameActions, partsOf, type SessionContext } from "./frame-actions.js";
import { filterCondition, joinClause, sortOrders } from "./frame-arguments.js";
import { GroupedData } from "./grouped-data.js";
import { checkOptions, requireInteger, requirePartitions } from "./options.js";
import type { Row } from "./row.js";
import type {
  ColumnFacts,
  ColumnOrName,
  Evaluate,
  Lookup,
  NameOf,
  ValueOf,
} from "./typing/column-types.js";
import type * as rows from "./typing/row-types.js";

type Columns = rows.ListOf<ColumnOrName>;
type Names = rows.ListOf<string>;
type JoinOn = ColumnOrName | readonly ColumnOrName[];
type JoinHow = rows.JoinHow | (string & {});
type SortOptions = { readonly ascending: boolean | readonly boolean[] };

/** A join may later make the column null, and a union may widen it. */
type BoundColumn<R, Name> = Column<
  Lookup<Name> | Evaluate<R, Lookup<Name>> | null,
  NameOf<Name>,
  never
>;

/**
 * Typed frames need the index signature too, or they would not be assignable to a loose one. What
 * it gives them reads a name that no frame has, so a misspelt `df.nmae` is refused where it is used.
 */
type ColumnProperties<R> = {
  readonly [Name in keyof R]: string extends Name
    ? Column
    : Column<Lookup<Name> | R[Name] | null, NameOf<Name>, never>;
} & {
  readonly [name: string]: Column<unknown, string, "(not a column of this frame)">;
};

/** Keys that both sides must have, or a condition that reads from either. */
type KnownOn<Left, Right, On> = (On extends readonly (infer Item)[] ? Item : On) extends infer Key
  ? [Key] extends [string]
    ? rows.Known<Left, Key> & rows.Known<Right, Key>
    : rows.Known<Left & Right, Key>
  : never;

/** A table of rows of type `R`, not yet computed. `df["a"]` and `df.a` are `df.col("a")`. */
export type DataFrame<R = Row> = Frame<R> & ColumnProperties<R>;

export function frameOf<R>(context: SessionContext, plan: Relation): DataFrame<R> {
  traced(() => context.backend.check(frozen(plan)));
  // The column properties are supplied by the proxy at the end of this file.
  return new Frame<R>({ context, plan }) as DataFrame<R>;
}

export class Frame<out R> extends FrameActions<R> {
  get #plan(): Relation {
    return partsOf(this).plan;
  }

  #derive<Result>(plan: Relation): DataFrame<Result> {
    return frameOf(partsOf(this).context, plan);
  }

  #planOfOther(other: unknown): Relation {
    if (!(other instanceof Frame)) throw invalidArgument("The other side must be a DataFrame.");
    if (other.sparkSession === this.sparkSession) return other.#plan;
    throw invalidArgument("The two DataFrames belong to different sessions.");
  }

  /** This frame's column, which stays distinct from others of its name after a join. */
  col<S, Name extends string>(
    this: Frame<S>,
    name: Name & rows.Known<S, Name>,
  ): BoundColumn<S, Name> {
    const expression = parseColumnName(requireString(name, "A name"), planIdOf(this.#plan));
    this.#derive({ kind: "project", input: this.#plan, expressions: [expression] });
    return new Column(expression);
  }

  select<S, const List extends Columns>(
    this: Frame<S>,
    ...columns: List & rows.AllKnown<S, List>
  ): DataFrame<rows.Selected<S, rows.Items<List>>> {
    const expressions = itemsOf(columns).map(namedExpression);
    return this.#derive({ kind: "project", input: this.#plan, expressions });
  }

  /** Keeps the rows for which the condition is true. */
  filter<S, C extends ColumnFacts>(this: Frame<S>, condition: C & rows.Known<S, C>): DataFrame<S> {
    const input = this.#plan;
    return this.#derive({ kind: "filter", input, condition: filterCondition(condition) });
  }

  where<S, C extends ColumnFacts>(this: Frame<S>, condition: C & rows.Known<S, C>): DataFrame<S> {
    return this.filter<S, C>(condition);
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn<S, Name extends string, C extends ColumnFacts>(
    this: Frame<S>,
    name: Name,
    column: C & rows.Known<S, C>,
  ): DataFrame<rows.WithColumn<S, Name, Evaluate<S, ValueOf<C>>>> {
    return this.#withColumns([[requireString(name, "A column's name"), column]]);
  }

  withColumns<S, Added extends Readonly<Record<string, ColumnFacts>>>(
    this: Frame<S>,
    columns: Added & rows.Known<S, Added[keyof Added]>,
  ): DataFrame<rows.WithColumns<S, Added>> {
    return this.#withColumns(entriesOf(columns));
  }

  #withColumns<Result>(entries: readonly [string, unknown][]): DataFrame<Result> {
    const columns = entries.map(([name, column]) =>
      frozen({ name, expression: conditionExpression(column) }),
    );
    return this.#derive({ kind: "withColumns", input: this.#plan, columns });
  }

  /** Does nothing if there is no such column. */
  withColumnRenamed<S, From extends string, To extends string>(
    this: Frame<S>,
    existing: From & rows.Known<S, From>,
    name: To,
  ): DataFrame<rows.IsOneName<From> extends true ? rows.Renamed<S, Record<From, To>> : Row> {
    return this.#rename([[requireString(existing, "A column's name"), name]]);
  }

  withColumnsRenamed<S, const Renames extends Readonly<Record<string, string>>>(
    this: Frame<S>,
    renames: Renames & rows.Known<S, keyof Renames>,
  ): DataFrame<rows.Renamed<S, Renames>> {
    return this.#rename(entriesOf(renames));
  }

  #rename<Result>(entries: readonly [string, unknown][]): DataFrame<Result> {
    const renames = entries.map(([from, to]) => [from, requireString(to, "A new name")] as const);
    return this.#derive({ kind: "withColumnsRenamed", input: this.#plan, renames });
  }

  /** Renames every column, by position. */
  toDF<const List extends Names>(...names: List): DataFrame<rows.Named<rows.Items<List>>> {
    const given = itemsOf(names).map((name) => requireString(name, "A column's name"));
    return this.#derive({ kind: "toDF", input: this.#plan, names: given });
  }

  /** A name drops every column that has it, and is not an error if none has. */
  drop<S, const List extends Columns>(
    this: Frame<S>,
    ...columns: List & rows.AllKnown<S, List>
  ): DataFrame<rows.Dropped<S, rows.Items<List>>> {
    const items = itemsOf(columns);
    return this.#derive({
      kind: "drop",
      input: this.#plan,
      names: items.filter((item) => typeof item === "string"),
      columns: items.filter((item) => typeof item !== "string").map(conditionExpression),
    });
  }

  /** Names the frame, so that its columns can be written `"name.column"`. */
  alias(name: string): DataFrame<R> {
    const alias = requireString(name, "An alias");
    return this.#derive({ kind: "subqueryAlias", input: this.#plan, alias });
  }

  groupBy<S, const List extends Columns>(
    this: Frame<S>,
    ...columns: List & rows.AllKnown<S, List>
  ): GroupedData<S, rows.Selected<S, rows.Items<List>>> {
    return this.#group(columns);
  }

  #group<S, Keys>(columns: readonly unknown[]): GroupedData<S, Keys> {
    const groups = itemsOf(columns).map(namedExpression);
    return new GroupedData(this, (aggregates) =>
      this.#derive({ kind: "aggregate", input: this.#plan, groups, aggregates }),
    );
  }

  groupby<S, const List extends Columns>(
    this: Frame<S>,
    ...columns: List & rows.AllKnown<S, List>
  ): GroupedData<S, rows.Selected<S, rows.Items<List>>> {
    return this.#group(columns);
  }

  /** Aggregates the whole frame into one row. */
  agg<S, const List extends rows.ListOf<ColumnFacts>>(
    this: Frame<S>,
    ...columns: List & rows.AllKnown<S, List>
  ): DataFrame<rows.Selected<S, rows.Items<List>>>;
  agg(functions: Readonly<Record<string, string>>): DataFrame;
  agg(this: Frame<Row>, ...columns: unknown[]): unknown {
    return this.groupBy().agg(...(columns as Column[]));
  }

  /**
   * Joins on a condition, or on columns that both sides have, which then appear once.
   * `how` is inner (the default), left, right, full, semi, anti or cross.
   */
  join<S, Other, const On extends JoinOn = [], const How extends JoinHow = "inner">(
    this: Frame<S>,
    other: Frame<Other>,
    on?: (On & KnownOn<S, Other, On>) | null,
    how?: How | { readonly how: How },
  ): DataFrame<rows.Joined<S, Other, On, How>>;
  join<S, Other, const On extends JoinOn = [], const How extends JoinHow = "inner">(
    this: Frame<S>,
    other: Frame<Other>,
    options: { readonly on?: On & KnownOn<S, Other, On>; readonly how?: How },
  ): DataFrame<rows.Joined<S, Other, On, How>>;
  join(other: unknown, on?: unknown, how?: unknown): unknown {
    const right = this.#planOfOther(other);
    return this.#derive({ kind: "join", left: this.#plan, right, ...joinClause(on, how) });
  }

  crossJoin<S, Other>(
    this: Frame<S>,
    other: Frame<Other>,
  ): DataFrame<rows.Joined<S, Other, [], "cross">> {
    const right = this.#planOfOther(other);
    return this.#derive({ kind: "join", left: this.#plan, right, ...joinClause(null, "cross") });
  }

  /** Sorts, with nulls first when ascending and last when descending. Ties keep their order. */
  orderBy<S, const List extends Columns>(
    this: Frame<S>,
    ...columns: List & rows.AllKnown<S, List>
  ): DataFrame<S>;
  orderBy<S, const List extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
    this: Frame<S>,
    ...columns: [...List, SortOptions] & rows.AllKnown<S, List>
  ): DataFrame<S>;
  orderBy(...columns: unknown[]): unknown {
    return this.#derive({ kind: "sort", input: this.#plan, order: sortOrders(columns) });
  }

  /** The same as `orderBy`. */
  get sort(): Frame<unknown>["orderBy"] {
    return this.orderBy.bind(this);
  }

  limit(num: number): DataFrame<R> {
    const limit = requireInteger(num, "A limit");
    return this.#derive({ kind: "limit", input: this.#plan, limit });
  }

  /** Skips the first rows. */
  offset(num: number): DataFrame<R> {
    const offset = requireInteger(num, "An offset");
    return this.#derive({ kind: "offset", input: this.#plan, offset });
  }

  distinct(): DataFrame<R> {
    return this.#derive({ kind: "deduplicate", input: this.#plan });
  }

  /** Keeps one row for each value of these columns, or of all columns. */
  dropDuplicates<S, const List extends Names>(
    this: Frame<S>,
    ...subset: List & rows.AllKnown<S, List>
  ): DataFrame<S> {
    if (subset.length === 0) return this.distinct();
    const names = itemsOf(subset).map((name) => requireString(name, "A column's name"));
    return this.#derive({ kind: "deduplicate", input: this.#plan, names });
  }

  /** Appends rows, matching columns by position. Duplicates stay. */
  union<S>(this: Frame<S>, other: Frame<unknown>): DataFrame<rows.Untyped<S>> {
    return this.#union(other, false, false);
  }

  unionAll<S>(this: Frame<S>, other: Frame<unknown>): DataFrame<rows.Untyped<S>> {
    return this.union(other);
  }

  /** Appends rows, matching columns by name. With `allowMissingColumns`, gaps are null. */
  unionByName<S, Other>(
    this: Frame<S>,
    other: Frame<Other>,
  ): DataFrame<rows.UnitedByName<S, Other>>;
  unionByName(
    other: Frame<unknown>,
    options: boolean | { allowMissingColumns?: boolean },
  ): DataFrame;
  unionByName(other: unknown, options: boolean | { allowMissingColumns?: boolean } = {}): unknown {
    if (typeof options === "boolean") return this.#union(other, true, options);
    checkOptions("unionByName", options, ["allowMissingColumns"]);
    return this.#union(other, true, options.allowMissingColumns ?? false);
  }

  #union<Result>(other: unknown, byName: boolean, allowMissingColumns: boolean): DataFrame<Result> {
    const right = this.#planOfOther(other);
    return this.#derive({ kind: "union", left: this.#plan, right, byName, allowMissingColumns });
  }

  /** Places rows in partitions by Spark's hash of the columns, or in turn if there are none. */
  repartition<S, const List extends Columns>(
    this: Frame<S>,
    numPartitions: number,
    ...columns: List & rows.AllKnown<S, List>
  ): DataFrame<S>;
  repartition<S, const List extends Columns>(
    this: Frame<S>,
    ...columns: List & rows.AllKnown<S, List>
  ): DataFrame<S>;
  repartition(...args: unknown[]): unknown {
    const counted = args.length === 0 || typeof args[0] === "number";
    return this.#derive({
      kind: "repartition",
      input: this.#plan,
      keys: itemsOf(args.slice(counted ? 1 : 0)).map(namedExpression),
      ...(counted && { partitions: requirePartitions(args[0]) }),
    });
  }

  /** Applies a function to this frame, to keep a chain of calls unbroken. */
  transform<Args extends unknown[], Result>(
    change: (frame: this, ...args: Args) => Result,
    ...args: Args
  ): Result {
    return change(this, ...args);
  }
}

function entriesOf(mapping: object): [string, unknown][] {
  return mapping instanceof Map ? [...(mapping as Map<string, unknown>)] : Object.entries(mapping);
}

export const DataFrame = Frame;

/** Names that `await`, `JSON.stringify` and test libraries probe any object for. */
const PROBED = /^(then|toJSON|inspect|nodeType|tagName|asymmetricMatch|[$@]{2}.*|_isMock.*)$/;

// The proxy ends the prototype chain, so it is reached only by names that are not methods.
Object.setPrototypeOf(
  FrameActions.prototype,
  new Proxy(
    {},
    {
      get(target, name, frame: unknown): unknown {
        const isColumn = typeof name === "string" && !(name in target) && !PROBED.test(name);
        if (!isColumn || !(frame instanceof Frame)) return Reflect.get(target, name, frame);
        return new Column(parseColumnName(name, planIdOf(partsOf(frame).plan)));
      },
    },
  ),
);
Object.defineProperty(Frame, "name", { value: "DataFrame" });
