import { expect, test } from "vitest";
import { parseColumnName } from "../../ts/parser/column-name.js";
import { parseSchema } from "../../ts/parser/data-types.js";
import { simpleString } from "../../ts/plan/type-traits.js";
import { failure } from "../support/outcomes.js";

test.each([
  ["INT", "int"],
  ["numeric", "decimal(10,0)"],
  ["Decimal( 5 , 2 )", "decimal(5,2)"],
  ["array<array<long>>", "array<array<bigint>>"],
  ["map<string, struct<>>", "map<string,struct<>>"],
  ["a int, `b ``c`: string comment 'x, y'", "struct<a:int,b `c:string>"],
  ["date date, /* gap */ 2nd real not null", "struct<date:date,2nd:float>"],
])("%s", (text, expected) => {
  expect(simpleString(parseSchema(text))).toBe(expected);
});

test("errors show where they are", async () => {
  const texts = [
    "a intt",
    "a int,\nb",
    "decimal(39,0)",
    "a varchar(3)",
    "array<int",
    "a int b",
    "",
  ];
  const errors = await Promise.all(texts.map((text) => failure(() => parseSchema(text))));
  expect(errors.map(String).join("\n\n")).toMatchSnapshot();
  expect((await failure(() => parseSchema("array<".repeat(1e5)))).condition).toBe("LIMIT_EXCEEDED");
});

test("a column name is split at dots outside backticks", async () => {
  expect(parseColumnName("a b.`c.``d`")).toEqual({ kind: "attribute", nameParts: ["a b", "c.`d"] });
  expect(parseColumnName("t.*")).toEqual({ kind: "star", target: ["t"] });
  for (const name of ["a.", ".a", "a..b", "`a", "a`b"]) {
    const error = await failure(() => parseColumnName(name));
    expect(error.condition).toBe("INVALID_ATTRIBUTE_NAME_SYNTAX");
  }
});
