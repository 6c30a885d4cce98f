/** The package's entry points, for the bundler and the test runner. */
export interface EntryPoint {
  /** What a user imports. */
  readonly specifier: string;
  /** Relative to the project's root. */
  readonly source: string;
  /** The bundle's name in `dist/`, without its extension. */
  readonly bundle: string;
}

export const entryPoints: readonly EntryPoint[] = [
  { specifier: "firesteel", source: "ts/index.ts", bundle: "index" },
  { specifier: "firesteel/functions", source: "ts/functions.ts", bundle: "functions" },
  { specifier: "firesteel/types", source: "ts/types.ts", bundle: "types" },
  { specifier: "firesteel/r", source: "r-frontend/index.ts", bundle: "r" },
];
