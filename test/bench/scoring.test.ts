import { expect, test } from "vitest";
import { compare, faultsOf, type Comparison } from "../../bench/comparison.js";
import { replaceResults, scalingTable, timesTable } from "../../bench/markdown.js";
import { parseOptions } from "../../bench/options.js";
import type { Engine } from "../../bench/processes.js";
import type { Outcome, Report } from "../../bench/protocol.js";
import { scoreOutcomes } from "../../bench/scoring.js";

function timed(seconds: number, checksums: Record<string, number> = { v: 1 }, rows = 5): Outcome {
  return {
    kind: "timed",
    seconds: [seconds * 9, seconds / 2, seconds],
    answer: { rows, checksums },
  };
}

function comparisonOf(...engines: [Engine, Record<string, Outcome>][]): Comparison {
  const reports = engines.map(([engine, outcomes]): [Engine, Report] => [
    engine,
    { version: "1", peakBytes: 2e6, outcomes },
  ]);
  const questions = Object.keys(engines[0]?.[1] ?? {}).map((name) => ({ name, label: "sum" }));
  return compare(questions, new Map(reports));
}

const kindsOf = (...outcomes: Outcome[]): string[] =>
  scoreOutcomes(outcomes).map(({ kind }) => kind);

test.each([
  ["row count", timed(1, { v: 1 }, 6)],
  ["checksum", timed(1, { v: 1 + 1e-7 })],
  ["NaN checksum", timed(1, { v: NaN })],
  ["missing column", timed(1, {})],
  ["surplus column", timed(1, { v: 1, w: 0 })],
])("an answer with a wrong %s has no time", (_, wrong) => {
  expect(kindsOf(wrong, timed(2), timed(3))).toEqual(["wrong", "time", "time"]);
  expect(kindsOf(wrong, timed(2))).toEqual(["wrong", "wrong"]);
});

test("rounding is not a wrong answer", () => {
  expect(kindsOf(timed(1, { v: 1 + 1e-12 }), timed(2))).toEqual(["time", "time"]);
});

test("the table marks losses, and leaves what is unsupported out of the means", () => {
  const comparison = comparisonOf(
    ["firesteel", { a: timed(1), b: timed(4), c: { kind: "unsupported" } }],
    ["duckdb", { a: timed(4), b: timed(4), c: timed(1) }],
    ["polars", { a: timed(8), b: timed(2), c: timed(1) }],
  );
  expect(`\n${timesTable(comparison)}`).toMatchInlineSnapshot(`
    "
    | question       |       Firesteel 1 | DuckDB 1 | Polars 1 | ÷ DuckDB |           ÷ Polars |             ÷ best |
    | -------------- | ----------------: | -------: | -------: | -------: | -----------------: | -----------------: |
    | a: sum         |           1000 ms |  4000 ms |  8000 ms |    0.25× |              0.13× |              0.25× |
    | b: sum         |           4000 ms |  4000 ms |  2000 ms |    1.00× | **2.00× (slower)** | **2.00× (slower)** |
    | c: sum         | not yet supported |  1000 ms |  1000 ms |        – |                  – |                  – |
    | geometric mean |                   |          |          |    0.50× |              0.50× |              0.71× |
    | peak memory    |              2 MB |     2 MB |     2 MB |          |                    |                    |"
  `);
});

test("a wrong answer leaves no mean, and is reported", () => {
  const comparison = comparisonOf(
    ["firesteel", { a: timed(1), b: timed(1, { v: 1 }, 4) }],
    ["duckdb", { a: timed(4), b: timed(4) }],
  );
  expect(timesTable(comparison)).toMatch(/geometric mean[ |]+– \|/);
  expect(faultsOf(comparison)).toContain("Firesteel, b: sum: 4 rows against 5");
});

test("speed-up is the time on one thread over the time on several", () => {
  const single = comparisonOf(["firesteel", { a: timed(3) }]);
  expect(scalingTable(single, comparisonOf(["firesteel", { a: timed(2) }]))).toContain("1.50×");
});

test("results replace only the marked part of a page", () => {
  const page = (results: string): string =>
    `before\n<!-- bench:start -->\n\n${results}\n\n<!-- bench:end -->\nafter`;
  expect(replaceResults(page("old"), "new")).toBe(page("new"));
  expect(() => replaceResults("prose", "new")).toThrow("<!-- bench:start -->");
});

test.each([
  ["--runs=2", "at least 3"],
  ["--queries=q11", 'not "q11"'],
  ["--write --engines=firesteel", "needs every engine"],
])("%s is refused", (args, message) => {
  expect(() => parseOptions(args.split(" "))).toThrow(message);
});
