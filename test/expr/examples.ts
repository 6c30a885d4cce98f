/**
 * Runs a table of examples through an expression. A row is the arguments as text, which is cast to
 * their types, and last what Spark 4.3 shows for the result. Kernels take other paths for other
 * encodings, so each row is tried as flat columns, as repeated dictionary entries and as constants.
 */
import type { Column, DataFrame } from "firesteel";
import * as F from "firesteel/functions";
import { expect, it } from "vitest";
import { testSession } from "../support/session.js";

export type Text = string | null;

interface Raised {
  readonly condition: string;
}

export const raises = (condition: string): Raised => ({ condition });

export type Example = readonly [...args: Text[], result: Text | Raised];
export type Build = (a: Column, b: Column, c: Column) => Column;
type Conf = Parameters<typeof testSession>[0];

export const LEGACY = { "spark.sql.ansi.enabled": false };
export const inZone = (zone: string) => ({ "spark.sql.session.timeZone": zone });

export async function valuesOf(frame: DataFrame, column: Column): Promise<unknown[]> {
  const rows = await frame.select(column).collect({ rowMode: "array" });
  return rows.map(([value]) => value);
}

const argsOf = (example: Example) => example.slice(0, -1) as Text[];

function isRaised(result: Text | Raised | undefined): result is Raised {
  return typeof result === "object" && result !== null;
}

export function examples(
  name: string,
  types: readonly string[],
  build: Build,
  table: readonly Example[],
  conf: Conf = {},
): void {
  const args = types.map((type, index) => ({ name: `arg${index}`, type }));
  const columns = args.map((arg) => F.col(arg.name));
  const shown = (values: Column[]) => build(...(values as Parameters<Build>)).cast("string");

  it(name, async () => {
    const spark = testSession(conf);
    const frameOf = (rows: readonly Example[]): DataFrame =>
      spark
        .createDataFrame(rows.map(argsOf), args.map((arg) => `${arg.name} string`).join(", "))
        .select(...args.map((arg) => F.col(arg.name).cast(arg.type).alias(arg.name)));
    const resultsOf = (rows: readonly Example[]) => rows.map((row) => row.at(-1));

    const valid = table.filter((row) => !isRaised(row.at(-1)));
    expect(await valuesOf(frameOf(valid), shown(columns))).toEqual(resultsOf(valid));
    const repeated = Array.from({ length: 70 }, () => valid).flat();
    expect(await valuesOf(frameOf(repeated).cache(), shown(columns))).toEqual(resultsOf(repeated));

    for (const row of table) {
      const result = row.at(-1);
      const constants = shown(
        args.map(({ type }, index) => F.lit(argsOf(row)[index] ?? null).cast(type)),
      );
      if (isRaised(result)) {
        await expect(valuesOf(spark.range(2), constants)).rejects.toMatchObject(result);
        const amidValid = frameOf([...valid, row, ...valid]);
        await expect(valuesOf(amidValid, shown(columns))).rejects.toMatchObject(result);
      } else {
        expect(await valuesOf(spark.range(2), constants), JSON.stringify(row)).toEqual([
          result,
          result,
        ]);
      }
    }
    await spark.stop();
  });
}
