/** What names mean at one point in a plan, and how a name finds its column. */
import { quoteName } from "../../parser/column-name.js";
import { AnalysisException } from "../../plan/errors.js";
import { recurse } from "../../plan/tree.js";
import type { Attribute } from "../logical/expr.js";
import { nearestNames } from "./suggestions.js";

/** The settings that give a plan its meaning. A relation keeps those in force when it was made. */
export interface Dialect {
  readonly ansi: boolean;
  readonly caseSensitive: boolean;
  readonly parallelism: number;
  readonly shufflePartitions: number;
}

export interface ScopeColumn {
  readonly attribute: Attribute;
  /** The alias of the frame that it came from. */
  readonly qualifier?: string;
  /** The id of the column that it repeats. `select("a", "a")` does not make `a` ambiguous. */
  readonly copyOf?: number;
}

export interface Scope {
  readonly columns: readonly ScopeColumn[];
  /** The keys that a join by name merged away. Only `alias.key` and `df.col` reach them. */
  readonly hidden: readonly ScopeColumn[];
  /** Where a filter or a sort looks next, for a column that has been projected away. */
  readonly beneath?: Scope;
  readonly planId?: number;
  /** The scopes whose columns flow into this one. */
  readonly lineage: readonly Scope[];
  /** New ids for the columns of a join's right side that its left side also has. */
  readonly renumbered?: ReadonlyMap<number, number>;
}

/** A column, and the struct fields to take from it. */
export interface ColumnPath {
  readonly column: ScopeColumn;
  /** The column's name as the user spelt it. */
  readonly spelling: string;
  readonly fields: readonly string[];
}

export function sameName(a: string, b: string | undefined, { caseSensitive }: Dialect): boolean {
  return a === b || (!caseSensitive && a.toLowerCase() === b?.toLowerCase());
}

function fullName({ attribute, qualifier }: ScopeColumn): string[] {
  return qualifier === undefined ? [attribute.name] : [qualifier, attribute.name];
}

function onlyMatch(matches: readonly ScopeColumn[], parts: readonly string[]) {
  if (new Set(matches.map((match) => match.copyOf ?? match.attribute.id)).size < 2)
    return matches[0];
  throw new AnalysisException(
    "AMBIGUOUS_REFERENCE",
    `${quoteName(...parts)} could be any of: ` +
      `${matches.map((match) => quoteName(...fullName(match))).join(", ")}. ` +
      'Use df.col("name"), or alias the frames and qualify the name.',
  );
}

export function findByName(
  scope: Scope,
  parts: readonly string[],
  dialect: Dialect,
): ColumnPath | undefined {
  const [first = "", second] = parts;
  if (second !== undefined) {
    const matches = [...scope.columns, ...scope.hidden].filter(
      ({ qualifier, attribute }) =>
        sameName(first, qualifier, dialect) && sameName(second, attribute.name, dialect),
    );
    const column = onlyMatch(matches, parts);
    if (column) return { column, spelling: second, fields: parts.slice(2) };
  }
  const matches = scope.columns.filter(({ attribute }) => sameName(first, attribute.name, dialect));
  const column = onlyMatch(matches, parts);
  return column && { column, spelling: first, fields: parts.slice(1) };
}

export function unresolvedColumn(scope: Scope, parts: readonly string[]): AnalysisException {
  const missing = `There is no column ${quoteName(...parts)}.`;
  if (scope.columns.length === 0) {
    return new AnalysisException("UNRESOLVED_COLUMN.WITHOUT_SUGGESTION", missing);
  }
  const names = scope.columns.map((c) => (parts.length > 1 ? fullName(c) : [c.attribute.name]));
  return new AnalysisException(
    "UNRESOLVED_COLUMN.WITH_SUGGESTION",
    `${missing} Did you mean one of these? [${nearestNames(parts.join("."), names)}]`,
  );
}

export function findById(scope: Scope, id: number): ScopeColumn | undefined {
  const hasId = (column: ScopeColumn) => column.attribute.id === id;
  return scope.columns.find(hasId) ?? scope.hidden.find(hasId);
}

interface Trace {
  readonly ids: readonly number[];
  /** Whether the scope is the very frame that was asked for, not one built on it. */
  readonly direct: boolean;
}

/** Where both sides of a join lead to the frame, the side that is that frame wins. */
function chooseSide(join: Scope, sides: readonly (Trace | null)[], name: string): Trace | null {
  const surviving = sides.flatMap((trace, index) => {
    const side = join.lineage[index];
    if (!trace || !side || !trace.ids.every((id) => findById(side, id))) return [];
    const ids = index === 0 ? trace.ids : trace.ids.map((id) => join.renumbered?.get(id) ?? id);
    const visible = ids.every((id) => join.columns.some(({ attribute }) => attribute.id === id));
    return [{ ids, rank: (trace.direct ? 2 : 0) + (visible ? 1 : 0) }];
  });
  const [best, other] = surviving.sort((a, b) => b.rank - a.rank);
  if (!best || best.rank !== other?.rank) return best ? { ids: best.ids, direct: false } : null;
  throw new AnalysisException(
    "AMBIGUOUS_COLUMN_REFERENCE",
    `The column ${name} is on both sides of a join. Alias the sides and qualify the name, as in ` +
      'df.alias("a").join(df.alias("b"), F.col("a.id").eq(F.col("b.id"))).',
  );
}

/**
 * Follows columns of the frame `planId` up to `scope`, and gives their ids there. `pick` chooses
 * them in that frame's own scope. Undefined if `scope` was not built on that frame.
 */
export function traceFrame(
  scope: Scope,
  planId: number,
  name: string,
  pick: (origin: Scope) => readonly ScopeColumn[],
): readonly number[] | undefined {
  const joins = new Map<Scope, Trace | null>();
  const trace = recurse<Scope, Trace | null>(scope, function* (start) {
    let at: Scope | undefined = start;
    while (at && at.planId !== planId && at.lineage.length < 2) at = at.lineage[0];
    if (!at) return null;
    if (at.planId === planId) {
      return { ids: pick(at).map(({ attribute }) => attribute.id), direct: at === start };
    }
    if (!joins.has(at)) {
      const sides: (Trace | null)[] = [];
      for (const side of at.lineage) sides.push(yield side);
      joins.set(at, chooseSide(at, sides, name));
    }
    return joins.get(at) ?? null;
  });
  return trace?.ids;
}
