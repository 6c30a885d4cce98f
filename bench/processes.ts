/** Starts each engine in a process of its own, one at a time, so that none disturbs another. */
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { projectRoot } from "../scripts/project.js";
import { datasetFiles, type Dataset } from "./data/dataset.js";
import { peerNodeFolder, peerPython } from "./peers.js";
import type { Job, Outcome, Report, TableFile } from "./protocol.js";

export const engineTitles = { firesteel: "Firesteel", duckdb: "DuckDB", polars: "Polars" } as const;
export type Engine = keyof typeof engineTitles;

/** These settings have no path aliases, so `firesteel` is the built package, as a user gets it. */
const typeScriptSettings = { TSX_TSCONFIG_PATH: join(projectRoot, "tsconfig.build.json") };

function nodeArguments(script: string): string[] {
  return [
    "--expose-gc",
    "--import",
    import.meta.resolve("tsx"),
    join(projectRoot, "bench", script),
  ];
}

export function prepareTables(dataset: Dataset): TableFile[] {
  const files = datasetFiles(dataset);
  if (!files.every(({ path }) => existsSync(path))) {
    console.error(`Generating the ${dataset.family} tables in ${dataset.folder}`);
    const args = [...nodeArguments("data/generate.ts"), JSON.stringify(dataset)];
    execFileSync(process.execPath, args, { stdio: "inherit" });
  }
  return files;
}

function launchOf(engine: Engine, job: Job): { program: string; args: string[]; cwd?: string } {
  if (engine === "firesteel") {
    return { program: process.execPath, args: nodeArguments("engines/firesteel.ts") };
  }
  if (job.task === "objects") {
    const args = nodeArguments("engines/duckdb-node.ts");
    return { program: process.execPath, args, cwd: peerNodeFolder() };
  }
  return { program: peerPython(), args: [join(projectRoot, `bench/engines/${engine}_peer.py`)] };
}

export function runJob(engine: Engine, job: Job): Report {
  const { program, args, cwd } = launchOf(engine, job);
  console.error(`Running ${job.task} on ${engineTitles[engine]}, threads: ${job.threads}`);
  const { status, signal, error, stdout } = spawnSync(program, [...args, JSON.stringify(job)], {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    env: { ...process.env, ...typeScriptSettings, POLARS_MAX_THREADS: `${job.threads}` },
  });
  if (status === 0) return JSON.parse(stdout) as Report;
  const reason = `its process ended with ${error?.message ?? signal ?? `exit code ${status}`}`;
  const failure: Outcome = { kind: "failed", reason };
  const outcomes = Object.fromEntries(job.questions.map(({ name }) => [name, failure]));
  return { version: "", peakBytes: 0, outcomes };
}
