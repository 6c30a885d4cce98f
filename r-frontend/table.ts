/**
 * What a verb works on: a DataFrame, or one with groups. `summarize` gives a real DataFrame, as in
 * SparkR, yet as in dplyr it stays grouped by all keys but the last. Those keys are kept beside the
 * frame, where only the verbs see them.
 */
import { invalidArgument } from "../ts/plan/errors.js";
import type { Column } from "../ts/sql/column.js";
import { Frame, type DataFrame } from "../ts/sql/data-frame.js";
import type { Row } from "../ts/sql/row.js";
import { describeValue } from "../ts/sql/values/literals.js";

export interface GroupKey {
  readonly name: string;
  readonly column: Column;
}

export interface TableParts {
  readonly frame: DataFrame;
  readonly keys: readonly GroupKey[];
}

declare const rowType: unique symbol;
declare const keyNames: unique symbol;

/** The names of a table's keys, for the compiler alone. */
export interface GroupedBy<Keys> {
  readonly [keyNames]: Keys;
}

/** What `groupBy` gives. Every verb takes one. */
export class GroupedFrame<out R = Row, out Keys = readonly string[]> {
  declare readonly [rowType]: R;
  declare readonly [keyNames]: Keys;

  constructor(readonly parts: TableParts) {}
}

export type Table = Frame<unknown> | GroupedFrame<unknown, unknown>;

export type RowOf<T> =
  T extends GroupedFrame<infer R, unknown> ? R : T extends Frame<infer R> ? R : never;
export type KeysOf<T> = T extends GroupedBy<infer Keys> ? Keys : [];

export type FrameWithKeys<R, Keys> = Keys extends readonly []
  ? DataFrame<R>
  : DataFrame<R> & GroupedBy<Keys>;

/** A table of the same kind and groups as `T`, with rows of type `R`. */
export type WithRows<T, R> =
  T extends GroupedFrame<unknown, infer Keys> ? GroupedFrame<R, Keys> : FrameWithKeys<R, KeysOf<T>>;

const remainingKeys = new WeakMap<object, readonly GroupKey[]>();

export function isTable(value: unknown): value is Table {
  return value instanceof Frame || value instanceof GroupedFrame;
}

export function open(table: unknown): TableParts {
  if (table instanceof GroupedFrame) return table.parts;
  if (table instanceof Frame) {
    return { frame: table as DataFrame, keys: remainingKeys.get(table) ?? [] };
  }
  const hint = table instanceof Promise ? " An action ends a pipe." : "";
  throw invalidArgument(`A verb needs a DataFrame, not ${describeValue(table)}.${hint}`);
}

/** `frame` must be new, or whoever else holds it would find it grouped. */
export function keepGrouped({ frame, keys }: TableParts): DataFrame {
  remainingKeys.set(frame, keys);
  return frame;
}

/** Gives `frame` the kind and the groups of `table`. */
export function like(table: unknown, frame: DataFrame): Table {
  const parts = { frame, keys: open(table).keys };
  return table instanceof GroupedFrame ? new GroupedFrame(parts) : keepGrouped(parts);
}

/** Applies a verb now if its first argument is the data, and else gives a step for `pipe`. */
export function nowOrInPipe<Result>(
  args: readonly unknown[],
  verb: (table: unknown, ...rest: unknown[]) => Result,
): Result | ((table: unknown) => Result) {
  const [first, ...rest] = args;
  return isTable(first) ? verb(first, ...rest) : (table) => verb(table, ...args);
}
