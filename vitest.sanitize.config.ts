/**
 * The unit suite on a sanitizer's build of the engine. Node is not built with the sanitizer, so its
 * runtime must be preloaded; that is done in the test processes alone, and not in vitest's own.
 */
import { defineConfig } from "vitest/config";
import unitConfig from "./vitest.config.js";

export default defineConfig({
  ...unitConfig,
  test: {
    ...unitConfig.test,
    pool: "forks",
    env: { LD_PRELOAD: process.env.FIRESTEEL_SANITIZER_RUNTIME },
    // These never load the engine in the test's process.
    exclude: ["test/integration/**", "test/scripts/**", "test/bench/**", "test/examples/**"],
    testTimeout: 10 * 60_000,
    hookTimeout: 10 * 60_000,
  },
});
