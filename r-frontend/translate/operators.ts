/** R's operators. Those that differ from Spark's of the same look are `%%`, `%/%` and `%in%`. */
import { call, type Expression } from "../../ts/plan/expression.js";
import { nodesOf } from "../../ts/plan/tree.js";
import { DOUBLE } from "../../ts/plan/type-traits.js";
import { operandExpression } from "../../ts/sql/column.js";
import { unsupportedError } from "../errors.js";
import { isCallTo, type Call, type Node } from "../syntax/tree.js";
import { apply, cast, narrow, negate, numberIn } from "./building-blocks.js";
import type { CallArguments, Translation, TranslationTable } from "./call-arguments.js";

/** The most values that `from:to` may list. */
const rangeLimit = 100_000;

const parameters = ["e1", "e2"];

function arithmetic(combine: (left: Expression, right: Expression) => Expression): Translation {
  return { parameters, translate: (args) => combine(args.number("e1"), args.number("e2")) };
}

function predicate(combine: (left: Expression, right: Expression) => Expression): Translation {
  const translate = (args: CallArguments): Expression =>
    combine(narrow(args.value("e1")), narrow(args.value("e2")));
  return { parameters, logical: true, translate };
}

function spark(name: string): (left: Expression, right: Expression) => Expression {
  return (left, right) => apply(name, left, right);
}

function signOrArithmetic(name: string, sign: (operand: Expression) => Expression): Translation {
  const translate = (args: CallArguments): Expression =>
    args.call.args.length === 1
      ? sign(args.number("e1"))
      : apply(name, args.number("e1"), args.number("e2"));
  return { parameters, translate };
}

/** Has the sign of the divisor, where Spark's `%` has that of the dividend. */
function remainder(dividend: Expression, divisor: Expression): Expression {
  const positive = apply("pmod", dividend, divisor);
  if ((numberIn(divisor) ?? 0) > 0) return positive;
  const truncated = apply("%", dividend, divisor);
  const signsDiffer = apply("and", apply("<", divisor, 0), apply(">", truncated, 0));
  return apply("when", signsDiffer, apply("+", truncated, divisor), positive);
}

/** Not `floor(a / b)`: 1 / 0.1 rounds up to 10, yet 0.1 goes into 1 only nine times. */
function quotient(dividend: Expression, divisor: Expression): Expression {
  const multiple = apply("-", cast(dividend, DOUBLE), remainder(dividend, divisor));
  return apply("round", apply("/", multiple, divisor), 0);
}

function rangeMembers(range: Call, args: CallArguments): Expression[] {
  const [from = NaN, to = NaN] = range.args.map(({ value }) =>
    numberIn(args.translator.value(value)),
  );
  const length = Math.floor(Math.abs(to - from)) + 1;
  if (!(length <= rangeLimit)) {
    const advice = `must be two numbers at most ${rangeLimit} apart. Use between() otherwise.`;
    throw unsupportedError(`The ends of a range ${advice}`, range.place);
  }
  const step = Math.sign(to - from);
  return Array.from({ length }, (_, index) => operandExpression(from + step * index));
}

function members(node: Node, args: CallArguments): Expression[] {
  if (node.kind === "null") return [];
  if (isCallTo(node, "c")) return node.args.flatMap(({ value }) => members(value, args));
  if (isCallTo(node, ":")) return rangeMembers(node, args);
  const listed = node.kind === "interpolated" ? node.value : undefined;
  const found =
    Array.isArray(listed) || listed instanceof Set
      ? Array.from(listed as Iterable<unknown>, operandExpression)
      : [narrow(args.translator.value(node))];
  if (found.some((member) => nodesOf(member).some(({ kind }) => kind === "attribute"))) {
    throw unsupportedError("`%in%` a column is not supported. Use a semi join.", node.place);
  }
  return found;
}

/** Never NA, unlike SQL's IN: a missing value is a member exactly when NA is listed. */
function membership(args: CallArguments): Expression {
  const value = args.value("e1");
  const listed = members(args.node("e2"), args);
  const present = listed.filter((member) => member.kind !== "literal" || member.value !== null);
  const listsMissing = present.length < listed.length;
  if (present.length === 0) return apply("and", apply("isnull", value), listsMissing);
  return apply("coalesce", call("in", [value, ...present]), listsMissing);
}

export const operators: TranslationTable = {
  "+": signOrArithmetic("+", (operand) => operand),
  "-": signOrArithmetic("-", negate),
  "*": arithmetic(spark("*")),
  "/": arithmetic(spark("/")),
  "^": arithmetic(spark("power")),
  "**": arithmetic(spark("power")),
  "%%": arithmetic(remainder),
  "%/%": arithmetic(quotient),
  "==": predicate(spark("==")),
  "!=": predicate((left, right) => apply("not", apply("==", left, right))),
  "<": predicate(spark("<")),
  "<=": predicate(spark("<=")),
  ">": predicate(spark(">")),
  ">=": predicate(spark(">=")),
  "&": predicate(spark("and")),
  "&&": predicate(spark("and")),
  "|": predicate(spark("or")),
  "||": predicate(spark("or")),
  "!": { parameters: ["x"], logical: true, translate: (args) => apply("not", args.value("x")) },
  "%in%": { parameters, logical: true, translate: membership },
};
