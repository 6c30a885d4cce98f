/**
 * How a frame's row type follows its transformations. Each rule gives the loose `Row` when it
 * cannot be sure of every column's name, so a frame may be vague but is never wrong.
 */
import type { Row } from "../row.js";
import type {
  Evaluate,
  MatchingKey,
  NamedUsesOf,
  NamedValueOf,
  NameOf,
  Path,
  Widened,
} from "./column-types.js";

export type Flat<R> = { [Key in keyof R]: R[Key] } & {};

/** Takes two rows apart: their intersection is `never`, which has every key, if a column clashes. */
export type IsLoose<R, Other = unknown> = string extends keyof R | keyof Other ? true : false;

/** Whether a type is exactly one string: not `string`, a pattern or a union. */
export type IsOneName<Name, Whole = Name> = Name extends string
  ? Record<never, never> extends Record<Name, 1>
    ? false
    : [Whole] extends [Name]
      ? true
      : false
  : false;

type UnknownNames<R, Name> = Name extends Path
  ? never
  : IsOneName<Name> extends false
    ? never
    : [MatchingKey<R, Name>] extends [never]
      ? Name
      : never;

export interface NoSuchColumn<Name> {
  readonly noSuchColumn: Name;
}

/** Intersected with an argument's type, refuses one that reads a column which `R` lacks. */
export type Known<R, Argument> =
  IsLoose<R> extends true
    ? unknown
    : [UnknownNames<R, NamedUsesOf<Argument>>] extends [never]
      ? unknown
      : NoSuchColumn<UnknownNames<R, NamedUsesOf<Argument>>>;

/** Arguments may be spread, or given as one array. */
export type ListOf<Item> = readonly Item[] | readonly [readonly Item[]];
export type Items<List> = List extends readonly [infer Only extends readonly unknown[]]
  ? Only
  : List;
type ItemOf<List> = Items<List> extends readonly (infer Item)[] ? Item : never;
export type AllKnown<R, List> = Known<R, ItemOf<List>>;

type Append<Built, More> =
  IsLoose<Built, More> extends true
    ? Row
    : [MatchingKey<Built, keyof More>] extends [never]
      ? Built & More
      : Row;

type Output<R, Item> = [Item] extends ["*"]
  ? R
  : IsOneName<NameOf<Item>> extends true
    ? Record<NameOf<Item> & string, Evaluate<R, NamedValueOf<Item>>>
    : Row;

/** The row that these columns give, after those in `Built`. */
export type Selected<R, List, Built = unknown> =
  IsLoose<R> extends true
    ? Row
    : List extends readonly []
      ? Flat<Built>
      : List extends readonly [infer First, ...infer Rest]
        ? Selected<R, Rest, Append<Built, Output<R, First>>>
        : Row;

type Without<R, Name> = Omit<R, MatchingKey<R, Name>>;

/** `R` with these columns added, or replacing those of the same name. */
export type Overwritten<R, Columns> =
  IsLoose<R, Columns> extends true ? Row : Flat<Without<R, keyof Columns> & Columns>;

export type WithColumn<R, Name extends string, Value> =
  IsOneName<Name> extends true ? Overwritten<R, Record<Name, Value>> : Row;

export type WithColumns<R, Columns> = Overwritten<
  R,
  { -readonly [Key in keyof Columns]: Evaluate<R, NamedValueOf<Columns[Key]>> }
>;

export type Dropped<R, List> =
  IsLoose<R> extends true
    ? Row
    : List extends readonly []
      ? Flat<R>
      : List extends readonly [infer First, ...infer Rest]
        ? IsOneName<First> extends true
          ? Dropped<Without<R, First>, Rest>
          : Row
        : Row;

type NewName<Key, Renames> = [MatchingKey<Renames, Key>] extends [never]
  ? Key
  : Renames[MatchingKey<Renames, Key> & keyof Renames] & string;

/** True for each rename whose target is vague, shared, or the name of another column. */
type Clashes<R, Renames> = {
  [From in keyof Renames]: IsOneName<Renames[From]> extends true
    ? [
        | MatchingKey<Without<R, From> & Omit<Renames, From>, Renames[From]>
        | Extract<Renames[Exclude<keyof Renames, From>], Renames[From]>,
      ] extends [never]
      ? false
      : true
    : true;
}[keyof Renames];

export type Renamed<R, Renames> = true extends IsLoose<R, Renames> | Clashes<R, Renames>
  ? Row
  : Flat<{ [Key in keyof R as NewName<Key, Renames> & string]: R[Key] }>;

/** Columns whose names are known but whose values are not. */
export type Named<List, Built = unknown> = List extends readonly []
  ? Flat<Built>
  : List extends readonly [infer First extends string, ...infer Rest]
    ? Named<Rest, Append<Built, IsOneName<First> extends true ? Record<First, unknown> : Row>>
    : Row;

export type Untyped<R> = Flat<{ [Key in keyof R]: unknown }>;

/** Identity, which unlike assignability tells a decimal from a string at any depth. */
type IsSame<A, B> =
  (<Given>() => Given extends A ? 1 : 0) extends <Given>() => Given extends B ? 1 : 0
    ? true
    : false;

export type UnitedByName<R, Other> =
  IsLoose<R, Other> extends true
    ? Untyped<R>
    : Flat<{
        [Key in keyof R]: Other[MatchingKey<Other, Key> & keyof Other] extends infer Value
          ? IsSame<Value, R[Key]> extends true
            ? R[Key]
            : Widened<R[Key] | Value>
          : never;
      }>;

type Outer<Side extends string> = Side | `${Side}outer` | `${Side}_outer`;
type LeftOnly = `${"" | "left" | "left_"}${"semi" | "anti"}`;
export type JoinHow = "inner" | "cross" | "outer" | Outer<"left" | "right" | "full"> | LeftOnly;

type OrNull<R> = { [Key in keyof R]: R[Key] | null };
type LeftSide<R, How> = [How] extends ["inner" | "cross" | Outer<"left">] ? R : OrNull<R>;
type RightSide<R, How> = [How] extends ["inner" | "cross" | Outer<"right">] ? R : OrNull<R>;

type UsingKeys<Left, Right, Key, How> = [How] extends ["inner" | "cross" | Outer<"left">]
  ? Pick<Left, Key & keyof Left>
  : { [Name in Key & keyof Left]: Widened<Left[Name] | Right[Name & keyof Right] | null> };

type Pairs<Left, Right, Key, How> = Flat<
  Append<
    UsingKeys<Left, Right, Key, How> & LeftSide<Without<Left, Key>, How>,
    RightSide<Without<Right, Key>, How>
  >
>;

/** The keys of a join by names, or `string` if they are not all spelt out. */
type KeysOf<On> = [On] extends [string]
  ? KeysOf<[On]>
  : On extends readonly [infer First, ...infer Rest]
    ? [First] extends [string]
      ? (IsOneName<First> extends true ? First : string) | KeysOf<Rest>
      : never
    : On extends readonly []
      ? never
      : On extends readonly string[]
        ? string
        : never;

export type Joined<Left, Right, On, How> = [How] extends [LeftOnly]
  ? [KeysOf<On>] extends [keyof Left]
    ? Left
    : Row
  : true extends IsLoose<Left, Right> | ([How] extends [JoinHow] ? false : true)
    ? Row
    : [Extract<How, LeftOnly>, KeysOf<On>] extends [never, keyof Left & keyof Right]
      ? Pairs<Left, Right, KeysOf<On>, How>
      : Row;
