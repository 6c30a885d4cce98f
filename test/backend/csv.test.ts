import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import * as F from "firesteel/functions";
import { afterAll, expect, test, vi } from "vitest";
import { Engine } from "../../ts/backend/local/engine.js";
import { failure, rowsOf, schemaOf } from "../support/outcomes.js";
import { spark, testSession } from "../support/session.js";

const folder = mkdtempSync(join(tmpdir(), "firesteel-csv-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, content: string | Uint8Array): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

const scores = file("scores.csv", 'name,score\n"Lee, A",1.5\nNA,NA\n');
const options = { header: true, inferSchema: true, nullValue: "NA" };

test("a schema is inferred, given, or all strings", async () => {
  expect(schemaOf(spark.read.csv(scores, options))).toBe("name: string, score: double");
  expect(schemaOf(spark.read.csv(scores))).toBe("_c0: string, _c1: string");
  const reader = spark.read.format("com.databricks.spark.csv").option("HEADER", "true");
  expect(await reader.schema("a string not null, b float").load(scores).collect()).toEqual([
    { a: "Lee, A", b: 1.5 },
    { a: "NA", b: null },
  ]);
});

test("blank and repeated header cells are named as in Spark", () => {
  const frame = spark.read.csv(file("header.csv", "a,A,,b,b\n"), { header: true });
  expect(frame.columns).toEqual(["a0", "A1", "_c2", "b3", "b4"]);
});

test("folders and lists are read in order, without Spark's marker files", async () => {
  file("parts/b.csv.gz", gzipSync("2\ty\n"));
  file("parts/_SUCCESS", "no");
  const first = file("parts/a.csv", "1\tx\n");
  const frame = spark.read.csv([dirname(first), first], { sep: "\\t" });
  expect((await rowsOf(frame)).join(" ")).toBe("1,x 2,y 1,x");
});

test("actions and resolve() never block", async () => {
  const blocking = vi.spyOn(Engine.prototype, "collectBlocking");
  const frame = spark.read.csv(scores, options).filter(F.col("score").gt(1));
  expect((await frame.resolve()).columns).toEqual(["name", "score"]);
  expect(await spark.read.csv(scores, options).count()).toBe(2);
  expect(blocking).not.toHaveBeenCalled();
  blocking.mockRestore();
});

test("a mistake waits for the action when the schema is in the file", async () => {
  const misspelt = spark.read.csv(scores, options).select("scor");
  expect((await failure(() => misspelt.collect())).message).toContain("[`score`, `name`]");
  for (const schema of [undefined, "a int"]) {
    const missing = spark.read.csv(join(folder, "absent.csv"), { schema });
    expect((await failure(() => missing.count())).condition).toBe("PATH_NOT_FOUND");
  }
});

test("timestamps are read in the session's zone", async () => {
  const session = testSession({ "spark.sql.session.timeZone": "America/New_York" });
  const path = file("times.csv", "2013-01-01 05:00:00\n2013-07-01 05:00:00\n");
  expect(await rowsOf(session.read.csv(path, { inferSchema: true }))).toEqual([
    [new Date("2013-01-01T10:00:00Z")],
    [new Date("2013-07-01T09:00:00Z")],
  ]);
});

test("an option is never ignored", async () => {
  const refused = [
    { heder: true },
    { header: "yes" },
    { encoding: "latin1" },
    { mode: "lax" },
    { quote: "''" },
  ];
  const errors = await Promise.all(
    refused.map((each) => failure(() => spark.read.csv(scores, each))),
  );
  expect(errors.map(String)).toMatchSnapshot();
  expect(await spark.read.csv(scores, { encoding: "UTF-8" }).count()).toBe(3);
  const partitioned = dirname(dirname(file("table/year=2020/a.csv", "1\n")));
  expect((await failure(() => spark.read.csv(partitioned).count())).message).toContain("partition");
});
