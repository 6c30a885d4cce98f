/** Which rows an expression is evaluated for, what it promises, and what its errors say. */
import type { Column } from "firesteel";
import * as F from "firesteel/functions";
import { describe, expect, it } from "vitest";
import { loadAddon } from "../../ts/backend/local/load-addon.js";
import { testSession } from "../support/session.js";
import { examples, LEGACY, raises, valuesOf } from "./examples.js";

const MALFORMED = raises("CAST_INVALID_INPUT");
const id = F.col("id");

describe("a row that Spark would not evaluate", () => {
  const guarded = ["boolean", "string"];
  const risky = (text: Column) => text.cast("int").gt(0);
  examples("raises nothing under AND", guarded, (a, b) => a.and(risky(b)), [
    ["false", "x", "false"],
    ["true", "1", "true"],
    [null, "x", MALFORMED],
  ]);
  examples("raises nothing under OR", guarded, (a, b) => a.or(risky(b)), [
    ["true", "x", "true"],
    ["false", "0", "false"],
    ["false", "x", MALFORMED],
  ]);
  examples("raises nothing under CASE", guarded, (a, b) => F.when(a, risky(b)).otherwise(false), [
    [null, "x", "false"],
    ["true", "1", "true"],
    ["true", "x", MALFORMED],
  ]);
  examples("raises nothing under COALESCE", guarded, (a, b) => F.coalesce(a, risky(b)), [
    ["false", "x", "false"],
    [null, "1", "true"],
    [null, "x", MALFORMED],
  ]);
  examples("raises nothing after a null operand", guarded, (a, b) => a.eq(risky(b)), [
    [null, "x", null],
    ["true", "1", "true"],
    ["true", "x", MALFORMED],
  ]);

  it("raises nothing after a filter's false or null conjunct", async () => {
    const rows = Object.entries({ "2": true, x: false, y: null, "0": true });
    const frame = testSession().createDataFrame(rows, "text string, wanted boolean");
    const kept = frame.filter(F.col("wanted").and(risky(F.col("text"))));
    expect(await valuesOf(kept, F.col("text"))).toEqual(["2"]);
  });
});

describe("on a dictionary", () => {
  const timesOnDictionary = () => loadAddon().counters()["expression.onDictionary"] ?? 0;

  /** The texts "0" to "8", and "bad", 1,000 times each. */
  async function texts(fastPaths = true) {
    const spark = testSession({
      "firesteel.debug.fastPaths": fastPaths,
      "firesteel.debug.batchRows": 512,
    });
    const text = F.when(id.mod(10).eq(9), "bad").otherwise(id.mod(10).cast("string"));
    const frame = spark.range(10_000).select(id, text.alias("text")).cache();
    await frame.count();
    return frame;
  }

  it.each([true, false])("runs once a worker only if fast paths are on: %s", async (fastPaths) => {
    const frame = await texts(fastPaths);
    const before = timesOnDictionary();
    expect(await valuesOf(frame, F.sum(F.length("text")))).toEqual([12_000]);
    expect(fastPaths ? [1, 2] : [0]).toContain(timesOnDictionary() - before);
  });

  it("does not raise for an entry that no row uses", async () => {
    const frame = (await texts()).filter(id.mod(10).lt(9));
    expect(await valuesOf(frame, F.sum(F.col("text").cast("int")))).toEqual([36_000]);
  });

  it("raises for an entry that a row uses", async () => {
    const sum = valuesOf(await texts(), F.sum(F.col("text").cast("int")));
    await expect(sum).rejects.toMatchObject(MALFORMED);
  });

  it("keeps the nulls that a function adds", async () => {
    expect(await valuesOf(await texts(), F.count(F.col("text").try_cast("int")))).toEqual([9000]);
  });
});

describe("a computed key", () => {
  const small = id.cast("int");
  const day = F.date_add(F.lit("1999-12-20").cast("date"), small);
  const keys: Record<string, Column> = {
    sum: id.plus(id.multiply(-3)),
    difference: F.lit(5).minus(F.abs(id)),
    wrapped: small.plus(2_147_483_640),
    narrowed: id.multiply(9).cast("tinyint"),
    remainder: id.mod(-7),
    pmod: F.pmod(id, id.mod(5)),
    year: F.year(day),
    days: F.datediff(F.lit("2000-01-01").cast("date"), day),
    chosen: F.when(id.gt(3), id.mod(4)).when(id.lt(-3), -100),
    coalesced: F.coalesce(F.when(id.gt(0), id), F.lit(-50)),
    greatest: F.greatest(F.when(id.gt(0), id), F.lit(-3)),
  };

  it.each(Object.entries(keys))("stays within the range that it promises: %s", async (_, key) => {
    const rows = testSession(LEGACY).range(-30, 30).cache();
    const grouped = rows.groupBy(key.alias("key")).count();
    const groups = await valuesOf(grouped, F.col("key"));
    expect(groups.toSorted()).toEqual([...new Set(await valuesOf(rows, key))].toSorted());
  });
});

describe("an error", () => {
  const failures: Record<string, Column> = {
    overflow: F.abs(id.cast("int").plus(2_147_483_647)),
    zero: id.divide(id.minus(1)),
    malformed: F.col("text").cast("date"),
    decimal: id.multiply(1000).cast("decimal(3,1)"),
    index: F.array(id).getItem(id.cast("int")),
    key: F.create_map(F.lit("k"), id, F.lit("k"), id),
  };

  it.each(Object.entries(failures))("names the value and the fix: %s", async (_, column) => {
    const rows = [[1, "line\n".repeat(40)]];
    const frame = testSession().createDataFrame(rows, "id bigint, text string");
    const error: unknown = await valuesOf(frame, column).catch((thrown: unknown) => thrown);
    expect(error instanceof Error && error.message).toMatchSnapshot();
  });
});
