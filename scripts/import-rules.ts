/**
 * The direction of imports. A file may import from its own layer and from those below it. Imports of
 * types count, since they tie layers together as firmly; only the search for cycles passes them over,
 * as they are gone at run time. A folder in no layer is a fault, so a new one must be given its place.
 */
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import { listFiles } from "./project.js";

/** From the top down. `ts` itself holds the entry points. */
const typeScriptLayers = [
  "r-frontend",
  "ts",
  "ts/sql",
  "ts/backend",
  "ts/compiler",
  "ts/parser",
  "ts/plan",
];
const nativeLayers = ["addon", "plan", "io", "ops", "expr", "text", "column", "runtime"].map(
  (name) => `native/${name}`,
);
const nodeHeader = /^(napi|node_api|js_native_api|node|uv|v8)(_types)?\.h$/;

interface Import {
  readonly specifier: string;
  /** The project's file that it names; absent for a package. */
  readonly target: string | undefined;
  /** Whether the target is evaluated before the importing module is. */
  readonly eager: boolean;
}

/** Every breach of the rules in the project at `root`, as a line of text each. */
export function findImportFaults(root: string): string[] {
  return [...findTypeScriptFaults(root), ...findNativeFaults(root)];
}

function findTypeScriptFaults(root: string): string[] {
  const files = ["ts", "r-frontend"].flatMap((folder) => listFiles(root, folder, /\.ts$/));
  const graph = new Map(files.map((file) => [file, readImports(root, file)]));
  const faults: string[] = [];
  for (const [file, imports] of graph) {
    const targets = imports.flatMap(({ target }) => target ?? []);
    faults.push(...checkDirection(typeScriptLayers, file, targets));
    for (const { specifier, target } of imports) {
      if (target !== undefined) continue;
      if (layerOf(file) === "ts/plan") {
        faults.push(`${file} imports ${specifier}, but ts/plan imports nothing outside itself`);
      } else if (/^firesteel(\/|$)/.test(specifier)) {
        faults.push(`${file} imports ${specifier}: name the source file instead`);
      }
    }
  }
  return [...faults, ...findCycles(graph)];
}

function findNativeFaults(root: string): string[] {
  return listFiles(root, "native", /\.(h|cc)$/).flatMap((file) => {
    const text = readFileSync(join(root, file), "utf8");
    const includes = [...text.matchAll(/^\s*#\s*include\s*(["<])([^">]+)/gm)];
    const faults: string[] = [];
    const targets: string[] = [];
    for (const [, quote, header = ""] of includes) {
      if (nodeHeader.test(header)) {
        if (layerOf(file) === "native/addon") continue;
        faults.push(`${file} includes ${header}, which only native/addon may`);
      } else if (quote === '"') {
        const fromRoot = header.includes("/") && !header.startsWith(".");
        targets.push(posix.join(fromRoot ? "native" : posix.dirname(file), header));
      }
    }
    return [...faults, ...checkDirection(nativeLayers, file, targets)];
  });
}

function layerOf(file: string): string {
  const [top = "", ...rest] = file.split("/");
  return top === "r-frontend" || rest.length < 2 ? top : `${top}/${rest[0]}`;
}

function checkDirection(layers: readonly string[], file: string, targets: string[]): string[] {
  const rank = layers.indexOf(layerOf(file));
  if (rank < 0)
    return [`${file} is in no layer: place ${layerOf(file)} in scripts/import-rules.ts`];
  return [...new Set(targets)]
    .filter((target) => layers.indexOf(layerOf(target)) < rank)
    .map((target) => `${file} imports ${target}, which is not below ${layerOf(file)}`);
}

function readImports(root: string, file: string): Import[] {
  const text = readFileSync(join(root, file), "utf8");
  const eager = new Set(
    ts.createSourceFile(file, text, ts.ScriptTarget.Latest).statements.map(evaluatedSpecifier),
  );
  return ts.preProcessFile(text).importedFiles.map(({ fileName: specifier }) => ({
    specifier,
    target: specifier.startsWith(".")
      ? posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts")
      : undefined,
    eager: eager.has(specifier),
  }));
}

/** `import { type A }` counts: with `verbatimModuleSyntax`, only `import type` is erased. */
function evaluatedSpecifier(statement: ts.Statement): string | undefined {
  const evaluated =
    (ts.isImportDeclaration(statement) && !statement.importClause?.isTypeOnly) ||
    (ts.isExportDeclaration(statement) && !statement.isTypeOnly);
  const specifier = evaluated ? statement.moduleSpecifier : undefined;
  return specifier && ts.isStringLiteral(specifier) ? specifier.text : undefined;
}

function findCycles(graph: ReadonlyMap<string, readonly Import[]>): string[] {
  const cycles = new Set<string>();
  const finished = new Set<string>();
  const visit = (file: string, path: readonly string[]): void => {
    if (finished.has(file)) return;
    if (path.includes(file)) {
      cycles.add(`cycle at run time: ${[...path.slice(path.indexOf(file)), file].join(" → ")}`);
      return;
    }
    for (const { target, eager } of graph.get(file) ?? []) {
      if (eager && target !== undefined) visit(target, [...path, file]);
    }
    finished.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return [...cycles];
}
