/**
 * What a function is to the compiler. One declaration gives its SQL name, its checks, its lowering
 * and, through `catalog.generated.ts`, its `F.` export with types and a doc line.
 */
import type { DataType } from "../../plan/data-type.js";
import { AnalysisException, itemAt } from "../../plan/errors.js";
import type { Scalar } from "../../plan/scalar.js";
import { containsKind, DOUBLE, isNumeric, sqlName } from "../../plan/type-traits.js";
import { kernelCall, type Expr, type KernelCall } from "../logical/expr.js";
import type { ErrorMode } from "../physical/engine-plan.js";
import { castTo, modeOf } from "../types/casts.js";
import { castsImplicitly, widestType } from "../types/coercion.js";

export interface FunctionDeclaration {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly doc: string;
  /** PySpark's names. `name?` is optional, and `...name` takes the rest. */
  readonly parameters: readonly string[];
  /** The key in `FunctionResults` of its static type. Without one it has no `F.` export. */
  readonly result?: string;
  /** Its name in a generated column name, or the whole of that. By default, the name called. */
  readonly display?: string | ((args: readonly string[], call: readonly Argument[]) => string);
  readonly isAggregate?: boolean;
  readonly lower: (call: Call) => Expr;
}

/** A resolved expression, with the text that generated column names and messages use for it. */
export interface Argument {
  readonly expr: Expr;
  readonly text: string;
  /** Present for a column or an alias. */
  readonly name?: string;
}

const MAX_CONTEXT = 200;

export function shortened(text: string): string {
  return text.length > MAX_CONTEXT ? `${text.slice(0, MAX_CONTEXT)}...` : text;
}

export function typeMismatch(reason: string, text: string, detail: string): AnalysisException {
  const message = `Cannot resolve "${shortened(text)}": ${detail}`;
  return new AnalysisException(`DATATYPE_MISMATCH.${reason}`, message);
}

export function requireOrderable(type: DataType, text: string): void {
  if (!containsKind(type, "map")) return;
  const detail = `values of type "${sqlName(type)}" cannot be compared.`;
  throw typeMismatch("INVALID_ORDERING_TYPE", text, detail);
}

/** One use of a function: its arguments, and the means to check and convert them. */
export class Call {
  readonly exprs: readonly Expr[];
  readonly mode: ErrorMode;
  readonly context: string;

  constructor(
    readonly args: readonly Argument[],
    text: string,
    readonly ansi: boolean,
    readonly distinct = false,
  ) {
    this.exprs = args.map((arg) => arg.expr);
    this.mode = modeOf(ansi);
    this.context = shortened(text);
  }

  at(index: number): Expr {
    return itemAt(this.exprs, index);
  }

  mismatch(reason: string, detail: string): AnalysisException {
    return typeMismatch(reason, this.context, detail);
  }

  unexpected(index: number, wanted: string): AnalysisException {
    const { expr, text } = itemAt(this.args, index);
    return this.mismatch(
      "UNEXPECTED_INPUT_TYPE",
      `argument ${index + 1} must be ${wanted}, but "${shortened(text)}" is "${sqlName(expr.type)}".`,
    );
  }

  cast(expr: Expr, type: DataType): Expr {
    return castTo(expr, type, this.mode, this.context);
  }

  /** An argument, implicitly cast. */
  as(index: number, type: DataType): Expr {
    if (castsImplicitly(this.at(index).type, type, this.ansi))
      return this.cast(this.at(index), type);
    throw this.unexpected(index, `"${sqlName(type)}"`);
  }

  allAs(type: DataType): Expr[] {
    return this.exprs.map((_, index) => this.as(index, type));
  }

  /** An argument of any numeric type. A string is read as a double. */
  numeric(index: number): Expr {
    const expr = this.at(index);
    if (isNumeric(expr.type)) return expr;
    if (expr.type.kind === "string" || expr.type.kind === "null") return this.cast(expr, DOUBLE);
    throw this.unexpected(index, "numeric");
  }

  /** The value of an argument that must be a literal. */
  constant(index: number, type: DataType): Scalar {
    const expr = this.as(index, type);
    if (expr.kind === "literal") return expr.value;
    const detail = `argument ${index + 1} must be a constant "${sqlName(type)}".`;
    throw this.mismatch("NON_FOLDABLE_INPUT", detail);
  }

  /** These expressions, all cast to the widest of their types. */
  unify(exprs: readonly Expr[], strings = true): { type: DataType; exprs: Expr[] } {
    const types = exprs.map((expr) => expr.type);
    const type = widestType(types, { ansi: this.ansi, strings });
    if (type) return { type, exprs: exprs.map((expr) => this.cast(expr, type)) };
    const names = [...new Set(types.map((each) => `"${sqlName(each)}"`))].join(", ");
    throw this.mismatch("DATA_DIFF_TYPES", `${names} have no type in common. Cast them to one.`);
  }

  /** A kernel that some values make fail: in ANSI mode, with an error. */
  fallible(kernel: string, args: readonly Expr[], type: DataType, mode = this.mode): KernelCall {
    const { context } = this;
    return { ...kernelCall(kernel, args, type), mode, raises: mode === "raise", context };
  }
}

/** The lowering of a function that is one infallible kernel with fixed argument types. */
export function kernelOf(kernel: string, parameters: readonly DataType[], type: DataType) {
  return (call: Call): KernelCall => {
    const args = parameters.map((parameter, index) => call.as(index, parameter));
    return kernelCall(kernel, args, type);
  };
}

export function orNull(expr: Expr): Expr {
  return { ...expr, nullable: true };
}

export function infix(operator: string): (args: readonly string[]) => string {
  return ([left = "", right = ""]) => `(${left} ${operator} ${right})`;
}
