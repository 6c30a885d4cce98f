/** What is asked. Each engine's file says it in that engine's own language, under these names. */
import type { Job, Question } from "./protocol.js";

function joinQuestion(name: string, how: "inner" | "left", table: string, key: string): Question {
  return {
    name,
    label: `${how} with ${table} on ${key}`,
    pair: ["v1", "v2"],
    join: { table, key, how },
  };
}

export const questions: Readonly<Record<Job["task"], readonly Question[]>> = {
  load: [{ name: "csv", label: "with inferred types", pair: ["id3", "v3"] }],
  groupby: [
    { name: "q1", label: "sum v1 by id1", pair: ["id1", "v1"] },
    { name: "q2", label: "sum v1 by id1, id2", pair: ["id2", "v1"] },
    { name: "q3", label: "sum v1, mean v3 by id3", pair: ["id3", "v3"] },
    { name: "q4", label: "mean v1, v2, v3 by id4", pair: ["id4", "v3"] },
    { name: "q5", label: "sum v1, v2, v3 by id6", pair: ["id6", "v3"] },
    { name: "q6", label: "median, stddev v3 by id4, id5", pair: ["id5", "median_v3"] },
    { name: "q7", label: "max v1 − min v2 by id3", pair: ["id3", "range_v1_v2"] },
    { name: "q8", label: "two largest v3 by id6", pair: ["id6", "v3"] },
    { name: "q9", label: "corr(v1, v2)² by id2, id4", pair: ["id2", "r2"] },
    { name: "q10", label: "sum v3, count by id1 to id6", pair: ["id3", "v3"] },
  ],
  join: [
    joinQuestion("j1", "inner", "small", "id1"),
    joinQuestion("j2", "inner", "medium", "id2"),
    joinQuestion("j3", "left", "medium", "id2"),
    joinQuestion("j4", "inner", "medium", "id5"),
    joinQuestion("j5", "inner", "big", "id3"),
  ],
  objects: [{ name: "collect", label: "from a loaded table", pair: ["id3", "v3"] }],
};
