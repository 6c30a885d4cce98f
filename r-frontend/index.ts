/**
 * The entry point `firesteel/r`: SparkR's and dplyr's verbs. Each takes its data first, or is a step
 * of `pipe`. This layer computes nothing: a verb reads its arguments and calls the DataFrame API.
 */
export { r, type RExpression } from "./syntax/template.js";
export type { GroupedFrame } from "./table.js";
export { agg } from "./verbs/agg.js";
export { arrange, desc } from "./verbs/arrange.js";
export { as } from "./verbs/as-data-frame.js";
export { collect } from "./verbs/collect.js";
export { count, n, nrow } from "./verbs/count.js";
export { filter, filter as where } from "./verbs/filter.js";
export { groupBy, groupBy as group_by, ungroup } from "./verbs/group-by.js";
export { head } from "./verbs/head.js";
export { mutate } from "./verbs/mutate.js";
export { pipe } from "./verbs/pipe.js";
export { read } from "./verbs/read-df.js";
export { columns, printSchema } from "./verbs/schema.js";
export { select } from "./verbs/select.js";
export { sparkR } from "./verbs/session.js";
export { showDF } from "./verbs/show-df.js";
export { summarize, summarize as summarise } from "./verbs/summarize.js";
