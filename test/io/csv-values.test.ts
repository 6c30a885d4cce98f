/** Cells as values of a given or inferred type, and the three modes. */
import { describe, expect, it } from "vitest";
import { READERS, readerWith, rowsOf, typesOf } from "./csv-files.js";

const utc = (text: string) => new Date(`${text}Z`);

describe.each(READERS)("CSV read $name", ({ read }) => {
  it.each<[string, Record<string, unknown>]>([
    ["byte", { "127": 127, "-128": -128, "128": null }],
    ["short", { "-32768": -32768, "32768": null }],
    ["int", { "0": 0, "+7": 7, "007": 7, "-1234567": -1234567, "-2147483648": -(2 ** 31) }],
    ["int", { "2147483648": null, " 1": null, "1.0": null, "-": null, "+-1": null, "1:": null }],
    ["long", { "9223372036854775807": 2n ** 63n - 1n, "9223372036854775808": null }],
    [
      "long",
      { "-9223372036854775808": -(2n ** 63n), "0000000000000000000001": 1, "123456789x": null },
    ],
    ["double", { "0.1": 0.1, "-.5": -0.5, "5.": 5, "-0": -0, " 1e3": 1000, "1d": 1 }],
    [
      "double",
      {
        NaN: NaN,
        Inf: Infinity,
        "-Infinity": -Infinity,
        nan: null,
        ".": null,
        "1.2.3": null,
        "1/2": null,
      },
    ],
    ["float", { "0.1": Math.fround(0.1), x: null }],
    [
      "decimal(5,2)",
      { "1.005": "1.01", "-7.1": "-7.10", "1e2": "100.00", "1000": null, " 1": null },
    ],
    ["decimal(30,1)", { "1,000": "1000.0", "12345678901234567890.5": "12345678901234567890.5" }],
    ["boolean", { TRUE: true, false: false, t: null, "1": null }],
    [
      "date",
      { "2024-02-29": utc("2024-02-29"), "2020-1-2": utc("2020-01-02"), "2023-02-29": null },
    ],
    [
      "timestamp",
      {
        "2020-01-02 03:04:05.25": utc("2020-01-02T03:04:05.250"),
        "1969-12-31T23:59:59Z": utc("1969-12-31T23:59:59"),
        "2020-01-02T03:04:05+01:00": utc("2020-01-02T02:04:05"),
        "2020-01-02": utc("2020-01-02"),
        "2020-01-02 24:00:00": null,
      },
    ],
    ["binary", { ab: new Uint8Array([97, 98]) }],
  ])("reads %s as Spark does", async (type, values) => {
    const frame = read(Object.keys(values).join("\n"), { schema: `v ${type}`, sep: "|" });
    expect((await rowsOf(frame)).flat()).toEqual(Object.values(values));
  });

  it("takes a number for the null value", async () => {
    const frame = read("-999,-999\n-9990,1", { schema: "a int, b double", nullValue: "-999" });
    expect((await rowsOf(frame)).flat()).toEqual([null, null, -9990, 1]);
  });

  /** The last of `values` comes after many of the first, where the quick checks have taken over. */
  const inferred = (...values: string[]) => {
    const lines = [...Array<string>(600).fill(values[0] ?? ""), ...values];
    return [lines, lines.toReversed()].flatMap((cells) =>
      typesOf(
        read(cells.map((cell) => `${cell}|`).join("\n"), { inferSchema: true, sep: "|" }).select(
          "_c0",
        ),
      ),
    );
  };

  it.each([
    ["int", ["1", "-2147483648", "+3", "0", ""]],
    ["bigint", ["1", "2147483648"]],
    ["decimal(20,0)", ["1", "12345678901234567891"]],
    ["double", ["1", "2.5"]],
    ["double", ["0.5", "1e300", "NaN", "-Inf", " 1", "0.30000000000000004", "9007199254740992"]],
    ["double", ["0.5", "1.000000000000000056e-01"]],
    ["boolean", ["true", "FALSE"]],
    ["date", ["2020-01-02", ""]],
    ["timestamp", ["2020-01-02", "2020-01-02T03:04:05.123456+01:00"]],
    ["string", [""]],
    ["string", ["1", "true"]],
    ["string", ["1", "2020-01-02"]],
    ["string", ["1.5", "1-2"]],
    ["string", ["2020-01-02", "2020-02-30"]],
  ])("infers %s from %j", (type, values) => {
    expect(inferred(...values)).toEqual([type, type]);
  });

  it.each([
    ["1", "007"],
    ["1", "-01"],
    ["1.5", "00.5"],
    ["1", "1".repeat(39)],
    ["1.5", "9007199254740993"],
    ["1.5", "0.12345678901234567891"],
    ["1.5", "1e400"],
    ["1.5", "1e-400"],
    ["1.5", "12F"],
    ["10:30", "11:45"],
    ["2020-01", "2020-02"],
    ["2020-01-02 03:04:05", "2020-01-02 03:04:05.1234567"],
    ["2020-01-02 03:04:05", "2020-01-02 03:04:05 Europe/Paris"],
  ])("keeps %s and %s as text, where a type would change a value", (...values) => {
    expect(inferred(...values)).toEqual(["string", "string"]);
  });

  const flawed = "1,2\n3\n4,5,6\nx,7\n8,y\n";
  const schema = "a int, b int";

  it("makes what is malformed null by default", async () => {
    expect((await rowsOf(read(flawed, { schema }))).flat()).toEqual([
      1,
      2,
      3,
      null,
      4,
      5,
      null,
      7,
      8,
      null,
    ]);
  });

  it("keeps a malformed record's text where the schema has a place for it", async () => {
    const frame = read(flawed, {
      schema: `bad string, ${schema}`,
      columnNameOfCorruptRecord: "bad",
    });
    expect((await frame.collect()).map((row) => row.bad)).toEqual([
      null,
      "3",
      "4,5,6",
      "x,7",
      "8,y",
    ]);
  });

  it("drops what is malformed in the columns that are read, as Spark does", async () => {
    const options = { schema, mode: "DROPMALFORMED" } as const;
    expect(await rowsOf(read(flawed, options))).toEqual([[1, 2]]);
    // It is the optimizer that leaves a column unread.
    const pruned = readerWith({ "firesteel.debug.optimizer": true })(flawed, options).select("a");
    expect((await rowsOf(pruned)).flat()).toEqual([1, 3, 4, 8]);
  });

  it("names the file, line, column and value of the first fault under FAILFAST", async () => {
    const text = `a,b\r\n${'"two\nlines",1\r\n'.repeat(500)}x,oops\r\ny,later\r\n`;
    const frame = read(text, { header: true, schema: "a string, b int", mode: "FAILFAST" });
    await expect(frame.collect()).rejects.toThrow(
      /MALFORMED_RECORD_IN_PARSING.*'x,oops' on line 1002 of .*\.csv .* 'oops' in column `b` .* "INT"/,
    );
    expect(await frame.take(500)).toHaveLength(500);
  });

  it("finds a surplus field that every record has", async () => {
    const text = "1,2,\n3,4,\n";
    expect((await rowsOf(read(text, { schema }))).flat()).toEqual([1, 2, 3, 4]);
    expect(await rowsOf(read(text, { schema, mode: "DROPMALFORMED" }))).toEqual([]);
  });

  it("counts a record's fields under FAILFAST", async () => {
    await expect(read("\n1,2\n\n3\n", { schema, mode: "FAILFAST" }).collect()).rejects.toThrow(
      /line 4 .* it has 1 field where the schema has 2/,
    );
  });
});

it("reads a timestamp with no offset in the session's time zone", async () => {
  const read = readerWith({ "spark.sql.session.timeZone": "America/New_York" });
  const frame = read("2020-07-01 12:00:00\n2020-07-01T12:00:00Z\n2020-01-01", {
    inferSchema: true,
  });
  expect((await rowsOf(frame)).flat()).toEqual(
    ["2020-07-01T16:00", "2020-07-01T12:00", "2020-01-01T05:00"].map(utc),
  );
});
