/**
 * The arithmetic operators. Decimal operands keep their own precision and scale, since casting
 * both to one type first could overflow where the result does not.
 */
import type { DataType } from "../../plan/data-type.js";
import { unsupported } from "../../plan/errors.js";
import * as traits from "../../plan/type-traits.js";
import type { Expr } from "../logical/expr.js";
import type { ErrorMode } from "../physical/engine-plan.js";
import { widerType } from "../types/coercion.js";
import * as precision from "../types/decimal-precision.js";
import { shiftDate } from "./datetime.js";
import { infix, orNull, type Call, type FunctionDeclaration } from "./declaration.js";

const { DOUBLE, isIntegral, isNumeric, LONG } = traits;

export function operandMismatch(call: Call, wanted: string): Error {
  const [left, right] = [traits.sqlName(call.at(0).type), traits.sqlName(call.at(1).type)];
  return left === right
    ? call.mismatch("BINARY_OP_WRONG_TYPE", `the operands must be ${wanted}, not "${left}".`)
    : call.mismatch("BINARY_OP_DIFF_TYPES", `"${left}" and "${right}" do not go together.`);
}

/** Beside a decimal, an integer literal has only the digits that it needs. */
export function besideDecimal(call: Call, expr: Expr, other: Expr): Expr {
  if (other.type.kind !== "decimal" || expr.kind !== "literal" || !isIntegral(expr.type))
    return expr;
  if (expr.value === null || expr.type.kind === "byte") return expr;
  return call.cast(expr, traits.decimal(String(expr.value).replace("-", "").length, 0));
}

function numericOperand(call: Call, own: Expr, other: Expr): Expr {
  const [{ kind }, beside] = [own.type, other.type];
  if (kind === "null") return call.cast(own, isNumeric(beside) ? beside : DOUBLE);
  if (kind === "string" && (!call.ansi || isNumeric(beside))) {
    return call.cast(own, call.ansi && isIntegral(beside) ? LONG : DOUBLE);
  }
  if (!isNumeric(own.type)) throw operandMismatch(call, "numeric");
  return besideDecimal(call, own, other);
}

interface Operator {
  readonly kernel: string;
  readonly decimalType: typeof precision.sumDecimal;
  /** Whether a zero on the right gives null or an error. */
  readonly divides?: boolean;
  readonly operandType?: DataType;
  readonly resultType?: DataType;
}

function lowerOperator(call: Call, operator: Operator, mode: ErrorMode): Expr {
  const left = numericOperand(call, call.at(0), call.at(1));
  const right = numericOperand(call, call.at(1), call.at(0));
  const [a, b] = [precision.decimalFor(left.type), precision.decimalFor(right.type)];
  const isDecimal = a && b && (left.type.kind === "decimal" || right.type.kind === "decimal");
  const wider = widerType(left.type, right.type, { ansi: call.ansi, strings: false }) ?? DOUBLE;
  const common = operator.operandType ?? wider;
  const args = [call.cast(left, isDecimal ? a : common), call.cast(right, isDecimal ? b : common)];
  const type = operator.resultType ?? (isDecimal ? operator.decimalType(a, b) : common);
  const result = call.fallible(operator.kernel, args, type, mode);
  if (operator.divides || mode === "null") return orNull(result);
  if (traits.isFloating(type)) return { ...result, raises: false };
  return isDecimal && mode === "legacy" ? orNull(result) : result;
}

/** A date plus or minus a number of days. Other sums of times would need interval types. */
function lowerTemporal(call: Call, kernel: string): Expr | undefined {
  const kinds = call.exprs.map((expr) => expr.type.kind);
  if (kernel !== "add" && kernel !== "subtract") return undefined;
  if (!call.exprs.some((expr) => traits.isTemporal(expr.type))) return undefined;
  if (kernel === "subtract" && !call.exprs.some((expr) => isNumeric(expr.type))) {
    throw unsupported("Subtracting dates or timestamps", "Use F.datediff, or cast to long.");
  }
  if (kinds[0] === "date") return shiftDate(call, 0, 1, kernel === "subtract");
  return kinds[1] === "date" && kernel === "add" ? shiftDate(call, 1, 0, false) : undefined;
}

function declare(symbol: string, tryName: string, what: string, operator: Operator) {
  const parameters = ["left", "right"];
  const lower = (call: Call, mode: ErrorMode) =>
    lowerTemporal(call, operator.kernel) ?? lowerOperator(call, operator, mode);
  const plain: FunctionDeclaration = {
    name: symbol,
    doc: `The ${what}.`,
    parameters,
    display(texts, args) {
      const date = args.findIndex((arg) => arg.expr.type.kind === "date");
      if (date < 0 || !"+-".includes(symbol)) return infix(symbol)(texts);
      return `date_${symbol === "+" ? "add" : "sub"}(${(date ? texts.toReversed() : texts).join(", ")})`;
    },
    lower: (call) => lower(call, call.mode),
  };
  const lenient: FunctionDeclaration = {
    name: tryName,
    doc: `The ${what}, or null where there is none or it overflows.`,
    parameters,
    result: "arithmetic",
    lower: (call) => lower(call, "null"),
  };
  return [plain, lenient];
}

const REMAINDER = { decimalType: precision.remainderDecimal, divides: true };

function signOperator(kernel: string) {
  return (call: Call): Expr => {
    const value = call.numeric(0);
    const result = call.fallible(kernel, [value], value.type);
    return isIntegral(value.type) ? result : { ...result, raises: false };
  };
}

export const ARITHMETIC_FUNCTIONS: readonly FunctionDeclaration[] = [
  ...declare("+", "try_add", "sum", { kernel: "add", decimalType: precision.sumDecimal }),
  ...declare("-", "try_subtract", "difference", {
    kernel: "subtract",
    decimalType: precision.sumDecimal,
  }),
  ...declare("*", "try_multiply", "product", {
    kernel: "multiply",
    decimalType: precision.productDecimal,
  }),
  ...declare("/", "try_divide", "quotient", {
    kernel: "divide",
    decimalType: precision.quotientDecimal,
    divides: true,
    operandType: DOUBLE,
  }),
  ...declare("%", "try_mod", "remainder", { kernel: "remainder", ...REMAINDER }),
  {
    name: "div",
    doc: "The quotient without its fraction.",
    parameters: ["left", "right"],
    display: infix("div"),
    lower(call) {
      if (call.exprs.some(({ type }) => traits.isFloating(type))) {
        throw operandMismatch(call, "integers or decimals");
      }
      const operator = { ...REMAINDER, operandType: LONG, resultType: LONG };
      return lowerOperator(call, { kernel: "integral_divide", ...operator }, call.mode);
    },
  },
  {
    name: "pmod",
    doc: "The remainder, made positive by adding the divisor.",
    parameters: ["dividend", "divisor"],
    result: "arithmetic",
    lower: (call) => lowerOperator(call, { kernel: "pmod", ...REMAINDER }, call.mode),
  },
  {
    name: "negative",
    aliases: ["negate"],
    doc: "The value with its sign changed.",
    parameters: ["col"],
    result: "arithmetic",
    display: "negative",
    lower: signOperator("negate"),
  },
  {
    name: "abs",
    doc: "The absolute value.",
    parameters: ["col"],
    result: "arithmetic",
    lower: signOperator("abs"),
  },
];
