import type { Column, DataFrame } from "firesteel";
import * as F from "firesteel/functions";
import { expect, test } from "vitest";
import { newAttribute } from "../../ts/compiler/logical/expr.js";
import { projectOf, type LogicalPlan } from "../../ts/compiler/logical/logical-plan.js";
import { optimize } from "../../ts/compiler/optimizer/optimizer.js";
import { LONG } from "../../ts/plan/type-traits.js";
import { printed, rowsOf, sortedRows } from "../support/outcomes.js";
import { testSession } from "../support/session.js";

const c = (name: string): Column => F.col(name);

function tables(optimizer: boolean): Record<"left" | "right", DataFrame> {
  const spark = testSession({ "firesteel.debug.optimizer": optimizer });
  const pairs = (first: (number | null)[], second: (number | null)[]) =>
    first.map((v, i) => [v, second[i]]);
  return {
    left: spark.createDataFrame(pairs([1, 2, 3, null, 2], [10, 0, 5, 7, null]), "k int, a int"),
    right: spark.createDataFrame(
      pairs([1, 3, 4, null, 3, 1], [1, 9, 2, 3, null, 6]),
      "j int, b int",
    ),
  };
}

const { left, right } = tables(true);

test.each<[string, DataFrame]>([
  [
    "filters reach both sides, and unread columns go",
    left
      .crossJoin(right)
      .filter(c("k").eq(c("j")).and(c("a").gt(1)).and(c("b").lt(5)))
      .select("a"),
  ],
  ["a limit over a sort is a top-k", left.orderBy(F.desc("a")).select("k").offset(1).limit(2)],
  ["a distinct count groups twice", left.groupBy("k").agg(F.countDistinct("a"))],
  ["counting rows reads no column", left.withColumn("x", c("a").plus(1)).agg(F.count("*"))],
  ["projects merge", left.withColumn("x", c("a").plus(1)).select(c("x").multiply(2).alias("y"))],
  ["a hint chooses the build side", left.join(F.broadcast(right), c("k").eq(c("j")), "left")],
])("%s", async (_, frame) => {
  expect(await printed(() => frame.explain())).toMatchSnapshot();
});

test("extended explain shows each stage", async () => {
  const frame = left.select("k", "a").filter(c("a").isin(1, 2)).groupBy("k").sum("a");
  expect(await printed(() => frame.explain(true))).toMatchSnapshot();
});

test("what can raise stays behind what protects it", async () => {
  const divides = F.lit(10).divide(c("a")).gt(1);
  const guard = left.withColumn("safe", c("a").ne(0)).filter(c("safe"));
  expect(await rowsOf(guard.filter(divides).select("k"))).toEqual([[3], [null]]);
  for (const how of ["inner", "semi"]) {
    const joined = left.join(right, c("k").eq(c("j")), how).filter(divides);
    expect(await rowsOf(joined.select("k").distinct())).toEqual([[3]]);
  }
  const keyed = c("a")
    .ne(0)
    .and(F.lit(10).divide(c("a")).eq(c("b")));
  expect(await left.join(right, keyed, "left").filter(c("b").isNotNull()).count()).toBe(2);
});

test.each(["inner", "left", "right", "full", "semi", "anti"])(
  "the rules change no row of a %s join",
  async (how) => {
    const ofLeft = [F.lit(true), c("a").gt(4), c("a").isNull()];
    const ofEither = [...ofLeft, c("b").gt(2), c("b").isNull(), c("a").gt(c("b")), F.lit(false)];
    const plain = tables(false);
    for (const on of ofEither) {
      for (const above of how === "semi" || how === "anti" ? ofLeft : ofEither) {
        const query = (first: DataFrame, second: DataFrame) =>
          sortedRows(first.join(second, c("k").eq(c("j")).and(on), how).filter(above));
        expect(await query(left, right)).toEqual(await query(plain.left, plain.right));
      }
    }
  },
);

test("a filter stays above a limit and a global aggregate", async () => {
  expect(await rowsOf(left.limit(2).filter(c("k").gt(1)))).toEqual([[2, 0]]);
  expect(await rowsOf(left.agg(F.count("*")).filter(F.lit(false)))).toEqual([]);
});

test("the driver names a rule that breaks the plan", () => {
  const column = () => newAttribute("id", { type: LONG, nullable: false });
  const plan: LogicalPlan = {
    kind: "range",
    start: 0n,
    end: 1n,
    step: 1n,
    partitions: 1,
    output: [column()],
  };
  const dropAll = (input: LogicalPlan) => projectOf(input, []);
  const readStray = (input: LogicalPlan) => projectOf(input, input.output, [column()]);
  expect(() => optimize(plan, [dropAll], true)).toThrow(
    "The rule dropAll changed the plan's schema",
  );
  expect(() => optimize(plan, [readStray], true)).toThrow("The rule readStray left a project");
});
