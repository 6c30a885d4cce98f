/**
 * How row types follow the verbs. The compiler cannot read a template's text, so a column that one
 * computes is `unknown`, and a template that is given no name makes the row loose.
 */
import type { Row } from "../ts/sql/row.js";
import type {
  ColumnFacts,
  Evaluate,
  Literal,
  NameOf,
  ValueOf,
} from "../ts/sql/typing/column-types.js";
import type * as rows from "../ts/sql/typing/row-types.js";
import type { RExpression } from "./syntax/template.js";

export type Computation = ColumnFacts | RExpression;
export type NamedValues = Readonly<Record<string, Computation | Literal>>;
export type Definitions = readonly (Computation | NamedValues)[];

type ValueIn<R, Value> = Value extends RExpression ? unknown : Evaluate<R, ValueOf<Value>>;

/** An object's keys have no order for the compiler, so any other key may have been replaced first. */
type InTurn<R, Values> = {
  -readonly [Key in keyof Values]: ValueIn<
    rows.Overwritten<R, rows.Untyped<Omit<Values, Key>>>,
    Values[Key]
  >;
};
type AtOnce<R, Values> = { -readonly [Key in keyof Values]: ValueIn<R, Values[Key]> };

/** One argument as an object of named values. */
type AsValues<Item> = Item extends RExpression
  ? Row
  : Item extends ColumnFacts
    ? rows.IsOneName<NameOf<Item>> extends true
      ? Record<NameOf<Item> & string, Item>
      : Row
    : Item;

/** `R` after each definition has added or replaced its columns. A string defines none. */
export type Mutated<R, List> = List extends readonly []
  ? R
  : List extends readonly [infer First, ...infer Rest]
    ? Mutated<First extends string ? R : rows.Overwritten<R, InTurn<R, AsValues<First>>>, Rest>
    : Row;

/** The columns in `Built`, then the summaries. */
export type Summarized<R, List, Built> = List extends readonly []
  ? Built
  : List extends readonly [infer First, ...infer Rest]
    ? Summarized<R, Rest, Beside<Built, AtOnce<R, AsValues<First>>>>
    : Row;

type Beside<Built, More> = [keyof Built & keyof More] extends [never]
  ? rows.Overwritten<Built, More>
  : Row;

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;
type ColumnsIn<Item> = Item extends Computation
  ? Extract<Item, ColumnFacts>
  : Item extends string
    ? never
    : Extract<Item[keyof Item], ColumnFacts>;

/** Refuses a `Column` among the definitions that reads a name which `R` lacks. */
export type DefinitionsKnown<R, List> = rows.Known<R, ColumnsIn<ItemOf<List>>>;

/** Refuses a name, or a `Column` that reads one, which `R` lacks. */
export type NamesKnown<R, List> = rows.Known<
  R,
  Extract<ItemOf<rows.Items<List>>, string | ColumnFacts>
>;

/** The names of a list of keys. One that is not known for sure is `string`. */
export type KeyNames<List> = {
  -readonly [At in keyof List]: List[At] extends RExpression ? string : NameOf<List[At]>;
};

export type AllButLast<Keys> = Keys extends readonly [...infer Leading, unknown] ? Leading : Keys;
