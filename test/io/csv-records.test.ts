/** How text becomes rows and fields. Where Spark reads the same text, the expectation is Spark's. */
import { describe, expect, it } from "vitest";
import { READERS, rowsOf } from "./csv-files.js";

const schema = "a string, b string, c string";

describe.each(READERS)("CSV read $name", ({ read }) => {
  const fields = (text: string, options = {}) => rowsOf(read(text, { schema, ...options }));

  it.each([
    [`"a,b",c,d`, ["a,b", "c", "d"]],
    [`12",3" wide,x`, [`12"`, `3" wide`, "x"]],
    [` "a",b,c`, [` "a"`, "b", "c"]],
    [`"a" ,b,c`, ["a", "b", "c"]],
    [`"a" b,c,d`, [`"a" b`, "c", "d"]],
    [`"a,b"c,d,e`, [`"a,b"c`, "d", "e"]],
    [`"a"b,c",d`, [`"a"b`, `c"`, "d"]],
    [String.raw`"a\"b","a\\b","a\b"`, [`a"b`, "a\\b", "a\\b"]],
    [String.raw`a\"b,c\,d`, [String.raw`a\"b`, "c\\", "d"]],
    [`"abc,d,e`, ["abc,d,e", null, null]],
    [`x,"`, ["x", `"`, null]],
    [`,"",`, [null, null, null]],
    ["a", ["a", null, null]],
    ["a,b,c,d", ["a", "b", "c"]],
  ])("splits %s as Spark does", async (line, row) => {
    expect(await fields(line)).toEqual([row]);
  });

  it.each([
    [`"a ""b"" c","""",x`, [`a "b" c`, `"`, "x"]],
    [`"a"",b",c,d`, [`a",b`, "c", "d"]],
    [String.raw`"C:\temp\","D:\",x`, ["C:\\temp\\", "D:\\", "x"]],
    [`"one\ntwo","three\r\nfour",x`, ["one\ntwo", "three\r\nfour", "x"]],
  ])("understands %j with no option", async (line, row) => {
    expect(await fields(`${line}\n1,2,3\n`)).toEqual([row, ["1", "2", "3"]]);
  });

  it("obeys an escape that is given", async () => {
    expect(await fields(`"a""b","""",x`, { escape: "\\" })).toEqual([[`"a""b"`, `""`, "x"]]);
    expect(await fields(String.raw`"a\\b","a\"b","a""b"`, { escape: '"' })).toEqual([
      [String.raw`a\\b`, String.raw`"a\"b"`, `a"b`],
    ]);
  });

  it("takes another quote, or none", async () => {
    expect(await fields(`'a,b',"c,d`, { quote: "'" })).toEqual([["a,b", `"c`, "d"]]);
    expect(await fields(`"a,b",c`, { quote: "" })).toEqual([[`"a`, `b"`, "c"]]);
  });

  it("ends every record with its line when multiLine is false", async () => {
    expect(await fields(`1,"x\ny",2\n`, { multiLine: false })).toEqual([
      ["1", "x", null],
      [`y"`, "2", null],
    ]);
  });

  it.each(["plain", `"quoted"`])(
    "loses no row to an unclosed quote before a %s field",
    async (last) => {
      const rows = await fields(`1,"open,x\n${"2,b,c\n".repeat(100)}3,${last},z\n`);
      expect(rows).toHaveLength(102);
      expect(rows[0]).toEqual(["1", "open,x", null]);
      expect(rows[101]).toEqual(["3", last.replaceAll('"', ""), "z"]);
    },
  );

  it("refuses an unclosed quote when multiLine is true", async () => {
    await expect(fields(`1,2,3\n4,"open\n5,6,7\n`, { multiLine: true })).rejects.toThrow(
      /record on line 2, .* opens a quote that is not closed/,
    );
  });

  it.each(["\t", "|", " ", "::", "→"])("splits at %j", async (sep) => {
    expect(await fields(`a:b${sep}"c${sep}d"${sep}\n`, { sep })).toEqual([
      ["a:b", `c${sep}d`, null],
    ]);
  });

  it("refuses a separator that holds the quote", async () => {
    await expect(fields("a", { sep: '"' })).rejects.toThrow(/option 'sep'/);
  });

  it.each(["\n", "\r\n", "\r"])("ends lines with %j, and skips the blank ones", async (end) => {
    const text = ["", "name", "x", "", "y", " \t", "z", ""].join(end);
    expect(await read(text, { header: true }).collect()).toEqual(
      ["x", "y", "z"].map((name) => ({ name })),
    );
    expect(await rowsOf(read(["x", "", "y"].join(end)))).toEqual([["x"], ["y"]]);
  });

  it("skips comments, whatever they hold", async () => {
    const text = `#title,"x\na,b\n#1,2\n #3,"\n#4"\n`;
    expect(await read(text, { header: true, comment: "#" }).collect()).toEqual([
      { a: " #3", b: "\n#4" },
    ]);
  });

  it("tells null from empty only when nullValue is something else", async () => {
    expect(await fields(`NA,"NA",NAB\n,"",na`, { nullValue: "NA" })).toEqual([
      [null, null, "NAB"],
      [null, "", "na"],
    ]);
    const nullValue = "not available";
    expect(await fields(`not available,not availablE,x`, { nullValue })).toEqual([
      [null, "not availablE", "x"],
    ]);
  });

  it("skips a byte-order mark and a header in each file, and keeps the files' order", async () => {
    const files = ["", `\uFEFF"id",name\n1,é\n`, "id,name", "\n\nid,name\n2,茶", "\uFEFF"];
    expect(await read(files, { header: true, inferSchema: true }).collect()).toEqual([
      { id: 1, name: "é" },
      { id: 2, name: "茶" },
    ]);
  });

  it("reads records far longer than a chunk", async () => {
    const line = "x".repeat(300_000);
    const lines = "y,\n".repeat(100_000);
    expect(await fields(`${line},"${lines}",1\n2,3,4`)).toEqual([
      [line, lines, "1"],
      ["2", "3", "4"],
    ]);
  });

  it("gives the columns asked for, in their order", async () => {
    const frame = read(`1,12",x\n2,"a""b",y\n`, { schema });
    expect(await rowsOf(frame.select("c", "a"))).toEqual([
      ["x", "1"],
      ["y", "2"],
    ]);
    expect(await frame.count()).toBe(2);
  });
});
