/**
 * Takes the columns of an Arrow table. Only the table's own methods are used, so `apache-arrow` is
 * not loaded here, and the table may come from another copy of it. Buffers that already have the
 * engine's layout are shared; the rest are converted exactly, or refused.
 */
import type * as arrow from "apache-arrow";
import type { BatchData, ColumnData } from "../../plan/column-data.js";
import { encodeScalars } from "../../plan/column-encoder.js";
import { isValid } from "../../plan/column-decoder.js";
import type { DataType, Field } from "../../plan/data-type.js";
import { invalidArgument, itemAt, unsupported } from "../../plan/errors.js";
import type { RelationOf } from "../../plan/relation.js";
import { decimalText, MILLISECONDS_A_DAY } from "../../plan/scalar.js";
import * as traits from "../../plan/type-traits.js";
import { encodeValues } from "./encode-values.js";
import { fitsLong } from "./literals.js";

export type ArrowTable = Pick<arrow.Table, "schema" | "batches" | "numRows">;
type Vector = arrow.Vector<arrow.DataType>;
type Data = arrow.Data;

/** The parts of Arrow's type classes that are read here. */
interface ArrowType {
  readonly typeId: number;
  readonly children?: readonly { readonly name: string; readonly type: ArrowType }[] | null;
  readonly bitWidth?: number;
  readonly isSigned?: boolean;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly dictionary?: ArrowType;
  toString(): string;
}

/** Type ids, from Arrow's format. */
const ID = { dictionary: -1, int: 2, float: 3, binary: 4, utf8: 5, decimal: 7, list: 12 };
const ID_STRUCT = 13;
const ID_MAP = 17;
const PLAIN_TYPES = new Map([
  [1, traits.NULL],
  [6, traits.BOOLEAN],
  [8, traits.DATE],
  [10, traits.TIMESTAMP],
  ...[ID.utf8, 20, 24].map((id) => [id, traits.STRING] as const),
  ...[ID.binary, 15, 19, 23].map((id) => [id, traits.BINARY] as const),
]);
const INTEGERS = [traits.BYTE, traits.SHORT, traits.INTEGER, traits.LONG, traits.decimal(20, 0)];
const NANOSECONDS_IN_UNIT = [1_000_000_000n, 1_000_000n, 1000n, 1n];

export function isArrowTable(value: unknown): value is ArrowTable {
  return typeof value === "object" && value !== null && "batches" in value && "schema" in value;
}

function typeOf(type: ArrowType, column: string): DataType {
  const { typeId, bitWidth = 0, precision = 0, scale = 0 } = type;
  const inner = (type.children ?? []).map((child): Field => {
    return { name: child.name, type: typeOf(child.type, column), nullable: true };
  });
  const plain = PLAIN_TYPES.get(typeId);
  if (plain) return plain;
  if (typeId === ID.int) return itemAt(INTEGERS, Math.log2(bitWidth / 8) + (type.isSigned ? 0 : 1));
  if (typeId === ID.float) return precision === 2 ? traits.DOUBLE : traits.FLOAT;
  if (typeId === ID.decimal && bitWidth === 128 && scale >= 0 && scale <= precision) {
    if (precision > 0 && precision <= traits.MAX_PRECISION) return traits.decimal(precision, scale);
  }
  if (typeId === ID_STRUCT) return { kind: "struct", fields: inner };
  if (typeId === ID.list)
    return { kind: "array", element: itemAt(inner, 0).type, containsNull: true };
  if (typeId === ID_MAP) {
    const entry = traits.innerTypes(itemAt(inner, 0).type);
    return { kind: "map", key: itemAt(entry, 0), value: itemAt(entry, 1), valueContainsNull: true };
  }
  if (typeId === ID.dictionary && type.dictionary) {
    const entry = typeOf(type.dictionary, column);
    if (!traits.isNested(entry) && !traits.isTemporal(entry) && entry.kind !== "decimal")
      return entry;
  }
  throw unsupported(`The Arrow type ${type.toString()}, in \`${column}\`,`);
}

function bytesOf(data: Data, start: number, end: number): Uint8Array {
  const values = data.values as ArrayBufferView;
  if (start < 0 || end > values.byteLength) throw invalidArgument("An Arrow buffer is too short.");
  return new Uint8Array(values.buffer, values.byteOffset + start, end - start);
}

/** A sliced Arrow column starts in the middle of a byte of its bitmap. */
function validityOf(data: Data): Uint8Array | undefined {
  if (data.nullCount === 0) return undefined;
  const validity = new Uint8Array((data.length + 7) >> 3);
  for (let row = 0; row < data.length; row++) {
    if (!isValid(data.nullBitmap, data.offset + row)) continue;
    validity[row >> 3] = (validity[row >> 3] ?? 0) | (1 << (row & 7));
  }
  return validity;
}

/** Reads each valid row of a column of 64-bit or 128-bit integers. */
function wideIntegers(data: Data, width: number): (bigint | null)[] {
  const { buffer, byteOffset, byteLength } = bytesOf(data, 0, data.length * width);
  const view = new DataView(buffer, byteOffset, byteLength);
  return Array.from({ length: data.length }, (_, row) => {
    if (!data.getValid(row)) return null;
    const high = view.getBigInt64((row + 1) * width - 8, true);
    return width === 8 ? high : (high << 64n) | view.getBigUint64(row * width, true);
  });
}

function convertTimes(data: Data, field: Field, unit: number): ColumnData {
  const isDate = field.type.kind === "date";
  const factor = isDate ? 1n : itemAt(NANOSECONDS_IN_UNIT, unit);
  const divisor = isDate ? BigInt(MILLISECONDS_A_DAY) : 1000n;
  const scalars = wideIntegers(data, 8).map((held) => {
    if (held === null) return null;
    const value = (held * factor) / divisor;
    const fits = isDate ? BigInt.asIntN(32, value) === value : fitsLong(value);
    if (fits && value * divisor === held * factor) return isDate ? Number(value) : value;
    throw invalidArgument(
      `\`${field.name}\` holds ${held}, which a ${field.type.kind} would round.`,
    );
  });
  return encodeScalars(scalars, field.type);
}

/** The parts of a column that can share Arrow's buffers, if it can. */
function sharedParts(vector: Vector, data: Data, field: Field): Partial<ColumnData> | undefined {
  const { typeId, isSigned, precision, unit } = data.type as ArrowType;
  const child = (parent: Vector, index: number) => parent.getChildAt(index) as Vector;
  const columnsOf = (parent: (index: number) => Vector) =>
    traits.innerTypes(field.type).map((type, i) => columnOf(parent(i), { ...field, type }));
  if (typeId === ID_STRUCT) return { children: columnsOf((index) => child(vector, index)) };

  if ([ID.utf8, ID.binary, ID.list, ID_MAP].includes(typeId)) {
    const held = (data.valueOffsets as Int32Array).subarray(0, data.length + 1);
    const [start, end] = [itemAt(held, 0), itemAt(held, data.length)];
    const offsets = start === 0 ? held : held.map((offset) => offset - start);
    if (!traits.isNested(field.type)) return { offsets, values: bytesOf(data, start, end) };
    const items = (i: number) =>
      typeId === ID.list ? child(vector, 0) : child(child(vector, 0), i);
    return { offsets, children: columnsOf((index) => items(index).slice(start, end)) };
  }
  const sameBytes =
    (typeId === ID.int && isSigned) ||
    (typeId === ID.float && precision !== 0) ||
    (field.type.kind === "date" && unit === 0) ||
    (field.type.kind === "timestamp" && unit === 2);
  if (!sameBytes) return undefined;
  return { values: bytesOf(data, 0, data.length * traits.byteWidth(field.type)) };
}

function columnOf(vector: Vector, field: Field): ColumnData {
  if (vector.length === 0) return encodeValues([], field);
  const data = itemAt(vector.data, 0);
  const shared = sharedParts(vector, data, field);
  if (shared) {
    const validity = validityOf(data);
    return { length: data.length, ...shared, ...(validity && { validity }) };
  }
  const { typeId, unit = 0, scale = 0 } = data.type as ArrowType;
  if (traits.isTemporal(field.type)) return convertTimes(data, field, unit);
  if (typeId !== ID.decimal) return encodeValues([...vector], field);
  const texts = wideIntegers(data, 16).map((held) =>
    held === null ? null : decimalText(held, scale),
  );
  return encodeValues(texts, field);
}

export function fromArrowTable(table: ArrowTable, batchRows: number): RelationOf<"local"> {
  const loose = table.schema.fields.map(({ name, type }): Field => {
    return { name, type: typeOf(type as ArrowType, name), nullable: true };
  });
  const batches: BatchData[] = [];
  for (const batch of table.batches) {
    for (let start = 0; start < batch.numRows; start += batchRows) {
      const end = Math.min(batch.numRows, start + batchRows);
      const slice = (index: number) => (batch.getChildAt(index) as Vector).slice(start, end);
      batches.push({ length: end - start, columns: loose.map((f, i) => columnOf(slice(i), f)) });
    }
  }
  // Arrow does not enforce a field's claim to have no nulls.
  const fields = loose.map((field, index) => {
    const hasNull = batches.some((batch) => batch.columns[index]?.validity);
    return { ...field, nullable: hasNull || itemAt(table.schema.fields, index).nullable };
  });
  return { kind: "local", fields, batches };
}
