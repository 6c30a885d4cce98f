/** Scratch files, and sessions that cut them in different places and split them in different ways. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { DataFrame } from "firesteel";
import { afterAll } from "vitest";
import type { CsvOptions } from "../../ts/sql/reader.js";
import { testSession } from "../support/session.js";

type Content = string | Uint8Array;

export const scratchFolder = mkdtempSync(join(tmpdir(), "firesteel-csv-"));
let written = 0;

afterAll(() => {
  rmSync(scratchFolder, { recursive: true });
});

export function fileWith(content: Content): string {
  const path = join(scratchFolder, `${written++}.csv`);
  writeFileSync(path, content);
  return path;
}

export function readerWith(conf: Parameters<typeof testSession>[0] = {}) {
  const spark = testSession(conf);
  return (content: Content | Content[], options: CsvOptions = {}): DataFrame =>
    spark.read.csv([content].flat().map(fileWith), options);
}

export const READERS = [
  { name: "whole", read: readerWith() },
  { name: "in tiny chunks", read: readerWith({ "firesteel.debug.batchRows": 1 }) },
  { name: "without fast paths", read: readerWith({ "firesteel.debug.fastPaths": false }) },
];

export const rowsOf = <R>(frame: DataFrame<R>) => frame.collect({ rowMode: "array" });
export const typesOf = <R>(frame: DataFrame<R>) => frame.dtypes.map(([, type]) => type);
