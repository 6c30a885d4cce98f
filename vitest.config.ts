/** The unit suite runs on the sources, so that only a change to the engine needs a build. */
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { entryPoints } from "./scripts/entry-points.js";

export const sourceAliases = entryPoints.map(({ specifier, source }) => ({
  find: new RegExp(`^${specifier}$`),
  replacement: fileURLToPath(new URL(source, import.meta.url)),
}));

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/integration/**"],
    // Many tests read malformed files on purpose.
    execArgv: ["--disable-warning=FiresteelWarning"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // `npm test` turns these on; a run of one file is spared the compiler's start-up.
    typecheck: { include: ["test/**/*.test-d.ts"], tsconfig: "test/tsconfig.types.json" },
  },
});
