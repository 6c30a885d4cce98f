import { SparkConf, SparkSession } from "firesteel";
import { expect, test } from "vitest";
import { failure } from "../support/outcomes.js";

test("one session is active until it stops", async () => {
  expect(SparkSession.getActiveSession()).toBeNull();
  const conf = new SparkConf().setMaster("local[1]").set("a", 1);
  const spark = SparkSession.builder.appName("first").config({ conf }).getOrCreate();
  expect(SparkSession.builder.config("b", true).getOrCreate()).toBe(spark);
  const values = ["spark.app.name", "a", "b"].map((key) => spark.conf.get(key));
  expect(values).toEqual(["first", "1", "true"]);

  const frame = spark.range(1);
  await spark.stop();
  expect(SparkSession.getActiveSession()).toBeNull();
  expect((await failure(() => frame.count())).condition).toBe("NO_ACTIVE_SESSION");
});

test("a setting goes back to its default, and a bad one is refused", async () => {
  const spark = SparkSession.builder.create();
  const { conf } = spark;
  conf.set("spark.sql.ansi.enabled", false);
  conf.unset("spark.sql.ansi.enabled");
  expect([conf.get("spark.sql.ansi.enabled"), conf.get("absent", null)]).toEqual(["true", null]);

  const attempts = [
    () => conf.get("absent"),
    () => conf.set("spark.sql.ansi.enabled", "maybe"),
    () => conf.set("spark.sql.session.timeZone", "Mars/Olympus"),
    () => conf.set("spark.driver.memory", "lots"),
    () => conf.set("firesteel.longAsBigint", true),
    () => conf.set("spark.sql.retainGroupColumns", false),
    () => SparkSession.builder.master("local[0]").create(),
    () => SparkSession.builder.master("yarn").create(),
    () => spark.sql("select 1"),
  ];
  expect((await Promise.all(attempts.map(failure))).map(String)).toMatchSnapshot();
  await spark.stop();
});
