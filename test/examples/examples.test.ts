import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { projectRoot } from "../../scripts/project.js";
import { linesOf, runExample } from "./programs.js";

test("the weather example agrees with a plain reading of its data", async () => {
  const path = join(projectRoot, "node_modules/vega-datasets/data/seattle-weather.csv");
  const days = readFileSync(path, "utf8")
    .split("\n")
    .map((line) => line.split(","));
  const lines = linesOf(await runExample("weather"));

  const year = days.filter(([date]) => date?.startsWith("2014"));
  const rain = year.reduce((sum, day) => sum + Number(day[1]), 0);
  const hottest = Math.max(...year.map((day) => Number(day[2])));
  const coldest = Math.min(...year.map((day) => Number(day[3])));
  expect(lines).toContain(
    `2014 365 ${[rain, hottest, coldest].map((x) => x.toFixed(1)).join(" ")}`,
  );

  const snowy = days.filter((day) => /-(12|01|02)-/.test(day[0] ?? "") && day[5] === "snow");
  const frosts = snowy.filter((day) => Number(day[3]) < 0);
  expect(lines).toContainEqual(expect.stringMatching(`^snow ${snowy.length} ${frosts.length} `));
});

test.each(["flights", "flights-r"])("%s answers for the file that it is given", async (name) => {
  const folder = mkdtempSync(join(tmpdir(), "firesteel-example-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "flights.csv");
  const rows = ["1,10,130,UA,7,IAH", "1,20,-10,UA,8,IAH", "2,NA,NA,AA,9,MIA"];
  writeFileSync(path, ["day,dep_delay,arr_delay,carrier,flight,dest", ...rows].join("\n"));
  expect(linesOf(await runExample(name, path))).toEqual(
    expect.arrayContaining([
      "3 flights, 6 columns",
      "UA 2",
      "1 15.0 60.0",
      "IAH 2 60.0 130 -10",
      "MIA 1 NULL NULL NULL",
      "UA 7 IAH 130",
    ]),
  );
  await expect(runExample(name)).rejects.toThrow("Usage:");
  await expect(runExample(name, join(folder, "absent.csv"))).rejects.toThrow("PATH_NOT_FOUND");
});
