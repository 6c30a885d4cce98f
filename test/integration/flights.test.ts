/** The flights workflow on the real data, through both front ends. The figures are Spark's. */
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { projectRoot } from "../../scripts/project.js";
import { linesOf, runExample } from "../examples/programs.js";

const data = join(projectRoot, "../shared/data/nycflights13.csv.gz");
const examples = ["flights", "flights-r"];
const outputs = new Map<string, string[]>();

beforeAll(async () => {
  for (const name of examples) outputs.set(name, linesOf(await runExample(name, data)));
});

describe.each(examples)("%s", (name) => {
  /** The lines after a heading, less the frame and header of the table there. */
  const rowsAfter = (heading: string, count: number): string[] => {
    const lines = outputs.get(name) ?? [];
    expect(lines).toContain(heading);
    return lines.slice(lines.indexOf(heading) + 4).slice(0, count);
  };

  test("infers the schema", () => {
    const fields = outputs.get(name)?.filter((line) => line.startsWith("-- ")) ?? [];
    const others = fields.filter((field) => !field.includes(": integer "));
    expect(fields).toHaveLength(19);
    expect(others.map((field) => field.replace(/-- | \(.*/g, ""))).toEqual([
      "carrier: string",
      "tailnum: string",
      "origin: string",
      "dest: string",
      "time_hour: timestamp",
    ]);
    expect(outputs.get(name)).toContain("only showing top 10 rows");
  });

  test("counts flights", () => {
    expect(rowsAfter("336776 flights, 19 columns", 1)).toEqual(["6.895377"]);
    expect(rowsAfter("The busiest carriers:", 4)).toEqual([
      "UA 58665",
      "B6 54635",
      "EV 54173",
      "DL 48110",
    ]);
    expect(outputs.get(name)).toContain("11728 flights to MIA");
    expect(outputs.get(name)).toContain("7198 flights to IAH");
  });

  test("sums up delays", () => {
    expect(rowsAfter("Mean delays by day of the month:", 1)).toEqual(["1 14.17266 7.363696"]);
    expect(rowsAfter("Arrival delays at the busiest and quietest of 105 airports:", 1)).toEqual([
      "ORD 17283 5.876615 1109 -62",
    ]);
    expect(outputs.get(name)).toContain("LGA 1 NULL NULL NULL");
  });

  test("finds the latest arrivals", () => {
    const rows = rowsAfter("162 flights reached IAH two hours late or more:", 20);
    const delays = rows.map((row) => Number(row.split(" ").at(-1)));
    expect(delays.slice(0, 3)).toEqual([783, 435, 390]);
    expect(Math.min(...delays)).toBeGreaterThanOrEqual(120);
  });
});

test("both front ends print the same", () => {
  expect(outputs.get("flights-r")).toEqual(outputs.get("flights"));
});
