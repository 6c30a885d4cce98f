/** The `r` tag. A template is parsed where it is written, and translated by the verb that takes it. */
import { invalidArgument } from "../../ts/plan/errors.js";
import { placeholder } from "./lexer.js";
import { parse } from "./parser.js";
import type { Node, Place } from "./tree.js";

/** What `r` gives. It means nothing until a verb says which rows and groups it is about. */
export class RExpression {
  constructor(
    readonly source: string,
    readonly tree: Node,
  ) {}
}

/**
 * An R expression over a frame's columns. An interpolated value is always a value, never code; a
 * `Column` or another `r` template stands for its own value, as if in parentheses.
 *
 * @example
 * filter(flights, r`dest %in% ${["IAH", "HOU"]} & arr_delay >= ${minutes}`);
 */
export function r(strings: TemplateStringsArray, ...values: readonly unknown[]): RExpression {
  if (strings?.raw === undefined) {
    throw invalidArgument("`r` is a template tag: write r`x > 1`, without parentheses or quotes.");
  }
  const interpolations = new Map<number, (place: Place) => Node>();
  let source = "";
  for (const [index, raw] of strings.raw.entries()) {
    source += withoutTemplateEscapes(raw);
    if (index === values.length) break;
    const value = values[index];
    interpolations.set(source.length, (place) =>
      value instanceof RExpression ? value.tree : { kind: "interpolated", place, value },
    );
    source += placeholder;
  }
  return new RExpression(source, parse(source, interpolations));
}

/** Backslashes belong to R, but for those that JavaScript needs before a backquote or a `$`. */
function withoutTemplateEscapes(raw: string): string {
  return raw.replace(/\\[^]/g, (escape) => (/[`$]/.test(escape) ? escape.slice(1) : escape));
}
