/**
 * The classes of `pyspark.sql.types`. Each wraps the plain description that plans hold, and carries
 * the JavaScript type of its values so that a schema can type a frame.
 */
import { parseDataType, parseSchema } from "../parser/data-types.js";
import type * as plain from "../plan/data-type.js";
import { invalidArgument } from "../plan/errors.js";
import * as traits from "../plan/type-traits.js";
import type { Row } from "./row.js";
import type { Decimal, Long } from "./typing/column-types.js";
import type { Flat, IsOneName } from "./typing/row-types.js";
import type { DdlRow, DdlValue } from "./typing/schema-types.js";

declare const valueType: unique symbol;
const describe = Symbol("describe");

type OrNull<Value, Nullable extends boolean> = true extends Nullable ? Value | null : Value;

export abstract class DataType<Value = unknown> {
  declare readonly [valueType]?: Value;

  abstract [describe](): plain.DataType;

  /** Parses a type, or a list of fields. */
  static fromDDL(ddl: string): DataType {
    return wrapType(parseSchema(ddl));
  }

  /** As `printSchema()` spells it: `integer`. */
  typeName(): string {
    const { kind } = this[describe]();
    return kind === "null" ? "void" : kind;
  }

  /** As `dtypes` spells it: `int`. */
  simpleString(): string {
    return traits.simpleString(this[describe]());
  }

  equals(other: DataType): boolean {
    return this.json() === other.json();
  }

  /** Spark's JSON form of the type. */
  jsonValue(): unknown {
    return this.typeName();
  }

  json(): string {
    return JSON.stringify(this.jsonValue());
  }

  toString(): string {
    return this.simpleString();
  }
}

abstract class AtomicType<Value> extends DataType<Value> {
  protected abstract readonly kind: plain.AtomicKind;

  [describe](): plain.DataType {
    return { kind: this.kind };
  }
}

export class NullType extends AtomicType<null> {
  protected readonly kind = "null";
}
export class BooleanType extends AtomicType<boolean> {
  protected readonly kind = "boolean";
}
export class ByteType extends AtomicType<number> {
  protected readonly kind = "byte";
}
export class ShortType extends AtomicType<number> {
  protected readonly kind = "short";
}
export class IntegerType extends AtomicType<number> {
  protected readonly kind = "integer";
}
export class LongType extends AtomicType<Long> {
  protected readonly kind = "long";
}
export class FloatType extends AtomicType<number> {
  protected readonly kind = "float";
}
export class DoubleType extends AtomicType<number> {
  protected readonly kind = "double";
}
export class StringType extends AtomicType<string> {
  protected readonly kind = "string";
}
export class BinaryType extends AtomicType<Uint8Array> {
  protected readonly kind = "binary";
}
export class DateType extends AtomicType<Date> {
  protected readonly kind = "date";
}
export class TimestampType extends AtomicType<Date> {
  protected readonly kind = "timestamp";
}

export class DecimalType extends DataType<Decimal> {
  constructor(
    readonly precision = 10,
    readonly scale = 0,
  ) {
    super();
    parseDataType(`decimal(${precision},${scale})`);
  }

  [describe](): plain.DataType {
    return traits.decimal(this.precision, this.scale);
  }

  override jsonValue(): unknown {
    return this.simpleString();
  }
}

export class ArrayType<Element = unknown> extends DataType<(Element | null)[]> {
  constructor(
    readonly elementType: DataType<Element>,
    readonly containsNull = true,
  ) {
    super();
  }

  [describe](): plain.DataType {
    const { containsNull } = this;
    return { kind: "array", element: unwrapType(this.elementType), containsNull };
  }

  override jsonValue(): unknown {
    const { containsNull } = this;
    return { containsNull, elementType: this.elementType.jsonValue(), type: "array" };
  }
}

export class MapType<Key = unknown, Value = unknown> extends DataType<Map<Key, Value | null>> {
  constructor(
    readonly keyType: DataType<Key>,
    readonly valueType: DataType<Value>,
    readonly valueContainsNull = true,
  ) {
    super();
  }

  [describe](): plain.DataType {
    const [key, value] = [unwrapType(this.keyType), unwrapType(this.valueType)];
    return { kind: "map", key, value, valueContainsNull: this.valueContainsNull };
  }

  override jsonValue(): unknown {
    return {
      keyType: this.keyType.jsonValue(),
      type: "map",
      valueContainsNull: this.valueContainsNull,
      valueType: this.valueType.jsonValue(),
    };
  }
}

export class StructField<
  Name extends string = string,
  Value = unknown,
  Nullable extends boolean = boolean,
> {
  readonly nullable: boolean;
  declare readonly [valueType]?: Nullable;

  constructor(
    readonly name: Name,
    readonly dataType: DataType<Value>,
    nullable?: Nullable,
  ) {
    if (typeof name !== "string") throw invalidArgument("A field's name must be a string.");
    this.nullable = nullable ?? true;
  }

  simpleString(): string {
    return `${this.name}:${this.dataType.simpleString()}`;
  }

  jsonValue(): unknown {
    const { name, nullable } = this;
    return { metadata: {}, name, nullable, type: this.dataType.jsonValue() };
  }
}

type FieldsRow<Fields, Built = unknown> = Fields extends readonly []
  ? Flat<Built>
  : Fields extends readonly [StructField<infer Name, infer Value, infer Nullable>, ...infer Rest]
    ? [IsOneName<Name>, Name & keyof Built] extends [true, never]
      ? FieldsRow<Rest, Built & Record<Name, OrNull<Value, Nullable>>>
      : Row
    : Row;

/**
 * A `StructType` is typed by its constructor's arguments, not by its fields, since only so can
 * `new StructType()` be known to be empty while a plain `StructType` may hold anything.
 */
type StructArguments = readonly [fields?: readonly StructField[]];
type FieldsOf<Given> = Given extends readonly []
  ? []
  : Given extends readonly [infer Fields extends readonly StructField[]]
    ? Fields
    : StructField[];

/** The row that a `StructType` describes. */
export type StructRow<Schema> =
  Schema extends StructType<infer Given> ? FieldsRow<FieldsOf<Given>> : Row;

export class StructType<const Given extends StructArguments = StructArguments> extends DataType<
  FieldsRow<FieldsOf<Given>>
> {
  readonly fields: StructField[];
  declare private readonly declared?: Given;

  constructor(...given: Given) {
    super();
    this.fields = [...(given[0] ?? [])];
  }

  get names(): string[] {
    return this.fieldNames();
  }

  get length(): number {
    return this.fields.length;
  }

  fieldNames(): string[] {
    return this.fields.map((field) => field.name);
  }

  /** Appends a field to this schema, and returns it. */
  add<Field extends StructField>(field: Field): StructType<[[...FieldsOf<Given>, Field]]>;
  add<Name extends string, Type extends DataType | string, Nullable extends boolean = true>(
    name: Name,
    dataType: Type,
    nullable?: Nullable,
  ): StructType<[[...FieldsOf<Given>, StructField<Name, ValueOfType<Type>, Nullable>]]>;
  add(field: StructField | string, dataType?: DataType | string, nullable = true): unknown {
    if (field instanceof StructField) this.fields.push(field);
    else this.fields.push(new StructField(field, wrapType(unwrapType(dataType)), nullable));
    return this;
  }

  [Symbol.iterator](): Iterator<StructField> {
    return this.fields.values();
  }

  [describe](): plain.DataType {
    const fields = this.fields.map(({ name, dataType, nullable }) => {
      return { name, type: unwrapType(dataType), nullable };
    });
    return { kind: "struct", fields };
  }

  override jsonValue(): unknown {
    return { fields: this.fields.map((field) => field.jsonValue()), type: "struct" };
  }
}

/** The JavaScript value of a type given as a class or in DDL. */
export type ValueOfType<Type> = Type extends DataType<infer Value> ? Value : DdlValue<Type>;
export type SchemaRow<Schema> = Schema extends string ? DdlRow<Schema> : StructRow<Schema>;

const ATOMIC_CLASSES: Record<plain.AtomicKind, new () => DataType> = {
  null: NullType,
  boolean: BooleanType,
  byte: ByteType,
  short: ShortType,
  integer: IntegerType,
  long: LongType,
  float: FloatType,
  double: DoubleType,
  string: StringType,
  binary: BinaryType,
  date: DateType,
  timestamp: TimestampType,
};

export function wrapFields(fields: readonly plain.Field[]): StructType {
  return new StructType(fields.map((f) => new StructField(f.name, wrapType(f.type), f.nullable)));
}

function wrapType(type: plain.DataType): DataType {
  switch (type.kind) {
    case "decimal":
      return new DecimalType(type.precision, type.scale);
    case "array":
      return new ArrayType(wrapType(type.element), type.containsNull);
    case "map":
      return new MapType(wrapType(type.key), wrapType(type.value), type.valueContainsNull);
    case "struct":
      return wrapFields(type.fields);
    default:
      return new ATOMIC_CLASSES[type.kind]();
  }
}

export function unwrapType(type: DataType | string | undefined): plain.DataType {
  if (typeof type === "string") return parseDataType(type);
  if (type instanceof DataType) return type[describe]();
  throw invalidArgument('A type must be a name such as "int", or made as in new IntegerType().');
}

export function unwrapSchema(schema: DataType | string): plain.DataType {
  return typeof schema === "string" ? parseSchema(schema) : unwrapType(schema);
}
