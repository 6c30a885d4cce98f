/**
 * Maps a logical plan to the engine's operators, which take keys only as columns. A computed key
 * gets a project beneath its operator. A plain one is passed as it is, so that the column's
 * statistics and dictionary reach the operator too.
 */
import { itemAt } from "../../plan/errors.js";
import { foldUp, nodesOf } from "../../plan/tree.js";
import { containsKind } from "../../plan/type-traits.js";
import { fingerprint, someNode, type Attribute, type Expr } from "../logical/expr.js";
import {
  expressionsOf,
  sameColumns,
  type LogicalPlan,
  type PlanOf,
} from "../logical/logical-plan.js";
import type { EngineExpression, EngineJoinKind, EnginePlan } from "./engine-plan.js";
import { Layout, lowerExpression, type FailureListener } from "./lower-expression.js";

const JOIN_KINDS: Record<PlanOf<"join">["joinType"], Record<"left" | "right", EngineJoinKind>> = {
  inner: { left: "inner", right: "inner" },
  left: { left: "buildOuter", right: "probeOuter" },
  right: { left: "probeOuter", right: "buildOuter" },
  full: { left: "fullOuter", right: "fullOuter" },
  semi: { left: "buildSemi", right: "probeSemi" },
  anti: { left: "buildAnti", right: "probeAnti" },
};

/** An operator's input, with a column added after its own for each computed key. */
class KeyedInput {
  readonly #computed = new Map<string, { position: number; expr: Expr }>();
  readonly #layout: Layout;

  constructor(
    private readonly source: EnginePlan,
    readonly columns: readonly Attribute[],
    private readonly onFailure: FailureListener,
  ) {
    this.#layout = new Layout().place(columns);
  }

  get width(): number {
    return this.columns.length + this.#computed.size;
  }

  lower(expr: Expr): EngineExpression {
    return lowerExpression(expr, this.#layout, this.onFailure);
  }

  positionOf(expr: Expr): number {
    if (expr.kind === "reference") return this.#layout.positionOf(expr);
    const key = this.#computed.get(fingerprint(expr)) ?? { position: this.width, expr };
    this.#computed.set(fingerprint(expr), key);
    return key.position;
  }

  project(input: EnginePlan, exprs: readonly Expr[]): EnginePlan {
    return { op: "project", input, expressions: exprs.map((expr) => this.lower(expr)) };
  }

  /** Call it after the last `positionOf`. */
  plan(): EnginePlan {
    if (this.#computed.size === 0) return this.source;
    const added = [...this.#computed.values()].map(({ expr }) => expr);
    return this.project(this.source, [...this.columns, ...added]);
  }

  /** Takes the added columns off again, after an operator that passed them on. */
  trim(plan: EnginePlan): EnginePlan {
    return this.#computed.size === 0 ? plan : this.project(plan, this.columns);
  }
}

function planAggregate(node: PlanOf<"aggregate">, input: KeyedInput): EnginePlan {
  const keys = node.keys.map((key) => input.positionOf(key));
  const aggregates = node.aggregates.map((call) => {
    const { type, distinct, ignoreNulls, mode, context } = call;
    const args = call.args.map((arg) => input.positionOf(arg));
    const described = context === undefined ? {} : { context };
    return { function: call.function, args, type, distinct, ignoreNulls, mode, ...described };
  });
  return { op: "aggregate", input: input.plan(), keys, aggregates };
}

function planJoin(
  node: PlanOf<"join">,
  sides: Record<"left" | "right", KeyedInput>,
  onFailure: FailureListener,
): EnginePlan {
  const buildSide = node.buildSide ?? "right";
  const probeSide = buildSide === "right" ? "left" : "right";
  const [probe, build] = [sides[probeSide], sides[buildSide]];
  const keys = node.keys.map((key) => ({
    probe: probe.positionOf(key[probeSide]),
    build: build.positionOf(key[buildSide]),
    nullsEqual: key.nullsEqual,
  }));
  const layout = new Layout().place(probe.columns).place(build.columns, probe.width);
  return {
    op: "join",
    kind: JOIN_KINDS[node.joinType][buildSide],
    probe: probe.plan(),
    build: build.plan(),
    keys,
    ...(node.condition && { condition: lowerExpression(node.condition, layout, onFailure) }),
    columns: node.output.map((column) => layout.positionOf(column)),
  };
}

function planUnary(node: Extract<LogicalPlan, { input: unknown }>, input: KeyedInput): EnginePlan {
  switch (node.kind) {
    case "project":
      if (sameColumns(node.exprs, input.columns)) return input.plan();
      return input.project(input.plan(), node.exprs);
    case "filter":
      return { op: "filter", input: input.plan(), condition: input.lower(node.condition) };
    case "aggregate":
      return planAggregate(node, input);
    case "sort": {
      const keys = node.keys.map(({ expr, ...order }) => ({
        column: input.positionOf(expr),
        ...order,
      }));
      return input.trim({ op: "sort", input: input.plan(), keys, ...limitOf(node) });
    }
    case "limit":
      return { op: "limit", input: input.plan(), offset: node.offset, ...limitOf(node) };
    case "repartition": {
      const keys = node.keys.map((key) => input.positionOf(key));
      return input.trim({
        op: "repartition",
        input: input.plan(),
        partitions: node.partitions,
        keys,
      });
    }
  }
}

function limitOf({ limit }: { readonly limit?: number }) {
  return limit === undefined ? {} : { limit };
}

export function planPhysical(root: LogicalPlan, onFailure: FailureListener): EnginePlan {
  return foldUp<LogicalPlan, EnginePlan>(root, (node, inputs) => {
    const keyed = (index: number, { output }: LogicalPlan) =>
      new KeyedInput(itemAt(inputs, index), output, onFailure);
    switch (node.kind) {
      case "range":
        return {
          op: "range",
          start: node.start,
          end: node.end,
          step: node.step,
          slices: node.partitions,
        };
      case "scan":
        return node.source.scan(node.columns);
      case "union":
        return { op: "union", inputs };
      case "join":
        return planJoin(
          node,
          { left: keyed(0, node.left), right: keyed(1, node.right) },
          onFailure,
        );
      default:
        return planUnary(node, keyed(0, node.input));
    }
  });
}

/** Kernels that treat a timestamp as an instant. Any other is taken to need the zone. */
const ZONELESS_KERNELS = /equal$|^(less|greater|greatest|least|is_null|is_not_null|hash)$/;

/** Whether the session's time zone could matter. Working out its offsets takes a while. */
export function dependsOnTimeZone(root: LogicalPlan): boolean {
  const holdsTimestamps = ({ type }: Pick<Expr, "type">) => containsKind(type, "timestamp");
  const readsZone = (expr: Expr) =>
    expr.kind === "call" &&
    !ZONELESS_KERNELS.test(expr.kernel) &&
    (holdsTimestamps(expr) || expr.args.some(holdsTimestamps));
  return nodesOf(root).some((node) =>
    node.kind === "scan"
      ? node.source.parsesText === true && node.output.some(holdsTimestamps)
      : expressionsOf(node).some((expr) => someNode(expr, readsZone)),
  );
}
