/** Row types from where rows begin: a DDL string, or literal data. */
import type { Row } from "../row.js";
import type { Decimal, Long } from "./column-types.js";
import type { Flat, IsOneName, Named } from "./row-types.js";

type Blank = " " | "\n" | "\t" | "\r";
type Trim<Text> = Text extends `${Blank}${infer Rest}`
  ? Trim<Rest>
  : Text extends `${infer Rest}${Blank}`
    ? Trim<Rest>
    : Text;

/** Splits at the commas outside `<>` and `()`. */
type Split<
  Text,
  Done extends string[] = [],
  Held extends string = "",
> = Text extends `${infer Head},${infer Rest}`
  ? Balanced<`${Held}${Head}`> extends true
    ? Split<Rest, [...Done, `${Held}${Head}`]>
    : Split<Rest, Done, `${Held}${Head},`>
  : [...Done, `${Held}${Text & string}`];

type Count<Text, Mark extends string> = Text extends `${string}${Mark}${infer Rest}`
  ? [1, ...Count<Rest, Mark>]
  : [];
type Balanced<Text> = [Count<Text, "<">, Count<Text, "(">] extends [
  Count<Text, ">">,
  Count<Text, ")">,
]
  ? true
  : false;

interface AtomicValues {
  void: null;
  boolean: boolean;
  byte: number;
  tinyint: number;
  short: number;
  smallint: number;
  int: number;
  integer: number;
  long: Long;
  bigint: Long;
  float: number;
  real: number;
  double: number;
  decimal: Decimal;
  string: string;
  binary: Uint8Array;
  date: Date;
  timestamp: Date;
}

type NestedValue<Kind, Inner> = Kind extends "array"
  ? (DdlValue<Inner> | null)[]
  : Kind extends "struct"
    ? DdlFields<Split<Inner>>
    : Split<Inner> extends [infer Key, infer Value]
      ? Map<DdlValue<Key>, DdlValue<Value> | null>
      : unknown;

/** The JavaScript value of a type written in DDL. */
export type DdlValue<Text> =
  Lowercase<Trim<Text> & string> extends infer Name extends keyof AtomicValues
    ? AtomicValues[Name]
    : Trim<Text> extends `${infer Kind}<${infer Inner}>`
      ? NestedValue<Lowercase<Trim<Kind>>, Inner>
      : Lowercase<Trim<Text> & string> extends `${"decimal" | "dec" | "numeric"}(${string})`
        ? Decimal
        : unknown;

type DdlField<Name extends string, Type> =
  Trim<Type> extends `${infer Required} ${"not null" | "NOT NULL"}`
    ? Record<Name, DdlValue<Required>>
    : Record<Name, DdlValue<Type> | null>;

type AfterName<Text> = Trim<Text> extends `:${infer Type}` ? Type : Text;
type Unusual = `${string}${Blank | ":" | "<" | "(" | "`"}${string}`;

type ReadField<Text> = Text extends `\`${infer Name}\`${infer Type}`
  ? Type extends `\`${string}`
    ? Row
    : DdlField<Name, AfterName<Type>>
  : Text extends `${infer Name} ${infer Type}`
    ? Name extends Unusual
      ? ReadColonField<Text>
      : DdlField<Name, AfterName<Type>>
    : ReadColonField<Text>;

type ReadColonField<Text> = Text extends `${infer Name}:${infer Type}`
  ? Name extends Unusual
    ? Row
    : DdlField<Name, Type>
  : Row;

type DdlFields<Parts, Built = unknown> = Parts extends [infer First, ...infer Rest]
  ? ReadField<Trim<First>> extends infer Field
    ? string extends keyof Field
      ? Row
      : keyof Field extends keyof Built
        ? Row
        : DdlFields<Rest, Built & Field>
    : never
  : Flat<Built>;

/** The row of a DDL schema. Comments may hide commas, so a schema with one is loose. */
export type DdlRow<Text> =
  IsOneName<Text> extends true
    ? Text extends `${string}${"'" | '"' | "--" | "/*"}${string}`
      ? Row
      : DdlFields<Split<Text>>
    : Row;

/** A file may lack any value, whatever its schema says. */
export type FileRow<R> = Flat<{ [Key in keyof R]: R[Key] | null }>;

/** What a local value is when it comes back. `Whole` is what a whole `number` comes back as. */
type Returned<Value, Whole> = Value extends undefined | null
  ? null
  : Value extends number
    ? Whole
    : Value extends bigint
      ? Long
      : Value extends string
        ? string
        : Value extends boolean
          ? boolean
          : Value extends Date
            ? Date
            : Value extends Uint8Array
              ? Uint8Array
              : Value extends readonly (infer Element)[]
                ? Returned<Element, Whole>[]
                : Value extends ReadonlyMap<infer Key, infer Entry>
                  ? Map<Returned<Key, Whole>, Returned<Entry, Whole>>
                  : Value extends object
                    ? ObjectRow<Value, Whole>
                    : unknown;

type AnyKey<Item> = Item extends unknown ? keyof Item : never;
type ValueAt<Item, Key> = Item extends unknown
  ? Key extends keyof Item
    ? Item[Key]
    : null
  : never;

type RequiredKey<Item> = Item extends unknown
  ? { [Key in keyof Item]-?: Item extends Record<Key, unknown> ? Key : never }[keyof Item]
  : never;
type Cells<Item, Keys, Whole> = { [Key in Keys & string]: Returned<ValueAt<Item, Key>, Whole> };
type HasMethod<Item> = Item extends unknown
  ? Extract<Item[keyof Item], (...args: never) => unknown>
  : never;

/**
 * A key that only some of the objects have is null in the others, and one that none need have may
 * be no column at all. An object with methods is loose, since its getters are not columns.
 */
export type ObjectRow<Item, Whole> =
  string extends AnyKey<Item>
    ? Row
    : [HasMethod<Item>] extends [never]
      ? Flat<
          Cells<Item, RequiredKey<Item>, Whole> &
            Partial<Cells<Item, Exclude<AnyKey<Item>, RequiredKey<Item>>, Whole>>
        >
      : Row;

/** The row of tuples given with a list of names. */
export type TupleRow<
  Item,
  Names extends readonly string[],
  Whole,
> = string extends keyof Named<Names>
  ? Row
  : [Item] extends [{ readonly length: Names["length"] }]
    ? Flat<{
        [Index in keyof Names & `${number}` as Names[Index] & string]: Returned<
          ValueAt<Item, Index>,
          Whole
        >;
      }>
    : Row;
