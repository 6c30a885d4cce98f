/** Generated tables as CSV files, written once and found again by name. */
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { TableFile } from "../protocol.js";
import { CsvWriter } from "./csv-writer.js";
import { Random } from "./random.js";
import { groupbyTables, joinTables, type GeneratedTable } from "./tables.js";
import type { Variant } from "./variants.js";

/** Part of each file's name. Raise it when the generator changes, so that no old file is timed. */
const generatorVersion = 1;

export interface Dataset {
  readonly family: "groupby" | "join";
  readonly rows: number;
  readonly variant: Variant;
  readonly folder: string;
}

function tablesOf({ family, rows, variant }: Dataset): GeneratedTable[] {
  return (family === "groupby" ? groupbyTables : joinTables)(rows, variant);
}

function pathOf({ family, rows, variant, folder }: Dataset, table: GeneratedTable): string {
  return join(folder, `${family}-${variant.name}-${rows}-${table.name}.v${generatorVersion}.csv`);
}

export function datasetFiles(dataset: Dataset): TableFile[] {
  return tablesOf(dataset).map((table) => ({
    name: table.name,
    path: pathOf(dataset, table),
    columns: table.columns.map(({ name, format }) => ({ name, type: format.type })),
  }));
}

export function writeMissingFiles(dataset: Dataset): void {
  mkdirSync(dataset.folder, { recursive: true });
  for (const table of tablesOf(dataset)) {
    const path = pathOf(dataset, table);
    if (!existsSync(path)) writeTable(table, path);
  }
}

function writeTable({ columns, rows, nullShare }: GeneratedTable, path: string): void {
  const out = new CsvWriter(path);
  const nulls = new Random(rows + columns.length);
  out.ascii(columns.map(({ name }) => name).join(","));
  out.endRow();
  for (let row = 0; row < rows; row++) {
    let separator = "";
    for (const { format, value } of columns) {
      out.ascii(separator);
      separator = ",";
      const cell = value(row);
      if (nullShare === 0 || nulls.fraction() >= nullShare) format.write(out, cell);
    }
    out.endRow();
  }
  out.close();
}
