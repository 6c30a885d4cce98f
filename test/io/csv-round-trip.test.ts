/** Random tables, written in random dialects, read back the same however the work is divided. */
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { Random } from "../engine/random-tables.js";
import { pathsTakenBy } from "../engine/trials.js";
import { readerWith, rowsOf } from "./csv-files.js";

/** FIRESTEEL_SEEDS=5000 gives a longer search. */
const SEEDS = Number(process.env.FIRESTEEL_SEEDS ?? 200);

interface Dialect {
  readonly sep: string;
  readonly lineEnd: string;
  readonly escape: string;
  readonly namesEscape: boolean;
  readonly quotesAll: boolean;
  /** Has what only the exact splitter takes: blank lines, and quotes inside unquoted fields. */
  readonly untidy: boolean;
}

type Cell = readonly [text: string, value: unknown];

const digits = (random: Random, count: number) =>
  random.list(count, () => random.below(10)).join("");
const signed = (random: Random, count: number) =>
  `${random.pick(["", "-"])}${1 + random.below(9)}${digits(random, random.below(count))}`;

function hostileText(random: Random, { sep, escape, namesEscape }: Dialect): string {
  const pieces = [
    "a",
    "bc",
    " ",
    "é",
    "茶",
    "😀",
    sep,
    '"',
    '""',
    "\n",
    "\r\n",
    "\r",
    `"${sep}`,
    '"\n',
  ];
  // With doubled quotes and no option to say so, a backslash is ambiguous.
  if (namesEscape || escape === "\\") pieces.push("\\", '\\"');
  const choices = random.chance(0.5) ? pieces : pieces.slice(0, 6);
  return random.list(random.below(random.pick([4, 4, 60])), () => random.pick(choices)).join("");
}

const KINDS = {
  int(random) {
    const text = signed(random, 9);
    return [text, Number(text)];
  },
  long(random) {
    const text = signed(random, 18);
    return [text, Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text)];
  },
  double(random) {
    const text = `${signed(random, 12)}${random.pick(["", "."])}${digits(random, random.below(10))}`;
    return [text, Number(text)];
  },
  "decimal(18,4)"(random) {
    const [whole, fraction] = [signed(random, 14), digits(random, random.below(5))];
    return [`${whole}.${fraction}`, `${whole}.${fraction.padEnd(4, "0")}`];
  },
  timestamp(random) {
    const instant = new Date(Math.round((random.fraction() - 0.5) * 1e13));
    return [instant.toISOString(), instant];
  },
  string(random, dialect) {
    const text = hostileText(random, dialect);
    return [text, text];
  },
} satisfies Record<string, (random: Random, dialect: Dialect) => Cell>;

const TYPES = Object.keys(KINDS) as (keyof typeof KINDS)[];

function writeField(text: string, { sep, escape, quotesAll, untidy }: Dialect): string {
  const isRisky = text.includes(sep) || (untidy ? /^"|^$|[\r\n]/ : /"|^$|[\r\n]/).test(text);
  if (!isRisky && !quotesAll) return text;
  return `"${text.replace(escape === '"' ? /"/g : /["\\]/g, (found) => escape + found)}"`;
}

function randomFile(random: Random) {
  const dialect: Dialect = {
    sep: random.pick([",", ",", ";", "\t", "<>"]),
    lineEnd: random.pick(["\n", "\r\n", "\r"]),
    escape: random.pick(['"', '"', "\\"]),
    namesEscape: random.chance(0.5),
    quotesAll: random.chance(0.2),
    untidy: random.chance(0.3),
  };
  const types = random.list(random.below(5), () => random.pick([...TYPES, "string" as const]));
  const rows = random.list(random.pick([0, 1, 30, 700]), (id): Cell[] => [
    [`${id}`, id],
    ...types.map((type): Cell =>
      random.chance(0.1) ? ["NA", null] : KINDS[type](random, dialect),
    ),
  ]);
  const lines = rows.flatMap((row) => [
    ...(dialect.untidy && random.chance(0.02) ? [""] : []),
    row.map(([text]) => writeField(text, dialect)).join(dialect.sep),
  ]);
  const names = ["int", ...types].map((type, index) => `c${index} ${type}`);
  const text = [names.join(dialect.sep), ...lines, ...random.pick([[], [""]])].join(
    dialect.lineEnd,
  );
  const options = {
    schema: names.join(", "),
    header: true,
    nullValue: "NA",
    mode: "FAILFAST",
    sep: dialect.sep,
    escape: dialect.namesEscape ? dialect.escape : undefined,
    multiLine: random.pick([true, undefined]),
  };
  return { text, options, values: rows.map((row) => row.map(([, value]) => value)) };
}

it.each(Array.from({ length: SEEDS }, (_, seed) => seed))("reads back table %i", async (seed) => {
  const random = new Random(seed);
  const { text, options, values } = randomFile(random);
  for (const batchRows of [1, random.pick([3, 20, 300]), 4096]) {
    const read = readerWith({
      "spark.master": `local[${random.pick([1, 2, 5])}]`,
      "firesteel.debug.batchRows": batchRows,
      "firesteel.debug.fastPaths": random.chance(0.9),
      "firesteel.debug.instructionSet": random.pick(["portable", "neon", "avx2", "avx512"]),
    });
    expect(await rowsOf(read(random.chance(0.2) ? gzipSync(text) : text, options))).toEqual(values);
  }
});

it("splits quoted text by masks, and recovers when a chunk starts inside a field", async () => {
  const read = readerWith({ "firesteel.debug.batchRows": 8, "firesteel.debug.fastPaths": true });
  const frame = read(`"a\n""b"",\nc",12\r\n`.repeat(1000), { schema: "s string, n int" });
  const taken = await pathsTakenBy(async () => {
    expect(await rowsOf(frame)).toEqual(Array(1000).fill([`a\n"b",\nc`, 12]));
  });
  expect(taken).toEqual(expect.arrayContaining(["csv.splitByMasks", "csv.wrongGuess"]));
});
