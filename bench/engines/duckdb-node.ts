/** DuckDB's Node client, the peer for rows into JavaScript. It is found in the working folder. */
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { answerJob, measure, readJob, summarizeObjects } from "./node-worker.js";

/** The little that is used of a package which is not there when the project is type-checked. */
interface DuckDbClient {
  version(): string;
  DuckDBInstance: {
    create(
      path: string,
      options: Record<string, string>,
    ): Promise<{ connect(): Promise<Connection> }>;
  };
}

interface Connection {
  run(sql: string): Promise<unknown>;
  runAndReadAll(sql: string): Promise<{ getRowObjects(): Record<string, unknown>[] }>;
}

const job = readJob();
const client = createRequire(resolve("package.json"))("@duckdb/node-api") as DuckDbClient;
const instance = await client.DuckDBInstance.create(":memory:", { threads: `${job.threads}` });
const connection = await instance.connect();

for (const { name: table, path, columns } of job.tables) {
  const scan = `read_csv('${path.replaceAll("'", "''")}', header = true)`;
  const casts: string[] = [];
  for (const { name, type } of columns) {
    if (type === "category") {
      const values = `SELECT DISTINCT ${name} FROM ${scan} WHERE ${name} IS NOT NULL`;
      await connection.run(`CREATE TYPE ${name}_enum AS ENUM (${values})`);
    }
    casts.push(`${name}::${type === "category" ? `${name}_enum` : type} AS ${name}`);
  }
  await connection.run(`CREATE TABLE ${table} AS SELECT ${casts.join(", ")} FROM ${scan}`);
}

await answerJob(job, client.version().replace(/^v/, ""), (question) =>
  measure(job.runs, {
    compute: async () => (await connection.runAndReadAll("FROM x")).getRowObjects(),
    summarize: (rows) => summarizeObjects(rows, job, question),
  }),
);
