/** Limits on a plan's size, far above real use. Past them there is an error, never a crash. */
import { AnalysisException } from "../../plan/errors.js";

export const LIMITS = {
  expressionDepth: { most: 1000, what: "The depth of an expression may be" },
  expressionSize: { most: 2_000_000, what: "The terms in one step may number" },
  planDepth: { most: 5000, what: "The length of a chain of transformations may be" },
  planSize: { most: 200_000, what: "The steps in a plan, counting each reuse, may number" },
};

export function checkLimit(limit: { most: number; what: string }, value: number): void {
  if (value <= limit.most) return;
  const message = `${limit.what} at most ${limit.most}. Split the work into smaller queries.`;
  throw new AnalysisException("LIMIT_EXCEEDED", message);
}
