/**
 * Says when a permissive read has lost something. Spark says nothing, and a file read with the wrong
 * separator or null marker then gives plausible, wrong numbers.
 */
import type { EngineNotice } from "./addon-api.js";

export class LossWarnings {
  readonly #reportedFiles = new Set<string>();

  /** One warning for a query, however many files it read, and none for a file already named. */
  report(notices: readonly EngineNotice[]): void {
    const fresh = notices.filter(({ topic }) => !this.#reportedFiles.has(topic));
    const [first] = fresh;
    if (!first) return;
    for (const { topic } of fresh) this.#reportedFiles.add(topic);
    const rows = fresh.reduce((sum, notice) => sum + notice.rows, 0);
    process.emitWarning(
      `${rows} of the CSV records read had values set to null or dropped. ${first.example} ` +
        "Check the options sep, header and nullValue, or set mode to FAILFAST to stop at the first.",
      "FiresteelWarning",
    );
  }
}
