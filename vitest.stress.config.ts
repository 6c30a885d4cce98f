/** The tests that `FIRESTEEL_TEST_CONF` reaches: those that take their session from the support file. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { listFiles, projectRoot } from "./scripts/project.js";
import unitConfig from "./vitest.config.js";

const include = listFiles(projectRoot, "test", /\.test\.ts$/).filter((path) =>
  readFileSync(join(projectRoot, path), "utf8").includes("support/session.js"),
);

export default defineConfig({ ...unitConfig, test: { ...unitConfig.test, include } });
