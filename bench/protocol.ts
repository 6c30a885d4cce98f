/**
 * What passes between the harness and an engine's process: a `Job` as JSON in its one argument, and
 * a `Report` as JSON on its standard output. `engines/protocol.py` is the same for Python.
 */

/** A `category` is a string with few distinct values, which peers hold as ENUM. */
export type ColumnType = "int" | "long" | "double" | "string" | "category";

export interface TableFile {
  readonly name: string;
  readonly path: string;
  readonly columns: readonly { readonly name: string; readonly type: ColumnType }[];
}

export interface Question {
  readonly name: string;
  readonly label: string;
  /** Two result columns whose products are summed, which shows a value given to the wrong key. */
  readonly pair: readonly [string, string];
  /** The result has the columns of `x`, then the others; a repeated name ends in `_right`. */
  readonly join?: { readonly table: string; readonly key: string; readonly how: "inner" | "left" };
}

export interface Job {
  readonly task: "load" | "groupby" | "join" | "objects";
  readonly tables: readonly TableFile[];
  readonly questions: readonly Question[];
  /** The position, from 1, at which the digits of a string key start. */
  readonly digitsFrom: number;
  readonly threads: number;
  /** Timed runs, after one warm-up. */
  readonly runs: number;
}

export interface Answer {
  readonly rows: number;
  /** For each column and for `pair`, the sum of absolute values. Null and NaN add nothing. */
  readonly checksums: Readonly<Record<string, number>>;
}

export type Outcome =
  | { readonly kind: "timed"; readonly seconds: readonly number[]; readonly answer: Answer }
  | { readonly kind: "unsupported" }
  | { readonly kind: "failed"; readonly reason: string };

export interface Report {
  readonly version: string;
  /** Of the whole process, with its loaded tables. */
  readonly peakBytes: number;
  /** By the question's name. */
  readonly outcomes: Readonly<Record<string, Outcome>>;
}
