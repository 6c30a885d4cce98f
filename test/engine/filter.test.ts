import type { Column } from "firesteel";
import * as F from "firesteel/functions";
import { describe, expect } from "vitest";
import { ALL_KINDS, Domain, randomTable, type Random, type Value } from "./random-tables.js";
import { compare } from "./reference.js";
import { property, rowsOf } from "./trials.js";

type Truth = boolean | null;
type Predicate = [Column, (row: Value[]) => Truth];

const COMPARISONS = {
  eq: (order: number) => order === 0,
  ne: (order: number) => order !== 0,
  lt: (order: number) => order < 0,
  leq: (order: number) => order <= 0,
  gt: (order: number) => order > 0,
  geq: (order: number) => order >= 0,
};

/** Columns 0 and 1 are of the first domain, and 2 and 3 of the second. */
function randomTest(random: Random, domains: readonly Domain[]): Predicate {
  const at = random.below(4);
  const { kind, values } = domains[at];
  const column = F.col(`c${at}`);
  if (random.chance(0.15)) return [column.isNull(), (row) => row[at] === null];
  if (random.chance(0.15)) {
    const same = (row: Value[]) => compare(kind, row[at], row[at ^ 1]) === 0;
    return [column.eqNullSafe(F.col(`c${at ^ 1}`)), same];
  }
  const constant = kind.ddl.includes("<") || random.chance(0.4) ? null : random.pick(values);
  const name = random.pick(Object.keys(COMPARISONS) as (keyof typeof COMPARISONS)[]);
  return [
    column[name](constant === null ? F.col(`c${at ^ 1}`) : F.lit(constant).cast(kind.ddl)),
    (row) => {
      const other = constant ?? row[at ^ 1];
      if (row[at] === null || other === null) return null;
      return COMPARISONS[name](compare(kind, row[at], other));
    },
  ];
}

/** Three-valued AND when `decisive` is false, and OR when it is true. */
const combine = (a: Truth, b: Truth, decisive: boolean) =>
  a === decisive || b === decisive ? decisive : a === null || b === null ? null : !decisive;

function randomPredicate(random: Random, domains: readonly Domain[], depth: number): Predicate {
  if (depth === 0) return randomTest(random, domains);
  const [[a, holdsA], [b, holdsB], [c, holdsC]] = random.list(3, () =>
    randomPredicate(random, domains, random.below(depth)),
  );
  return random.pick<Predicate>([
    [a.and(b), (row) => combine(holdsA(row), holdsB(row), false)],
    [a.or(b), (row) => combine(holdsA(row), holdsB(row), true)],
    [a.not(), (row) => (holdsA(row) === null ? null : !holdsA(row))],
    [F.coalesce(a, b), (row) => holdsA(row) ?? holdsB(row)],
    [F.when(a, b).otherwise(c), (row) => (holdsA(row) ? holdsB(row) : holdsC(row))],
  ]);
}

describe("predicates against three-valued logic", () => {
  property("filter keeps the true rows, in order", async ({ random, load }) => {
    const [one, two] = random.list(2, () => new Domain(random, random.pick(ALL_KINDS)));
    const domains = [one, one, two, two];
    const table = randomTable(random, "c", domains, random.pick([0, 1, 70, 600]));
    const [condition, holds] = randomPredicate(random, domains, random.below(4));
    const frame = load(table);
    expect(await rowsOf(frame.filter(condition))).toEqual(table.rows.filter(holds));
    expect((await rowsOf(frame.select(condition))).flat()).toEqual(table.rows.map(holds));
  });
});
