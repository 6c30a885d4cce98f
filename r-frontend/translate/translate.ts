/**
 * Turns a parsed R expression into a plan's expression, by the translation tables. It never looks at a
 * schema, so a verb reads no file; names and types are checked where those of any `Column` are.
 */
import { nearestNames } from "../../ts/compiler/analyzer/suggestions.js";
import { attribute, literal, type Expression } from "../../ts/plan/expression.js";
import { childrenOf } from "../../ts/plan/tree.js";
import { BOOLEAN, DOUBLE, INTEGER, NULL, STRING } from "../../ts/plan/type-traits.js";
import { operandExpression } from "../../ts/sql/column.js";
import { callError, unsupportedError } from "../errors.js";
import type { Call, Node } from "../syntax/tree.js";
import { aggregateCalls } from "./aggregate-calls.js";
import { cast } from "./building-blocks.js";
import { CallArguments, type ArgumentTranslator } from "./call-arguments.js";
import { operators } from "./operators.js";
import { scalarCalls } from "./scalar-calls.js";

/**
 * The most calls that an expression may become. A translation may use an argument twice, so nested
 * ones double at each level, and a short template could otherwise ask for billions.
 */
const sizeLimit = 10_000;

/** Summaries by name, which a later expression of the same verb may use. */
export type Earlier = ReadonlyMap<string, Expression>;

export type Scope =
  /** One row at a time, in the named verb. */
  | { readonly kind: "row"; readonly verb: string }
  /** One group at a time, or the inside of an aggregate in it. */
  | { readonly kind: "group" | "aggregate"; readonly earlier: Earlier };

const functions = new Map(Object.entries({ ...scalarCalls, ...aggregateCalls }));
const translations = new Map([...functions, ...Object.entries(operators)]);
const constantTypes = { double: DOUBLE, integer: INTEGER, character: STRING, logical: NULL };
const sizes = new WeakMap<Expression, number>();

/** Calls that mean something only inside another. */
const homes = new Map([
  ["c", "to the right of `%in%`"],
  [":", "to the right of `%in%`"],
  ["~", "inside case_when()"],
  ["desc", "around a whole key of arrange()"],
]);

export function translate(node: Node, scope: Scope): Expression {
  switch (node.kind) {
    case "null":
      return literal(null, NULL);
    case "constant": {
      // A bare NA fits any type, so it is Spark's untyped null.
      const { value, type } = node.constant;
      return literal(value, typeof value === "boolean" ? BOOLEAN : constantTypes[type]);
    }
    case "interpolated": {
      const { value } = node;
      return typeof value === "number" ? literal(value, DOUBLE) : operandExpression(value);
    }
    case "name":
      return translateName(node, scope);
    case "call":
      return translateCall(node, scope);
  }
}

/** A dot is part of an R name, so the name is never split as `F.col` would split it. */
function translateName({ name, place }: Extract<Node, { kind: "name" }>, scope: Scope): Expression {
  const summary = scope.kind === "row" ? undefined : scope.earlier.get(name);
  if (summary === undefined) return attribute(name);
  if (scope.kind === "group") return summary;
  throw unsupportedError(
    `\`${name}\` is by now an earlier summary, one value, and aggregating it is not supported. ` +
      "To aggregate the column, give that summary another name.",
    place,
  );
}

function translateCall(node: Call, scope: Scope): Expression {
  const translation = translations.get(node.name);
  if (translation === undefined) throw unknownFunction(node);
  const inner = Object.hasOwn(aggregateCalls, node.name) ? enterAggregate(node, scope) : scope;
  const result = translation.translate(new CallArguments(node, translation, translatorIn(inner)));
  if (sizeOf(result) <= sizeLimit) return result;
  throw unsupportedError(
    `This expression grows to more than ${sizeLimit} operations. ` +
      "Compute a part of it in a column of its own.",
    node.place,
  );
}

function enterAggregate({ name, place }: Call, scope: Scope): Scope {
  if (scope.kind === "group") return { kind: "aggregate", earlier: scope.earlier };
  const where = scope.kind === "row" ? `${scope.verb}()` : "another aggregate";
  throw unsupportedError(needsWindow(name, where), place);
}

export function needsWindow(aggregate: string, where: string): string {
  return (
    `${aggregate}() inside ${where} needs a window function, which is not supported. ` +
    "Compute it with summarize(), and join the result back."
  );
}

function translatorIn(scope: Scope): ArgumentTranslator {
  return {
    value: (node) => translate(node, scope),
    number(node) {
      const value = translate(node, scope);
      const isLogical =
        (node.kind === "call" && translations.get(node.name)?.logical) ||
        (value.kind === "literal" && typeof value.value === "boolean");
      return isLogical ? cast(value, INTEGER) : value;
    },
  };
}

function sizeOf(expression: Expression): number {
  if (expression.kind === "literal") return 0;
  const size =
    sizes.get(expression) ??
    childrenOf<Expression>(expression).reduce((sum, child) => sum + sizeOf(child), 1);
  sizes.set(expression, size);
  return size;
}

function unknownFunction({ name, place }: Call): Error {
  const home = homes.get(name);
  if (home) return unsupportedError(`\`${name}\` is supported only ${home}.`, place);
  const known = name.startsWith("%") ? ["%%", "%/%", "%in%"] : [...functions.keys()];
  const candidates = known.map((other) => [other]);
  const nearest = nearestNames(name, candidates);
  return callError(
    "UNRESOLVED_ROUTINE",
    `The R function \`${name}\` has no translation. The nearest that do: ${nearest}.`,
    place,
  );
}
