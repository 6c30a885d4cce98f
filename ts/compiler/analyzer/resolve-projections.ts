/** The relations that choose, compute or rename columns. */
import { quoteName } from "../../parser/column-name.js";
import { AnalysisException } from "../../plan/errors.js";
import type { Expression } from "../../plan/expression.js";
import type { RelationOf } from "../../plan/relation.js";
import { hasAggregate } from "../logical/expr.js";
import { projectOf } from "../logical/logical-plan.js";
import { attributesOf, exposing, outputColumns, stepOver, type Analysis } from "./analysis.js";
import { ExpressionResolver, wholeColumn, type Resolved } from "./expression-resolver.js";
import { aggregation } from "./resolve-aggregate.js";
import { sameName, type Dialect, type ScopeColumn } from "./scope.js";

function projection(input: Analysis, items: readonly Resolved[]): Analysis {
  if (items.some((item) => !item.column && hasAggregate(item.expr))) {
    return aggregation(input, [], items);
  }
  const exprs = items.map((item) => item.expr);
  const columns = outputColumns(items);
  const plan = input.hidden.length > 0 ? exposing(input.plan, exprs) : input.plan;
  return stepOver(input, projectOf(plan, attributesOf(columns), exprs), columns);
}

function renamed({ attribute }: ScopeColumn, name: string): Resolved {
  return { expr: attribute, text: name, name };
}

export function requireDistinctNames(names: readonly string[], dialect: Dialect): void {
  const seen = new Set<string>();
  for (const name of names) {
    const key = dialect.caseSensitive ? name : name.toLowerCase();
    if (seen.has(key)) {
      const message = `The column ${quoteName(name)} occurs twice. Rename one of them.`;
      throw new AnalysisException("COLUMN_ALREADY_EXISTS", message);
    }
    seen.add(key);
  }
}

export function resolveProject(node: RelationOf<"project">, input: Analysis, dialect: Dialect) {
  const items = new ExpressionResolver(input, dialect).resolveAll(node.expressions);
  return { ...projection(input, items), hidden: [] };
}

export function resolveWithColumns(
  node: RelationOf<"withColumns">,
  input: Analysis,
  dialect: Dialect,
) {
  requireDistinctNames(
    node.columns.map(({ name }) => name),
    dialect,
  );
  const resolver = new ExpressionResolver(input, dialect);
  const items = input.columns.map((column) => wholeColumn(column));
  for (const { name, expression } of node.columns) {
    const { expr, text } = resolver.resolve(expression);
    const item = { expr, text, name };
    input.columns.forEach(({ attribute }, index) => {
      if (sameName(name, attribute.name, dialect)) items[index] = item;
    });
    if (!items.includes(item)) items.push(item);
  }
  return projection(input, items);
}

export function resolveRenames(
  node: RelationOf<"withColumnsRenamed">,
  input: Analysis,
  dialect: Dialect,
) {
  const items = input.columns.map((column) =>
    node.renames.reduce(
      (item, [from, to]) => (sameName(from, item.name, dialect) ? renamed(column, to) : item),
      wholeColumn(column),
    ),
  );
  return projection(input, items);
}

export function resolveToDF({ names }: RelationOf<"toDF">, input: Analysis) {
  if (names.length !== input.columns.length) {
    throw new AnalysisException(
      "ASSIGNMENT_ARITY_MISMATCH",
      `toDF() was given ${names.length} names for ${input.columns.length} columns.`,
    );
  }
  return projection(
    input,
    input.columns.map((column, i) => renamed(column, names[i] ?? "")),
  );
}

/** Dropping what is not there does nothing, but an ambiguous column is still an error. */
function droppedId(expression: Expression, input: Analysis, dialect: Dialect): number | undefined {
  try {
    return new ExpressionResolver(input, dialect).resolve(expression).column?.attribute.id;
  } catch (error) {
    const isAbsent = /^(UNRESOLVED_COLUMN\.|CANNOT_RESOLVE_DATAFRAME_COLUMN)/;
    if (error instanceof AnalysisException && isAbsent.test(error.condition)) return undefined;
    throw error;
  }
}

export function resolveDrop(node: RelationOf<"drop">, input: Analysis, dialect: Dialect) {
  const ids = node.columns.map((expression) => droppedId(expression, input, dialect));
  const kept = input.columns.filter(({ attribute, copyOf }) => {
    const isNamed = node.names.some((name) => sameName(name, attribute.name, dialect));
    return !isNamed && !ids.includes(copyOf ?? attribute.id);
  });
  return projection(
    input,
    kept.map((column) => wholeColumn(column)),
  );
}

export function resolveAlias(node: RelationOf<"subqueryAlias">, input: Analysis): Analysis {
  const columns = input.columns.map((column) => ({ ...column, qualifier: node.alias }));
  return { plan: input.plan, columns, hidden: [], lineage: [input], broadcast: input.broadcast };
}
