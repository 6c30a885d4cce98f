/**
 * Turns a column into JavaScript values, a whole column at a time so that each loop sees one type.
 * Nothing is rounded, save that a `Date` holds milliseconds.
 */
import type { ColumnData } from "./column-data.js";
import type { DataType } from "./data-type.js";
import { DateTimeException, itemAt } from "./errors.js";
import { objectBuilder } from "./object-builder.js";
import { decimalText, MILLISECONDS_A_DAY } from "./scalar.js";
import { byteWidth, innerTypes } from "./type-traits.js";

export interface DecodeOptions {
  readonly longAsBigInt: boolean;
}

const NO_BYTES = new Uint8Array(0);
const NO_OFFSETS = new Int32Array(1);
const MAX_DATE_MILLISECONDS = 8.64e15;
/** A slice keeps its whole parent string alive, so only modest runs of text are decoded as one. */
const MAX_SHARED_TEXT = 1 << 20;

export function isValid(validity: Uint8Array | undefined, row: number): boolean {
  return !validity || ((validity[row >> 3] ?? 0) & (1 << (row & 7))) !== 0;
}

/** A null row's bytes are arbitrary, so `read` never sees one. */
function eachValid<Value>(column: ColumnData, read: (row: number) => Value): (Value | null)[] {
  const { length, validity } = column;
  const values = new Array<Value | null>(length);
  for (let row = 0; row < length; row++) values[row] = isValid(validity, row) ? read(row) : null;
  return values;
}

function eachRange<Value>(column: ColumnData, read: (start: number, end: number) => Value) {
  const offsets = column.offsets ?? NO_OFFSETS;
  return eachValid(column, (row) => read(offsets[row] ?? 0, offsets[row + 1] ?? 0));
}

export function decodeStrings(column: ColumnData): (string | null)[] {
  const { buffer, byteOffset, byteLength } = column.values ?? NO_BYTES;
  const bytes = Buffer.from(buffer, byteOffset, byteLength);
  const text = byteLength <= MAX_SHARED_TEXT ? bytes.toString("latin1") : "";
  // Only ASCII is as long in UTF-8 as in Latin-1, and then byte offsets are also text offsets.
  if (text.length === byteLength && Buffer.byteLength(text) === byteLength) {
    return eachRange(column, (start, end) => text.slice(start, end));
  }
  return eachRange(column, (start, end) => bytes.toString("utf8", start, end));
}

function readLong(view: DataView, at: number): number | bigint {
  const low = view.getInt32(at, true);
  const high = view.getInt32(at + 4, true);
  if (high === low >> 31) return low;
  const value = high * 2 ** 32 + (low >>> 0);
  return Number.isSafeInteger(value) ? value : view.getBigInt64(at, true);
}

function dateAt(milliseconds: number): Date {
  if (Math.abs(milliseconds) <= MAX_DATE_MILLISECONDS) return new Date(milliseconds);
  throw new DateTimeException(
    "DATETIME_OVERFLOW",
    `A value ${milliseconds} ms from 1970 is beyond the range of Date. Cast the column to string.`,
  );
}

function readTimestamp(view: DataView, at: number): Date {
  const micros = readLong(view, at);
  if (typeof micros === "number") return dateAt(Math.floor(micros / 1000));
  return dateAt(Number((micros < 0n ? micros - 999n : micros) / 1000n));
}

function readUnscaled(view: DataView, row: number, width: number): bigint {
  if (width === 8) return view.getBigInt64(row * 8, true);
  return (view.getBigInt64(row * 16 + 8, true) << 64n) | view.getBigUint64(row * 16, true);
}

/** The column must be flat: `BatchDecoder` is what follows dictionaries. */
export function decodeColumn(
  column: ColumnData,
  type: DataType,
  options: DecodeOptions,
): unknown[] {
  const bytes = column.values ?? NO_BYTES;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const children = innerTypes(type).map((inner, index) =>
    decodeColumn(itemAt(column.children ?? [], index), inner, options),
  );
  const [first = [], second = []] = children;
  switch (type.kind) {
    case "null":
      return new Array<null>(column.length).fill(null);
    case "boolean":
      return eachValid(column, (row) => bytes[row] !== 0);
    case "byte":
      return eachValid(column, (row) => view.getInt8(row));
    case "short":
      return eachValid(column, (row) => view.getInt16(row * 2, true));
    case "integer":
      return eachValid(column, (row) => view.getInt32(row * 4, true));
    case "long":
      if (options.longAsBigInt) return eachValid(column, (row) => view.getBigInt64(row * 8, true));
      return eachValid(column, (row) => readLong(view, row * 8));
    case "float":
      return eachValid(column, (row) => view.getFloat32(row * 4, true));
    case "double":
      return eachValid(column, (row) => view.getFloat64(row * 8, true));
    case "decimal": {
      const width = byteWidth(type);
      return eachValid(column, (row) => decimalText(readUnscaled(view, row, width), type.scale));
    }
    case "date":
      return eachValid(column, (row) => dateAt(view.getInt32(row * 4, true) * MILLISECONDS_A_DAY));
    case "timestamp":
      return eachValid(column, (row) => readTimestamp(view, row * 8));
    case "string":
      return decodeStrings(column);
    case "binary":
      return eachRange(column, (start, end) => new Uint8Array(bytes.subarray(start, end)));
    case "array":
      return eachRange(column, (start, end) => first.slice(start, end));
    case "map":
      return eachRange(
        column,
        (start, end) => new Map(first.slice(start, end).map((key, i) => [key, second[start + i]])),
      );
    case "struct":
      return eachValid(column, objectBuilder(type.fields)(children));
  }
}

/** Decodes the batches of one stream, in order. Each dictionary is decoded once. */
export class BatchDecoder {
  readonly #types: readonly DataType[];
  readonly #options: DecodeOptions;
  readonly #dictionaries: (string | null)[][] = [];

  constructor(types: readonly DataType[], options: DecodeOptions = { longAsBigInt: false }) {
    this.#types = types;
    this.#options = options;
  }

  decode(columns: readonly ColumnData[]): unknown[][] {
    return columns.map((column, index) => {
      const { indices, dictionary, length } = column;
      if (!indices) return decodeColumn(column, itemAt(this.#types, index), this.#options);
      if (dictionary) this.#dictionaries[index] = decodeStrings(dictionary);
      const entries = itemAt(this.#dictionaries, index);
      const values = new Array<unknown>(length);
      for (let row = 0; row < length; row++) values[row] = entries[indices[row] ?? 0];
      return values;
    });
  }
}
