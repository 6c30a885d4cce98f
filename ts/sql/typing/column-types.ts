/**
 * What a `Column` knows at compile time. A column is built before it meets a frame, so its value
 * type may be a recipe (`Lookup`, `IfNumeric`, `Common`) that `Evaluate` works out against the
 * frame's row. Whenever a recipe cannot be sure, it gives `unknown`.
 */

declare const facts: unique symbol;
declare const recipe: unique symbol;
declare const decimal: unique symbol;

/** The value's type, the output name, and the column names that the expression reads. */
export interface ColumnFacts<Value = unknown, Name = string, Uses = string> {
  readonly [facts]?: { readonly value: Value; readonly name: Name; readonly uses: Uses };
  readonly isColumn: true;
}

/** The value of the frame's column of this name. */
export interface Lookup<Name> {
  readonly [recipe]: { readonly lookup: Name };
}

/** `Result` if every operand is a number. Decimals and strings both show as `string`. */
export interface IfNumeric<Operands, Result> {
  readonly [recipe]: { readonly operands: Operands; readonly result: Result };
}

/** The type that Spark widens these to. */
export interface Common<Operands> {
  readonly [recipe]: { readonly common: Operands };
}

export type Long = number | bigint;

/**
 * A decimal's exact text. It is a `string`, and any `string` is assignable to it. The mark only
 * lets row types see where a decimal meets text, which Spark widens to a double.
 */
export type Decimal = string & { readonly [decimal]?: true };

type TextKind<Value> = Value extends string
  ? typeof decimal extends keyof Value
    ? "decimal"
    : "text"
  : never;

type WidenedText<Kinds> = "decimal" extends Kinds
  ? "text" extends Kinds
    ? string | number
    : Decimal
  : string;

/** A JavaScript value that `lit` accepts. */
export type Literal =
  | null
  | boolean
  | number
  | bigint
  | string
  | Date
  | Uint8Array
  | readonly Literal[]
  | ReadonlyMap<Literal, Literal>;

/** A column, or a value that stands for a literal. */
export type Operand = ColumnFacts | Literal;
export type ColumnOrName = ColumnFacts | string;

/** The keys of `R` that a name matches, in any letter case. */
export type MatchingKey<R, Name> = keyof R extends infer Key
  ? Key extends string
    ? Lowercase<Key> extends Lowercase<Name & string>
      ? Key
      : never
    : never
  : never;

/** A name that is more than one column's plain name: qualified, nested, quoted or a star. */
export type Path = `${string}.${string}` | `${string}\`${string}` | "*";

type FieldValue<R, Name> = string extends keyof R | Name
  ? unknown
  : Name extends Path
    ? unknown
    : [MatchingKey<R, Name>] extends [never]
      ? unknown
      : Exclude<R[MatchingKey<R, Name> & keyof R], undefined>;

export type Widened<Value> = [Value] extends [string | null]
  ? WidenedText<TextKind<Value>> | Extract<Value, null>
  : [Value] extends [boolean | null]
    ? boolean | Extract<Value, null>
    : [Value] extends [Long | null]
      ? Long | Extract<Value, null>
      : [Value] extends [Date | null]
        ? Value
        : unknown;

export type Evaluate<R, Value> =
  Value extends Lookup<infer Name>
    ? FieldValue<R, Name>
    : Value extends IfNumeric<infer Operands, infer Result>
      ? [Evaluate<R, Operands>] extends [Long | null]
        ? Result
        : unknown
      : Value extends Common<infer Operands>
        ? Widened<Evaluate<R, Operands>>
        : Value;

/** A whole number may become a long. */
type LiteralValue<Value> = Value extends Long
  ? Long
  : Value extends string
    ? string
    : Value extends boolean
      ? boolean
      : Value extends null | Date | Uint8Array
        ? Value
        : unknown;

/** Where a string is a literal. */
export type ValueOf<O> = O extends ColumnFacts<infer Value> ? Value : LiteralValue<O>;
export type UsesOf<O> = O extends ColumnFacts<unknown, string, infer Uses> ? Uses : never;

/** Where a string is a column's name. */
export type NamedValueOf<O> = O extends string ? Lookup<O> : ValueOf<O>;
export type NamedUsesOf<O> = O extends string ? O : UsesOf<O>;
export type NameOf<O> =
  O extends ColumnFacts<unknown, infer Name> ? Name : O extends Path ? string : O;

/** The result types that a function's declaration can name, given its arguments' values. */
export interface FunctionResults<Arguments> {
  boolean: boolean | null;
  number: number | null;
  string: string | null;
  concatenation: string | Uint8Array | null;
  date: Date | null;
  count: Long;
  arithmetic: IfNumeric<Arguments, Long | null>;
  fraction: IfNumeric<Arguments, number | null>;
  argument: Arguments | null;
  common: Common<Arguments | null>;
  unknown: unknown;
}
