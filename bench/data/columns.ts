/** The kinds of column in the generated tables, and how a number becomes a cell of each. */
import type { ColumnType } from "../protocol.js";
import type { CsvWriter } from "./csv-writer.js";
import { scramble, type Random } from "./random.js";
import type { Variant } from "./variants.js";

export interface Format {
  readonly type: ColumnType;
  readonly write: (out: CsvWriter, value: number) => void;
}

export interface GeneratedColumn {
  readonly name: string;
  readonly format: Format;
  readonly value: (row: number) => number;
}

export const integer: Format = { type: "int", write: (out, value) => out.digits(value) };

/** Takes millionths. */
export const sixDecimals: Format = {
  type: "double",
  write(out, value) {
    out.digits(Math.floor(value / 1e6));
    out.ascii(".");
    out.digits(value % 1e6, 6);
  },
};

export function integerKey({ wideKeys }: Variant): Format {
  if (!wideKeys) return integer;
  return {
    type: "long",
    write: (out, key) =>
      out.ascii(`${(BigInt(scramble(key) | 0) << 32n) + BigInt(scramble(~key))}`),
  };
}

/** Every string key ends in decimal digits, which checksums add up. They start at `digitsFrom`. */
export function stringKey({ wideKeys }: Variant, type: ColumnType, width = 1): Format {
  const writeShort: Format["write"] = (out, key) => {
    out.ascii("id");
    out.digits(key, width);
  };
  return { type, write: wideKeys ? writeUuid : writeShort };
}

export function digitsFrom({ wideKeys }: Variant): number {
  return wideKeys ? 25 : 3;
}

function writeUuid(out: CsvWriter, key: number): void {
  const hex = (salt: number): string =>
    scramble(key ^ salt)
      .toString(16)
      .padStart(8, "0");
  const middle = hex(0x5555_5555) + hex(0x3333_3333);
  out.ascii(`${hex(0)}-${middle.slice(0, 4)}-${middle.slice(4, 8)}-${middle.slice(8, 12)}-`);
  out.digits(scramble(key + 1) % 1e6, 6);
  out.digits(scramble(key + 2) % 1e6, 6);
}

/** An index below `bound`, from the variant's distribution of keys. */
export function drawIndex(random: Random, { skewed }: Variant, bound: number): number {
  return skewed ? random.skewedBelow(bound) : random.below(bound);
}
