/** Lays scalars out as a column. The values are already known to fit the type. */
import type { ColumnData } from "./column-data.js";
import type { DataType } from "./data-type.js";
import { invalidArgument } from "./errors.js";
import type { Scalar } from "./scalar.js";
import { byteWidth } from "./type-traits.js";

const MAX_OFFSET = 2 ** 31 - 1;
/** Well below the longest string that V8 can make. */
const MAX_JOINED_TEXT = 1 << 26;

export function validityOf(values: readonly unknown[]): Uint8Array | undefined {
  let validity: Uint8Array | undefined;
  for (let row = 0; row < values.length; row++) {
    if (values[row] !== null && values[row] !== undefined) continue;
    validity ??= new Uint8Array((values.length + 7) >> 3).fill(0xff);
    validity[row >> 3] = (validity[row >> 3] ?? 0) & ~(1 << (row & 7));
  }
  return validity;
}

/** A long or a timestamp may be given as a whole `number`. */
export function encodeScalars(scalars: readonly Scalar[], type: DataType): ColumnData {
  const parts = byteWidth(type) > 0 ? { values: encodeFixed(scalars, type) } : encodeBytes(scalars);
  const validity = validityOf(scalars);
  return { length: scalars.length, ...parts, ...(validity && { validity }) };
}

function encodeFixed(scalars: readonly Scalar[], type: DataType): Uint8Array {
  const width = byteWidth(type);
  const view = new DataView(new ArrayBuffer(scalars.length * width));
  for (let row = 0, at = 0; row < scalars.length; row++, at += width) {
    const value = scalars[row];
    if (typeof value === "bigint") {
      view.setBigInt64(at, value, true);
      if (width === 16) view.setBigInt64(at + 8, value >> 64n, true);
    } else if (typeof value !== "number") {
      if (value === true) view.setInt8(at, 1);
    } else if (type.kind === "double") view.setFloat64(at, value, true);
    else if (type.kind === "float") view.setFloat32(at, value, true);
    else if (width === 1) view.setInt8(at, value);
    else if (width === 2) view.setInt16(at, value, true);
    else {
      view.setInt32(at, value, true);
      if (width === 8) view.setInt32(at + 4, Math.floor(value / 2 ** 32), true);
    }
  }
  return new Uint8Array(view.buffer);
}

type Bytes = Pick<ColumnData, "offsets" | "values">;

/** ASCII has a byte for each character, so a column of it is encoded in one call, not one a row. */
function encodeAscii(scalars: readonly Scalar[]): Bytes | undefined {
  const offsets = new Int32Array(scalars.length + 1);
  let size = 0;
  for (let row = 0; row < scalars.length; row++) {
    const value = scalars[row];
    if (typeof value === "string") size += value.length;
    else if (value !== null) return undefined;
    offsets[row + 1] = size;
  }
  if (size > MAX_JOINED_TEXT) return undefined;
  const text = scalars.join("");
  if (Buffer.byteLength(text) !== size) return undefined;
  const values = new Uint8Array(size);
  Buffer.from(values.buffer).write(text, "latin1");
  return { offsets, values };
}

/** A `Uint8Array` may come from another realm, such as a test runner's, and fail `instanceof`. */
function encodeBytes(scalars: readonly Scalar[]): Bytes {
  const ascii = encodeAscii(scalars);
  if (ascii) return ascii;
  const offsets = new Int32Array(scalars.length + 1);
  let size = 0;
  scalars.forEach((value, row) => {
    if (typeof value === "string") size += Buffer.byteLength(value);
    else if (ArrayBuffer.isView(value)) size += value.length;
    offsets[row + 1] = size;
  });
  if (size > MAX_OFFSET) throw invalidArgument("One batch of a column holds over 2 GiB of text.");
  const values = new Uint8Array(size);
  const writer = Buffer.from(values.buffer);
  scalars.forEach((value, row) => {
    if (typeof value === "string") writer.write(value, offsets[row] ?? 0);
    else if (ArrayBuffer.isView(value)) values.set(value, offsets[row]);
  });
  return { offsets, values };
}
