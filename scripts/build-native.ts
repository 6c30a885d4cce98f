/** Builds the engine into `build-cmake/`, compiling only what changed. */
import { availableParallelism } from "node:os";
import { run } from "./project.js";

// Not `cmake-js compile`, which answers a compiler error by deleting the folder and starting over.
run("cmake-js", [
  "build",
  "--out=build-cmake",
  "--log-level=warn",
  `--parallel=${availableParallelism()}`,
]);
