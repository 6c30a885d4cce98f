/**
 * Finds and loads the native engine, on first use: building a plan never needs it. A checkout's
 * own build comes before a prebuilt binary, which may be older than the sources beside it.
 */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Addon } from "./addon-api.js";

interface PrebuildFinder {
  path(packageRoot: string): string;
}

const requireModule = createRequire(import.meta.url);
let loaded: Addon | undefined;

/** The engine of this process. `FIRESTEEL_ADDON` names another build of it, such as a sanitizer's. */
export function loadAddon(): Addon {
  return (loaded ??= openAddon(locateAddon(findPackageRoot(), process.env.FIRESTEEL_ADDON)));
}

/** This module lies at one depth in the sources and at another in the bundle. */
function findPackageRoot(): string {
  const start = dirname(fileURLToPath(import.meta.url));
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, "package.json"))) return folder;
  }
  return start;
}

export function locateAddon(packageRoot: string, override: string | undefined): string {
  if (override) {
    if (existsSync(override)) return resolve(override);
    throw new Error(
      `FIRESTEEL_ADDON names ${override}, which does not exist. ` +
        "Unset it to use the package's own engine.",
    );
  }
  const developmentBuild = join(packageRoot, "build-cmake", "firesteel.node");
  if (existsSync(developmentBuild)) return developmentBuild;
  const finder = requireModule("node-gyp-build") as PrebuildFinder;
  try {
    return finder.path(packageRoot);
  } catch (cause) {
    throw new Error(explainAbsence(packageRoot), { cause });
  }
}

function explainAbsence(packageRoot: string): string {
  if (existsSync(join(packageRoot, "CMakeLists.txt"))) {
    return `Firesteel's native engine is not built. Run \`npm run build\` in ${packageRoot}.`;
  }
  return (
    `Firesteel has no native engine for ${process.platform}-${process.arch} in ${packageRoot}. ` +
    "Install it from its git repository on this machine, which builds one with CMake and a " +
    'C++20 compiler. If you bundle your program, mark "firesteel" as external.'
  );
}

export function openAddon(path: string): Addon {
  try {
    return requireModule(path) as Addon;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    const remedy = /GLIBC|CXXABI/.test(reason)
      ? "It was built for newer system libraries than this machine has."
      : "It is damaged, or was built for another platform.";
    throw new Error(
      `Firesteel could not load its native engine: ${reason}\n${remedy} Build it here: run ` +
        "`npm run build` in a checkout, or install the package from its git repository.",
      { cause },
    );
  }
}
