import { StorageLevel } from "firesteel";
import * as F from "firesteel/functions";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Engine } from "../../ts/backend/local/engine.js";
import { SharedTask } from "../../ts/backend/local/shared-task.js";
import { engineTimeZone, needsSearch } from "../../ts/backend/local/time-zone.js";
import { failure, printed } from "../support/outcomes.js";
import { spark, testSession } from "../support/session.js";

const ENDLESS = 2n ** 60n;
afterEach(() => vi.restoreAllMocks());

describe("a cache", () => {
  test("is filled once, by the first action, and serves frames built on it", async () => {
    const fills = vi.spyOn(Engine.prototype, "materialize");
    const evens = spark.range(100).filter(F.col("id").mod(2).eq(0));
    const small = evens.filter(F.col("id").lt(10));
    evens.persist(StorageLevel.MEMORY_ONLY_SER);
    expect(await printed(() => small.explain())).toContain("Scan cache");
    expect(fills).not.toHaveBeenCalled();

    const counts = [small.count(), evens.join(evens, "id").count(), small.cache().count()];
    expect(await Promise.all(counts)).toEqual([5, 50, 5]);
    expect(fills).toHaveBeenCalledTimes(2);

    small.unpersist();
    expect(evens.unpersist().is_cached).toBe(false);
    expect(await printed(() => small.explain())).not.toContain("Scan cache");
    expect(await small.count()).toBe(5);
  });

  test("may be dropped while a query waits for it", async () => {
    const frame = spark.range(10_000).cache();
    const count = frame.count();
    await new Promise(setImmediate);
    frame.unpersist();
    expect(await count).toBe(10_000);
  });
});

describe("cancelling", () => {
  test("rejects with the signal's reason, and leaves the session usable", async () => {
    const signal = AbortSignal.timeout(20);
    const busy = spark.range(ENDLESS).filter(F.col("id").mod(7).eq(8));
    await expect(busy.count({ signal })).rejects.toMatchObject({ name: "TimeoutError" });
    await expect(spark.range(1).collect({ signal })).rejects.toBe(signal.reason);
    expect(await spark.range(3).count()).toBe(3);
  });

  test("stop() ends running queries", async () => {
    const session = testSession();
    const running = failure(() => session.range(ENDLESS).filter(F.col("id").mod(7).eq(8)).count());
    await new Promise((resolve) => setTimeout(resolve, 20));
    await session.stop();
    expect((await running).condition).toBe("NO_ACTIVE_SESSION");
  });

  test("leaving a loop ends its query", async () => {
    const seen = [];
    for await (const { id } of spark.range(ENDLESS)) if (seen.push(id) === 3) break;
    expect(seen).toEqual([0, 1, 2]);
  });

  test("shared work goes on for those who still wait", async () => {
    let finish = (value: number): unknown => value;
    const signals: AbortSignal[] = [];
    const task = new SharedTask<number>((signal) => {
      signals.push(signal);
      return new Promise((resolve) => (finish = resolve));
    });
    const leaver = new AbortController();
    const [leaving, staying] = [task.wait(leaver.signal), task.wait()];
    leaver.abort();
    await expect(leaving).rejects.toMatchObject({ name: "AbortError" });
    finish(1);
    expect([await staying, await task.wait()]).toEqual([1, 1]);
    expect(signals.map((signal) => signal.aborted)).toEqual([false]);
  });
});

test("a region's offsets change at the right second", () => {
  const { transitions = [], offsets = [] } = engineTimeZone("Europe/Paris") ?? {};
  const spring = transitions.indexOf(Date.parse("2024-03-31T01:00:00Z") / 1000);
  expect([offsets[0], offsets[spring], offsets[spring + 1]]).toEqual([561, 3600, 7200]);
  expect(engineTimeZone("UTC")).toBeUndefined();
});

test("a region is looked up only when a query reads local time, and lets the loop turn", async () => {
  const zone = "Pacific/Chatham";
  const session = testSession({ "spark.sql.session.timeZone": zone });
  const times = session.createDataFrame([{ t: new Date("2024-01-01T00:00:00Z") }]);
  expect(
    await times
      .filter(F.col("t").gt(new Date(0)))
      .orderBy("t")
      .distinct()
      .count(),
  ).toBe(1);
  expect(needsSearch(zone)).toBe(true);

  const hours = times.select(F.hour("t").alias("hour")).collect();
  await new Promise(setImmediate);
  expect(needsSearch(zone)).toBe(true);
  expect(await hours).toEqual([{ hour: 13 }]);
});

test("a controller given for its signal is refused", async () => {
  const signal = new AbortController() as unknown as AbortSignal;
  expect((await failure(() => spark.range(1).count({ signal }))).message).toContain("AbortSignal");
});
