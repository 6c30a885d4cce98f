/** Reads what verbs take: names, `Column`s, `r` templates, and objects that name any of these. */
import { FUNCTIONS } from "../ts/compiler/functions/catalog.js";
import { invalidArgument, UnsupportedOperationException } from "../ts/plan/errors.js";
import { alias, type Expression } from "../ts/plan/expression.js";
import { expressionText } from "../ts/plan/plan-text.js";
import { nodesOf } from "../ts/plan/tree.js";
import { Column, conditionExpression, operandExpression } from "../ts/sql/column.js";
import { isPlainObject } from "../ts/sql/options.js";
import { describeValue } from "../ts/sql/values/literals.js";
import { RExpression } from "./syntax/template.js";
import { needsWindow, translate, type Earlier, type Scope } from "./translate/translate.js";

export interface Definition {
  /** Absent for a `Column`, which carries its own. */
  readonly name?: string;
  readonly value: unknown;
}

/** A plain value is a constant, as in R: the string "a" is not the column `a`. */
export function expressionIn(scope: Scope, value: unknown): Expression {
  const expression =
    value instanceof RExpression ? translate(value.tree, scope) : operandExpression(value);
  if (scope.kind === "row") refuseAggregates(expression, scope.verb);
  return expression;
}

export function conditionIn(verb: string, value: unknown): Expression {
  if (typeof value === "string") {
    throw invalidArgument(`${verb}() takes an R expression, not a string: write r\`${value}\`.`);
  }
  if (!(value instanceof RExpression)) conditionExpression(value);
  return expressionIn({ kind: "row", verb }, value);
}

/** Those that were written in R are refused sooner, with a caret. This finds those in `Column`s. */
function refuseAggregates(expression: Expression, verb: string): void {
  for (const node of nodesOf(expression)) {
    if (node.kind !== "call" || !FUNCTIONS.get(node.name)?.isAggregate) continue;
    throw new UnsupportedOperationException(
      "UNSUPPORTED_FEATURE",
      needsWindow(node.name, `${verb}()`),
    );
  }
}

/** In the order written. As in dplyr, a template that is given no name is named by its text. */
export function definitionsIn(verb: string, args: readonly unknown[]): Definition[] {
  return args.flatMap((value): Definition[] => {
    if (value instanceof Column) return [{ value }];
    if (value instanceof RExpression) {
      return [{ name: value.tree.kind === "name" ? value.tree.name : value.source.trim(), value }];
    }
    if (isPlainObject(value))
      return Object.entries(value).map(([name, value]) => ({ name, value }));
    throw invalidArgument(
      `${verb}() takes named expressions, as in { name: r\`…\` }, not ${describeValue(value)}.`,
    );
  });
}

/** A string is refused: as a constant it sums up nothing, and SparkR would read it as a function. */
export function summaryOf({ name, value }: Definition, earlier: Earlier): Expression {
  if (typeof value === "string") {
    throw invalidArgument(
      `The summary \`${name}\` is the string ${describeValue(value)}. ` +
        "Write an R expression, such as r`mean(x)`.",
    );
  }
  const expression = expressionIn({ kind: "group", earlier }, value);
  return name === undefined ? expression : alias(withoutAlias(expression), name);
}

/** The name of the column that an expression gives. */
export function outputName(expression: Expression): string {
  if (expression.kind === "alias") return expression.name;
  if (expression.kind === "attribute") return expression.nameParts.at(-1) ?? "";
  return expressionText(expression);
}

export function withoutAlias(expression: Expression): Expression {
  return expression.kind === "alias" ? expression.input : expression;
}
