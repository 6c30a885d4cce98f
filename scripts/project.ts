/** Where the project lies, and how its scripts run other programs in it. */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const projectRoot = resolve(fileURLToPath(import.meta.url), "../..");

/** Runs a program in the project's root, and ends this script if it fails. */
export function run(command: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): void {
  const { status, signal, error } = spawnSync(command, args, {
    cwd: projectRoot,
    stdio: "inherit",
    env: { ...process.env, ...env },
  });
  if (status === 0) return;
  const reason = error?.message ?? signal ?? `exit code ${status}`;
  console.error(`\`${[command, ...args].join(" ")}\` failed: ${reason}`);
  process.exit(status ?? 1);
}

/** The files at any depth under `root/folder` whose names match, as sorted paths from `root`. */
export function listFiles(root: string, folder: string, pattern: RegExp): string[] {
  return readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => pattern.test(path))
    .map((path) => join(folder, path).replaceAll(sep, "/"))
    .sort();
}
