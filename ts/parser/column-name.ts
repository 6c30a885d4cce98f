/**
 * Reads the string given to `col()`. It is not SQL: a dot separates parts and backticks quote one,
 * but spaces and any other character are simply part of the name.
 */
import { AnalysisException } from "../plan/errors.js";
import type { Expression } from "../plan/expression.js";
import { frozen } from "../plan/tree.js";

const PART = /(?:`((?:[^`]|``)*)`|([^.`]+))(\.|$)/y;

function parseNameParts(name: string): string[] {
  if (name === "") return [""];
  const parts: string[] = [];
  PART.lastIndex = 0;
  for (let match = PART.exec(name); match; match = PART.exec(name)) {
    parts.push(match[2] ?? (match[1] ?? "").replaceAll("``", "`"));
    if (match[3] === "") return parts;
  }
  throw new AnalysisException(
    "INVALID_ATTRIBUTE_NAME_SYNTAX",
    `"${name}" is not a valid column name. Put a name that has a dot or a backtick between ` +
      "backticks, and double each backtick in it.",
  );
}

export function parseColumnName(name: string, planId?: number): Expression {
  const origin = planId === undefined ? {} : { planId };
  if (name === "*") return frozen({ kind: "star", target: [], ...origin });
  if (name.endsWith(".*")) {
    return frozen({ kind: "star", target: parseNameParts(name.slice(0, -2)), ...origin });
  }
  return frozen({ kind: "attribute", nameParts: parseNameParts(name), ...origin });
}

export function quoteName(...parts: readonly string[]): string {
  return parts.map((part) => `\`${part.replaceAll("`", "``")}\``).join(".");
}
