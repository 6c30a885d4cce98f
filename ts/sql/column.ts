/** A column expression. It only records what was asked: meaning comes when it meets a frame. */
import { parseColumnName } from "../parser/column-name.js";
import { IllegalArgumentException, invalidArgument } from "../plan/errors.js";
import { alias, call, sortOrder, type Expression } from "../plan/expression.js";
import { expressionText } from "../plan/plan-text.js";
import { frozen } from "../plan/tree.js";
import { unwrapType, type DataType, type ValueOfType } from "./types.js";
import type {
  ColumnFacts,
  Common,
  IfNumeric,
  Long,
  Operand,
  UsesOf,
  ValueOf,
} from "./typing/column-types.js";
import { describeValue, literalOf } from "./values/literals.js";

type Predicate<Uses, O = never> = Column<boolean | null, string, Uses | UsesOf<O>>;
type Arithmetic<Value, Uses, O, Result = Long | null> = Column<
  IfNumeric<Value | ValueOf<O>, Result>,
  string,
  Uses | UsesOf<O>
>;
type Branches<Value, O> = Common<(Value extends Common<infer Held> ? Held : Value) | ValueOf<O>>;
/** The branches of a `when` that has no `otherwise` yet. */
export type OpenBranches<Value> = Common<Value> | null;

let readExpression: (column: Column) => Expression;

// The class gains only the phantom property that carries its type arguments.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Column<Value, Name, Uses> extends ColumnFacts<Value, Name, Uses> {}

/**
 * An expression over a frame's columns. JavaScript has no operator overloading, so operators are
 * methods: `col("age").plus(1).gt(18)`.
 *
 * The type arguments are the value's type, the output name and the names that it reads. They are
 * inferred; write plain `Column` in annotations.
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class Column<out Value = unknown, out Name = string, out Uses = string> {
  readonly #expression: Expression;

  static {
    readExpression = (column) => column.#expression;
  }

  /** Columns come from `col`, `lit` and the other functions. */
  constructor(expression: Expression) {
    this.#expression = expression;
  }

  get isColumn(): true {
    return true;
  }

  #call<V, U>(name: string, ...operands: readonly unknown[]): Column<V, string, U> {
    return new Column(call(name, [this.#expression, ...operands.map(operandExpression)]));
  }

  eq<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.#call("==", other);
  }

  equalTo<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.eq(other);
  }

  ne<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.eq(other).not();
  }

  notEqual<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.ne(other);
  }

  /** Equality in which null equals null. */
  eqNullSafe<O extends Operand>(other: O): Column<boolean, string, Uses | UsesOf<O>> {
    return this.#call("<=>", other);
  }

  gt<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.#call(">", other);
  }

  geq<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.#call(">=", other);
  }

  lt<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.#call("<", other);
  }

  leq<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.#call("<=", other);
  }

  plus<O extends Operand>(other: O): Arithmetic<Value, Uses, O> {
    return this.#call("+", other);
  }

  minus<O extends Operand>(other: O): Arithmetic<Value, Uses, O> {
    return this.#call("-", other);
  }

  multiply<O extends Operand>(other: O): Arithmetic<Value, Uses, O> {
    return this.#call("*", other);
  }

  /** Gives a double, or a decimal for decimals. */
  divide<O extends Operand>(other: O): Arithmetic<Value, Uses, O, number | null> {
    return this.#call("/", other);
  }

  /** The remainder, with the sign of this column. */
  mod<O extends Operand>(other: O): Arithmetic<Value, Uses, O> {
    return this.#call("%", other);
  }

  and<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.#call("and", other);
  }

  or<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.#call("or", other);
  }

  not(): Predicate<Uses> {
    return this.#call("not");
  }

  isNull(): Column<boolean, string, Uses> {
    return this.#call("isnull");
  }

  isNotNull(): Column<boolean, string, Uses> {
    return this.#call("isnotnull");
  }

  isNaN(): Column<boolean, string, Uses> {
    return this.#call("isnan");
  }

  /** Whether the value is among these, given one by one or as one array or set. */
  isin(...values: readonly Operand[] | [Iterable<Operand>]): Predicate<Uses> {
    const [first] = values;
    const listed = values.length === 1 && (Array.isArray(first) || first instanceof Set);
    const items: unknown[] = listed ? [...(first as Iterable<unknown>)] : [...values];
    return new Column(call("in", [this.#expression, ...items.map(operandExpression)]));
  }

  /** Both bounds are included. */
  between<Low extends Operand, High extends Operand>(
    lowerBound: Low,
    upperBound: High,
  ): Predicate<Uses, Low | High> {
    return this.geq(lowerBound).#call("and", this.leq(upperBound));
  }

  startswith<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.#call("startswith", other);
  }

  endswith<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.#call("endswith", other);
  }

  contains<O extends Operand>(other: O): Predicate<Uses, O> {
    return this.#call("contains", other);
  }

  /** SQL's LIKE: `%` is any text, and `_` any one character. */
  like(pattern: string): Predicate<Uses> {
    return this.#call("like", pattern);
  }

  /** `startPos` counts from 1. */
  substr(startPos: Operand, length: Operand): Column<string | null, string, Uses> {
    return this.#call("substr", startPos, length);
  }

  /** An array's element, counting from 0, or a map's value. */
  getItem(key: Operand): Column<unknown, string, Uses> {
    const right = operandExpression(key);
    return new Column(frozen({ kind: "extract", left: this.#expression, right }));
  }

  getField(name: string): Column<unknown, string, Uses> {
    return this.getItem(name);
  }

  /** Adds a branch to a column begun by `F.when`. */
  when<Condition extends ColumnFacts, O extends Operand>(
    condition: Condition,
    value: O,
  ): Column<Branches<NonNullable<Value>, O> | null, string, Uses | UsesOf<Condition | O>> {
    return this.#addBranch("when", [conditionExpression(condition), operandExpression(value)]);
  }

  /** The value where no branch of `F.when` holds. Without it, that is null. */
  otherwise<O extends Operand>(
    value: O,
  ): Column<Branches<NonNullable<Value>, O>, string, Uses | UsesOf<O>> {
    return this.#addBranch("otherwise", [operandExpression(value)]);
  }

  #addBranch<V, U>(method: string, parts: readonly Expression[]): Column<V, string, U> {
    const open = this.#expression;
    if (open.kind !== "call" || open.name !== "when" || open.args.length % 2 === 1) {
      throw invalidArgument(`${method}() must follow when(), and cannot follow otherwise().`);
    }
    return new Column(call("when", [...open.args, ...parts]));
  }

  alias<NewName extends string>(name: NewName): Column<Value, NewName, Uses> {
    return new Column(alias(this.#expression, requireString(name, "An alias")));
  }

  name<NewName extends string>(name: NewName): Column<Value, NewName, Uses> {
    return this.alias(name);
  }

  /** Converts to a type, such as `"int"` or `new IntegerType()`. */
  cast<Type extends DataType | string>(type: Type): Column<ValueOfType<Type> | null, Name, Uses> {
    return this.#cast(type, false);
  }

  astype<Type extends DataType | string>(type: Type): Column<ValueOfType<Type> | null, Name, Uses> {
    return this.#cast(type, false);
  }

  /** As `cast`, but a value that does not convert becomes null. */
  try_cast<Type extends DataType | string>(
    type: Type,
  ): Column<ValueOfType<Type> | null, Name, Uses> {
    return this.#cast(type, true);
  }

  #cast<V>(type: DataType | string, lenient: boolean): Column<V, Name, Uses> {
    const input = this.#expression;
    return new Column(frozen({ kind: "cast", input, type: unwrapType(type), lenient }));
  }

  asc(): Column<Value, string, Uses> {
    return this.asc_nulls_first();
  }

  asc_nulls_first(): Column<Value, string, Uses> {
    return new Column(sortOrder(this.#expression, false, true));
  }

  asc_nulls_last(): Column<Value, string, Uses> {
    return new Column(sortOrder(this.#expression, false, false));
  }

  desc(): Column<Value, string, Uses> {
    return this.desc_nulls_last();
  }

  desc_nulls_first(): Column<Value, string, Uses> {
    return new Column(sortOrder(this.#expression, true, true));
  }

  desc_nulls_last(): Column<Value, string, Uses> {
    return new Column(sortOrder(this.#expression, true, false));
  }

  toString(): string {
    return `Column<'${expressionText(this.#expression)}'>`;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** `col("a") > 3` would otherwise be a quiet `false`. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    throw new IllegalArgumentException(
      "CANNOT_CONVERT_COLUMN_INTO_PRIMITIVE",
      "JavaScript's operators do not work on a Column. Use .gt, .geq, .lt, .leq, .eq or .ne to " +
        "compare, and .plus, .minus, .multiply, .divide or .mod to compute.",
    );
  }
}

export function expressionOf(column: Column): Expression {
  return readExpression(column);
}

export function requireString(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  throw invalidArgument(`${what} must be a string, not ${describeValue(value)}.`);
}

/** Where a string is a literal. */
export function operandExpression(operand: unknown): Expression {
  if (operand instanceof Column) return readExpression(operand as Column);
  return literalOf(operand, operandExpression);
}

/** Where only a column will do. */
export function conditionExpression(column: unknown): Expression {
  if (column instanceof Column) return operandExpression(column);
  const hint = typeof column === "boolean" ? " Compare with .eq or .gt, not with === or >." : "";
  throw new IllegalArgumentException(
    "NOT_COLUMN",
    `Expected a Column, such as F.col("a") or F.lit(1), but got ${describeValue(column)}.${hint}`,
  );
}

/** Where a string is a column's name. */
export function namedExpression(column: unknown): Expression {
  return typeof column === "string" ? parseColumnName(column) : conditionExpression(column);
}

/** Arguments that may be spread, or given as one array. */
export function itemsOf(list: readonly unknown[]): readonly unknown[] {
  return list.length === 1 && Array.isArray(list[0]) ? list[0] : list;
}
