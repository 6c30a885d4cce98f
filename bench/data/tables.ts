/** The tables of db-benchmark: one for the groupby questions, and four for the joins. */
import {
  drawIndex,
  integer,
  integerKey,
  sixDecimals,
  stringKey,
  type Format,
  type GeneratedColumn,
} from "./columns.js";
import { Random } from "./random.js";
import type { Variant } from "./variants.js";

export interface GeneratedTable {
  readonly name: string;
  readonly rows: number;
  readonly nullShare: number;
  readonly columns: readonly GeneratedColumn[];
}

export function groupbyTables(rows: number, variant: Variant): GeneratedTable[] {
  const random = new Random(1);
  const coarse = variant.coarseKeys;
  const fine = Math.ceil(rows / coarse);
  const key = (name: string, count: number, format: Format): GeneratedColumn => ({
    name,
    format,
    value: () => 1 + drawIndex(random, variant, count),
  });
  const columns: GeneratedColumn[] = [
    key("id1", coarse, stringKey(variant, "category", 3)),
    key("id2", coarse, stringKey(variant, "category", 3)),
    key("id3", fine, stringKey(variant, coarse >= 100 ? "category" : "string", 10)),
    key("id4", coarse, integerKey(variant)),
    key("id5", coarse, integerKey(variant)),
    key("id6", fine, integerKey(variant)),
    { name: "v1", format: integer, value: () => 1 + random.below(5) },
    { name: "v2", format: integer, value: () => 1 + random.below(15) },
    { name: "v3", format: sixDecimals, value: () => random.below(1e8) },
  ];
  return [{ name: "x", rows, nullShare: variant.nullShare, columns }];
}

/** `count` keys for one side of a join, shuffled. Nine tenths of them are on the other side too. */
function sideKeys(count: number, level: number, side: "left" | "right"): Int32Array {
  const unshared = Math.round(count / 10);
  const all = new Int32Array(count + unshared).map((_, index) => index + 1);
  new Random(100 + level).shuffle(all);
  if (side === "left") return new Random(200 + level).shuffle(all.slice(0, count));
  return new Random(300 + level).shuffle(all.slice(unshared));
}

export function joinTables(rows: number, variant: Variant): GeneratedTable[] {
  const counts = [10, Math.min(10_000, rows), rows];
  const table = (name: string, levels: number): GeneratedTable => {
    const side = name === "x" ? "left" : "right";
    const random = new Random(10 * levels + name.length);
    const size = counts[levels - 1] ?? rows;
    const keys = counts.slice(0, levels).map((count, level) => {
      const skewed = side === "left" && variant.skewed;
      const unique = level === levels - 1 && !skewed;
      let pool: Int32Array | undefined;
      let latest = 0;
      const draw = (row: number): number => {
        pool ??= sideKeys(count, level, side);
        const index = unique ? row : drawIndex(random, { ...variant, skewed }, count);
        return (latest = pool[index] ?? 0);
      };
      const twinFormat = stringKey(variant, level < 2 ? "category" : "string");
      return {
        number: { name: `id${level + 1}`, format: integerKey(variant), value: draw },
        twin: { name: `id${level + 4}`, format: twinFormat, value: () => latest },
      };
    });
    const measure = side === "left" ? "v1" : "v2";
    const columns = [
      ...keys.map(({ number }) => number),
      ...keys.map(({ twin }) => twin),
      { name: measure, format: sixDecimals, value: () => random.below(1e8) },
    ];
    return { name, rows: size, nullShare: variant.nullShare, columns };
  };
  return [table("x", 3), table("small", 1), table("medium", 2), table("big", 3)];
}
