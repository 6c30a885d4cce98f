/**
 * Result types for pairs of operand types, as Spark 4.3 gave them. A line of the table is a mode,
 * an operation, the left column, and then `right=result` for each right column.
 */
import { readFileSync } from "node:fs";
import { AnalysisException, type Column, type DataFrame } from "firesteel";
import * as F from "firesteel/functions";
import { expect, test } from "vitest";
import { schemaOf } from "../support/outcomes.js";
import { testSession } from "../support/session.js";

const TYPES: Record<string, string> = {
  b: "tinyint",
  l: "bigint",
  f: "float",
  de: "decimal(10,2)",
  dw: "decimal(38,20)",
  s: "string",
  bo: "boolean",
  da: "date",
  ts: "timestamp",
  bi: "binary",
  n: "void",
};
const SCHEMA = Object.entries(TYPES)
  .map(([name, type]) => `${name} ${type}${type === "void" ? "" : " not null"}`)
  .join();

function apply(operation: string, left: Column, right: string): Column {
  if (operation === "cast") return left.cast(TYPES[right] ?? right);
  if (operation === "*") return left.multiply(F.col(right));
  if (operation === "/") return left.divide(F.col(right));
  return operation === "==" ? left.eq(F.col(right)) : F.coalesce(left, right);
}

function resultType(frame: DataFrame, column: Column): string {
  try {
    return schemaOf(frame.select(column.alias("x"))).slice("x: ".length);
  } catch (error) {
    if (error instanceof AnalysisException) return "error";
    throw error;
  }
}

const table = readFileSync(new URL("spark-result-types.txt", import.meta.url), "utf8");
const lines = table.trim().split("\n");

test.each(lines.map((line) => line.split(" ")))("%s %s %s", (...words) => {
  const [mode, operation = "", left = "", ...expected] = words;
  const session = testSession({ "spark.sql.ansi.enabled": mode === "ansi" });
  const frame = session.createDataFrame([], SCHEMA);
  const rights = expected.map((cell) => cell.slice(0, cell.indexOf("=")));
  const found = rights.map(
    (right) => `${right}=${resultType(frame, apply(operation, F.col(left), right))}`,
  );
  expect(found).toEqual(expected);
});
