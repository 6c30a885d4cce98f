/** A permissive read that loses something says so. */
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { readerWith, rowsOf } from "./csv-files.js";

const read = readerWith({ "firesteel.debug.batchRows": 1 });
let warnings: string[];

beforeEach(() => {
  warnings = [];
  vi.spyOn(process, "emitWarning").mockImplementation((text) => void warnings.push(String(text)));
});
afterEach(() => vi.restoreAllMocks());

it("gives the count and the first line, once", async () => {
  const frame = read(`${"1\n".repeat(300)}NA\n${"2\nx\n".repeat(300)}`, { schema: "a int" });
  await frame.collect();
  await frame.collect();
  expect(warnings).toEqual([expect.stringMatching(/^301 of .* 'NA' on line 301 of .*nullValue/)]);
});

it.each([
  ["decimal commas under the wrong separator", "item;price\ntea;1,50\n"],
  ["a title above the header", "Prices\nitem,price\ntea,1.50\n"],
])("warns of the fields dropped from %s", async (_, text) => {
  await read(text, { header: true }).collect();
  expect(warnings).toEqual([expect.stringContaining("has 2 fields where the schema has 1")]);
});

it("is silent when nothing is lost, or when the loss was asked for", async () => {
  await read("1\n\n2\n", { schema: "a int" }).collect();
  await read("1\nx\n", { schema: "a int", mode: "DROPMALFORMED" }).collect();
  const kept = read("1\nx\n", { schema: "a int, _corrupt_record string" });
  expect(await rowsOf(kept)).toEqual([
    [1, null],
    [null, "x"],
  ]);
  expect(warnings).toEqual([]);
});
