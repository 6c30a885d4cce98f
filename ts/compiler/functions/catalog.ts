/** Every function, by name. To add one, declare it in its family's file. */
import { AnalysisException } from "../../plan/errors.js";
import { nearestNames } from "../analyzer/suggestions.js";
import { AGGREGATE_FUNCTIONS } from "./aggregates.js";
import { ARITHMETIC_FUNCTIONS } from "./arithmetic.js";
import { COLLECTION_FUNCTIONS } from "./collections.js";
import { CONDITIONAL_FUNCTIONS } from "./conditional.js";
import { DATETIME_FUNCTIONS } from "./datetime.js";
import { Call, type Argument, type FunctionDeclaration } from "./declaration.js";
import { MATH_FUNCTIONS } from "./math.js";
import { PARTITIONING_FUNCTIONS } from "./partitioning.js";
import { PREDICATE_FUNCTIONS } from "./predicates.js";
import { STRING_FUNCTIONS } from "./strings.js";

export const FUNCTIONS: ReadonlyMap<string, FunctionDeclaration> = new Map(
  [
    ...AGGREGATE_FUNCTIONS,
    ...ARITHMETIC_FUNCTIONS,
    ...COLLECTION_FUNCTIONS,
    ...CONDITIONAL_FUNCTIONS,
    ...DATETIME_FUNCTIONS,
    ...MATH_FUNCTIONS,
    ...PARTITIONING_FUNCTIONS,
    ...PREDICATE_FUNCTIONS,
    ...STRING_FUNCTIONS,
  ].flatMap((declared) => [declared.name, ...(declared.aliases ?? [])].map((n) => [n, declared])),
);

export function lookUpFunction(name: string): FunctionDeclaration {
  const declared = FUNCTIONS.get(name.toLowerCase());
  if (declared) return declared;
  const nearest = nearestNames(
    name,
    [...FUNCTIONS.keys()].map((known) => [known]),
  );
  const message = `There is no function \`${name}\`. The nearest names are: ${nearest}.`;
  throw new AnalysisException("UNRESOLVED_ROUTINE", message);
}

export function isAggregateFunction(name: string): boolean {
  return FUNCTIONS.get(name.toLowerCase())?.isAggregate === true;
}

function checkArity(name: string, { parameters }: FunctionDeclaration, count: number): void {
  const least = parameters.filter((parameter) => /^\w+$/.test(parameter)).length;
  const most = parameters.at(-1)?.startsWith("...") ? Infinity : parameters.length;
  if (count >= least && count <= most) return;
  throw new AnalysisException(
    "WRONG_NUM_ARGS.WITHOUT_SUGGESTION",
    `\`${name}\` takes (${parameters.join(", ")}), but was given ${count} arguments.`,
  );
}

/** Checks, names and lowers one call. */
export function applyFunction(
  name: string,
  args: readonly Argument[],
  ansi: boolean,
  distinct = false,
): Argument {
  const declared = lookUpFunction(name);
  checkArity(name, declared, args.length);
  if (distinct && !declared.isAggregate) {
    const message = `\`${name}\` is not an aggregate, so it cannot take DISTINCT.`;
    throw new AnalysisException("INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX", message);
  }
  const { display = name.toLowerCase() } = declared;
  const texts = args.map((arg) => arg.text);
  const text =
    typeof display === "string"
      ? `${display}(${distinct ? "DISTINCT " : ""}${texts.join(", ")})`
      : display(texts, args);
  return { expr: declared.lower(new Call(args, text, ansi, distinct)), text };
}
