/** Turns outcomes into times that count. An answer is checked first: a wrong one has no time. */
import type { Answer, Outcome } from "./protocol.js";

/** Engines add doubles in different orders. One wrong row in ten million is 100 times this. */
const tolerance = 1e-9;

export type Score =
  | { readonly kind: "time"; readonly seconds: number }
  | { readonly kind: "unsupported" }
  | { readonly kind: "wrong" | "failed"; readonly reason: string };

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function difference(answer: Answer, other: Answer): string | undefined {
  if (answer.rows !== other.rows) return `${answer.rows} rows against ${other.rows}`;
  for (const name of Object.keys({ ...answer.checksums, ...other.checksums })) {
    const mine = answer.checksums[name] ?? NaN;
    const theirs = other.checksums[name] ?? NaN;
    const close = Math.abs(mine - theirs) <= tolerance * Math.abs(theirs);
    if (!close) return `checksum of ${name} is ${mine} against ${theirs}`;
  }
  return undefined;
}

/**
 * Scores the engines' outcomes of one question. An answer stands if more than half of those given
 * agree with it, so when two engines disagree and there is no third, neither has a time.
 */
export function scoreOutcomes(outcomes: readonly Outcome[]): Score[] {
  const answers = outcomes.flatMap((outcome) => (outcome.kind === "timed" ? outcome.answer : []));
  return outcomes.map((outcome) => {
    if (outcome.kind !== "timed") return outcome;
    const objections = answers.flatMap((other) => difference(outcome.answer, other) ?? []);
    return 2 * objections.length < answers.length
      ? { kind: "time", seconds: median(outcome.seconds) }
      : { kind: "wrong", reason: objections.join("; ") };
  });
}

/** NaN unless there is a time, so that whatever is computed from a missing time is missing too. */
export function secondsOf(score: Score | undefined): number {
  return score?.kind === "time" ? score.seconds : NaN;
}
