/** Compressed input, and files that cannot be read: each gives an error that says why. */
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { testSession } from "../support/session.js";
import { READERS, readerWith, rowsOf, scratchFolder } from "./csv-files.js";

const lines = Array.from({ length: 3000 }, (_, id) => `${id},name ${id}\r\n`).join("");
const latin1 = (text: string) => Buffer.from(text, "latin1");

describe.each(READERS)("CSV read $name", ({ read }) => {
  it("inflates every member of a gzip file, whatever the file is called", async () => {
    const members = ["\uFEFF", lines.slice(0, 1001), "", lines.slice(1001)].map((text) =>
      gzipSync(text),
    );
    const frame = read(Buffer.concat([...members, Buffer.alloc(100)]), { inferSchema: true });
    expect(await rowsOf(frame)).toEqual(
      Array.from({ length: 3000 }, (_, id) => [id, `name ${id}`]),
    );
  });

  const whole = gzipSync(lines);
  it.each([
    ["cut in the middle", whole.subarray(0, 5000)],
    ["cut in its trailer", whole.subarray(0, -1)],
    ["with a wrong checksum", whole.map((byte, at) => (at === whole.length - 6 ? ~byte : byte))],
    ["followed by other data", Buffer.concat([whole, Buffer.from("1,more\n")])],
  ])("refuses a gzip file %s", async (_, bytes) => {
    await expect(read(bytes).count()).rejects.toThrow(
      /FAILED_READ_FILE.*\d\.csv\. Its gzip data is truncated or corrupt at byte \d+/,
    );
  });

  it.each([
    ["Latin-1", "caf\xe9,1"],
    ["an overlong form", "\xc0\xaf,1"],
    ["a surrogate", "\xed\xa0\x80,1"],
    ["a character cut short", "1,\xe8\x8c"],
  ])("names the line that holds %s", async (_, line) => {
    await expect(read(latin1(lines + line)).collect()).rejects.toThrow(
      /Line 3001 is not valid UTF-8.*iconv/,
    );
  });
});

describe("input that is not UTF-8 text", () => {
  const read = readerWith();

  it.each([
    ["UTF-16", Buffer.from("\uFEFFa,b\n", "utf16le")],
    ["UTF-16", Buffer.from("\uFEFFa,b\n", "utf16le").swap16()],
    ["UTF-16", gzipSync(Buffer.from("\uFEFFa,b\n", "utf16le"))],
    ["UTF-16 with no byte-order mark", Buffer.from("a,b\n", "utf16le")],
    ["bzip2", latin1("BZh91AY&SY....")],
    ["zstd", latin1("\x28\xb5\x2f\xfd....")],
    ["xz", latin1("\xfd7zXZ\0")],
    ["zip archive or an Excel workbook", latin1("PK\x03\x04....")],
    ["Parquet", latin1("PAR1\x15....")],
    ["gzip twice", gzipSync(gzipSync("a,b\n"))],
  ])("is recognised as %s", async (format, bytes) => {
    await expect(read(bytes).collect()).rejects.toThrow(format);
  });
});

describe("limits", () => {
  const read = readerWith({ "firesteel.debug.batchRows": 4096 });
  const pastLimit = (line: string) => Buffer.alloc(2 ** 27 + 2 ** 20, line);

  it("refuses a line of over 128 MiB", async () => {
    await expect(read(pastLimit("x")).count()).rejects.toThrow("longer than the limit of 128 MiB");
  });

  it("gives up on a quote that stays open for 128 MiB", async () => {
    const text = Buffer.concat([Buffer.from(`a\n"open`), pastLimit(`${"x".repeat(999)}\n`)]);
    await expect(read(text).count()).rejects.toThrow(/line 2, .* not closed within the limit/);
  });

  it("refuses more columns than Spark does", async () => {
    await expect(read("x,".repeat(30_000)).count()).rejects.toThrow("30001 fields, past the limit");
  });
});

it("gives Spark's condition for a missing file", async () => {
  const path = join(scratchFolder, "missing.csv");
  await expect(testSession().read.csv(path).count()).rejects.toMatchObject({
    condition: "PATH_NOT_FOUND",
  });
});
