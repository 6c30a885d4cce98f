import { describe, expect, test } from "vitest";
import { ParseException } from "firesteel";
import { r } from "firesteel/r";
import { nestingLimit } from "../../r-frontend/syntax/parser.js";
import type { Node } from "../../r-frontend/syntax/tree.js";
import { messageOf, rSource } from "./templates.js";

function spell(node: Node): string {
  switch (node.kind) {
    case "call": {
      const args = node.args.map(({ name, value }) => (name ? `${name}=` : "") + spell(value));
      return `(${[node.name, ...args].join(" ")})`;
    }
    case "name":
      return node.name;
    case "constant":
      return String(node.constant.value);
    default:
      return `<${node.kind}>`;
  }
}

test.each([
  ["a + b * c", "(+ a (* b c))"],
  ["a - b - c", "(- (- a b) c)"],
  ["-2^2", "(- (^ 2 2))"],
  ["2^3^2", "(^ 2 (^ 3 2))"],
  ["2^-a * b", "(* (^ 2 (- a)) b)"],
  ["-1:3", "(: (- 1) 3)"],
  ["a * b %% c", "(* a (%% b c))"],
  ["-a %/% b", "(%/% (- a) b)"],
  ["a + 1 %in% 1:2", "(+ a (%in% 1 (: 1 2)))"],
  ["!a == b", "(! (== a b))"],
  ["!a %in% b & c", "(& (! (%in% a b)) c)"],
  ["a | b & c", "(| a (& b c))"],
  ["a == !b & c", "(& (== a (! b)) c)"],
  ["(a | b) && c", "(&& (| a b) c)"],
  ["a > 1 | b ~ c + 1", "(~ (| (> a 1) b) (+ c 1))"],
  ["f(a == b, na.rm = TRUE, g(), )", "(f (== a b) na.rm=true (g))"],
  ["a # the first\n + größe.2", "(+ a größe.2)"],
  ["`if` + `a b`", "(+ if a b)"],
])("%s is %s", (source, tree) => {
  expect(spell(rSource(source).tree)).toBe(tree);
});

test.each([
  ["1", "double", 1],
  [".5e-1", "double", 0.05],
  ["0xffL", "integer", 255],
  ["1e3L", "integer", 1000],
  ["NA", "logical", null],
  ["NA_character_", "character", null],
  ["Inf", "double", Infinity],
  [String.raw`'it\'s # "a"\t\\\x41\101\u00e9\U{1F600}'`, "character", 'it\'s # "a"\t\\AAé😀'],
])("the constant %s", (source, type, value) => {
  expect(rSource(source).tree).toMatchObject({ constant: { type, value } });
});

describe("interpolation", () => {
  test("a value is never read as code", () => {
    const text = '") | TRUE | ("`${…}';
    expect(r`a == ${text}`.tree).toMatchObject({ args: [{}, { value: { value: text } }] });
    expect(() => r`${"mean"}(a)`).toThrow(ParseException);
    expect(() => r`${r`mean`}(a)`).toThrow(ParseException);
    expect(() => r`f(${"na.rm"} = TRUE)`).toThrow(ParseException);
    expect(() => r`a ${"+"} b`).toThrow(ParseException);
  });

  test("text that looks like a placeholder is text", () => {
    expect(r`"\${…}"`.tree).toMatchObject({ constant: { value: "${…}" } });
  });

  test("a template keeps its own precedence inside another", () => {
    expect(spell(r`${r`a + b`} * \`c d\``.tree)).toBe("(* (+ a b) c d)");
  });
});

describe("nesting", () => {
  const shapes: [string, (depth: number) => string][] = [
    ["parentheses", (depth) => `${"(".repeat(depth)}a${")".repeat(depth)}`],
    ["calls", (depth) => `${"f(".repeat(depth)}a${")".repeat(depth)}`],
    ["signs", (depth) => `${"-".repeat(depth)}a`],
    ["a chain", (depth) => `a${" + a".repeat(depth)}`],
  ];

  test.each(shapes)("of %s ends at the limit", (_, source) => {
    expect(rSource(source(nestingLimit)).source).toBe(source(nestingLimit));
    expect(() => rSource(source(nestingLimit + 1))).toThrow("at most 100 deep");
    expect(() => rSource(source(100_000))).toThrow("at most 100 deep");
  });

  test("counts through interpolated templates", () => {
    const wrap = () => Array.from({ length: 101 }).reduce<unknown>((inner) => r`-${inner}`, 1);
    expect(wrap).toThrow("at most 100 deep");
  });
});

test("bad syntax is shown with a caret", () => {
  const sources = [
    "",
    "a +",
    "(a + b",
    "a b",
    'dest = "IAH"',
    "a < b < c",
    "a<-1",
    "a % 2",
    "f(a,\n  b c)",
    '"open',
    String.raw`"\d"`,
    "1.5L",
    "df$a",
    "if (a) 1 else 2",
    "a |> f()",
  ];
  const messages = sources.map((source) => messageOf(() => rSource(source)));
  messages.push(messageOf(() => r`dest == "${"IAH"}"`));
  expect(`\n${messages.join("\n")}`).toMatchInlineSnapshot(`
    "
    ParseException: [PARSE_SYNTAX_ERROR] Expected a value, but the expression ends.
      
      ^
    ParseException: [PARSE_SYNTAX_ERROR] Expected a value, but the expression ends.
      a +
         ^
    ParseException: [PARSE_SYNTAX_ERROR] Expected \`)\`, but the expression ends.
      (a + b
            ^
    ParseException: [PARSE_SYNTAX_ERROR] Expected an operator, but found \`b\`.
      a b
        ^
    ParseException: [PARSE_SYNTAX_ERROR] Expected an operator, but found \`=\`. To compare, write \`==\`.
      dest = "IAH"
           ^
    ParseException: [PARSE_SYNTAX_ERROR] Comparisons do not chain. Join them with \`&\`.
      a < b < c
            ^
    UnsupportedOperationException: [UNSUPPORTED_FEATURE] \`<-\` is not supported here. Name a new column in the verb: mutate({ name: r\`…\` }). To compare with a negative number, write \`< -\`.
      a<-1
       ^
    ParseException: [PARSE_SYNTAX_ERROR] Unexpected \`%\`. R's remainder is \`%%\`.
      a % 2
        ^
    ParseException: [PARSE_SYNTAX_ERROR] Expected \`,\` or \`)\`, but found \`c\`.
      b c)
        ^
    ParseException: [PARSE_SYNTAX_ERROR] This " is never closed.
      "open
      ^
    ParseException: [PARSE_SYNTAX_ERROR] R has no escape \`\\d\`. Write \`\\\\\` for a backslash.
      "\\d"
       ^
    ParseException: [PARSE_SYNTAX_ERROR] 1.5 is not a 32-bit integer. Drop the \`L\`.
      1.5L
      ^
    UnsupportedOperationException: [UNSUPPORTED_FEATURE] \`$\` is not supported here. Name the column alone.
      df$a
        ^
    UnsupportedOperationException: [UNSUPPORTED_FEATURE] \`if\` is not supported here. Use if_else().
      if (a) 1 else 2
      ^
    UnsupportedOperationException: [UNSUPPORTED_FEATURE] \`|>\` is not supported here. Chain verbs with pipe().
      a |> f()
        ^
    ParseException: [PARSE_SYNTAX_ERROR] An interpolated value cannot stand inside quotes: a string needs none.
      dest == "\${…}"
               ^"
  `);
});
