/** Rows are plain objects, so that they spread, compare and serialise like any other. */

/** A row whose columns are not known at compile time. */
export type Row = Record<string, unknown>;

interface RowConstructor {
  new <Fields extends object>(fields: Fields): Fields;
}

/** `new Row({ name: "Ada" })` is a plain copy of its argument, for code ported from PySpark. */
export const Row = class Row {
  constructor(fields: object) {
    return { ...fields };
  }
} as RowConstructor;
