/** Functions that choose among their arguments. */
import { NULL } from "../../plan/type-traits.js";
import { anyNullable, constant, kernelCall, type Expr } from "../logical/expr.js";
import { requireOrderable, type Call, type FunctionDeclaration } from "./declaration.js";
import { compare } from "./predicates.js";

function isCondition(index: number, count: number): boolean {
  return index % 2 === 0 && index < count - 1;
}

function lowerWhen(call: Call): Expr {
  const given = call.exprs.length % 2 === 0 ? [...call.exprs, constant(null, NULL)] : call.exprs;
  const { type, exprs } = call.unify(given.filter((_, i) => !isCondition(i, given.length)));
  const args = given.map((expr, index) => {
    if (!isCondition(index, given.length)) return exprs[index >> 1] ?? expr;
    if (expr.type.kind !== "boolean") throw call.unexpected(index, '"BOOLEAN"');
    return expr;
  });
  return { kind: "case", args, type, nullable: anyNullable(exprs) };
}

function whenText(args: readonly string[]): string {
  const words = args.map((text, index) => {
    if (isCondition(index, args.length)) return `WHEN ${text}`;
    return `${index % 2 === 0 ? "ELSE" : "THEN"} ${text}`;
  });
  return `CASE ${words.join(" ")} END`;
}

export function coalesceOf(args: readonly Expr[], type: Expr["type"]): Expr {
  return { kind: "coalesce", args, type, nullable: args.every((arg) => arg.nullable) };
}

function lowerCoalesce(call: Call): Expr {
  const { type, exprs } = call.unify(call.exprs);
  return coalesceOf(exprs, type);
}

function extreme(name: string, adjective: string): FunctionDeclaration {
  return {
    name,
    doc: `The ${adjective} of the values, skipping nulls.`,
    parameters: ["first", "second", "...cols"],
    result: "common",
    lower(call) {
      const { type, exprs } = call.unify(call.exprs, false);
      requireOrderable(type, call.context);
      return { ...kernelCall(name, exprs, type), nullable: exprs.every((arg) => arg.nullable) };
    },
  };
}

export const CONDITIONAL_FUNCTIONS: readonly FunctionDeclaration[] = [
  {
    name: "when",
    doc: "The value after the first true condition, or else the last argument if it is unpaired.",
    parameters: ["condition", "value", "...branches"],
    display: whenText,
    lower: lowerWhen,
  },
  {
    name: "coalesce",
    doc: "The first value that is not null.",
    parameters: ["first", "...cols"],
    result: "common",
    lower: lowerCoalesce,
  },
  {
    name: "nvl",
    aliases: ["ifnull"],
    doc: "The first value, or the second where that is null.",
    parameters: ["col1", "col2"],
    result: "common",
    lower: lowerCoalesce,
  },
  {
    name: "nullif",
    doc: "The first value, or null where it equals the second.",
    parameters: ["col1", "col2"],
    result: "common",
    lower(call) {
      const { type } = call.at(0);
      const args = [compare(call, "equal"), call.cast(constant(null, NULL), type), call.at(0)];
      return { kind: "case", args, type, nullable: true };
    },
  },
  extreme("greatest", "largest"),
  extreme("least", "smallest"),
];
