/** What the analyzer knows about one relation, and the steps that its resolvers share. */
import { internalError } from "../../plan/errors.js";
import { recurse } from "../../plan/tree.js";
import { idsOf, newAttribute, referencesOf, type Attribute, type Expr } from "../logical/expr.js";
import { over, passesThrough, projectOf, type LogicalPlan } from "../logical/logical-plan.js";
import { outputName, type Resolved } from "./expression-resolver.js";
import type { Scope, ScopeColumn } from "./scope.js";

/** `plan.output` is the attributes of `columns`, in order. */
export interface Analysis extends Scope {
  readonly plan: LogicalPlan;
  /** For a grouped relation, whose plan is a project of an aggregate: the scope of its input. */
  readonly ungrouped?: Scope;
  /** Whether a join should hold this side in memory. */
  readonly broadcast?: boolean;
}

export function attributesOf(columns: readonly ScopeColumn[]): Attribute[] {
  return columns.map((column) => column.attribute);
}

/** The analysis of a plan whose columns owe nothing to any other relation's. */
export function freshAnalysis(plan: LogicalPlan): Analysis {
  return {
    plan,
    columns: plan.output.map((attribute) => ({ attribute })),
    hidden: [],
    lineage: [],
  };
}

/** The analysis of a step that keeps its input's rows apart, so that its columns stay in reach. */
export function stepOver(input: Analysis, plan: LogicalPlan, columns = input.columns): Analysis {
  const { hidden, broadcast } = input;
  return { plan, columns, hidden, broadcast, beneath: input, lineage: [input] };
}

/**
 * `plan`, rebuilt so that it also gives the columns that `exprs` read and it had projected away.
 * It is the same object if nothing is missing, which is what lets a cached plan be recognised.
 */
export function exposing(plan: LogicalPlan, exprs: readonly Expr[]): LogicalPlan {
  const wanted = [...new Map(referencesOf(exprs).map((column) => [column.id, column])).values()];
  return recurse<[LogicalPlan, Attribute[]], LogicalPlan>(
    [plan, wanted],
    function* ([node, columns]) {
      const present = idsOf(node.output);
      const missing = columns.filter((column) => !present.has(column.id));
      if (missing.length === 0) return node;
      if (passesThrough(node)) return over(node, yield [node.input, missing]);
      if (node.kind === "join") {
        const isLeft = ({ id }: Attribute) => node.hiddenInLeft?.has(id);
        const left = yield [node.left, missing.filter(isLeft)];
        const right = yield [node.right, missing.filter((column) => !isLeft(column))];
        return { ...node, left, right, output: [...node.output, ...missing] };
      }
      if (node.kind !== "project") throw internalError(`A ${node.kind} hides a column in scope.`);
      const input = yield [node.input, missing];
      return projectOf(input, [...node.output, ...missing], [...node.exprs, ...missing]);
    },
  );
}

/** A column for each item. One that is just an input column keeps its id, the first time. */
export function outputColumns(items: readonly Resolved[]): ScopeColumn[] {
  const used = new Set<number>();
  return items.map((item) => {
    const { column } = item;
    const name = outputName(item);
    if (!column) return { attribute: newAttribute(name, item.expr) };
    const { attribute } = column;
    if (used.has(attribute.id)) {
      const copyOf = column.copyOf ?? attribute.id;
      return { ...column, attribute: newAttribute(name, attribute), copyOf };
    }
    used.add(attribute.id);
    return name === attribute.name ? column : { ...column, attribute: { ...attribute, name } };
  });
}
