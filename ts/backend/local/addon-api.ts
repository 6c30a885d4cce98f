/** What the native addon exports. `native/addon` is the other half of this file. */
import type { EnginePlan, EngineTable } from "../../compiler/physical/engine-plan.js";
import type { BatchData } from "../../plan/column-data.js";

/** A time zone as its UTC offsets: `offsets[i + 1]` holds from `transitions[i]` on. In seconds. */
export interface EngineTimeZone {
  /** Ascending, and complete up to the end of 2100. Later years follow the same calendar's rule. */
  readonly transitions: readonly number[];
  readonly offsets: readonly number[];
}

export interface EngineSettings {
  readonly threads: number;
  /** The process's one budget, in bytes. */
  readonly memoryLimit: number;
  /** UTC when absent. */
  readonly timeZone?: EngineTimeZone;
  /** Rows in a batch; 4,096 when absent. Every size threshold in the engine scales with it. */
  readonly batchRows?: number;
  /** When false: no packed or directly indexed keys, dictionaries or runtime filters. For tests. */
  readonly fastPaths?: boolean;
  /** Gives every key the same hash. For tests. */
  readonly collideHashes?: boolean;
  /** The widest vector instructions to use, if the CPU has them. For tests. */
  readonly instructionSet?: "portable" | "neon" | "avx2" | "avx512";
}

/**
 * What the addon throws and rejects with. `condition` is Spark's where it has one, or else one of
 * `CANCELLED`, `CALLBACK_FAILED`, `UNABLE_TO_ACQUIRE_MEMORY`, `LIMIT_EXCEEDED`,
 * `UNSUPPORTED_FEATURE` and `INTERNAL_ERROR`. The message does not repeat it.
 */
export interface EngineError extends Error {
  readonly condition: string;
  /** The `context` of the expression that failed. */
  readonly context?: string;
}

/** Records of one file that were read only in part, which did not fail the query. */
export interface EngineNotice {
  /** The file. */
  readonly topic: string;
  readonly rows: number;
  /** A sentence on the earliest. */
  readonly example: string;
}

/** A running query. It keeps the process alive only while a promise of its own is pending. */
export interface EngineQuery<Result> {
  /** One call at a time. */
  next(): Promise<Result>;
  /** Rejects the pending `next()`, and any later one, with `CANCELLED`. */
  cancel(): void;
  /** So far. */
  notices(): EngineNotice[];
}

/** How often the engine took each of its data-dependent paths, over the life of the process. */
export type EngineCounters = Readonly<Record<string, number>>;

export interface Addon {
  /** Gives a few batches at a time, in order, then null. The engine runs only a little ahead. */
  stream(plan: EnginePlan, settings: EngineSettings): EngineQuery<BatchData[] | null>;
  /** Keeps the result in the engine. `next()` is called once. */
  materialize(plan: EnginePlan, settings: EngineSettings): EngineQuery<EngineTable>;
  /** Blocks the calling thread, so the plan may hold no callback. */
  collectBlocking(plan: EnginePlan, settings: EngineSettings): BatchData[];
  /** Bytes in live buffers, and the most that there has been. */
  memory(): { readonly used: number; readonly peak: number };
  counters(): EngineCounters;
}
