/**
 * Finds the files that a reader's paths name. Actions must not block while `schema` must, so the
 * walk is written once, as a generator of requests, and has a driver of each kind.
 */
import { readdirSync, statSync, type Stats } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { AnalysisException, SparkRuntimeException, unsupported } from "../../plan/errors.js";

export interface ListedFile {
  readonly path: string;
  readonly bytes: number;
}

/** What is at a path. `names` are a folder's entries. */
interface Entry {
  readonly stats: Stats;
  readonly names: readonly string[];
}

type Walk = Generator<string, ListedFile[], Entry>;

export function absolutePath(path: string): string {
  if (path === "") throw new AnalysisException("PATH_NOT_FOUND", "The path is empty.");
  if (path.startsWith("file:/")) return fileURLToPath(path);
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(path)) throw unsupported(`Reading from the URL ${path}`);
  return resolve(path);
}

function* walk(paths: readonly string[]): Walk {
  const files: ListedFile[] = [];
  for (const path of paths) {
    const { stats, names } = yield path;
    if (!stats.isDirectory()) files.push({ path, bytes: stats.size });
    // Spark's own markers, such as _SUCCESS and .crc files, are not data.
    for (const name of names.filter((each) => !/^(\.|_[^=]*$)/.test(each)).sort()) {
      const inner = join(path, name);
      const entry = yield inner;
      if (!entry.stats.isDirectory()) files.push({ path: inner, bytes: entry.stats.size });
      else if (name.includes("=")) throw unsupported(`Reading the partition folder ${inner}`);
    }
  }
  return files;
}

function listingError(path: string, cause: unknown): Error {
  const code = cause instanceof Error && "code" in cause ? String(cause.code) : "unknown";
  if (code !== "ENOENT" && code !== "ENOTDIR") {
    const message = `${path} cannot be read (${code}).`;
    return new SparkRuntimeException("FAILED_READ_FILE.NO_HINT", message, { cause });
  }
  const hint = /[*?{[]/.test(path) ? " Patterns are not expanded: give a folder or a list." : "";
  return new AnalysisException("PATH_NOT_FOUND", `Path does not exist: ${path}.${hint}`);
}

export function listFilesBlocking(paths: readonly string[]): ListedFile[] {
  const look = (path: string): Entry => {
    try {
      const stats = statSync(path);
      return { stats, names: stats.isDirectory() ? readdirSync(path) : [] };
    } catch (error) {
      throw listingError(path, error);
    }
  };
  const walking = walk(paths);
  let step = walking.next();
  while (!step.done) step = walking.next(look(step.value));
  return step.value;
}

export async function listFiles(paths: readonly string[]): Promise<ListedFile[]> {
  const look = async (path: string): Promise<Entry> => {
    try {
      const stats = await stat(path);
      return { stats, names: stats.isDirectory() ? await readdir(path) : [] };
    } catch (error) {
      throw listingError(path, error);
    }
  };
  const walking = walk(paths);
  let step = walking.next();
  while (!step.done) step = walking.next(await look(step.value));
  return step.value;
}
