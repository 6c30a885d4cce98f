/** Ways to see what a call printed, gave or threw. */
import { FiresteelError, type Column, type DataFrame } from "firesteel";
import { vi } from "vitest";

export async function printed(print: () => unknown): Promise<string> {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  try {
    await print();
    return log.mock.calls.map((parts) => `${parts.join(" ")}\n`).join("");
  } finally {
    log.mockRestore();
  }
}

export async function failure(work: () => unknown): Promise<FiresteelError> {
  try {
    await work();
  } catch (error) {
    if (error instanceof FiresteelError) return error;
    throw error;
  }
  throw new Error("Nothing was thrown.");
}

export function rowsOf(frame: DataFrame): Promise<unknown[][]> {
  return frame.collect({ rowMode: "array" });
}

/** The rows in a fixed order, for results that have none of their own. */
export function sortedRows(frame: DataFrame): Promise<unknown[][]> {
  const names = frame.columns.map((_, index) => `c${index}`);
  return rowsOf(frame.toDF(names).orderBy(names));
}

export async function valuesOf(frame: DataFrame, column: Column): Promise<unknown[]> {
  return (await rowsOf(frame.select(column))).map(([value]) => value);
}

/** Each column as `name: type`, with `!` after one that is not nullable. */
export function schemaOf(frame: DataFrame): string {
  return frame.schema.fields
    .map(
      ({ name, dataType, nullable }) => `${name}: ${dataType.simpleString()}${nullable ? "" : "!"}`,
    )
    .join(", ");
}
