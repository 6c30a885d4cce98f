/** Errors in R expressions. Each shows the line at fault, with a caret under the place. */
import {
  AnalysisException,
  ParseException,
  UnsupportedOperationException,
} from "../ts/plan/errors.js";
import type { Place } from "./syntax/tree.js";

/** How many characters of a long line are shown on each side of the caret. */
const reach = 60;

function pointAt(message: string, { source, offset }: Place): string {
  const before = source.slice(0, offset).split("\n").at(-1)?.trimStart() ?? "";
  const [after = ""] = source.slice(offset).split("\n", 1);
  const left = before.length > reach ? `…${before.slice(-reach)}` : before;
  const right = after.length > reach ? `${after.slice(0, reach)}…` : after;
  return `${message}\n  ${left}${right}\n  ${left.replace(/[^\t]/gu, " ")}^`;
}

export function syntaxError(message: string, place: Place): ParseException {
  return new ParseException("PARSE_SYNTAX_ERROR", pointAt(message, place));
}

/** Valid R, which has no translation. */
export function unsupportedError(message: string, place: Place): UnsupportedOperationException {
  return new UnsupportedOperationException("UNSUPPORTED_FEATURE", pointAt(message, place));
}

export function callError(condition: string, message: string, place: Place): AnalysisException {
  return new AnalysisException(condition, pointAt(message, place));
}
