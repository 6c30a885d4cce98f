import { expect, test } from "vitest";
import { distinctKeys, objectBuilder } from "../../ts/plan/object-builder.js";
import { STRING } from "../../ts/plan/type-traits.js";

test("a repeated name gets a suffix that no other column has", () => {
  expect(distinctKeys(["a", "a", "a_1", "a"])).toEqual(["a", "a_2", "a_1", "a_3"]);
});

test("any text is just a key", () => {
  const names = ["__proto__", "constructor", '"}); throw 1; ({"', "\u2028", "`${x}`", "\\", ""];
  const fields = names.map((name) => ({ name, type: STRING, nullable: true }));
  const row = objectBuilder(fields)(names.map((_, index) => [{ index }]))(0);
  expect(Object.entries(row)).toEqual(names.map((name, index) => [name, { index }]));
  expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
});
