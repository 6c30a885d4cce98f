/** Results as Markdown tables that read well in a terminal too. A loss is marked as one. */
import type { Comparison } from "./comparison.js";
import { engineTitles, type Engine } from "./processes.js";
import { geometricMean, secondsOf, type Score } from "./scoring.js";

const startMarker = "<!-- bench:start -->";
const endMarker = "<!-- bench:end -->";
const noTime = { unsupported: "not yet supported", wrong: "wrong answer", failed: "failed" };

function formatTable(header: readonly string[], body: readonly (readonly string[])[]): string {
  const widths = header.map((title, column) =>
    Math.max(3, title.length, ...body.map((row) => row[column]?.length ?? 0)),
  );
  const formatRow = (row: readonly string[]): string => {
    const cells = widths.map((width, column) =>
      column === 0 ? (row[0] ?? "").padEnd(width) : (row[column] ?? "").padStart(width),
    );
    return `| ${cells.join(" | ")} |`;
  };
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column === 0 ? "-" : ":"));
  return [header, rule, ...body].map(formatRow).join("\n");
}

function formatScore(score: Score | undefined): string {
  if (score?.kind !== "time") return noTime[score?.kind ?? "failed"];
  return `${(score.seconds * 1000).toFixed(score.seconds < 0.1 ? 1 : 0)} ms`;
}

function formatSpeedUp(ratio: number): string {
  return Number.isNaN(ratio) ? "–" : `${ratio.toFixed(2)}×`;
}

function formatRatio(ratio: number): string {
  return ratio > 1 ? `**${formatSpeedUp(ratio)} (slower)**` : formatSpeedUp(ratio);
}

/** A question that Firesteel does not support is left out. Any other gap leaves no mean at all. */
function meanOf({ lines }: Comparison, ratios: readonly number[]): number {
  return geometricMean(
    ratios.filter((_, line) => lines[line]?.scores.get("firesteel")?.kind !== "unsupported"),
  );
}

/** Each engine's times, and Firesteel's time over each peer's and over the better peer's. */
export function timesTable(comparison: Comparison): string {
  const { reports, lines } = comparison;
  const engines = [...reports.keys()];
  const peers = reports.has("firesteel") ? engines.filter((name) => name !== "firesteel") : [];
  const rivals: [string, Engine[]][] = peers.map((peer) => [engineTitles[peer], [peer]]);
  if (peers.length > 1) rivals.push(["best", peers]);
  const ratios = rivals.map(([, group]) =>
    lines.map(({ scores }) => {
      const best = Math.min(...group.map((peer) => secondsOf(scores.get(peer))));
      return secondsOf(scores.get("firesteel")) / best;
    }),
  );
  const body = lines.map(({ label, scores }, line) => [
    label,
    ...engines.map((engine) => formatScore(scores.get(engine))),
    ...ratios.map((column) => formatRatio(column[line] ?? NaN)),
  ]);
  if (lines.length > 1 && rivals.length > 0) {
    const means = ratios.map((column) => formatRatio(meanOf(comparison, column)));
    body.push(["geometric mean", ...engines.map(() => ""), ...means]);
  }
  const peaks = [...reports.values()].map(({ peakBytes }) => Math.round(peakBytes / 1e6));
  if (peaks.some((peak) => peak > 0)) {
    body.push(["peak memory", ...peaks.map((peak) => (peak > 0 ? `${peak} MB` : "–"))]);
  }
  const titles = [...reports].map(([name, { version }]) =>
    `${engineTitles[name]} ${version}`.trim(),
  );
  return formatTable(["question", ...titles, ...rivals.map(([title]) => `÷ ${title}`)], body);
}

/** Each engine's time on one thread over its time on several. */
export function scalingTable(single: Comparison, several: Comparison): string {
  const engines = [...single.reports.keys()];
  const speedUps = engines.map((engine) =>
    single.lines.map(
      ({ scores }, line) =>
        secondsOf(scores.get(engine)) / secondsOf(several.lines[line]?.scores.get(engine)),
    ),
  );
  const body = single.lines.map(({ label }, line) => [
    label,
    ...speedUps.map((column) => formatSpeedUp(column[line] ?? NaN)),
  ]);
  body.push(["geometric mean", ...speedUps.map((column) => formatSpeedUp(meanOf(single, column)))]);
  return formatTable(["question", ...engines.map((engine) => engineTitles[engine])], body);
}

/** Puts `results` between the page's markers, and leaves the prose around them alone. */
export function replaceResults(page: string, results: string): string {
  const start = page.indexOf(startMarker);
  const end = page.indexOf(endMarker, start);
  if (start < 0 || end < 0) {
    throw new Error(`The page needs the lines ${startMarker} and ${endMarker}, in that order.`);
  }
  return `${page.slice(0, start)}${startMarker}\n\n${results}\n\n${page.slice(end)}`;
}
