/**
 * Firesteel, through its public API and with its default settings. A result counts as materialised
 * once it is cached and counted, and it is dropped before the next run.
 */
import { createRequire } from "node:module";
import { SparkSession, type Column, type DataFrame } from "firesteel";
import * as F from "firesteel/functions";
import type { Answer, Outcome, Question } from "../protocol.js";
import { answerJob, measure, readJob, summarizeObjects } from "./node-worker.js";

const sum = (name: string): Column => F.sum(name).alias(name);
const mean = (name: string): Column => F.avg(name).alias(name);

/** q8 is absent: it needs window functions. */
const groupby: Readonly<Record<string, (x: DataFrame) => DataFrame>> = {
  q1: (x) => x.groupBy("id1").agg(sum("v1")),
  q2: (x) => x.groupBy("id1", "id2").agg(sum("v1")),
  q3: (x) => x.groupBy("id3").agg(sum("v1"), mean("v3")),
  q4: (x) => x.groupBy("id4").agg(mean("v1"), mean("v2"), mean("v3")),
  q5: (x) => x.groupBy("id6").agg(sum("v1"), sum("v2"), sum("v3")),
  q6: (x) =>
    x.groupBy("id4", "id5").agg(F.median("v3").alias("median_v3"), F.stddev("v3").alias("sd_v3")),
  q7: (x) => x.groupBy("id3").agg(F.max("v1").minus(F.min("v2")).alias("range_v1_v2")),
  q9: (x) => x.groupBy("id2", "id4").agg(F.pow(F.corr("v1", "v2"), F.lit(2)).alias("r2")),
  q10: (x) =>
    x.groupBy("id1", "id2", "id3", "id4", "id5", "id6").agg(sum("v3"), F.count("*").alias("n")),
};

const job = readJob();
const spark = SparkSession.builder.master(`local[${job.threads}]`).getOrCreate();
const tables = new Map<string, DataFrame>();

function readTable(path: string): DataFrame {
  return spark.read.csv(path, { header: true, inferSchema: true });
}

async function materialize(frame: DataFrame): Promise<DataFrame> {
  frame.cache();
  await frame.count();
  return frame;
}

function table(name: string): DataFrame {
  const frame = tables.get(name);
  if (frame === undefined) throw new Error(`The job has no table called ${name}.`);
  return frame;
}

function joinTables({ table: other, key, how }: NonNullable<Question["join"]>): DataFrame {
  const left = table("x");
  const right = table(other);
  const names = right.columns.map((name) =>
    name !== key && left.columns.includes(name) ? `${name}_right` : name,
  );
  return left.join(right.toDF(...names), key, how);
}

function queryFor({ name, join }: Question): (() => DataFrame) | undefined {
  if (job.task === "load") return () => readTable(job.tables[0]?.path ?? "");
  if (join !== undefined) return () => joinTables(join);
  const query = groupby[name];
  return query && (() => query(table("x")));
}

async function summarize(result: DataFrame, { pair: [first, second] }: Question): Promise<Answer> {
  const types = new Map(result.dtypes);
  const term = (name: string): Column => {
    const cell = types.get(name) === "string" ? F.substring(name, job.digitsFrom, 36) : F.col(name);
    const number = cell.cast("double");
    return F.when(F.isnan(number), 0).otherwise(F.abs(number));
  };
  const [totals = {}] = await result
    .agg(
      F.sum(term(first).multiply(term(second))).alias("pair"),
      ...result.columns.map((name) => F.sum(term(name)).alias(name)),
    )
    .collect();
  const checksums = Object.entries(totals).map(([name, total]) => [name, Number(total)] as const);
  return { rows: Number(await result.count()), checksums: Object.fromEntries(checksums) };
}

async function ask(question: Question): Promise<Outcome> {
  if (job.task === "objects") {
    return measure(job.runs, {
      compute: () => table("x").collect(),
      summarize: (rows) => summarizeObjects(rows, job, question),
    });
  }
  const query = queryFor(question);
  if (query === undefined) return { kind: "unsupported" };
  return measure(job.runs, {
    compute: () => materialize(query()),
    summarize: (result) => summarize(result, question),
    release: (result) => result.unpersist(),
  });
}

if (job.task !== "load") {
  for (const { name, path } of job.tables) tables.set(name, await materialize(readTable(path)));
}
const { version } = createRequire(import.meta.url)("firesteel/package.json") as { version: string };
await answerJob(job, version, ask);
await spark.stop();
