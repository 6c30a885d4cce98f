/** What the engines that run in Node share: the job, the timing loop and the report. */
import type { Answer, Job, Outcome, Question, Report } from "../protocol.js";

export function readJob(): Job {
  return JSON.parse(process.argv[2] ?? "") as Job;
}

export interface Trial<Result> {
  /** Only this is timed. */
  compute(): Promise<Result>;
  summarize(result: Result): Answer | Promise<Answer>;
  release?(result: Result): unknown;
}

/** One warm-up, then the timed runs. No run pays for collecting the garbage of the one before. */
export async function measure<Result>(runs: number, trial: Trial<Result>): Promise<Outcome> {
  const seconds: number[] = [];
  let answer: Answer | undefined;
  const runOnce = async (isLast: boolean): Promise<void> => {
    const start = performance.now();
    const result = await trial.compute();
    seconds.push((performance.now() - start) / 1000);
    if (isLast) answer = await trial.summarize(result);
    await trial.release?.(result);
  };
  try {
    while (answer === undefined) {
      globalThis.gc?.();
      await runOnce(seconds.length === runs);
    }
    return { kind: "timed", seconds: seconds.slice(1), answer };
  } catch (error) {
    return { kind: "failed", reason: String(error) };
  }
}

/** The checksums of rows that have reached JavaScript. */
export function summarizeObjects(
  rows: readonly Readonly<Record<string, unknown>>[],
  job: Job,
  { pair: [first, second] }: Question,
): Answer {
  const magnitude = (cell: unknown): number =>
    Math.abs(Number(typeof cell === "string" ? cell.slice(job.digitsFrom - 1) : cell)) || 0;
  const pair = rows.reduce((sum, row) => sum + magnitude(row[first]) * magnitude(row[second]), 0);
  const checksums: Record<string, number> = { pair };
  for (const name of Object.keys(rows[0] ?? {})) {
    checksums[name] = rows.reduce((sum, row) => sum + magnitude(row[name]), 0);
  }
  return { rows: rows.length, checksums };
}

export async function answerJob(
  job: Job,
  version: string,
  ask: (question: Question) => Promise<Outcome>,
): Promise<void> {
  const outcomes: Record<string, Outcome> = {};
  for (const question of job.questions) outcomes[question.name] = await ask(question);
  const report: Report = { version, peakBytes: process.resourceUsage().maxRSS * 1024, outcomes };
  console.log(JSON.stringify(report));
}
