/** The benchmark's own program for Firesteel, checked without a peer against a plain reference. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { standardVariant } from "../../bench/data/variants.js";
import { prepareTables, runJob } from "../../bench/processes.js";
import type { Job, Report } from "../../bench/protocol.js";
import { questions } from "../../bench/questions.js";

const folder = mkdtempSync(join(tmpdir(), "firesteel-bench-"));
afterAll(() => rmSync(folder, { recursive: true }));

const rows = 20_000;
const variant = { ...standardVariant, coarseKeys: 10 };

function run(task: Job["task"]): { outcomes: Report["outcomes"]; cells: string[][] } {
  const family = task === "join" ? "join" : "groupby";
  const tables = prepareTables({ family, rows, variant, folder });
  const job = { task, tables, questions: questions[task], digitsFrom: 3, threads: 2, runs: 3 };
  const lines = readFileSync(tables[0]?.path ?? "", "utf8")
    .trimEnd()
    .split("\n");
  const cells = lines.slice(1).map((line) => line.split(","));
  return { outcomes: runJob("firesteel", job).outcomes, cells };
}

test("every groupby question but q8 is timed, and q1's checksums are the data's", () => {
  const { outcomes, cells } = run("groupby");
  const untimed = Object.entries(outcomes).filter(([, { kind }]) => kind !== "timed");
  expect(untimed).toEqual([["q8", { kind: "unsupported" }]]);
  const v1 = cells.reduce((sum, row) => sum + Number(row[6]), 0);
  const pair = cells.reduce((sum, row) => sum + Number(row[0]?.slice(2)) * Number(row[6]), 0);
  expect(outcomes.q1).toMatchObject({
    seconds: { length: 3 },
    answer: { rows: 10, checksums: { id1: 55, v1, pair } },
  });
});

test("the left join keeps every row, and the big one nine tenths", () => {
  expect(run("join").outcomes).toMatchObject({
    j3: { answer: { rows } },
    j5: { answer: { rows: 0.9 * rows } },
  });
});
