/** `spark.read`. It only gathers a format, options and a schema; nothing is opened here. */
import type { Field } from "../plan/data-type.js";
import { invalidArgument } from "../plan/errors.js";
import { requireString } from "./column.js";
import { frameOf, type DataFrame } from "./data-frame.js";
import type { SessionContext } from "./frame-actions.js";
import { isPlainObject } from "./options.js";
import type { Row } from "./row.js";
import { unwrapSchema, type SchemaRow, type StructType } from "./types.js";
import type { Flat } from "./typing/row-types.js";
import type { FileRow } from "./typing/schema-types.js";

type OptionValue = string | number | boolean | null | undefined;
type Paths = string | readonly string[];
type Schema = string | StructType;

/** Spark's CSV options, by their names in any letter case. */
export interface CsvOptions {
  readonly header?: boolean | string;
  readonly inferSchema?: boolean | string;
  readonly sep?: string;
  readonly quote?: string;
  readonly escape?: string;
  readonly comment?: string;
  readonly nullValue?: string;
  readonly mode?: string;
  readonly multiLine?: boolean | string;
  readonly schema?: Schema;
  readonly [option: string]: OptionValue | Schema;
}

export class DataFrameReader<R = Row> {
  readonly #context: SessionContext;
  readonly #options = new Map<string, string>();
  #format = "parquet";
  #fields: readonly Field[] | undefined;

  constructor(context: SessionContext) {
    this.#context = context;
  }

  format(source: string): this {
    this.#format = requireString(source, "A format").toLowerCase();
    return this;
  }

  /** A null value leaves the option at its default. */
  option(key: string, value: OptionValue): this {
    if (value === null || value === undefined) this.#options.delete(key.toLowerCase());
    else this.#options.set(key.toLowerCase(), String(value));
    return this;
  }

  options(options: Readonly<Record<string, OptionValue>>): this {
    for (const [key, value] of Object.entries(options)) this.option(key, value);
    return this;
  }

  schema<S extends Schema>(schema: S): DataFrameReader<FileRow<SchemaRow<S>>>;
  schema(schema: Schema): unknown {
    const type = unwrapSchema(schema);
    if (type.kind !== "struct") {
      throw invalidArgument('A schema must list fields, as in "id long, name string".');
    }
    this.#fields = type.fields;
    return this;
  }

  /** Reads a file, a folder, or a list of either, in the format that was set. */
  load<S extends Schema>(
    path: Paths | undefined,
    options: CsvOptions & { readonly schema: S },
  ): DataFrame<FileRow<SchemaRow<S>>>;
  load<Declared = R>(path?: Paths, options?: CsvOptions): DataFrame<Flat<Declared>>;
  load(path?: Paths, options: CsvOptions = {}): unknown {
    if (!isPlainObject(options)) throw invalidArgument("A reader's options must be an object.");
    for (const [key, value] of Object.entries<OptionValue | Schema>(options)) {
      if (value === null || value === undefined) continue;
      if (typeof value === "object") this.schema(value);
      else if (key === "schema") this.schema(String(value));
      else if (key === "format") this.format(String(value));
      else this.option(key, value);
    }
    const { path: pathOption, ...rest } = Object.fromEntries(this.#options);
    return frameOf(this.#context, {
      kind: "read",
      format: this.#format === "com.databricks.spark.csv" ? "csv" : this.#format,
      paths: [path ?? pathOption].flat().map((item) => requireString(item, "A path")),
      options: Object.freeze(rest),
      ...(this.#fields && { fields: this.#fields }),
    });
  }

  /** Reads CSV, plain or gzipped: `spark.read.csv(path, { header: true, inferSchema: true })`. */
  csv<S extends Schema>(
    path: Paths,
    schema: S | (CsvOptions & { readonly schema: S }),
  ): DataFrame<FileRow<SchemaRow<S>>>;
  csv<Declared = R>(path: Paths, options?: CsvOptions): DataFrame<Flat<Declared>>;
  csv(path: Paths, options: CsvOptions | Schema = {}): unknown {
    const named = isPlainObject(options) ? options : { schema: options };
    return this.format("csv").load(path, named);
  }
}
