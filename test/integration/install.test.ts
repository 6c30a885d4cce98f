/**
 * Installs the package as users do. The tarball's engine is built through binding.gyp, and that of
 * the install from git through CMake, so both build files are tried. Both start from a copy of the
 * working tree, which holds no build of its own.
 */
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { projectRoot } from "../../scripts/project.js";
import { outputOf, runExample } from "../examples/programs.js";

const scratch = mkdtempSync(join(tmpdir(), "firesteel-install-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** A user's shell: without what `npm run` adds, such as the project's own tools on the path. */
const env: NodeJS.ProcessEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("npm_"))),
  PATH: (process.env.PATH ?? "")
    .split(":")
    .filter((folder) => !folder.includes("node_modules"))
    .join(":"),
};

async function copyOfProject(name: string): Promise<string> {
  const folder = join(scratch, name);
  const listing = await outputOf("git", ["ls-files", "-z", "-co", "--exclude-standard"]);
  for (const file of listing.split("\0")) {
    const source = join(projectRoot, file);
    if (file !== "" && existsSync(source)) cpSync(source, join(folder, file));
  }
  return folder;
}

async function install(name: string, specifier: string, path = env.PATH): Promise<string> {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "private": true }');
  await outputOf("npm", ["install", specifier], { cwd, env: { ...env, PATH: path } });
  return cwd;
}

/** A folder that holds these programs and no other. */
async function pathWithOnly(...programs: string[]): Promise<string> {
  const folder = mkdtempSync(join(scratch, "bin-"));
  for (const program of programs) {
    const found = await outputOf("sh", ["-c", `command -v ${program}`], { env });
    symlinkSync(found.trim(), join(folder, program));
  }
  return folder;
}

function nodeIn(cwd: string, ...args: string[]): Promise<string> {
  return outputOf(process.execPath, args, { cwd, env });
}

async function expectExampleToRun(folder: string): Promise<void> {
  const output = await nodeIn(folder, "node_modules/firesteel/examples/weather.js");
  expect(output).toBe(await runExample("weather"));
}

describe("a tarball, installed with no compiler", () => {
  let folder: string;

  beforeAll(async () => {
    const cwd = await copyOfProject("packed");
    symlinkSync(join(projectRoot, "node_modules"), join(cwd, "node_modules"));
    await outputOf("npm", ["run", "build:prebuilds"], { cwd, env });
    const tarball = (await outputOf("npm", ["pack"], { cwd, env })).trim().split("\n").at(-1);
    expect(existsSync(join(cwd, "build-cmake")), "packing built a second engine").toBe(false);
    folder = await install("from-tarball", `${cwd}/${tarball}`, await pathWithOnly("node", "npm"));
  });

  test("runs the example", () => expectExampleToRun(folder));

  test("loads by require(), and its entry points share their classes", async () => {
    const program = `
      const { Column, DataFrame } = require("firesteel");
      const { LongType } = require("firesteel/types");
      const column = require("firesteel/functions").col("a").cast(new LongType());
      const frame = require("firesteel/r").as.DataFrame([{ a: 1 }]);
      frame.count().then((rows) => {
        console.log(String([column instanceof Column, frame instanceof DataFrame, rows]));
      });`;
    expect(await nodeIn(folder, "--eval", program)).toBe("true,true,1\n");
  });

  test("carries row types", async () => {
    const program = `
      import { as, collect, pipe, select } from "firesteel/r";
      const people = as.DataFrame([{ name: "Ada", age: 36 }]);
      export const names: { name: string }[] = await pipe(people, select("name"), collect());
      // @ts-expect-error: there is no such column
      people.select("nmae");`;
    writeFileSync(join(folder, "program.mts"), program);
    const compiler = join(projectRoot, "node_modules/typescript/bin/tsc");
    const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
    expect(await nodeIn(folder, compiler, ...flags, "program.mts")).toBe("");
  });

  test("exports only the addon's entry points", async () => {
    const addon = `node_modules/firesteel/prebuilds/linux-${process.arch}/firesteel.node`;
    const symbols = await outputOf("nm", ["-Dj", "--defined-only", join(folder, addon)]);
    expect(symbols).toBe("napi_register_module_v1\nnode_api_module_get_api_version_v1\n");
  });
});

test("an install from a git URL builds the engine, and runs the example", async () => {
  const cwd = await copyOfProject("repository");
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  await outputOf("git", ["init"], { cwd });
  await outputOf("git", ["add", "."], { cwd });
  await outputOf("git", [...identity, "commit", "--message=Copy"], { cwd });
  await expectExampleToRun(await install("from-git", `git+file://${cwd}`));
});
