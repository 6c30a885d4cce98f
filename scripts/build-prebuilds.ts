/** Builds a stripped engine into `prebuilds/` through binding.gyp. Arguments go to prebuildify. */
import { resolve } from "node:path";
import { run } from "./project.js";

run(
  "prebuildify",
  ["--napi", "--strip", `--target=${process.versions.node}`, ...process.argv.slice(2)],
  // The running Node's own headers, so that node-gyp downloads none.
  { npm_config_nodedir: resolve(process.execPath, "../.."), JOBS: "max" },
);
