/** Rows that are put in the engine's memory when a query first needs them. */
import type { EnginePlan, EngineTable } from "../../compiler/physical/engine-plan.js";
import type { Field } from "../../plan/data-type.js";
import { internalError } from "../../plan/errors.js";
import { LocalSource } from "./local-source.js";
import { SharedTask } from "./shared-task.js";

/** A table that is not filled yet is taken to be large. */
const UNKNOWN_ROWS = 1e9;

export class TableSource extends LocalSource {
  readonly #filling: SharedTask<void>;
  #table: EngineTable | undefined;
  #released = false;

  constructor(
    readonly description: string,
    readonly fields: readonly Field[],
    fill: (signal: AbortSignal) => Promise<EngineTable>,
    private readonly expectedRows = UNKNOWN_ROWS,
  ) {
    super();
    this.#filling = new SharedTask(async (signal) => {
      const table = await fill(signal);
      if (this.#released || this.#table) table.release();
      else this.#table = table;
    });
  }

  get isOpen(): boolean {
    return this.#table !== undefined;
  }

  open(signal?: AbortSignal): Promise<void> {
    return this.#filling.wait(signal);
  }

  estimateRows(): number {
    return this.#table?.rows ?? this.expectedRows;
  }

  scan(columns: readonly number[]): EnginePlan {
    if (!this.#table) throw internalError("A table was scanned before it was filled.");
    return { op: "table", table: this.#table, columns };
  }

  /** It never opens again. */
  release(): void {
    this.#released = true;
    this.#table?.release();
    this.#table = undefined;
  }
}
