/** Installs the peers on first use, into a folder of the benchmark's own. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { projectRoot } from "../scripts/project.js";

export const cacheFolder = join(projectRoot, "bench/.cache");

/** Runs `install` unless it has once run to its end. Delete the folder to get newer releases. */
function installOnce(name: string, install: (folder: string) => void): string {
  const folder = join(cacheFolder, name);
  const marker = join(folder, "installed");
  if (!existsSync(marker)) {
    console.error(`Installing peers into ${folder}`);
    mkdirSync(folder, { recursive: true });
    install(folder);
    writeFileSync(marker, "");
  }
  return folder;
}

function runInstaller(command: string, ...args: string[]): void {
  execFileSync(command, args, { stdio: ["ignore", process.stderr, process.stderr] });
}

/** A Python that has `duckdb` and `polars`. */
export function peerPython(): string {
  if (process.env.FIRESTEEL_BENCH_PYTHON) return process.env.FIRESTEEL_BENCH_PYTHON;
  const environment = installOnce("python", (folder) => {
    runInstaller("python3", "-m", "venv", folder);
    runInstaller(join(folder, "bin/pip"), "install", "--quiet", "duckdb>=2.0", "polars>=2.2");
  });
  return join(environment, "bin/python");
}

/** A folder from which `@duckdb/node-api` resolves. */
export function peerNodeFolder(): string {
  return installOnce("node", (folder) => {
    writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
    runInstaller("npm", "install", "--prefix", folder, "@duckdb/node-api");
  });
}
