/** The tests that `FIRESTEEL_TEST_CONF` reaches: those that import the test session, by any route. */
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { defineConfig } from "vitest/config";
import { listFiles, projectRoot } from "./scripts/project.js";
import unitConfig from "./vitest.config.js";

const files = listFiles(projectRoot, "test", /\.ts$/);

function importsOf(file: string): string[] {
  const imports = readFileSync(join(projectRoot, file), "utf8").matchAll(
    / from "(\.[^"]*)\.js";$/gm,
  );
  return [...imports].map(([, path]) => posix.join(posix.dirname(file), `${path}.ts`));
}

const graph = new Map(files.map((file) => [file, importsOf(file)]));
const reached = new Set(["test/support/session.ts"]);
for (const imported of reached) {
  for (const [file, imports] of graph) if (imports.includes(imported)) reached.add(file);
}
const include = [...reached].filter((file) => file.endsWith(".test.ts"));

export default defineConfig({ ...unitConfig, test: { ...unitConfig.test, include } });
