/**
 * The physical plan: what the native engine runs, as plain data. Columns are positions in the
 * input, every type is spelt out, and no coercion is left to do.
 *
 * Choices that depend on the data (key packing, direct or hashed tables, runtime filters, whether
 * to pre-aggregate) are not here. The engine makes them from statistics as each pipeline starts.
 */
import type { BatchData, ColumnData } from "../../plan/column-data.js";
import type { DataType } from "../../plan/data-type.js";

/** What an operation does with a value that it cannot represent: ANSI, legacy, or `try_`. */
export type ErrorMode = "raise" | "legacy" | "null";

/**
 * JavaScript that the engine calls once per batch. It must call `reply` exactly once and not throw:
 * with a batch, with `null` at the end of a source, or with `undefined` to fail the query with the
 * condition `CALLBACK_FAILED`.
 */
export type BatchCallback = (
  input: BatchData,
  reply: (output: BatchData | null | undefined) => void,
) => void;

export type EngineExpression = { readonly type: DataType } & (
  | { readonly kind: "column"; readonly index: number }
  | { readonly kind: "literal"; readonly value: ColumnData }
  | {
      /** A kernel of `native/expr/kernels`, by name. */
      readonly kind: "call";
      readonly kernel: string;
      readonly args: readonly EngineExpression[];
      readonly mode: ErrorMode;
      /** The expression as the user would write it. An error from the kernel carries it. */
      readonly context?: string;
    }
  /** An argument is evaluated only for the rows that those before it left undecided. */
  | { readonly kind: "and" | "or" | "coalesce"; readonly args: readonly EngineExpression[] }
  /** `args` is condition, value, condition, value, …, and last the value for all other rows. */
  | { readonly kind: "case"; readonly args: readonly EngineExpression[] }
  /** Whether `args[0]` is in `list`, which has its type and may hold nulls. */
  | { readonly kind: "in"; readonly args: readonly [EngineExpression]; readonly list: ColumnData }
  /** A deterministic function in TypeScript: a column per argument in, one column out. */
  | {
      readonly kind: "callback";
      readonly args: readonly EngineExpression[];
      readonly callback: BatchCallback;
    }
);

export interface EngineAggregate {
  /**
   * `count` takes no argument (rows) or any number (rows where none is null). `sum` and `avg` take
   * any numeric type; the moments and `median` take doubles; the others take any type.
   */
  readonly function:
    | "count"
    | "sum"
    | "avg"
    | "min"
    | "max"
    | "first"
    | "last"
    | "var_samp"
    | "var_pop"
    | "stddev_samp"
    | "stddev_pop"
    | "covar_samp"
    | "covar_pop"
    | "corr"
    | "median";
  readonly args: readonly number[];
  readonly type: DataType;
  /** Holds each group's rows until the end: a two-level aggregation is faster where it applies. */
  readonly distinct: boolean;
  /** For `first` and `last`. */
  readonly ignoreNulls: boolean;
  readonly mode: ErrorMode;
  readonly context?: string;
}

export interface EngineSortKey {
  readonly column: number;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export interface EngineJoinKey {
  /** The two columns have one type. */
  readonly probe: number;
  readonly build: number;
  readonly nullsEqual: boolean;
}

/**
 * Which rows a join gives. `inner` and the outer kinds give matching pairs, and the named side's
 * unmatched rows too. The semi and anti kinds give the named side's rows alone, each at most once.
 */
export type EngineJoinKind =
  | "inner"
  | "probeOuter"
  | "buildOuter"
  | "fullOuter"
  | "probeSemi"
  | "probeAnti"
  | "buildSemi"
  | "buildAnti";

/** Spark's CSV options, with its defaults already filled in. */
export interface EngineCsvOptions {
  readonly header: boolean;
  readonly sep: string;
  /** One ASCII character each, or empty for none. */
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  readonly nullValue: string;
  readonly mode: "PERMISSIVE" | "DROPMALFORMED" | "FAILFAST";
  /** Absent when the user did not say. */
  readonly multiLine?: boolean;
  /** Set when the user named no `escape`: a field may then double its quotes instead. */
  readonly detectDoubledQuotes?: boolean;
  /** A string field of this name (`_corrupt_record`, if absent) takes a malformed record. */
  readonly columnNameOfCorruptRecord?: string;
}

export interface ColumnStatistics {
  readonly nulls: number;
  /** An estimate. */
  readonly distinct: number;
  /** For the types held as integers of up to 64 bits, as held; absent if every row is null. */
  readonly min?: bigint;
  readonly max?: bigint;
}

/** Rows held in the engine's memory, until `release()` or until this object is collected. */
export interface EngineTable {
  readonly rows: number;
  readonly bytes: number;
  readonly statistics: readonly ColumnStatistics[];
  /** Queries already started keep the rows until they end. */
  release(): void;
}

export type EnginePlan =
  /** One long column. `slices` is Spark's partition count, which only `partition_id` can see. */
  | {
      readonly op: "range";
      readonly start: bigint;
      readonly end: bigint;
      readonly step: bigint;
      readonly slices: number;
    }
  /** Copied when the query starts. Has no statistics: make a table of what is large or reused. */
  | {
      readonly op: "values";
      readonly types: readonly DataType[];
      readonly batches: readonly BatchData[];
    }
  | { readonly op: "table"; readonly table: EngineTable; readonly columns: readonly number[] }
  /** A source in TypeScript, asked for one batch at a time. Its input has no rows. */
  | {
      readonly op: "callback";
      readonly types: readonly DataType[];
      readonly callback: BatchCallback;
    }
  /** `fields` is the whole schema; `columns` are those to give. Gzip is told by its first bytes. */
  | {
      readonly op: "csv";
      readonly files: readonly string[];
      readonly options: EngineCsvOptions;
      readonly fields: readonly { readonly name: string; readonly type: DataType }[];
      readonly columns: readonly number[];
    }
  /**
   * A row per CSV column, of two strings: its cell in the first record (null if empty), and its
   * type in DDL (`int`, `decimal(20,0)`, …), which is `string` unless `infer` is set.
   */
  | {
      readonly op: "csvSchema";
      readonly files: readonly string[];
      readonly options: EngineCsvOptions;
      readonly infer: boolean;
    }
  | { readonly op: "filter"; readonly input: EnginePlan; readonly condition: EngineExpression }
  | {
      readonly op: "project";
      readonly input: EnginePlan;
      readonly expressions: readonly EngineExpression[];
    }
  /** Gives the keys, then the aggregates. With no aggregate it is DISTINCT; with no key, one row. */
  | {
      readonly op: "aggregate";
      readonly input: EnginePlan;
      readonly keys: readonly number[];
      readonly aggregates: readonly EngineAggregate[];
    }
  /**
   * `condition` and `columns` number the probe side's columns first, then the build side's. With no
   * key, every pair of rows is a candidate.
   */
  | {
      readonly op: "join";
      readonly kind: EngineJoinKind;
      readonly probe: EnginePlan;
      readonly build: EnginePlan;
      readonly keys: readonly EngineJoinKey[];
      readonly condition?: EngineExpression;
      readonly columns: readonly number[];
    }
  /** Stable. With a `limit` it keeps only that many rows as it goes (top-k). */
  | {
      readonly op: "sort";
      readonly input: EnginePlan;
      readonly keys: readonly EngineSortKey[];
      readonly limit?: number;
    }
  /** Skips `offset` rows, then gives `limit` rows (all, if absent), and stops its input early. */
  | {
      readonly op: "limit";
      readonly input: EnginePlan;
      readonly offset: number;
      readonly limit?: number;
    }
  | { readonly op: "union"; readonly inputs: readonly EnginePlan[] }
  /** By Spark's hash of `keys`, or in turn when there is none. Gives partition after partition. */
  | {
      readonly op: "repartition";
      readonly input: EnginePlan;
      readonly partitions: number;
      readonly keys: readonly number[];
    };
