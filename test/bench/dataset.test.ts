import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { datasetFiles, writeMissingFiles, type Dataset } from "../../bench/data/dataset.js";
import { standardVariant, type Variant } from "../../bench/data/variants.js";

const rows = 20_000;

/** The cells of each column, under `table.column`. */
function generate(
  family: Dataset["family"],
  changes: Partial<Variant> = {},
): Map<string, string[]> {
  const folder = mkdtempSync(join(tmpdir(), "firesteel-bench-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const dataset = { family, rows, variant: { ...standardVariant, ...changes }, folder };
  writeMissingFiles(dataset);
  const columns = datasetFiles(dataset).flatMap((table) => {
    const lines = readFileSync(table.path, "utf8").trimEnd().split("\n");
    const [header = [], ...body] = lines.map((line) => line.split(","));
    return header.map((name, at): [string, string[]] => [
      `${table.name}.${name}`,
      body.map((cells) => cells[at] ?? ""),
    ]);
  });
  return new Map(columns);
}

test("the groupby table is the same each time, with the stated keys and ranges", () => {
  const columns = generate("groupby");
  expect(generate("groupby")).toEqual(columns);
  const distinct = [...columns.values()].map((cells) => new Set(cells).size);
  expect(distinct.slice(0, 8)).toEqual([100, 100, 200, 100, 100, 200, 5, 15]);
  const firstRow = [...columns.values()].map(([cell]) => cell).join();
  expect(firstRow).toMatch(/^id\d{3},id\d{3},id\d{10},(\d+,){5}\d\d?\.\d{6}$/);
});

test.each([
  ["small", 1, 10],
  ["medium", 2, 10_000],
  ["big", 3, rows],
])("%s is unique on its key, and shares nine tenths of x's", (table, level, size) => {
  const columns = generate("join");
  const keys = columns.get(`${table}.id${level}`) ?? [];
  const rightKeys = new Set(keys);
  expect([keys.length, rightKeys.size]).toEqual([size, size]);
  expect(columns.get(`${table}.id${level + 3}`)).toEqual(keys.map((key) => `id${key}`));
  const leftKeys = [...new Set(columns.get(`x.id${level}`))];
  expect(leftKeys.filter((key) => rightKeys.has(key)).length / leftKeys.length).toBeCloseTo(0.9);
});

test("the variants hold what they promise", () => {
  const shareOf = (value: string, changes: Partial<Variant>): number =>
    (generate("groupby", changes).get("x.id4") ?? []).filter((cell) => cell === value).length /
    rows;
  expect(shareOf("", { nullShare: 0.05 })).toBeCloseTo(0.05);
  expect(shareOf("1", { skewed: true })).toBeCloseTo(0.15, 1);
  const wide = generate("groupby", { wideKeys: true });
  expect(new Set(wide.get("x.id3")?.map((cell) => cell.length))).toEqual(new Set([36]));
  expect(Math.max(...(wide.get("x.id6") ?? []).map(Number))).toBeGreaterThan(2 ** 62);
});
