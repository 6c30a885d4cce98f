/**
 * Columns as they cross to and from the engine, in Arrow's layout. Data goes over a batch at a
 * time, never a row at a time. The column's type travels apart and decides which parts are present:
 *
 * | type                     | parts                                                        |
 * | ------------------------ | ------------------------------------------------------------ |
 * | null, boolean            | `values`: one byte a row (Arrow's bit packing is not used)   |
 * | integers, float, double  | `values`, little-endian                                      |
 * | date, timestamp          | `values`: int32 days, int64 microseconds since the epoch     |
 * | decimal                  | `values`: unscaled, int64 up to precision 18, else int128    |
 * | string, binary           | `offsets` into the bytes of `values`                         |
 * | array                    | `offsets` into `children[0]`                                 |
 * | map                      | `offsets` into `children[0]` (keys) and `children[1]`        |
 * | struct                   | `children`, each as long as the struct                       |
 */

export interface ColumnData {
  readonly length: number;
  /** A bit a row, lowest first, set where the row is not null. Absent when no row is null. */
  readonly validity?: Uint8Array;
  /** From the engine, always at the start of its `ArrayBuffer`, and never to be written to. */
  readonly values?: Uint8Array;
  /** `length + 1` ascending positions. */
  readonly offsets?: Int32Array;
  readonly children?: readonly ColumnData[];
  /**
   * From the engine only, for a top-level string column, in place of every part above: each row's
   * position in `dictionary`, whose entries may be null. The dictionary comes with the first batch
   * that uses it, and holds for that column of the stream until another one comes.
   */
  readonly indices?: Uint32Array;
  readonly dictionary?: ColumnData;
}

export interface BatchData {
  readonly length: number;
  readonly columns: readonly ColumnData[];
}
