/** The sources of the local backend, which may have something to do before they can be scanned. */
import type { Source } from "../../compiler/logical/logical-plan.js";

export abstract class LocalSource implements Source {
  abstract readonly description: string;
  abstract readonly fields: Source["fields"];

  /** Whether `scan` may be called now. */
  abstract get isOpen(): boolean;
  abstract open(signal?: AbortSignal): Promise<void>;
  abstract estimateRows(): number;
  abstract scan(columns: readonly number[]): ReturnType<Source["scan"]>;
}
