/** What R expressions evaluate to. Expected values are R's, but where docs/r.md lists a difference. */
import { describe, expect, test } from "vitest";
import * as F from "firesteel/functions";
import { arrange, collect, filter, groupBy, mutate, n, pipe, r, summarize } from "firesteel/r";
import type { RExpression } from "firesteel/r";
import { testSession } from "../support/session.js";
import { messageOf, rSource } from "./templates.js";

const spark = testSession();
const numbers = spark.createDataFrame(
  [
    [7, 2, 2.5, "ab", "x"],
    [-7, 2, -0.5, "b", "x"],
    [7, -2, 3.5, null, "y"],
    [-7, -2, NaN, "a", "y"],
    [null, 3, null, "ab", "y"],
  ],
  "a int, b int, `x.y` double, s string, g string",
);

async function valuesOf(expression: RExpression): Promise<unknown[]> {
  const rows = await collect(mutate(numbers, { result: expression }));
  return rows.map(({ result }) => result);
}

test.each<[string, unknown[]]>([
  ["a + b * 2", [11, -3, 3, -11, null]],
  ["a * 1000000000", [7e9, -7e9, 7e9, -7e9, null]],
  ["a / b", [3.5, -3.5, -3.5, 3.5, null]],
  ["-b^2", [-4, -4, -4, -4, -9]],
  ["a %% b", [1, 1, -1, -1, null]],
  ["a %% 3", [1, 2, 1, 2, null]],
  ["a %% -7L", [0, 0, 0, 0, null]],
  ["x.y %% -2", [-1.5, -0.5, -0.5, NaN, null]],
  ["a %/% b", [3, -4, -4, 3, null]],
  ["1 %/% 0.1", [9, 9, 9, 9, 9]],
  ["a > 0 | b > 2", [true, false, true, false, true]],
  ["a > 0 & b > 2", [false, false, false, false, null]],
  ["!a != 7", [true, false, true, false, null]],
  ["(a > 0) + TRUE", [2, 1, 2, 1, null]],
  ['s %in% c("a", "b")', [false, true, false, true, false]],
  ['s %in% c("a", NA)', [false, false, true, true, false]],
  ["!a %in% 7", [false, true, false, true, true]],
  ["b %in% c(2:-1, NULL, 9)", [true, true, false, false, false]],
  ["a %in% NA", [false, false, false, false, true]],
  ["a %in% c()", [false, false, false, false, false]],
  ["is.na(a)", [false, false, false, false, true]],
  ["is.nan(x.y)", [false, false, false, true, false]],
  ['ifelse(a > 0, "up", "down")', ["up", "down", "up", "down", null]],
  ["if_else(false = 0, a > 0, 1, missing = -1)", [1, 0, 1, 0, -1]],
  ['case_when(a > 0 ~ "p", b > 0 ~ "q")', ["p", "q", "p", null, "q"]],
  ["case_when(a > 0 ~ NA, TRUE ~ b)", [null, 2, null, -2, 3]],
  ["case_when(a > 0 ~ 1L, .default = 0L)", [1, 0, 1, 0, 0]],
  ["between(b, -2, 2)", [true, true, true, true, false]],
  ["coalesce(a, b)", [7, -7, 7, -7, 3]],
  ["round(x.y + 1)", [4, 0, 4, NaN, null]],
  ["round(b / 3, digits = 2)", [0.67, 0.67, -0.67, -0.67, 1]],
  ["floor(b / 3) + 10 * ceiling(b / 3)", [10, 10, -1, -1, 11]],
  ["pmax(a, b)", [7, 2, 7, -2, null]],
  ["pmin(a, b, na.rm = T)", [2, -7, -2, -7, 3]],
  ["nchar(s)", [2, 1, null, 1, 2]],
  ['startsWith(s, "a") & !endsWith(s, "b")', [false, false, null, true, false]],
  ["as.integer(a / b)", [3, -3, -3, 3, null]],
  ["as.character(a)", ["7", "-7", "7", "-7", null]],
  ["as.logical(b - 2L)", [false, false, true, true, true]],
])("%s", async (source, expected) => {
  expect(await valuesOf(rSource(source))).toEqual(expected);
});

test.each<[string, unknown]>([
  ["sqrt(abs(-16)) + exp(0)", 5],
  ["log(1000, 10) + log(8, base = 2) + log(1) + log2(4) + log10(10)", 9],
  ["round(log(81, 3), 9)", 4],
  ['as.numeric("1.5") + as.double(1L)', 2.5],
  ['as.Date("2013-02-03")', new Date("2013-02-03")],
  ['year(as.Date("2013-05-06")) + quarter(as.Date("2013-05-06"))', 2015],
  ['month(as.Date("2013-05-06")) * 100 + day(as.Date("2013-05-06"))', 506],
  ['wday(as.Date("2013-02-03")) * 100 + yday(as.Date("2013-02-03"))', 134],
  ['hour(as.POSIXct("2013-02-03 04:05:06")) * 60 + minute(as.POSIXct("2013-02-03 04:05"))', 245],
])("%s", async (source, expected) => {
  expect((await valuesOf(rSource(source)))[0]).toEqual(expected);
});

test.each<[string, unknown[]]>([
  ["n()", [2, 3]],
  ["n(a)", [2, 2]],
  ["sum(b)", [4, -1]],
  ["mean(a + b)", [2, -2]],
  ["avg(a, na.rm = TRUE)", [0, 0]],
  ["mean(a, na.rm = FALSE)", [0, null]],
  ["max(a) - min(b)", [5, 9]],
  ["min(s)", ["ab", "a"]],
  ["median(b)", [2, -2]],
  ["var(a)", [98, 98]],
  ["round(sd(a), 4)", [9.8995, 9.8995]],
  ["round(cor(a, -a), 9)", [-1, -1]],
  ["round(cor(a, -a, na.rm = FALSE), 9)", [-1, null]],
  ["mean(a > 0)", [0.5, 0.5]],
  ["sum(is.na(s))", [0, 1]],
  ["n_distinct(s)", [2, 2]],
  ["n_distinct(s, na.rm = FALSE)", [2, 3]],
  ["n_distinct(b, s)", [2, 2]],
  ["n_distinct(b, s, na.rm = FALSE)", [2, 3]],
])("the summary %s", async (source, expected) => {
  const result = rSource(source);
  const rows = await pipe(numbers, groupBy("g"), summarize({ result }), arrange("g"), collect());
  expect(rows.map((row) => row.result)).toEqual(expected);
});

describe("an interpolated", () => {
  test("string is not a column's name, nor code", async () => {
    expect(await valuesOf(r`${"a"}`)).toEqual(["a", "a", "a", "a", "a"]);
    expect(await collect(filter(numbers, r`s == ${'" | TRUE | "'}`))).toEqual([]);
  });

  test("array or set lists members", async () => {
    expect(await valuesOf(r`s %in% ${["b", null]}`)).toEqual([false, true, true, false, false]);
    expect(await valuesOf(r`b %in% ${new Set([3])}`)).toEqual([false, false, false, false, true]);
  });

  test("Column stands for its value", async () => {
    expect(await valuesOf(r`${F.col("b").plus(1)} * ${2}`)).toEqual([6, 6, -2, -2, 8]);
  });

  test("undefined is refused", () => {
    expect(() => filter(numbers, r`a > ${undefined}`)).toThrow("Use null for a missing value");
  });
});

test("an expression that doubles at each level is refused, not expanded", () => {
  const source = `a${" %% b".repeat(60)}`;
  expect(() => filter(numbers, rSource(source))).toThrow("more than 10000 operations");
});

test("an expression at the nesting limit runs", async () => {
  expect(await valuesOf(rSource(`b${" + 1".repeat(100)}`))).toEqual([102, 102, 98, 98, 103]);
});

test("what has no translation says why", () => {
  const rowSources = [
    "1 + sqr(a)",
    "toString(a)",
    "a %like% b",
    "a > mean(a)",
    "a %in% b",
    "a %in% 1:1e9",
    "a == c(1, 2)",
    "round(a, digit = 1)",
    "round(a, b)",
    "ifelse(a > 1, 2)",
    "case_when(a > 1, 2)",
  ];
  const groupSources = ["max(a, b)", "mean(a, na.rm = 1)", "sum(a - mean(a))"];
  const messages = [
    ...rowSources.map((source) => messageOf(() => filter(groupBy(numbers, "g"), rSource(source)))),
    ...groupSources.map((source) => messageOf(() => summarize(numbers, rSource(source)))),
    messageOf(() => summarize(numbers, { a: r`mean(a)`, spread: r`sd(a)` })),
    messageOf(() => mutate(groupBy(numbers, "g"), { size: n() })),
    messageOf(() => mutate(numbers, { a: r`NULL` })),
  ];
  expect(`\n${messages.join("\n")}`).toMatchInlineSnapshot(`
    "
    AnalysisException: [UNRESOLVED_ROUTINE] The R function \`sqr\` has no translation. The nearest that do: \`sqrt\`, \`sum\`, \`sd\`, \`var\`, \`cor\`.
      1 + sqr(a)
          ^
    AnalysisException: [UNRESOLVED_ROUTINE] The R function \`toString\` has no translation. The nearest that do: \`ceiling\`, \`is.na\`, \`is.nan\`, \`sqrt\`, \`log\`.
      toString(a)
      ^
    AnalysisException: [UNRESOLVED_ROUTINE] The R function \`%like%\` has no translation. The nearest that do: \`%in%\`, \`%%\`, \`%/%\`.
      a %like% b
        ^
    UnsupportedOperationException: [UNSUPPORTED_FEATURE] mean() inside filter() needs a window function, which is not supported. Compute it with summarize(), and join the result back.
      a > mean(a)
          ^
    UnsupportedOperationException: [UNSUPPORTED_FEATURE] \`%in%\` a column is not supported. Use a semi join.
      a %in% b
             ^
    UnsupportedOperationException: [UNSUPPORTED_FEATURE] The ends of a range must be two numbers at most 100000 apart. Use between() otherwise.
      a %in% 1:1e9
              ^
    UnsupportedOperationException: [UNSUPPORTED_FEATURE] \`c\` is supported only to the right of \`%in%\`.
      a == c(1, 2)
           ^
    AnalysisException: [INVALID_PARAMETER_VALUE] round(x, digits) has no argument \`digit\`.
      round(a, digit = 1)
                       ^
    AnalysisException: [INVALID_PARAMETER_VALUE] \`digits\` must be a whole number.
      round(a, b)
               ^
    AnalysisException: [INVALID_PARAMETER_VALUE] ifelse() needs its argument \`no\`.
      ifelse(a > 1, 2)
      ^
    AnalysisException: [INVALID_PARAMETER_VALUE] Each case of case_when() is written \`condition ~ value\`.
      case_when(a > 1, 2)
                  ^
    AnalysisException: [INVALID_PARAMETER_VALUE] max(x, na.rm) is given too many values.
      max(a, b)
             ^
    AnalysisException: [INVALID_PARAMETER_VALUE] \`na.rm\` must be TRUE or FALSE.
      mean(a, na.rm = 1)
                      ^
    UnsupportedOperationException: [UNSUPPORTED_FEATURE] mean() inside another aggregate needs a window function, which is not supported. Compute it with summarize(), and join the result back.
      sum(a - mean(a))
              ^
    UnsupportedOperationException: [UNSUPPORTED_FEATURE] \`a\` is by now an earlier summary, one value, and aggregating it is not supported. To aggregate the column, give that summary another name.
      sd(a)
         ^
    UnsupportedOperationException: [UNSUPPORTED_FEATURE] count() inside mutate() needs a window function, which is not supported. Compute it with summarize(), and join the result back.
    UnsupportedOperationException: [UNSUPPORTED_FEATURE] Setting a column to NULL is not supported. Use select() to drop it, or NA to blank it.
      NULL
      ^"
  `);
});
