/** Runs programs as a user would, and reads the tables that they print. */
import { execFile, type ExecFileOptions } from "node:child_process";
import { promisify } from "node:util";
import { projectRoot } from "../../scripts/project.js";

/** What a program prints. It rejects, with both output streams, if the program fails. */
export async function outputOf(
  command: string,
  args: readonly string[],
  options: Pick<ExecFileOptions, "cwd" | "env"> = {},
): Promise<string> {
  const settings = { cwd: projectRoot, maxBuffer: 1 << 26, ...options };
  return (await promisify(execFile)(command, args, settings)).stdout;
}

/** Runs on the built package, which the examples import by name. */
export function runExample(name: string, ...args: string[]): Promise<string> {
  return outputOf(process.execPath, [`examples/${name}.js`, ...args]);
}

/** The lines of the output, with a table's cells separated by single spaces. */
export function linesOf(output: string): string[] {
  return output.split("\n").map((line) => line.replace(/[ |]+/g, " ").trim());
}
