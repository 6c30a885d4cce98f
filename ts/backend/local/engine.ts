/** One session's use of the addon: its settings, its running queries, and their cancellation. */
import { availableParallelism, totalmem } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { EnginePlan, EngineTable } from "../../compiler/physical/engine-plan.js";
import type { BatchData } from "../../plan/column-data.js";
import { IllegalArgumentException, SparkRuntimeException, unsupported } from "../../plan/errors.js";
import { SETTINGS, type Settings } from "../../plan/settings.js";
import type { EngineQuery, EngineSettings } from "./addon-api.js";
import { translateError } from "./engine-errors.js";
import { loadAddon } from "./load-addon.js";
import { LossWarnings } from "./loss-warnings.js";
import { engineTimeZone } from "./time-zone.js";

const MAX_THREADS = 1024;
const DEFAULT_MEMORY_SHARE = 0.75;
/** How long a reader may work on results before timers and I/O get a turn. */
const TURN_MILLISECONDS = 8;

export interface Job {
  readonly plan: EnginePlan;
  readonly usesTimeZone?: boolean;
  /** What the plan's callbacks threw. The first explains a failure better than the engine can. */
  readonly failures?: readonly unknown[];
}

function threadsOf(master: string): number {
  const match = /^local(?:\[(\*|\d+)(?:\s*,\s*\d+)?\])?$/.exec(master);
  if (!match && /^(yarn$|\w+:\/\/|local-cluster)/.test(master)) {
    throw unsupported(`The master ${master}`, "Use local[*].");
  }
  const threads = match?.[1] === "*" ? availableParallelism() : Number(match?.[1] ?? 1);
  if (match && threads >= 1 && threads <= MAX_THREADS) return threads;
  throw new IllegalArgumentException(
    "INVALID_CONF_VALUE",
    `The master "${master}" is not valid. Use local, local[*], or local[n] up to ${MAX_THREADS}.`,
  );
}

function defaultMemoryLimit(): number {
  // Outside a container this is 0, undefined or 2^64, by Node's version.
  const constrained = process.constrainedMemory() || Infinity;
  return Math.floor(Math.min(constrained, totalmem()) * DEFAULT_MEMORY_SHARE);
}

export class Engine {
  readonly threads: number;
  readonly #settings: Settings;
  readonly #running = new Set<EngineQuery<unknown>>();
  readonly #warnings = new LossWarnings();
  #defaultMemoryLimit: number | undefined;
  #stopped = false;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.threads = threadsOf(settings.text("spark.master") ?? "local[*]");
  }

  /** Throws if the session has stopped or the signal has fired. */
  checkLive(signal?: AbortSignal): void {
    signal?.throwIfAborted();
    if (!this.#stopped) return;
    const message = "The session has stopped. Start another with SparkSession.builder.";
    throw new SparkRuntimeException("NO_ACTIVE_SESSION", message);
  }

  stop(): void {
    this.#stopped = true;
    for (const query of this.#running) query.cancel();
  }

  #engineSettings({ usesTimeZone }: Job): EngineSettings {
    const settings = this.#settings;
    const timeZone = usesTimeZone && engineTimeZone(settings.read(SETTINGS.timeZone) ?? 0);
    const batchRows = settings.read(SETTINGS.batchRows);
    const instructionSet = settings.read(SETTINGS.instructionSet);
    return {
      threads: this.threads,
      memoryLimit:
        settings.read(SETTINGS.memory) ?? (this.#defaultMemoryLimit ??= defaultMemoryLimit()),
      fastPaths: settings.enabled(SETTINGS.fastPaths),
      collideHashes: settings.enabled(SETTINGS.collideHashes),
      ...(timeZone && { timeZone }),
      ...(batchRows && { batchRows }),
      ...(instructionSet && { instructionSet }),
    };
  }

  /** Starts a query, and gives the means to read it and to let go of it. */
  #start<Result>(
    job: Job,
    signal: AbortSignal | undefined,
    launch: (settings: EngineSettings) => EngineQuery<Result>,
  ) {
    this.checkLive(signal);
    let query: EngineQuery<Result>;
    try {
      query = launch(this.#engineSettings(job));
    } catch (error) {
      throw translateError(error);
    }
    const cancel = () => query.cancel();
    this.#running.add(query);
    signal?.addEventListener("abort", cancel);
    return {
      next: () =>
        query.next().catch((error: unknown) => {
          this.checkLive(signal);
          throw job.failures?.[0] ?? translateError(error);
        }),
      close: () => {
        signal?.removeEventListener("abort", cancel);
        this.#running.delete(query);
        this.#warnings.report(query.notices());
        cancel();
      },
    };
  }

  async *stream(job: Job, signal?: AbortSignal): AsyncGenerator<BatchData, void> {
    const query = this.#start(job, signal, (settings) => loadAddon().stream(job.plan, settings));
    try {
      let turnStart = performance.now();
      for (let batches = await query.next(); batches; batches = await query.next()) {
        for (const batch of batches) {
          if (performance.now() - turnStart > TURN_MILLISECONDS) {
            await nextTurn();
            turnStart = performance.now();
          }
          this.checkLive(signal);
          yield batch;
        }
      }
    } finally {
      query.close();
    }
  }

  async materialize(job: Job, signal?: AbortSignal): Promise<EngineTable> {
    const query = this.#start(job, signal, (settings) =>
      loadAddon().materialize(job.plan, settings),
    );
    try {
      return await query.next();
    } finally {
      query.close();
    }
  }

  collectBlocking(job: Job): BatchData[] {
    this.checkLive();
    try {
      return loadAddon().collectBlocking(job.plan, this.#engineSettings(job));
    } catch (error) {
      throw translateError(error);
    }
  }
}
