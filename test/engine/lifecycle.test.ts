/** Queries that stop early, fail, wait or run together leave the engine whole. */
import { once } from "node:events";
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import * as F from "firesteel/functions";
import { describe, expect, it, vi } from "vitest";
import { loadAddon } from "../../ts/backend/local/load-addon.js";
import type { BatchCallback, EnginePlan } from "../../ts/compiler/physical/engine-plan.js";
import { engineSession, rowsOf } from "./trials.js";

const addon = loadAddon();
const settings = { threads: 2, memoryLimit: 2 ** 33 };
const range = (end: bigint) => ({ op: "range", start: 0n, end, step: 1n, slices: 1 }) as const;
const id = F.col("id");
const ENDLESS = 1e12;
const MEGABYTE = 2 ** 20;

describe("stopping early", () => {
  const spark = engineSession();

  it("reads no further than a limit needs", async () => {
    const sparse = spark.range(ENDLESS).filter(id.mod(300_000).eq(7));
    expect(await rowsOf(sparse.limit(3))).toEqual([[7], [300_007], [600_007]]);
  });

  it("forgets a failure in rows that a limit did not need", async () => {
    const failing = spark.range(ENDLESS).filter(F.lit(1).divide(id.minus(200_000)).ne(0));
    expect(await rowsOf(failing.offset(100_000).limit(1))).toEqual([[100_000]]);
  });

  it("reports the earliest bad row, whichever thread meets one first", async () => {
    const text = F.when(id.lt(130_000), "1").otherwise(F.concat(F.lit("x"), id.cast("string")));
    const frame = spark.range(1_000_000).agg(F.sum(text.cast("int")));
    await expect(frame.collect()).rejects.toThrow("'x130000'");
  });

  it.each([
    ["a scan", () => spark.range(ENDLESS).agg(F.max(id))],
    [
      "a join that gives no row",
      () => spark.range(1e6).join(spark.range(1e6).toDF("b"), id.plus(F.col("b")).lt(0)),
    ],
  ])("cancels %s", async (_, frame) => {
    const signal = AbortSignal.timeout(50);
    await expect(frame().collect({ signal })).rejects.toMatchObject({ name: "TimeoutError" });
    expect(await spark.range(5).count()).toBe(5);
  });
});

describe("memory", () => {
  it("holds little while the reader is slow, and lets other queries run", async () => {
    const before = addon.memory().used;
    const paused = Array.from({ length: 3 }, () => addon.stream(range(10n ** 12n), settings));
    await Promise.all(paused.map((query) => query.next()));
    await sleep(200);
    expect(addon.memory().used - before).toBeLessThan(32 * MEGABYTE);
    expect(await engineSession().range(1e6).count()).toBe(1e6);
    for (const query of paused) query.cancel();
    await vi.waitFor(() => expect(addon.memory().used - before).toBeLessThan(MEGABYTE), 20_000);
  });

  it("refuses a query past the budget, frees what it took, and runs the next", async () => {
    const before = addon.memory().used;
    const spark = engineSession({ "spark.driver.memory": "64m" });
    const groups = spark.range(1e8).select(id.multiply(1_000_003)).distinct();
    await expect(groups.count()).rejects.toMatchObject({
      condition: "UNABLE_TO_ACQUIRE_MEMORY",
      message: expect.stringContaining("spark.driver.memory") as string,
    });
    expect(addon.memory().used - before).toBeLessThan(MEGABYTE);
    expect(await spark.range(1000).distinct().count()).toBe(1000);
  });

  it("counts a table, describes it, and frees it on release", async () => {
    const before = addon.memory().used;
    const table = await addon.materialize(range(1_000_000n), settings).next();
    expect(table).toMatchObject({ rows: 1e6, bytes: 8e6 });
    expect(table.statistics).toMatchObject([{ nulls: 0, min: 0n, max: 999_999n }]);
    expect(table.statistics[0].distinct / 1e6).toBeCloseTo(1, 0);
    expect(addon.memory().used - before).toBeGreaterThan(7e6);
    table.release();
    expect(addon.memory().used - before).toBeLessThan(MEGABYTE);
  });
});

it("runs many queries at once", async () => {
  const spark = engineSession();
  const counts = Array.from({ length: 40 }, (_, index) =>
    spark
      .range(300_000)
      .select(id.mod(index + 1))
      .distinct()
      .count(),
  );
  expect(await Promise.all(counts)).toEqual(counts.map((_, index) => index + 1));
});

it("lets timers run while it collects", async () => {
  let ticks = 0;
  const timer = setInterval(() => ticks++, 1);
  const rows = await engineSession().range(2_000_000).collect();
  clearInterval(timer);
  expect(rows).toHaveLength(2_000_000);
  expect(ticks).toBeGreaterThan(10);
});

describe("a source in TypeScript", () => {
  const source = (callback: BatchCallback): EnginePlan => ({
    op: "limit",
    offset: 0,
    input: { op: "callback", types: [{ kind: "byte" }], callback },
  });
  const bytes = (...values: number[]) => ({
    length: values.length,
    columns: [{ length: values.length, values: Uint8Array.from(values) }],
  });

  it("is asked for batches until it ends, and may itself wait for a query", async () => {
    const batches = [bytes(1, 2), bytes(), bytes(3)];
    const plan = source((_, reply) => {
      void addon
        .materialize(range(500_000n), settings)
        .next()
        .then(() => reply(batches.shift() ?? null));
    });
    expect(await addon.stream(plan, settings).next()).toContainEqual(bytes(1, 2));
    expect(batches).toEqual([]);
  });

  it.each<[string, BatchCallback, string]>([
    ["fails", (_, reply) => reply(undefined), "CALLBACK_FAILED"],
    ["throws", () => void JSON.parse("{"), "CALLBACK_FAILED"],
    ["lies about a length", (_, reply) => reply({ ...bytes(1), length: 99 }), "INTERNAL_ERROR"],
  ])("fails the query when it %s", async (_, callback, condition) => {
    await expect(addon.stream(source(callback), settings).next()).rejects.toMatchObject({
      condition,
    });
  });
});

describe("a malformed plan is an error", () => {
  const cyclic: Record<string, unknown> = { op: "limit", offset: 0 };
  cyclic.input = cyclic;
  const column = (index: number, kind: string) => ({ kind: "column", index, type: { kind } });
  const strings = (offsets: number[]) => ({
    op: "values",
    types: [{ kind: "string" }],
    batches: [
      {
        length: 1,
        columns: [{ length: 1, values: new Uint8Array(2), offsets: Int32Array.from(offsets) }],
      },
    ],
  });

  it.each([
    ["no object", 7],
    ["an unknown operator", { op: "shuffle" }],
    ["a cycle", cyclic],
    ["a missing column", { op: "project", input: range(1n), expressions: [column(1, "long")] }],
    ["a wrong type", { op: "project", input: range(1n), expressions: [column(0, "string")] }],
    ["a missing key", { op: "aggregate", input: range(1n), keys: [3], aggregates: [] }],
    ["offsets past the values", strings([0, 3])],
    ["negative offsets", strings([-1, 1])],
  ])("%s", (_, plan) => {
    expect(() => addon.collectBlocking(plan as EnginePlan, settings)).toThrow(/engine|nested/);
  });
});

it("loads in workers, which may end in the middle of a query", async () => {
  const path = Object.keys(createRequire(import.meta.url).cache).find((name) =>
    name.endsWith("firesteel.node"),
  );
  const program = `
    const { parentPort, workerData } = require("node:worker_threads");
    const { path, small, endless, settings } = workerData;
    const addon = require(path);
    const query = addon.stream(endless, settings);
    (async () => { while (await query.next()); })();
    addon.materialize(small, settings).next().then((table) => parentPort.postMessage(table.rows));`;
  const workerData = { path, small: range(12_345n), endless: range(10n ** 12n), settings };
  for (let round = 0; round < 3; round++) {
    const worker = new Worker(program, { eval: true, workerData });
    expect(await once(worker, "message")).toEqual([12_345]);
    await worker.terminate();
  }
  expect(await engineSession().range(5).count()).toBe(5);
});
