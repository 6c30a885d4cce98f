/** The expected texts are Spark's own output for the same calls. */
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { printed } from "../support/outcomes.js";
import { spark } from "../support/session.js";

const frame = spark.createDataFrame(
  [
    ["a\tb\n中文", 1],
    [null, 22],
    ["x".repeat(30), 3],
  ],
  ["名 s", "n"],
);
const lines = (...texts: string[]) => `${texts.join("\n")}\n`;

test("show pads wide characters, and says what it left out", async () => {
  const rule = "+----------+---+";
  const rows = ["|a\\tb\\n中文|  1|", "|      NULL| 22|"];
  expect(await printed(() => frame.show(2))).toBe(
    lines(rule, "|      名 s|  n|", rule, ...rows, rule, "only showing top 2 rows"),
  );
});

test("show truncates, or aligns left", async () => {
  expect(await printed(() => frame.show())).toContain("|xxxxxxxxxxxxxxxxx...|  3|");
  expect(await printed(() => frame.show(3, 3))).toContain("| NUL| 22|");
  expect(await printed(() => frame.show({ truncate: false }))).toContain(
    `|NULL${" ".repeat(26)}|22 |`,
  );
});

test("show can be vertical", async () => {
  expect(await printed(() => frame.show(1, false, true))).toBe(
    lines(
      "-RECORD 0----------",
      " 名 s | a\\tb\\n中文 ",
      " n    | 1          ",
      "only showing top 1 row",
    ),
  );
  expect(await printed(() => frame.limit(0).show({ vertical: true }))).toBe("(0 rows)\n");
});

test("show takes no columns, and repeated ones", async () => {
  expect(await printed(() => frame.select().show())).toBe(
    lines("++", "||", "++", "||", "||", "||", "++", ""),
  );
  expect(await printed(() => frame.select("n", "n").show())).toContain("| 22| 22|");
});

test("printSchema draws nested types", async () => {
  const nested = spark.createDataFrame(
    [],
    "a array<int> not null, m map<string,struct<d: decimal(5,2)>>",
  );
  expect(await printed(() => nested.printSchema())).toBe(
    lines(
      "root",
      " |-- a: array (nullable = false)",
      " |    |-- element: integer (containsNull = true)",
      " |-- m: map (nullable = true)",
      " |    |-- key: string",
      " |    |-- value: struct (valueContainsNull = true)",
      " |    |    |-- d: decimal(5,2) (nullable = true)",
      "",
    ),
  );
});

test("a frame prints as its columns, or as the reason that it has none", () => {
  expect(inspect(spark.createDataFrame([], "a int, b string"))).toBe(
    "DataFrame[a: int, b: string]",
  );
  expect(String(spark.read.csv("absent.csv"))).toContain("PATH_NOT_FOUND");
});
