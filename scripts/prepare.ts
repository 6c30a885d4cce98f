/**
 * Makes the package whole before npm packs it, for `npm pack` and for an install from git. What npm
 * packs holds this platform's engine, so installing it runs no script and needs no compiler.
 */
import { cpSync, statSync } from "node:fs";
import { join } from "node:path";
import { listFiles, projectRoot, run } from "./project.js";

/** npm also runs this after installing the checkout's own dependencies, which packs nothing. */
function isInstallingDependencies(): boolean {
  const { npm_command: command, npm_config_local_prefix: installedInto } = process.env;
  return (command === "ci" || command === "install") && installedInto === projectRoot;
}

function modifiedAt(path: string): number {
  return statSync(join(projectRoot, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** A binary from `npm run build:prebuilds` is kept, unless a source has changed since. */
function stageEngine(): void {
  const prebuild = `prebuilds/${process.platform}-${process.arch}/firesteel.node`;
  const sources = listFiles(projectRoot, "native", /./);
  if (sources.every((source) => modifiedAt(source) < modifiedAt(prebuild))) return;
  run("tsx", ["scripts/build-native.ts"]);
  cpSync(join(projectRoot, "build-cmake/firesteel.node"), join(projectRoot, prebuild));
}

if (!isInstallingDependencies()) {
  stageEngine();
  run("tsx", ["scripts/build-bundle.ts"]);
}
