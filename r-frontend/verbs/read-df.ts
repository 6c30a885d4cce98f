import { invalidArgument } from "../../ts/plan/errors.js";
import type { DataFrame } from "../../ts/sql/data-frame.js";
import { isPlainObject } from "../../ts/sql/options.js";
import type { CsvOptions } from "../../ts/sql/reader.js";
import type { Row } from "../../ts/sql/row.js";
import type { SchemaRow, StructType } from "../../ts/sql/types.js";
import type { Flat } from "../../ts/sql/typing/row-types.js";
import type { FileRow } from "../../ts/sql/typing/schema-types.js";
import { describeValue } from "../../ts/sql/values/literals.js";
import { session } from "./session.js";

type Paths = string | readonly string[];

export interface ReadOptions extends CsvOptions {
  /** The format, such as "csv". */
  readonly source?: string;
  /** The text of a missing value: "NA" unless this or `nullValue` says otherwise. */
  readonly "na.strings"?: string;
}

type WithSource<Options> = [options: Options] | [source: string, options: Options];

/**
 * Reads a file, a folder or a list of either. Other options go to the format's reader.
 *
 * @example
 * read.df("flights.csv", { source: "csv", header: true, inferSchema: true });
 */
function df<Schema extends string | StructType>(
  path: Paths,
  ...how: WithSource<ReadOptions & { readonly schema: Schema }>
): DataFrame<FileRow<SchemaRow<Schema>>>;
function df<R = Row>(
  path: Paths,
  ...how: WithSource<ReadOptions> | [source?: string]
): DataFrame<Flat<R>>;
function df(path: Paths, ...how: (string | ReadOptions | undefined)[]): unknown {
  const positional = typeof how[0] === "string" ? how[0] : undefined;
  const given = how[positional === undefined ? 0 : 1] ?? {};
  if (typeof given === "string" || !isPlainObject(given)) {
    throw invalidArgument(`read.df() expects an options object, not ${describeValue(given)}.`);
  }
  const { source = positional, "na.strings": missing = "NA", ...options } = given;
  const reader = session().read.option("nullValue", missing);
  return (source === undefined ? reader : reader.format(source)).load(path, options);
}

export const read = { df };
