/** The benchmark's command line. */
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { variants, type Variant } from "./data/variants.js";
import { cacheFolder } from "./peers.js";
import { engineTitles, type Engine } from "./processes.js";
import { questions } from "./questions.js";

const suiteNames = ["load", "groupby", "join", "scaling", "startup", "objects"] as const;
export type SuiteName = (typeof suiteNames)[number];

const engineNames = Object.keys(engineTitles) as Engine[];
const variantNames = variants.map(({ name }) => name);
const queryNames = [
  ...Object.values(questions).flatMap((set) => set.map(({ name }) => name)),
  "import",
];

export const usage = `Usage: npm run bench -- [options]. Lists are separated by commas, or are "all".

  --suites    ${suiteNames.join(", ")}
              (default: all; with --queries, all but scaling)
  --engines   ${engineNames.join(", ")} (default: all)
  --queries   ${queryNames.join(", ")} (default: all)
  --variants  ${variantNames.join(", ")} (default: standard)
  --rows      rows in the large tables (default: 10000000)
  --threads   threads for every engine (default: ${availableParallelism()})
  --runs      timed runs after the warm-up, at least 3 (default: 3)
  --write     put the results into docs/performance.md

FIRESTEEL_BENCH_DATA names the folder for generated tables, and FIRESTEEL_BENCH_PYTHON a Python
that has duckdb and polars. Without them, both are made in bench/.cache.`;

export interface Options {
  readonly suites: readonly SuiteName[];
  readonly engines: readonly Engine[];
  readonly queries: readonly string[];
  readonly variants: readonly Variant[];
  readonly rows: number;
  readonly threads: number;
  readonly runs: number;
  readonly dataFolder: string;
  readonly write: boolean;
  readonly help: boolean;
}

function choose<Name extends string>(flag: string, list: string, known: readonly Name[]): Name[] {
  const chosen: readonly string[] = list === "all" ? known : list.split(",");
  const unknown = chosen.find((name) => !known.some((other) => other === name));
  if (unknown !== undefined)
    throw new Error(`--${flag} takes ${known.join(", ")}; not "${unknown}".`);
  return known.filter((name) => chosen.includes(name));
}

function wholeNumber(flag: string, text: string, least: number): number {
  const value = Number(text);
  if (Number.isInteger(value) && value >= least) return value;
  throw new Error(`--${flag} takes a whole number of at least ${least}; not "${text}".`);
}

export function parseOptions(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      suites: { type: "string" },
      engines: { type: "string", default: "all" },
      queries: { type: "string" },
      variants: { type: "string", default: "standard" },
      rows: { type: "string", default: "10000000" },
      threads: { type: "string", default: `${availableParallelism()}` },
      runs: { type: "string", default: "3" },
      write: { type: "boolean", default: false },
      help: { type: "boolean", default: false },
    },
  });
  const defaultSuites = suiteNames.filter((name) => name !== "scaling" || !values.queries);
  const chosenVariants = choose("variants", values.variants, variantNames);
  const engines = choose("engines", values.engines, engineNames);
  if (values.write && engines.length < engineNames.length) {
    throw new Error("--write needs every engine, so that no figure rests on an unchecked answer.");
  }
  return {
    suites: choose("suites", values.suites ?? defaultSuites.join(), suiteNames),
    engines,
    queries: choose("queries", values.queries ?? "all", queryNames),
    variants: variants.filter(({ name }) => chosenVariants.includes(name)),
    rows: wholeNumber("rows", values.rows, 1000),
    threads: wholeNumber("threads", values.threads, 1),
    runs: wholeNumber("runs", values.runs, 3),
    dataFolder: resolve(process.env.FIRESTEEL_BENCH_DATA ?? join(cacheFolder, "data")),
    write: values.write,
    help: values.help,
  };
}
