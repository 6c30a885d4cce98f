/** Times a whole process that imports a package and prints one result. */
import { spawnSync } from "node:child_process";
import { projectRoot } from "../scripts/project.js";
import { peerNodeFolder } from "./peers.js";
import type { Engine } from "./processes.js";
import type { Outcome, Report } from "./protocol.js";

/** A run this short is noisy, so it gets more of them. */
const leastRuns = 15;

function programOf(engine: Engine, threads: number): { source: string; cwd: string } {
  if (engine === "firesteel") {
    const source = `
      import { SparkSession } from "firesteel";
      import * as F from "firesteel/functions";
      const spark = SparkSession.builder.master("local[${threads}]").getOrCreate();
      const rows = await spark.range(1000).agg(F.sum("id").alias("total")).collect();`;
    return { source, cwd: projectRoot };
  }
  const source = `
    import { DuckDBInstance } from "@duckdb/node-api";
    const instance = await DuckDBInstance.create(":memory:", { threads: "${threads}" });
    const connection = await instance.connect();
    const reader = await connection.runAndReadAll("SELECT sum(range) AS total FROM range(1000)");
    const rows = reader.getRowObjects();`;
  return { source, cwd: peerNodeFolder() };
}

function runOnce(engine: Engine, threads: number): Outcome {
  const { source, cwd } = programOf(engine, threads);
  const args = [
    "--input-type=module",
    "--eval",
    `${source} console.log(rows.length + " " + rows[0].total);`,
  ];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) return { kind: "failed", reason: stderr };
  const [rows = NaN, total = NaN] = stdout.split(" ").map(Number);
  return { kind: "timed", seconds: [seconds], answer: { rows, checksums: { total } } };
}

function combine(first: Outcome, second: Outcome): Outcome {
  if (first.kind !== "timed") return first;
  if (second.kind !== "timed") return second;
  return { ...second, seconds: [...first.seconds, ...second.seconds] };
}

/** The engines take turns, so that a busy moment falls on all of them. */
export function measureStartup(
  engines: readonly Engine[],
  threads: number,
  runs: number,
): Map<Engine, Report> {
  const [, ...rounds] = Array.from({ length: 1 + Math.max(runs, leastRuns) }, () =>
    engines.map((engine) => runOnce(engine, threads)),
  );
  return new Map(
    engines.map((engine, index) => {
      const outcome = rounds.flatMap((round) => round[index] ?? []).reduce(combine);
      return [engine, { version: "", peakBytes: 0, outcomes: { import: outcome } }];
    }),
  );
}
