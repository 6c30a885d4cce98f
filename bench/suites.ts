/** Which jobs each suite runs, and the sections of the report that it makes of them. */
import { compare, faultsOf, type Comparison } from "./comparison.js";
import { digitsFrom } from "./data/columns.js";
import { standardVariant, type Variant } from "./data/variants.js";
import { scalingTable, timesTable } from "./markdown.js";
import type { Options, SuiteName } from "./options.js";
import { prepareTables, runJob, type Engine } from "./processes.js";
import type { Job } from "./protocol.js";
import { questions } from "./questions.js";
import { measureStartup } from "./startup.js";

export interface Section {
  readonly title: string;
  readonly table: string;
  readonly faults: readonly string[];
}

const objectRows = 1_000_000;

/** The peer for what happens in Node is DuckDB's Node client. */
function nodeEngines({ engines }: Options): Engine[] {
  return engines.filter((engine) => engine !== "polars");
}

/** Absent when the options leave nothing to ask. */
function runTask(task: Job["task"], variant: Variant, options: Options): Comparison | undefined {
  const { engines, queries, rows, threads, runs, dataFolder: folder } = options;
  const asked = questions[task].filter(({ name }) => queries.includes(name));
  if (asked.length === 0 || engines.length === 0) return undefined;
  const family = task === "join" ? "join" : "groupby";
  const tables = prepareTables({ family, rows, variant, folder }).filter(
    ({ name }) => name === "x" || asked.some(({ join }) => join?.table === name),
  );
  const job = { task, tables, questions: asked, digitsFrom: digitsFrom(variant), threads, runs };
  return compare(asked, new Map(engines.map((engine) => [engine, runJob(engine, job)])));
}

function timesSection(title: string, comparison: Comparison | undefined): Section[] {
  return comparison ? [{ title, table: timesTable(comparison), faults: faultsOf(comparison) }] : [];
}

function* acrossVariants(title: string, task: Job["task"], options: Options): Iterable<Section> {
  for (const variant of options.variants) {
    // The join tables have no K.
    if (task === "join" && variant.coarseKeys !== standardVariant.coarseKeys) continue;
    yield* timesSection(`${title}, ${variant.description}`, runTask(task, variant, options));
  }
}

/** Both thread counts are run afresh, one after the other, since the machine's speed drifts. */
function* scaling(options: Options): Iterable<Section> {
  if (options.threads === 1) return;
  const runAll = (threads: number): Comparison[] =>
    (["load", "groupby"] as const).flatMap(
      (task) => runTask(task, standardVariant, { ...options, threads }) ?? [],
    );
  const merge = (parts: Comparison[]): Comparison => ({
    reports: parts[0]?.reports ?? new Map(),
    lines: parts.flatMap(({ lines }) => lines),
  });
  const single = merge(runAll(1));
  if (single.lines.length === 0) return;
  const several = merge(runAll(options.threads));
  yield {
    title: `Speed-up from 1 thread to ${options.threads}`,
    table: scalingTable(single, several),
    faults: [single, several].flatMap(faultsOf),
  };
}

function startup(options: Options): Section[] {
  const engines = nodeEngines(options);
  if (!options.queries.includes("import") || engines.length === 0) return [];
  const reports = measureStartup(engines, options.threads, options.runs);
  const question = { name: "import", label: "a whole process, to its first result" };
  return timesSection("Start-up, beside DuckDB's Node client", compare([question], reports));
}

function objects(options: Options): Section[] {
  const rows = Math.min(options.rows, objectRows);
  return timesSection(
    `${rows.toLocaleString("en")} rows into JavaScript objects, beside DuckDB's Node client`,
    runTask("objects", standardVariant, { ...options, rows, engines: nodeEngines(options) }),
  );
}

export const suites: Readonly<Record<SuiteName, (options: Options) => Iterable<Section>>> = {
  load: (options) => acrossVariants("Load", "load", options),
  groupby: (options) => acrossVariants("Groupby", "groupby", options),
  join: (options) => acrossVariants("Join", "join", options),
  scaling,
  startup,
  objects,
};
