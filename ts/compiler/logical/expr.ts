/**
 * Resolved expressions: typed, with every coercion spelt out. A column is an id, unique among the
 * columns that its plan node can see; its name is only for display.
 */
import type { DataType } from "../../plan/data-type.js";
import type { Scalar } from "../../plan/scalar.js";
import { childrenOf, mapChildren } from "../../plan/tree.js";
import { BOOLEAN, simpleString } from "../../plan/type-traits.js";
import type { EngineAggregate, ErrorMode } from "../physical/engine-plan.js";

interface Typed {
  readonly type: DataType;
  readonly nullable: boolean;
}

export interface Attribute extends Typed {
  readonly kind: "reference";
  readonly id: number;
  readonly name: string;
}

export interface AggregateCall extends Typed, Omit<EngineAggregate, "args"> {
  readonly kind: "aggregate";
  readonly args: readonly Expr[];
}

export interface KernelCall extends Typed {
  readonly kind: "call";
  readonly kernel: string;
  readonly args: readonly Expr[];
  readonly mode: ErrorMode;
  /** Whether some row could make it fail. Such a call must not see rows that it was spared. */
  readonly raises: boolean;
  /** Whether its value depends on where it is evaluated, and not only on its arguments. */
  readonly volatile?: boolean;
  readonly context?: string;
}

export type Expr =
  | Attribute
  | AggregateCall
  | KernelCall
  | (Typed & { readonly kind: "literal"; readonly value: Scalar })
  /** These evaluate an argument only for the rows that those before it left undecided. */
  | (Typed & { readonly kind: "and" | "or" | "coalesce" | "case"; readonly args: readonly Expr[] })
  | (Typed & {
      readonly kind: "in";
      readonly args: readonly Expr[];
      readonly values: readonly Scalar[];
    })
  /** A function in TypeScript. It gives null, uncalled, where an argument is null. */
  | (Typed & {
      readonly kind: "script";
      readonly name: string;
      readonly args: readonly Expr[];
      readonly compute: (...values: unknown[]) => Scalar;
    });

let lastId = 0;

export function newAttribute(name: string, { type, nullable }: Typed): Attribute {
  return { kind: "reference", id: ++lastId, name, type, nullable };
}

export function constant(value: Scalar, type: DataType): Expr {
  return { kind: "literal", value, type, nullable: value === null };
}

export function anyNullable(args: readonly Expr[]): boolean {
  return args.some((arg) => arg.nullable);
}

/** A call that cannot fail, and is null where an argument is. */
export function kernelCall(kernel: string, args: readonly Expr[], type: DataType): KernelCall {
  const nullable = anyNullable(args);
  return { kind: "call", kernel, args, type, nullable, mode: "legacy", raises: false };
}

export function connect(kind: "and" | "or", args: readonly Expr[]): Expr {
  const [first] = args;
  if (args.length > 1) return { kind, args, type: BOOLEAN, nullable: anyNullable(args) };
  return first ?? constant(kind === "and", BOOLEAN);
}

/** The operands of nested ANDs or ORs, in the order that they are evaluated. */
export function operandsOf(kind: "and" | "or", expr: Expr | undefined, found: Expr[] = []): Expr[] {
  if (expr?.kind === kind) for (const arg of expr.args) operandsOf(kind, arg, found);
  else if (expr) found.push(expr);
  return found;
}

export function isTrivial({ kind }: Expr): boolean {
  return kind === "reference" || kind === "literal";
}

export function someNode(expr: Expr, test: (node: Expr) => boolean): boolean {
  if (test(expr)) return true;
  for (const child of childrenOf(expr)) if (someNode(child, test)) return true;
  return false;
}

export function canRaise(expr: Expr): boolean {
  return someNode(expr, (node) => node.kind === "call" && node.raises);
}

export function isVolatile(expr: Expr): boolean {
  return someNode(expr, (node) => node.kind === "call" && node.volatile === true);
}

export function hasAggregate(expr: Expr): boolean {
  return someNode(expr, (node) => node.kind === "aggregate");
}

/** Each mention of a column, repeats included. */
export function referencesOf(exprs: readonly Expr[], found: Attribute[] = []): Attribute[] {
  for (const expr of exprs) {
    if (expr.kind === "reference") found.push(expr);
    else if (expr.kind !== "literal") referencesOf(expr.args, found);
  }
  return found;
}

export function idsOf(attributes: readonly Attribute[]): Set<number> {
  const ids = new Set<number>();
  for (const { id } of attributes) ids.add(id);
  return ids;
}

export function readsOnly(expr: Expr, ids: ReadonlySet<number>): boolean {
  return !someNode(expr, (node) => node.kind === "reference" && !ids.has(node.id));
}

/** What each of `columns` stands for, by id. */
export function definitionsOf(columns: readonly Attribute[], exprs: readonly Expr[]) {
  const definitions = new Map<number, Expr>();
  columns.forEach((column, index) => definitions.set(column.id, exprs[index] ?? column));
  return definitions;
}

export function substitute(expr: Expr, definitions: ReadonlyMap<number, Expr>): Expr {
  if (expr.kind === "reference") return definitions.get(expr.id) ?? expr;
  return mapChildren<Expr>(expr, (child) => substitute(child, definitions));
}

function scalarKey(value: Scalar): string {
  if (typeof value === "string") return JSON.stringify(value);
  return Object.is(value, -0) ? "-0" : String(value);
}

function headOf(expr: Expr): unknown[] {
  switch (expr.kind) {
    case "reference":
      return [expr.id];
    case "literal":
      return [scalarKey(expr.value)];
    case "call":
      return [expr.kernel, expr.mode];
    case "aggregate":
      return [expr.function, expr.mode, expr.distinct, expr.ignoreNulls];
    case "in":
      return expr.values.map(scalarKey);
    case "script":
      return [expr.name];
    default:
      return [];
  }
}

const fingerprints = new WeakMap<Expr, string>();

/** Equal for expressions that compute the same thing in the same way. */
export function fingerprint(expr: Expr): string {
  let known = fingerprints.get(expr);
  if (known === undefined) {
    const args = childrenOf(expr).map(fingerprint).join();
    known = `${expr.kind} ${simpleString(expr.type)} ${headOf(expr).join()}(${args})`;
    fingerprints.set(expr, known);
  }
  return known;
}
