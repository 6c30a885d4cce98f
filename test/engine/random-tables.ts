/** Seeded random tables, with the values that engines get wrong: nulls, NaN, extremes and skew. */

export type Value =
  null | boolean | number | bigint | string | Date | Uint8Array | Value[] | Struct;
interface Struct {
  [field: string]: Value;
}

export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** From 0 up to 1. */
  fraction(): number {
    this.#state = (this.#state + 0x7f4a7c15) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  list<T>(length: number, make: (index: number) => T): T[] {
    return Array.from({ length }, (_, index) => make(index));
  }
}

export interface Kind {
  readonly ddl: string;
  readonly make: (random: Random) => Value;
}

const sometimes = (edges: readonly Value[], usual: Kind["make"]): Kind["make"] => {
  return (random) => (random.chance(0.15) ? random.pick(edges) : usual(random));
};

const digits = (random: Random, count: number) =>
  String(1 + random.below(9)) + random.list(count - 1, () => random.below(10)).join("");

const decimal = (whole: number, scale: number) => (random: Random) =>
  `${random.pick(["", "-"])}${digits(random, 1 + random.below(whole))}.${digits(random, scale)}`;

/** Long shared prefixes, and lengths on both sides of what fits in a view or in a sort word. */
const text = (random: Random) =>
  random.pick(["", "", "prefix", "a long prefix that all share "]) +
  random.list(random.below(9), () => random.pick(["a", "b", "\0", "é", "\uffee", "😀"])).join("");

const double = sometimes([NaN, Infinity, -Infinity, 0, -0], (r) => (r.below(4000) - 2000) / 8);

export const KINDS = {
  boolean: { ddl: "boolean", make: (r) => r.chance(0.5) },
  byte: { ddl: "tinyint", make: (r) => r.below(256) - 128 },
  short: { ddl: "smallint", make: (r) => r.below(65536) - 32768 },
  narrowInt: { ddl: "int", make: (r) => r.below(300) - 100 },
  int: { ddl: "int", make: sometimes([2 ** 31 - 1, -(2 ** 31)], (r) => r.below(2e9) - 1e9) },
  narrowLong: { ddl: "bigint", make: (r) => 5e15 + r.below(500) },
  long: {
    ddl: "bigint",
    make: sometimes([2n ** 63n - 1n, -(2n ** 63n)], (r) => r.below(2 ** 32) * 1e6 - 2e15),
  },
  float: { ddl: "float", make: double },
  double: { ddl: "double", make: double },
  decimal: { ddl: "decimal(8,2)", make: decimal(6, 2) },
  wideDecimal: { ddl: "decimal(34,4)", make: decimal(30, 4) },
  string: { ddl: "string", make: text },
  binary: {
    ddl: "binary",
    make: (r) => Uint8Array.from(r.list(r.below(16), () => r.below(2) * 255)),
  },
  date: { ddl: "date", make: (r) => new Date((r.below(900) - 400) * 86_400_000) },
  timestamp: { ddl: "timestamp", make: (r) => new Date(r.below(4e12) - 1e12) },
  array: {
    ddl: "array<string>",
    make: (r) => r.list(r.below(3), () => (r.chance(0.2) ? null : text(r))),
  },
  struct: {
    ddl: "struct<a:int,b:array<double>>",
    make: (r) => ({ a: r.chance(0.2) ? null : r.below(3), b: r.list(r.below(3), () => double(r)) }),
  },
} satisfies Record<string, Kind>;

export const ALL_KINDS: readonly Kind[] = Object.values(KINDS);

/** The values that a column draws from. Two columns of one domain have keys in common. */
export class Domain {
  readonly values: Value[];

  constructor(
    random: Random,
    readonly kind: Kind,
    distinct = random.pick([1, 2, 5, 30, 400]),
  ) {
    this.values = random.list(distinct, () => kind.make(random));
  }

  column(random: Random, rows: number): Value[] {
    const nulls = random.pick([0, 0, 0, 0.1, 0.1, 0.6, 1]);
    const skew = random.pick([1, 1, 6]);
    const used = random.pick([1, 1, 0.4]) * this.values.length;
    return random.list(rows, () =>
      random.chance(nulls) ? null : this.values[Math.floor(random.fraction() ** skew * used)],
    );
  }
}

export interface RandomTable {
  readonly schema: string;
  readonly names: string[];
  readonly rows: Value[][];
}

/** A column for each domain, named `prefix0`, `prefix1`, …, and last `prefixRow`, the row number. */
export function randomTable(
  random: Random,
  prefix: string,
  domains: readonly Domain[],
  size: number,
): RandomTable {
  const columns = domains.map((domain) => domain.column(random, size));
  const names = [...domains.map((_, index) => `${prefix}${index}`), `${prefix}Row`];
  return {
    schema: names.map((name, index) => `${name} ${domains[index]?.kind.ddl ?? "int"}`).join(", "),
    names,
    rows: random.list(size, (row) => [...columns.map((column) => column[row]), row]),
  };
}
