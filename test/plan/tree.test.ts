import { expect, test } from "vitest";
import { alias, attribute, call, type Expression } from "../../ts/plan/expression.js";
import { expressionText } from "../../ts/plan/plan-text.js";
import { foldUp, mapChildren, nodesOf, transformUp } from "../../ts/plan/tree.js";

const sum = call("+", [attribute("a"), alias(attribute("b"), "c")]);

test("a node is kept when no child changes", () => {
  expect(mapChildren(sum, (child) => child)).toBe(sum);
});

test("a transform reaches every kind of child", () => {
  const renamed = transformUp(sum, (node) => (node.kind === "attribute" ? attribute("x") : node));
  expect(expressionText(renamed)).toBe("(x + x AS c)");
});

test("nodes are frozen", () => {
  expect(Object.isFrozen(sum) && sum.kind === "call" && Object.isFrozen(sum.args)).toBe(true);
});

test("depth costs no stack, and a shared subtree is visited once", () => {
  let tree = attribute("a");
  for (let level = 0; level < 100_000; level++) tree = call("+", [tree, tree]);
  expect(foldUp<Expression, number>(tree, (_, [depth = 0]) => depth + 1)).toBe(100_001);
  expect(nodesOf(tree)).toHaveLength(100_001);
});
