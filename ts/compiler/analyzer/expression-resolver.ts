/** Resolves expressions in one scope: finds their columns, applies functions, and names results. */
import { quoteName } from "../../parser/column-name.js";
import { AnalysisException, itemAt } from "../../plan/errors.js";
import type { Expression } from "../../plan/expression.js";
import { scalarText } from "../../plan/scalar.js";
import { INTEGER, sqlName } from "../../plan/type-traits.js";
import { applyFunction, lookUpFunction } from "../functions/catalog.js";
import { shortened, typeMismatch, type Argument } from "../functions/declaration.js";
import { constant, hasAggregate } from "../logical/expr.js";
import { canCast, castTo, modeOf } from "../types/casts.js";
import { extractValue, fieldAt, fieldsOf, nameArgument } from "./extract-value.js";
import { checkLimit, LIMITS } from "./limits.js";
import * as scopes from "./scope.js";
import type { ColumnPath, Dialect, Scope, ScopeColumn } from "./scope.js";

type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

export interface Resolved extends Argument {
  /** Present when the expression is just this column, which then keeps its identity. */
  readonly column?: ScopeColumn;
  /** The name that a cast inherits from what it casts. Unlike `name`, `struct` ignores it. */
  readonly castName?: string;
}

export function outputName(resolved: Resolved): string {
  return resolved.name ?? resolved.castName ?? resolved.text;
}

export function wholeColumn(column: ScopeColumn, name = column.attribute.name): Resolved {
  return { expr: column.attribute, text: name, name, column };
}

export interface Reach {
  /** Whether to look for columns that were projected away, as a filter and a sort do. */
  readonly beneath?: boolean;
  /** Where the arguments of aggregates are, for a filter or a sort on grouped rows. */
  readonly ungrouped?: Scope;
  /** For a join's condition: the operands of a call, where the join gives them its own meaning. */
  readonly operandsOf?: (call: ExpressionOf<"call">) => Resolved[] | undefined;
}

export class ExpressionResolver {
  #depth = 0;
  #size = 0;

  constructor(
    private readonly scope: Scope,
    private readonly dialect: Dialect,
    private readonly reach: Reach = {},
  ) {}

  /** Resolves a list, in which a star stands for several columns. */
  resolveAll(expressions: readonly Expression[]): Resolved[] {
    const resolved: Resolved[] = [];
    for (const expression of expressions) {
      if (expression.kind !== "star") resolved.push(this.resolve(expression));
      else for (const column of this.#expand(expression)) resolved.push(column);
    }
    return resolved;
  }

  resolve(expression: Expression): Resolved {
    checkLimit(LIMITS.expressionDepth, this.#depth++);
    checkLimit(LIMITS.expressionSize, ++this.#size);
    const resolved = this.#dispatch(expression);
    this.#depth--;
    return resolved;
  }

  #dispatch(expression: Expression): Resolved {
    switch (expression.kind) {
      case "literal": {
        const { value, type } = expression;
        return { expr: constant(value, type), text: scalarText(value, type) };
      }
      case "attribute":
        return this.#follow(this.#find(expression));
      case "call":
        return this.#call(expression);
      case "alias": {
        const { expr, text } = this.resolve(expression.input);
        return { expr, text: `${text} AS ${expression.name}`, name: expression.name };
      }
      case "cast":
        return this.#cast(expression);
      case "extract": {
        const [base, key] = [this.resolve(expression.left), this.resolve(expression.right)];
        const { expr, text } = extractValue(base, key, this.dialect);
        return { expr, text };
      }
      case "star":
        throw new AnalysisException(
          "INVALID_USAGE_OF_STAR_OR_REGEX",
          "A star cannot be used here.",
        );
      case "sortOrder":
        throw new AnalysisException(
          "UNSUPPORTED_EXPR_FOR_OPERATOR",
          "asc() and desc() can only be the outermost part of a column given to orderBy().",
        );
    }
  }

  #search<Found>(find: (scope: Scope) => Found | undefined): Found | undefined {
    let scope: Scope | undefined = this.scope;
    for (; scope; scope = this.reach.beneath ? scope.beneath : undefined) {
      const found = find(scope);
      if (found) return found;
    }
    return undefined;
  }

  #find({ nameParts, planId }: ExpressionOf<"attribute">): ColumnPath {
    if (planId === undefined) {
      const path = this.#search((scope) => scopes.findByName(scope, nameParts, this.dialect));
      if (path) return path;
      throw scopes.unresolvedColumn(this.scope, nameParts);
    }
    const paths: ColumnPath[] = [];
    const columns = this.#ofFrame(planId, quoteName(...nameParts), (origin) => {
      const path = scopes.findByName(origin, nameParts, this.dialect);
      if (!path) throw scopes.unresolvedColumn(origin, nameParts);
      paths.push(path);
      return [path.column];
    });
    return { ...itemAt(paths, 0), column: itemAt(columns, 0) };
  }

  #ofFrame(planId: number, name: string, pick: (origin: Scope) => readonly ScopeColumn[]) {
    const ids = scopes.traceFrame(this.scope, planId, name, pick);
    const columns = ids?.flatMap((id) => this.#search((scope) => scopes.findById(scope, id)) ?? []);
    if (columns && columns.length === ids?.length) return columns;
    throw new AnalysisException(
      "CANNOT_RESOLVE_DATAFRAME_COLUMN",
      `The column ${name} belongs to another DataFrame, or has since been dropped or replaced. ` +
        "Use F.col to find a column by its name alone.",
    );
  }

  #follow({ column, spelling, fields }: ColumnPath): Resolved {
    return fields.reduce(
      (base: Resolved, name) => ({ ...extractValue(base, nameArgument(name), this.dialect), name }),
      wholeColumn(column, spelling),
    );
  }

  #expand({ target, planId }: ExpressionOf<"star">): Resolved[] {
    const { scope, dialect } = this;
    const whole = (columns: readonly ScopeColumn[]) => columns.map((column) => wholeColumn(column));
    if (target.length === 0) {
      return whole(
        planId === undefined ? scope.columns : this.#ofFrame(planId, "*", (s) => s.columns),
      );
    }
    const qualified = [...scope.hidden, ...scope.columns].filter(({ qualifier }) => {
      return target.length === 1 && scopes.sameName(itemAt(target, 0), qualifier, dialect);
    });
    if (qualified.length > 0) return whole(qualified);
    if (planId !== undefined || scopes.findByName(scope, target, dialect)) {
      const base = this.resolve({ kind: "attribute", nameParts: target, planId });
      if (base.expr.type.kind === "struct") return fieldsOf(base).map((_, i) => fieldAt(base, i));
    }
    const message = `${quoteName(...target)} is neither a frame's alias nor a struct column.`;
    throw new AnalysisException("CANNOT_RESOLVE_STAR_EXPAND", message);
  }

  #call(call: ExpressionOf<"call">): Resolved {
    const args = lookUpFunction(call.name).isAggregate
      ? this.#aggregateArguments(call)
      : (this.reach.operandsOf?.(call) ?? this.resolveAll(call.args));
    return applyFunction(call.name, args, this.dialect.ansi, call.distinct);
  }

  #aggregateArguments({ name, args, distinct }: ExpressionOf<"call">): Resolved[] {
    const isBareStar = (arg: Expression) => arg.kind === "star" && arg.target.length === 0;
    if (
      name.toLowerCase() === "count" &&
      !distinct &&
      args.length === 1 &&
      args.every(isBareStar)
    ) {
      return [{ expr: constant(1, INTEGER), text: "1" }];
    }
    const { ungrouped } = this.reach;
    const resolver = ungrouped ? new ExpressionResolver(ungrouped, this.dialect) : this;
    const resolved = resolver.resolveAll(args);
    if (!resolved.some(({ expr }) => hasAggregate(expr))) return resolved;
    const message = `The argument of \`${name}\` holds another aggregate. Aggregate in two steps.`;
    throw new AnalysisException("NESTED_AGGREGATE_FUNCTION", message);
  }

  #cast({ input, type, lenient }: ExpressionOf<"cast">): Resolved {
    const value = this.resolve(input);
    const from = value.expr.type;
    const text = `${lenient ? "TRY_CAST" : "CAST"}(${value.text} AS ${sqlName(type)})`;
    if (!canCast(from, type, lenient || this.dialect.ansi)) {
      const detail = `"${sqlName(from)}" cannot be cast to "${sqlName(type)}"`;
      throw !lenient && canCast(from, type, false)
        ? typeMismatch(
            "CAST_WITH_CONF_SUGGESTION",
            text,
            `${detail} while spark.sql.ansi.enabled is true.`,
          )
        : typeMismatch("CAST_WITHOUT_SUGGESTION", text, `${detail}.`);
    }
    const mode = lenient ? "null" : modeOf(this.dialect.ansi);
    const expr = castTo(value.expr, type, mode, shortened(text));
    return { expr, text, castName: value.name ?? value.castName };
  }
}
