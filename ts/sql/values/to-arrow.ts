/**
 * Wraps the engine's batches as an Arrow table. Buffers are shared, save for booleans (Arrow packs
 * them), narrow decimals (Arrow's are 128 bits) and dictionaries (they may come and go between
 * batches, while a table has one type a column). Loading `apache-arrow` is slow, so this module is
 * only ever imported on demand.
 */
import * as arrow from "apache-arrow";
import type { BatchData, ColumnData } from "../../plan/column-data.js";
import { isValid } from "../../plan/column-decoder.js";
import type { DataType, Field } from "../../plan/data-type.js";
import { itemAt } from "../../plan/errors.js";
import { distinctKeys } from "../../plan/object-builder.js";
import { byteWidth, innerTypes } from "../../plan/type-traits.js";

const NO_BYTES = new Uint8Array(0);

function arrowFields(fields: readonly Field[]): arrow.Field<arrow.DataType>[] {
  // Arrow looks fields up by name, and would confuse two that share one.
  const names = distinctKeys(fields.map(({ name }) => name));
  return fields.map((f, i) => new arrow.Field(itemAt(names, i), arrowType(f.type), f.nullable));
}

function arrowType(type: DataType): arrow.DataType {
  switch (type.kind) {
    case "null":
      return new arrow.Null();
    case "boolean":
      return new arrow.Bool();
    case "byte":
      return new arrow.Int8();
    case "short":
      return new arrow.Int16();
    case "integer":
      return new arrow.Int32();
    case "long":
      return new arrow.Int64();
    case "float":
      return new arrow.Float32();
    case "double":
      return new arrow.Float64();
    case "decimal":
      return new arrow.Decimal(type.scale, type.precision, 128);
    case "string":
      return new arrow.Utf8();
    case "binary":
      return new arrow.Binary();
    case "date":
      return new arrow.DateDay();
    case "timestamp":
      return new arrow.TimestampMicrosecond("UTC");
    case "array":
      return new arrow.List(new arrow.Field("element", arrowType(type.element), type.containsNull));
    case "map": {
      const key = new arrow.Field("key", arrowType(type.key), false);
      const value = new arrow.Field("value", arrowType(type.value), type.valueContainsNull);
      const entry = new arrow.Struct<{ key: arrow.DataType; value: arrow.DataType }>([key, value]);
      return new arrow.Map_(new arrow.Field("entries", entry, false));
    }
    case "struct":
      return new arrow.Struct(arrowFields(type.fields));
  }
}

function packBits(length: number, isSet: (row: number) => boolean): Uint8Array {
  const bits = new Uint8Array((length + 7) >> 3);
  for (let row = 0; row < length; row++) {
    if (isSet(row)) bits[row >> 3] = (bits[row >> 3] ?? 0) | (1 << (row & 7));
  }
  return bits;
}

function expandDictionary(length: number, indices: Uint32Array, entries: ColumnData): ColumnData {
  const { offsets: starts = new Int32Array(1), values: bytes = NO_BYTES } = entries;
  const offsets = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) {
    const entry = indices[row] ?? 0;
    offsets[row + 1] = (offsets[row] ?? 0) + (starts[entry + 1] ?? 0) - (starts[entry] ?? 0);
  }
  const values = new Uint8Array(offsets[length] ?? 0);
  for (let row = 0, to = 0; row < length; row++) {
    const end = offsets[row + 1] ?? 0;
    for (let from = starts[indices[row] ?? 0] ?? 0; to < end;) values[to++] = bytes[from++] ?? 0;
  }
  const validity =
    entries.validity && packBits(length, (row) => isValid(entries.validity, indices[row] ?? 0));
  return { length, offsets, values, validity };
}

function widenDecimals(bytes: Uint8Array, length: number): Uint32Array {
  const narrow = new Int32Array(bytes.buffer, bytes.byteOffset, length * 2);
  const wide = new Uint32Array(length * 4);
  for (let row = 0; row < length; row++) {
    const high = narrow[row * 2 + 1] ?? 0;
    wide[row * 4] = narrow[row * 2] ?? 0;
    wide[row * 4 + 1] = high;
    wide.fill(high >> 31, row * 4 + 2, row * 4 + 4);
  }
  return wide;
}

function valuesOf(column: ColumnData, type: DataType, target: arrow.DataType) {
  const { length, values = NO_BYTES } = column;
  if (type.kind === "boolean") return packBits(length, (row) => values[row] !== 0);
  if (type.kind === "decimal" && byteWidth(type) === 8) return widenDecimals(values, length);
  if (byteWidth(type) === 0) return column.values;
  const View = target.ArrayType as Int32ArrayConstructor;
  const count = (length * byteWidth(type)) / View.BYTES_PER_ELEMENT;
  return new View(values.buffer as ArrayBuffer, values.byteOffset, count);
}

function dataOf(column: ColumnData, type: DataType, target: arrow.DataType): arrow.Data {
  const { length, offsets, validity } = column;
  if (type.kind === "null") return arrow.makeData({ type: new arrow.Null(), length });
  const holder: arrow.DataType = type.kind === "map" ? childType(target, 0) : target;
  let children = innerTypes(type).map((inner, index) =>
    dataOf(itemAt(column.children ?? [], index), inner, childType(holder, index)),
  );
  if (type.kind === "map") {
    children = [new arrow.Data(holder, 0, itemAt(children, 0).length, 0, undefined, children)];
  }
  const buffers = {
    [arrow.BufferType.OFFSET]: offsets,
    [arrow.BufferType.DATA]: valuesOf(column, type, target),
    [arrow.BufferType.VALIDITY]: validity ?? NO_BYTES,
  };
  const unknownNullCount = -1;
  const nulls = validity ? unknownNullCount : 0;
  return new arrow.Data(target, 0, length, nulls, buffers, children);
}

function childType(parent: arrow.DataType, index: number): arrow.DataType {
  return itemAt(parent.children, index).type as arrow.DataType;
}

export async function toArrowTable(
  fields: readonly Field[],
  batches: AsyncIterable<BatchData>,
): Promise<arrow.Table> {
  const schema = new arrow.Schema<arrow.TypeMap>(arrowFields(fields));
  const struct = new arrow.Struct(schema.fields);
  const dictionaries: ColumnData[] = [];
  const records: arrow.RecordBatch[] = [];
  for await (const { length, columns } of batches) {
    const children = columns.map((column, index) => {
      if (column.dictionary) dictionaries[index] = column.dictionary;
      const flat = column.indices
        ? expandDictionary(length, column.indices, itemAt(dictionaries, index))
        : column;
      return dataOf(flat, itemAt(fields, index).type, childType(struct, index));
    });
    const data = arrow.makeData({ type: struct, length, nullCount: 0, children });
    records.push(new arrow.RecordBatch(schema, data));
  }
  return new arrow.Table(schema, records);
}
