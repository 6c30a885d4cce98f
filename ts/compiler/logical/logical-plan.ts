/**
 * Resolved plans. Every node lists its `output`, in which no id repeats, and the two sides of a
 * join share none. One subplan may appear twice in a plan, so an id alone does not name a place.
 */
import type { Field } from "../../plan/data-type.js";
import type { EnginePlan } from "../physical/engine-plan.js";
import type { AggregateCall, Attribute, Expr } from "./expr.js";

/** Rows that a backend supplies: a file, local data or a cache. */
export interface Source {
  readonly description: string;
  readonly fields: readonly Field[];
  /** Whether its timestamps are read from text, in the session's time zone. */
  readonly parsesText?: boolean;
  /** A guess, good enough to tell the smaller side of a join. */
  estimateRows(): number;
  scan(columns: readonly number[]): EnginePlan;
}

export interface SortKey {
  readonly expr: Expr;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export interface JoinKey {
  readonly left: Expr;
  readonly right: Expr;
  readonly nullsEqual: boolean;
}

export type LogicalPlan = { readonly output: readonly Attribute[] } & (
  | {
      readonly kind: "range";
      readonly start: bigint;
      readonly end: bigint;
      readonly step: bigint;
      readonly partitions: number;
    }
  /** `columns` are the positions of `output` among the source's fields. */
  | { readonly kind: "scan"; readonly source: Source; readonly columns: readonly number[] }
  /** An expression for each column of `output`. */
  | { readonly kind: "project"; readonly input: LogicalPlan; readonly exprs: readonly Expr[] }
  | { readonly kind: "filter"; readonly input: LogicalPlan; readonly condition: Expr }
  /** `output` is the keys, then the aggregates. */
  | {
      readonly kind: "aggregate";
      readonly input: LogicalPlan;
      readonly keys: readonly Expr[];
      readonly aggregates: readonly AggregateCall[];
    }
  /** Rows match when `keys` are equal and `condition` holds. `output` is any of their columns. */
  | {
      readonly kind: "join";
      readonly joinType: "inner" | "left" | "right" | "full" | "semi" | "anti";
      readonly left: LogicalPlan;
      readonly right: LogicalPlan;
      readonly keys: readonly JoinKey[];
      readonly condition?: Expr;
      /** The side held in memory, once a hint or the optimizer has chosen. */
      readonly buildSide?: "left" | "right";
      /** Keys that earlier joins merged away. The left side can be rebuilt to give these ids. */
      readonly hiddenInLeft?: ReadonlySet<number>;
    }
  | {
      readonly kind: "sort";
      readonly input: LogicalPlan;
      readonly keys: readonly SortKey[];
      readonly limit?: number;
    }
  | {
      readonly kind: "limit";
      readonly input: LogicalPlan;
      readonly offset: number;
      readonly limit?: number;
    }
  /** Columns correspond by position. */
  | { readonly kind: "union"; readonly inputs: readonly LogicalPlan[] }
  | {
      readonly kind: "repartition";
      readonly input: LogicalPlan;
      readonly partitions: number;
      readonly keys: readonly Expr[];
    }
);

export type PlanOf<Kind extends LogicalPlan["kind"]> = Extract<LogicalPlan, { kind: Kind }>;

/** The nodes whose output is their input's. */
export type PassThrough = PlanOf<"filter" | "sort" | "limit" | "repartition">;

export function passesThrough(plan: LogicalPlan): plan is PassThrough {
  return ["filter", "sort", "limit", "repartition"].includes(plan.kind);
}

export function over(plan: PassThrough, input: LogicalPlan): LogicalPlan {
  return { ...plan, input, output: input.output };
}

export function scanOf(source: Source, output: readonly Attribute[]): LogicalPlan {
  return { kind: "scan", source, output, columns: output.map((_, index) => index) };
}

export function projectOf(
  input: LogicalPlan,
  output: readonly Attribute[],
  exprs: readonly Expr[] = output,
): LogicalPlan {
  return { kind: "project", input, output, exprs };
}

export function filterOf(input: LogicalPlan, condition: Expr): LogicalPlan {
  return { kind: "filter", input, output: input.output, condition };
}

export function sameColumns(exprs: readonly Expr[], columns: readonly Attribute[]): boolean {
  return (
    exprs.length === columns.length &&
    exprs.every((expr, index) => expr.kind === "reference" && expr.id === columns[index]?.id)
  );
}

/** `plan` with exactly these of its columns. */
export function narrowed(plan: LogicalPlan, columns: readonly Attribute[]): LogicalPlan {
  return sameColumns(columns, plan.output) ? plan : projectOf(plan, columns);
}

/** The expressions that a node evaluates on its input. */
export function expressionsOf(plan: LogicalPlan): readonly Expr[] {
  switch (plan.kind) {
    case "range":
    case "scan":
    case "limit":
    case "union":
      return [];
    case "project":
      return plan.exprs;
    case "filter":
      return [plan.condition];
    case "aggregate":
      return [...plan.keys, ...plan.aggregates];
    case "join":
      return plan.keys.flatMap((key) => [key.left, key.right]).concat(plan.condition ?? []);
    case "sort":
      return plan.keys.map((key) => key.expr);
    case "repartition":
      return plan.keys;
  }
}
