/**
 * Writes `dist/`. The sources are bundled because Node takes longer to load a hundred small modules
 * than to answer a first query. Code that entry points share goes into chunks, so that a `Column`
 * from `firesteel/functions` is an instance of the class that `firesteel` exports.
 */
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { entryPoints } from "./entry-points.js";
import { projectRoot, run } from "./project.js";

const dist = join(projectRoot, "dist");
rmSync(dist, { recursive: true, force: true });

await build({
  absWorkingDir: projectRoot,
  entryPoints: entryPoints.map(({ source, bundle }) => ({ in: source, out: bundle })),
  outdir: dist,
  tsconfig: "tsconfig.build.json",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20.19",
  keepNames: true,
  sourcemap: true,
});

// The weather example needs 48 kB of a 42 MB package, so an install carries the one file.
cpSync(
  join(projectRoot, "node_modules/vega-datasets/data/seattle-weather.csv"),
  join(dist, "data/seattle-weather.csv"),
);

run("tsc", ["--project", "tsconfig.build.json"]);
