/**
 * Replays the behaviour tests with settings that take the engine off its usual paths. No setting may
 * change an answer. Each gets a run of its own, since one can hide the code that another strains:
 * with fast paths off, tiny batches never meet a packed key. Arguments go to vitest.
 */
import { run } from "./project.js";

const replays: readonly Readonly<Record<string, string>>[] = [
  { "firesteel.debug.batchRows": "3" },
  { "firesteel.debug.fastPaths": "false" },
  { "firesteel.debug.collideHashes": "true" },
  { "firesteel.debug.optimizer": "false" },
  { "firesteel.debug.instructionSet": "portable" },
  { "spark.master": "local[1]" },
];

for (const settings of replays) {
  const json = JSON.stringify(settings);
  console.log(`Replaying with FIRESTEEL_TEST_CONF='${json}'`);
  run("vitest", ["run", "--config=vitest.stress.config.ts", ...process.argv.slice(2)], {
    FIRESTEEL_TEST_CONF: json,
  });
}
