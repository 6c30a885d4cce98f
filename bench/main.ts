/** `npm run bench`: Firesteel beside DuckDB and Polars. Tables go to stdout, progress to stderr. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { projectRoot } from "../scripts/project.js";
import { replaceResults } from "./markdown.js";
import { parseOptions, usage, type Options } from "./options.js";
import { suites } from "./suites.js";

const pagePath = join(projectRoot, "docs/performance.md");

function describeRun({ rows, threads, runs }: Options, args: readonly string[]): string {
  const command = ["npm run bench", ...(args.length > 0 ? ["--", ...args] : [])].join(" ");
  const memory = Math.round(totalmem() / 2 ** 30);
  return [
    `\`${command}\` on ${cpus()[0]?.model}, ${memory} GiB, Node ${process.versions.node}.`,
    `Rows: ${rows.toLocaleString("en")}. Threads: ${threads}.`,
    `A time is the median of at least ${runs} runs after a warm-up.`,
    "A ÷ column is Firesteel's time over the peer's, so below 1 is faster.",
    "Means leave out what Firesteel does not yet support.",
  ].join("\n");
}

async function main(args: string[]): Promise<void> {
  const options = parseOptions(args);
  if (options.help) return console.log(usage);
  if (options.engines.includes("firesteel") && !existsSync(join(projectRoot, "dist/index.js"))) {
    throw new Error("The benchmark times the built package. Run `npm run build` first.");
  }
  // A page without its markers should fail now, and not after the whole run.
  if (options.write) replaceResults(readFileSync(pagePath, "utf8"), "");

  const heading = describeRun(options, args);
  const sections: string[] = [];
  console.log(heading);
  if (options.engines.length === 1) console.log("With one engine, answers are not compared.");
  for (const suite of options.suites) {
    for (const { title, table, faults } of suites[suite](options)) {
      const section = [`### ${title}`, table, ...faults.map((fault) => `- ${fault}`)].join("\n\n");
      console.log(`\n${section}\n`);
      sections.push(section);
      if (faults.length > 0) process.exitCode = 1;
    }
  }
  if (sections.length === 0) throw new Error("These options leave nothing to run.");
  if (options.write) {
    const page = replaceResults(
      readFileSync(pagePath, "utf8"),
      [heading, ...sections].join("\n\n"),
    );
    // Loaded only now: Linux starts the peak memory of a child at the size of its parent.
    const { format } = await import("prettier");
    writeFileSync(pagePath, await format(page, { parser: "markdown", printWidth: 100 }));
  }
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
