import type { SparkSession } from "../../ts/sql/session.js";
import { session } from "./session.js";

/** A frame of local data: `createDataFrame` of whichever session is active at the call. */
const DataFrame = ((...args: Parameters<SparkSession["createDataFrame"]>) =>
  session().createDataFrame(...args)) as SparkSession["createDataFrame"];

export const as = { DataFrame };
