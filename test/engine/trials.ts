/** Runs a property on many seeds, each with the engine set up in its own way. */
import { SparkSession, type DataFrame } from "firesteel";
import * as F from "firesteel/functions";
import { it } from "vitest";
import { loadAddon } from "../../ts/backend/local/load-addon.js";
import { Random, type RandomTable } from "./random-tables.js";

/** FIRESTEEL_SEEDS=5000 gives a longer search. */
const SEEDS = Number(process.env.FIRESTEEL_SEEDS ?? 200);
const SEEDS_PER_TEST = 50;

export function engineSession(settings: Record<string, string | number | boolean> = {}) {
  return SparkSession.builder
    .config({ "spark.master": "local[2]", "spark.sql.session.timeZone": "UTC", ...settings })
    .create();
}

export interface Trial {
  readonly random: Random;
  /** The table as a frame: plain, cached (and so with statistics and dictionaries) or filtered. */
  readonly load: (table: RandomTable) => DataFrame;
}

function randomSession(random: Random) {
  return engineSession({
    "spark.master": `local[${random.pick([1, 2, 4])}]`,
    "firesteel.debug.batchRows": random.pick([1, 1, 2, 7, 64, 4096]),
    "firesteel.debug.fastPaths": random.chance(0.8),
    "firesteel.debug.collideHashes": random.chance(0.15),
    "firesteel.debug.optimizer": random.chance(0.85),
    "firesteel.debug.checkRules": true,
    "firesteel.debug.instructionSet": random.pick(["portable", "avx2", "avx512"]),
  });
}

async function runTrial(seed: number, property: (trial: Trial) => Promise<void>) {
  const random = new Random(seed);
  const spark = randomSession(random);
  const load = ({ rows, schema, names }: RandomTable) => {
    const filtered = random.chance(0.3);
    const decoys = filtered ? rows.map((row) => [...row.slice(0, -1), -1]) : [];
    const data = rows.flatMap((row, index) => (filtered ? [decoys[index], row] : [row]));
    const frame: DataFrame = spark.createDataFrame(data, schema);
    if (random.chance(0.65)) frame.cache();
    return filtered ? frame.filter(F.col(names[names.length - 1]).geq(0)) : frame;
  };
  try {
    await property({ random, load });
  } catch (error) {
    if (error instanceof Error) error.message = `With seed ${seed}: ${error.message}`;
    throw error;
  } finally {
    await spark.stop();
  }
}

export function property(name: string, holds: (trial: Trial) => Promise<void>) {
  for (let first = 0; first < SEEDS; first += SEEDS_PER_TEST) {
    it(`${name} (seeds from ${first})`, async () => {
      for (let seed = first; seed < first + SEEDS_PER_TEST; seed++) await runTrial(seed, holds);
    });
  }
}

export const rowsOf = (frame: DataFrame) => frame.collect({ rowMode: "array" });

/** The engine's paths that `action` took. */
export async function pathsTakenBy(action: () => Promise<unknown>): Promise<string[]> {
  const before = loadAddon().counters();
  await action();
  const after = loadAddon().counters();
  return Object.keys(after).filter((name) => after[name] !== before[name]);
}
