import * as arrow from "apache-arrow";
import * as F from "firesteel/functions";
import * as T from "firesteel/types";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { failure, rowsOf, schemaOf } from "../support/outcomes.js";
import { spark, testSession } from "../support/session.js";

const SAMPLES: [string, unknown[]][] = [
  ["void", []],
  ["boolean", [true, false]],
  ["byte", [-128, 127]],
  ["short", [-32768, 32767]],
  ["int", [-(2 ** 31), 2 ** 31 - 1]],
  ["long", [-1, 2 ** 32, 2 ** 53 - 1, 1 - 2 ** 53, 2n ** 53n, -(2n ** 53n) - 1n, -(2n ** 63n)]],
  ["float", [0.5, -0, NaN]],
  ["double", [0.1, -Infinity, 5e-324]],
  ["decimal(5,2)", ["-0.05", "999.99"]],
  ["decimal(38,1)", [`-${"9".repeat(37)}.9`, "0.1"]],
  ["string", ["", "plain", "\uFEFFé中😀\0"]],
  ["binary", [new Uint8Array([0, 255]), new Uint8Array()]],
  ["date", [new Date("1969-12-31"), new Date("0001-01-01")]],
  ["timestamp", [new Date(-1), new Date("9999-12-31T23:59:59.999Z")]],
  ["array<array<int>>", [[[1, null], null, []], []]],
  ["map<string,array<long>>", [new Map([["a", [1]]]), new Map()]],
  [
    "struct<a: int not null, b: struct<c: string>>",
    [
      { a: 1, b: { c: "x" } },
      { a: 2, b: null },
    ],
  ],
];

test.each(SAMPLES)("%s comes back as it went in", async (type, samples) => {
  for (const copies of [1, 2500]) {
    const rows = Array.from({ length: copies }, () => [null, ...samples]).flatMap((all) =>
      all.map((v) => [v]),
    );
    const frame = spark.createDataFrame(rows, `value ${type}`);
    expect(await rowsOf(frame)).toEqual(rows);
    const table = await frame.toArrow();
    expect(await rowsOf(spark.createDataFrame(table.slice(1)))).toEqual(rows.slice(1));
    const transported = arrow.tableFromIPC(arrow.tableToIPC(table));
    expect(await rowsOf(spark.createDataFrame(transported))).toEqual(rows);
  }
});

test("longs can always be bigint", async () => {
  const session = testSession({ "firesteel.longAsBigInt": true });
  expect(await session.range(1).collect()).toEqual([{ id: 0n }]);
  expect(await session.range(1).count()).toBe(1);
});

test("types are inferred from all the rows", () => {
  const frame = spark.createDataFrame([
    { a: 1, b: 1, c: [], d: { x: null } },
    { a: 2n, b: 0.5, c: [true], d: { x: "s" }, e: new Date() },
  ]);
  expect(schemaOf(frame)).toBe(
    "a: bigint, b: double, c: array<boolean>, d: struct<x:string>, e: timestamp",
  );
  expect(spark.createDataFrame([[1, 2]], ["a"]).columns).toEqual(["a", "_2"]);
  expect(spark.createDataFrame([1, 2], "int").dtypes).toEqual([["value", "int"]]);
});

test("the last of many rows can decide a type, or have none in common", async () => {
  const rows: object[] = Array.from({ length: 10_000 }, (_, a) => ({ a, b: "x" }));
  const frame = spark.createDataFrame([...rows, { b: "é", a: 0.5, c: true }]);
  expect(schemaOf(frame)).toBe("a: double, b: string, c: boolean");
  expect(await rowsOf(frame.offset(9999))).toEqual([
    [9999, "x", null],
    [0.5, "é", true],
  ]);
  const mixed = await failure(() => spark.createDataFrame([...rows, { a: "1" }]));
  expect(mixed.condition).toBe("CANNOT_MERGE_TYPE");
  const bare = await failure(() => spark.createDataFrame([1, 2]));
  expect(bare.condition).toBe("CANNOT_INFER_SCHEMA_FOR_TYPE");
});

test("a bigint beyond 64 bits needs a decimal type", async () => {
  const rows = [{ a: 2n ** 64n }];
  expect(() => spark.createDataFrame(rows)).toThrow("needs a decimal schema");
  expect(() => F.lit(2n ** 64n)).toThrow("decimal(38,0)");
  const frame = spark.createDataFrame(rows, "a decimal(20,0)");
  expect(await rowsOf(frame)).toEqual([["18446744073709551616"]]);
});

test("names that are the objects' own keys take their own values", async () => {
  const rows = [{ b: 1, a: 2 }];
  expect(await spark.createDataFrame(rows, ["a", "b"]).collect()).toEqual([{ a: 2, b: 1 }]);
  expect(await spark.createDataFrame(rows, ["x", "y"]).collect()).toEqual([{ x: 1, y: 2 }]);
});

test("a schema reads a class's getters", async () => {
  class Square {
    side = 3;
    get area() {
      return this.side ** 2;
    }
  }
  expect(await rowsOf(spark.createDataFrame([new Square()], "side int, area int"))).toEqual([
    [3, 9],
  ]);
});

test("values may come from another realm", async () => {
  const rows = runInNewContext("[{ a: new Uint8Array([7]), b: new Date(5) }]") as object[];
  expect(await rowsOf(spark.createDataFrame(rows))).toEqual([[new Uint8Array([7]), new Date(5)]]);
});

test("names that objects inherit are ordinary columns", async () => {
  const rows = JSON.parse('[{"__proto__": 1, "constructor": 2}, {}]') as object[];
  const result = await spark.createDataFrame(rows).collect();
  expect(JSON.stringify(result)).toBe(
    '[{"__proto__":1,"constructor":2},{"__proto__":null,"constructor":null}]',
  );
});

test("what a type cannot hold is refused, never rounded", async () => {
  const cycle: unknown[] = [];
  cycle.push(cycle, cycle);
  const attempts: [unknown[], string?][] = [
    [[[1.5]], "a int"],
    [[[128]], "a byte"],
    [[[2 ** 53]], "a long"],
    [[["1.005"]], "a decimal(5,2)"],
    [[[1000]], "a decimal(5,2)"],
    [[[new Date(1)]], "a date"],
    [[["\ud800"]], "a string"],
    [[[null]], "a int not null"],
    [[[1, 2]], "a int"],
    [[{ a: 0.5 }, { a: 2n ** 53n + 1n }]],
    [[{ a: 1 }, { a: "x" }]],
    [[{ a: null }]],
    [[{ a: new Set([1]) }]],
    [[{ a: cycle }]],
    [[]],
  ];
  const errors = attempts.map(([rows, schema]) =>
    failure(() => spark.createDataFrame(rows, schema)),
  );
  expect((await Promise.all(errors)).map((error) => error.message)).toMatchSnapshot();
});

test("a StructType is a schema, and comes back from a frame", () => {
  const schema = new T.StructType([
    new T.StructField("a", new T.ArrayType(new T.LongType()), false),
  ]).add("b", "decimal(5,2)");
  expect(spark.createDataFrame([], schema).schema.equals(schema)).toBe(true);
  expect(schema.simpleString()).toBe("struct<a:array<bigint>,b:decimal(5,2)>");
});

describe("Arrow", () => {
  test("a table's other encodings are converted", async () => {
    const table = new arrow.Table({
      text: arrow.vectorFromArray(["a", null]),
      unsigned: arrow.makeVector(new BigUint64Array([2n ** 64n - 1n, 0n])),
      time: arrow.vectorFromArray([new Date(5), null]),
    });
    expect(await rowsOf(spark.createDataFrame(table))).toEqual([
      ["a", "18446744073709551615", new Date(5)],
      [null, "0", null],
    ]);
  });

  test("nanoseconds are not dropped", () => {
    const data = arrow.makeData({
      type: new arrow.TimestampNanosecond(),
      data: new BigInt64Array([1n]),
    });
    const table = new arrow.Table({ time: arrow.makeVector(data) });
    expect(() => spark.createDataFrame(table)).toThrow("would round");
  });

  test("a result is readable by Arrow itself, even when empty", async () => {
    const frame = spark.createDataFrame([{ a: 1, b: "x", c: true, d: [0.5] }, { b: null }]);
    const table = await frame.toArrow();
    const values = ["a", "b", "c"].map((name) => table.getChild(name)?.toJSON());
    expect(values).toEqual([
      [1n, null],
      ["x", null],
      [true, null],
    ]);
    const empty = await frame.limit(0).toArrow();
    expect([empty.numRows, empty.numCols]).toEqual([0, 4]);
  });
});
