/**
 * Builds the engine with each sanitizer preset and runs the unit suite on it. The first report ends
 * the test's process, and so fails the run. Usage: [asan | tsan] [arguments for vitest].
 */
import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { projectRoot, run } from "./project.js";

interface Sanitizer {
  readonly preset: string;
  readonly runtime: string;
  readonly options: NodeJS.ProcessEnv;
}

const sanitizers: readonly Sanitizer[] = [
  {
    preset: "asan",
    runtime: "libasan.so",
    options: {
      // Node frees little at exit. Leaked buffers show in the engine's own count, which tests read.
      ASAN_OPTIONS: "detect_leaks=0:allocator_may_return_null=1",
      UBSAN_OPTIONS: "print_stacktrace=1",
    },
  },
  {
    preset: "tsan",
    runtime: "libtsan.so",
    options: {
      TSAN_OPTIONS: [
        "halt_on_error=1",
        "allocator_may_return_null=1",
        `suppressions=${join(projectRoot, "scripts/tsan-suppressions.txt")}`,
      ].join(":"),
    },
  },
];

function locateRuntime(library: string): string {
  const compiler = process.env.CXX ?? "c++";
  return execFileSync(compiler, [`-print-file-name=${library}`], { encoding: "utf8" }).trim();
}

const args = process.argv.slice(2);
const named = sanitizers.filter(({ preset }) => preset === args[0]);
const vitestArgs = args.slice(named.length);

for (const { preset, runtime, options } of named.length > 0 ? named : sanitizers) {
  run("cmake", ["--preset", preset]);
  run("cmake", ["--build", "--preset", preset, "--parallel", `${availableParallelism()}`]);
  run("vitest", ["run", "--config=vitest.sanitize.config.ts", ...vitestArgs], {
    ...options,
    FIRESTEEL_ADDON: join(projectRoot, `build-${preset}/firesteel.node`),
    FIRESTEEL_SANITIZER_RUNTIME: locateRuntime(runtime),
  });
}
