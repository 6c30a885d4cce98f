/**
 * Grouping. A result such as `max(a) - min(b)` is split in two: an aggregate that gives the keys
 * and each distinct call once, and a project that computes the rest from those.
 */
import { quoteName } from "../../parser/column-name.js";
import { AnalysisException, internalError, unsupported } from "../../plan/errors.js";
import type { RelationOf } from "../../plan/relation.js";
import { mapChildren } from "../../plan/tree.js";
import { containsKind } from "../../plan/type-traits.js";
import { aggregateCall } from "../functions/aggregates.js";
import { shortened } from "../functions/declaration.js";
import { fingerprint, hasAggregate, newAttribute } from "../logical/expr.js";
import type { AggregateCall, Attribute, Expr } from "../logical/expr.js";
import { narrowed, projectOf, type LogicalPlan, type PlanOf } from "../logical/logical-plan.js";
import { attributesOf, exposing, outputColumns, type Analysis } from "./analysis.js";
import { ExpressionResolver, type Resolved } from "./expression-resolver.js";
import { sameName, type Dialect } from "./scope.js";
import { nearestNames } from "./suggestions.js";

/** Gathers the keys and calls of one aggregate node, each once. Keys must come first. */
class AggregateBuilder {
  readonly #keys: Expr[] = [];
  readonly #calls: AggregateCall[] = [];
  readonly #output = new Map<string, Attribute>();

  addKey(key: Expr, name: string): void {
    if (this.#output.has(fingerprint(key))) return;
    this.#keys.push(key);
    this.#output.set(fingerprint(key), key.kind === "reference" ? key : newAttribute(name, key));
  }

  /** `expr` in terms of the aggregate's output. `stray` is given each column outside any call. */
  rewrite(expr: Expr, stray: (column: Attribute) => Expr): Expr {
    const known = this.#output.get(fingerprint(expr));
    if (known) return known;
    if (expr.kind === "reference") return stray(expr);
    if (expr.kind !== "aggregate")
      return mapChildren<Expr>(expr, (arg) => this.rewrite(arg, stray));
    const result = newAttribute(expr.context ?? expr.function, expr);
    this.#calls.push(expr);
    this.#output.set(fingerprint(expr), result);
    return result;
  }

  build(input: LogicalPlan): PlanOf<"aggregate"> {
    const [keys, aggregates, output] = [this.#keys, this.#calls, [...this.#output.values()]];
    const exposed = exposing(input, [...keys, ...aggregates]);
    return { kind: "aggregate", input: exposed, keys, aggregates, output };
  }
}

function strayColumn(column: Attribute, isGrouped: boolean): never {
  throw new AnalysisException(
    isGrouped ? "MISSING_AGGREGATION" : "MISSING_GROUP_BY",
    `The column ${quoteName(column.name)} is neither grouped by nor inside an aggregate. ` +
      "Add it to groupBy(), or aggregate it with a function such as F.first.",
  );
}

export function aggregation(
  input: Analysis,
  groups: readonly Resolved[],
  results: readonly Resolved[],
): Analysis {
  const builder = new AggregateBuilder();
  for (const { expr, text } of groups) {
    if (hasAggregate(expr)) {
      const message = `groupBy() cannot take the aggregate "${shortened(text)}".`;
      throw new AnalysisException("GROUP_BY_AGGREGATE", message);
    }
    if (containsKind(expr.type, "map")) throw unsupported(`Grouping by the map "${text}"`);
    builder.addKey(expr, shortened(text));
  }
  const items = [...groups, ...results];
  const exprs = items.map(({ expr }) =>
    builder.rewrite(expr, (column) => strayColumn(column, groups.length > 0)),
  );
  const columns = outputColumns(items);
  const plan = projectOf(builder.build(input.plan), attributesOf(columns), exprs);
  return { plan, columns, hidden: [], lineage: [input], ungrouped: input };
}

export function resolveAggregate(node: RelationOf<"aggregate">, input: Analysis, dialect: Dialect) {
  const resolver = new ExpressionResolver(input, dialect);
  return aggregation(input, resolver.resolveAll(node.groups), resolver.resolveAll(node.aggregates));
}

/** Moves the calls in a filter or a sort on grouped rows into the aggregate beneath it. */
export function absorbAggregates(grouped: LogicalPlan, given: readonly Expr[]) {
  if (grouped.kind !== "project" || grouped.input.kind !== "aggregate") {
    throw internalError("A grouped relation is not a project of an aggregate.");
  }
  const original = grouped.input;
  const builder = new AggregateBuilder();
  const exprs = given.map((expr) => builder.rewrite(expr, (column) => column));
  const added = builder.build(original.input);
  const input: LogicalPlan = {
    ...original,
    input: added.input,
    aggregates: [...original.aggregates, ...added.aggregates],
    output: [...original.output, ...added.output],
  };
  return { plan: { ...grouped, input }, exprs };
}

export function columnsNamed(input: Analysis, name: string, dialect: Dialect): Attribute[] {
  const found = input.plan.output.filter((column) => sameName(name, column.name, dialect));
  if (found.length > 0) return found;
  const nearest = nearestNames(
    name,
    input.plan.output.map((column) => [column.name]),
  );
  throw new AnalysisException(
    "UNRESOLVED_COLUMN_AMONG_FIELD_NAMES",
    `There is no column ${quoteName(name)}. Did you mean one of these? [${nearest}]`,
  );
}

export function resolveDeduplicate(
  { names }: RelationOf<"deduplicate">,
  input: Analysis,
  dialect: Dialect,
): Analysis {
  const all = input.plan.output;
  const chosen = new Set(names?.flatMap((name) => columnsNamed(input, name, dialect)) ?? all);
  const keys = all.filter((column) => chosen.has(column));
  const map = keys.find((key) => containsKind(key.type, "map"));
  if (map) {
    const message = `Rows cannot be compared by ${quoteName(map.name)}, which holds a map.`;
    throw new AnalysisException("UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE", message);
  }
  const others = all.filter((column) => !chosen.has(column));
  const aggregates = others.map((column) => aggregateCall("first", [column], column.type));
  // An aggregate with no key would make a row out of none.
  const plan: LogicalPlan =
    keys.length === 0
      ? { kind: "limit", input: input.plan, offset: 0, limit: 1, output: all }
      : { kind: "aggregate", input: input.plan, keys, aggregates, output: [...keys, ...others] };
  return { plan: narrowed(plan, all), columns: input.columns, hidden: [], lineage: [input] };
}
