/** The scores of several engines on one set of questions. */
import { engineTitles, type Engine } from "./processes.js";
import type { Outcome, Question, Report } from "./protocol.js";
import { scoreOutcomes, type Score } from "./scoring.js";

export interface Comparison {
  readonly reports: ReadonlyMap<Engine, Report>;
  readonly lines: readonly ComparisonLine[];
}

export interface ComparisonLine {
  readonly label: string;
  readonly scores: ReadonlyMap<Engine, Score | undefined>;
}

const unanswered: Outcome = { kind: "failed", reason: "it gave no outcome" };

export function compare(
  questions: readonly Pick<Question, "name" | "label">[],
  reports: ReadonlyMap<Engine, Report>,
): Comparison {
  const engines = [...reports.keys()];
  const lines = questions.map(({ name, label }) => {
    const outcomes = [...reports.values()].map((report) => report.outcomes[name] ?? unanswered);
    const scores = scoreOutcomes(outcomes);
    return {
      label: `${name}: ${label}`,
      scores: new Map(engines.map((engine, index) => [engine, scores[index]])),
    };
  });
  return { reports, lines };
}

/** A sentence for each wrong answer and failure. */
export function faultsOf({ lines }: Comparison): string[] {
  return lines.flatMap(({ label, scores }) =>
    [...scores].flatMap(([engine, score]) =>
      score && "reason" in score ? `${engineTitles[engine]}, ${label}: ${score.reason}` : [],
    ),
  );
}
