/** The entry to everything: it holds the settings and the backend that its frames share. */
import type { Backend } from "../backend/backend.js";
import { LocalBackend } from "../backend/local/local-backend.js";
import { invalidArgument, unsupported } from "../plan/errors.js";
import { Settings } from "../plan/settings.js";
import { traced } from "./call-site.js";
import { RuntimeConfig, SparkConf, type ConfValue } from "./conf.js";
import { frameOf, type DataFrame } from "./data-frame.js";
import type { SessionContext } from "./frame-actions.js";
import { checkOptions, isPlainObject, requirePartitions } from "./options.js";
import { DataFrameReader } from "./reader.js";
import type { Row } from "./row.js";
import type { DataType, SchemaRow } from "./types.js";
import type { Long } from "./typing/column-types.js";
import type { Flat } from "./typing/row-types.js";
import type { ObjectRow, TupleRow } from "./typing/schema-types.js";
import type { ArrowTable } from "./values/from-arrow.js";
import { describeValue, fitsLong } from "./values/literals.js";
import { localRelation } from "./values/local-data.js";

let active: SparkSession | undefined;

/** What a whole `number` comes back as, once these settings are applied. */
type WholeAfter<Whole, Key> = "firesteel.longAsBigInt" extends Key ? Long : Whole;

export class SessionBuilder<Whole extends Long = number> {
  readonly #conf = new SparkConf();

  /** `local`, `local[4]` or `local[*]`: how many threads to use. */
  master(master: string): this {
    this.#conf.setMaster(master);
    return this;
  }

  appName(name: string): this {
    this.#conf.setAppName(name);
    return this;
  }

  config<Key extends string>(key: Key, value: ConfValue): SessionBuilder<WholeAfter<Whole, Key>>;
  config(
    settings: SparkConf | { conf?: SparkConf; map?: Record<string, ConfValue> },
  ): SessionBuilder<Long>;
  config<Key extends string>(
    settings: Record<Key, ConfValue>,
  ): SessionBuilder<WholeAfter<Whole, Key>>;
  config(settings: unknown, value?: unknown): unknown {
    this.#include(settings, value);
    return this;
  }

  #include(settings: unknown, value?: unknown): void {
    if (settings instanceof SparkConf) this.#conf.setAll(settings.getAll());
    else if (isPlainObject(settings)) {
      for (const [key, entry] of Object.entries(settings)) {
        if (key === "conf" || key === "map") this.#include(entry);
        else this.#include(key, entry);
      }
    } else if (typeof settings === "string" && isConfValue(value)) this.#conf.set(settings, value);
    else throw invalidArgument("config() takes a key and a value, an object, or a SparkConf.");
  }

  /** The active session with these settings applied to it, or else a new one. */
  getOrCreate(): SparkSession<Whole> {
    if (!active) return this.create();
    for (const [key, value] of this.#conf.getAll()) {
      if (key !== "spark.master") active.conf.set(key, value);
    }
    return active as SparkSession<Whole>;
  }

  /** A new session with its own settings and cache. It becomes the active one if there is none. */
  create(): SparkSession<Whole> {
    const session = new SparkSession<Whole>(this.#conf);
    active ??= session;
    return session;
  }
}

function isConfValue(value: unknown): value is ConfValue {
  return ["string", "number", "boolean"].includes(typeof value);
}

function requireLong(value: unknown, name: string): bigint {
  if (typeof value === "number" && Number.isSafeInteger(value)) return BigInt(value);
  if (typeof value === "bigint" && fitsLong(value)) return value;
  throw invalidArgument(`The ${name} of range() must be a long, not ${describeValue(value)}.`);
}

interface RangeOptions {
  readonly end?: Long;
  readonly step?: Long;
  readonly numPartitions?: number;
}

/**
 * Start one with `SparkSession.builder.getOrCreate()`.
 *
 * `Whole` is what a whole `number` in local data comes back as. The builder infers it: `number`,
 * unless `firesteel.longAsBigInt` may be set.
 */
export class SparkSession<out Whole extends Long = Long> {
  readonly conf: RuntimeConfig;
  readonly #context: SessionContext;

  constructor(conf: SparkConf) {
    const settings = new Settings();
    settings.set("spark.master", "local[*]");
    settings.set("spark.app.name", "firesteel");
    for (const [key, value] of conf.getAll()) settings.set(key, value);
    const backend: Backend = new LocalBackend(settings);
    this.conf = new RuntimeConfig(settings);
    this.#context = { session: this, settings, backend };
  }

  static get builder(): SessionBuilder {
    return new SessionBuilder();
  }

  static getActiveSession(): SparkSession | null {
    return active ?? null;
  }

  get read(): DataFrameReader {
    return new DataFrameReader(this.#context);
  }

  /** One long column, `id`, from `start` up to but not including `end`. `range(n)` starts at 0. */
  range(
    start: Long,
    ...rest: [...values: Long[]] | [...values: Long[], options: RangeOptions]
  ): DataFrame<{ id: Long }> {
    const last = rest.at(-1);
    const options = typeof last === "object" ? last : {};
    checkOptions("range", options, ["end", "step", "numPartitions"]);
    const [end = options.end, step = options.step ?? 1, slices = options.numPartitions] =
      typeof last === "object" ? rest.slice(0, -1) : rest;
    if (requireLong(step, "step") === 0n) throw invalidArgument("The step of range() cannot be 0.");
    return frameOf(this.#context, {
      kind: "range",
      start: end === undefined ? 0n : requireLong(start, "start"),
      end: requireLong(end ?? start, "end"),
      step: requireLong(step, "step"),
      ...(slices !== undefined && { partitions: requirePartitions(slices) }),
    });
  }

  /**
   * A frame of local data: objects, arrays or an Arrow table. `schema` is a list of names, a DDL
   * string or a `StructType`. Types that it does not give are inferred from all the rows.
   */
  createDataFrame<Item extends object>(
    data: readonly Item[],
  ): DataFrame<[Item] extends [readonly unknown[]] ? Row : ObjectRow<Item, Whole>>;
  createDataFrame<Schema extends string | DataType>(
    data: readonly unknown[] | ArrowTable,
    schema: Schema | { readonly schema: Schema },
  ): DataFrame<SchemaRow<Schema>>;
  createDataFrame<Item extends readonly unknown[] | [], const Names extends readonly string[]>(
    data: readonly Item[],
    schema: Names | { readonly schema: Names },
  ): DataFrame<TupleRow<Item, Names, Whole>>;
  createDataFrame<R extends object = Row>(
    data: readonly unknown[] | ArrowTable,
    schema?: string | DataType | readonly string[],
  ): DataFrame<Flat<R>>;
  createDataFrame(data: unknown, schema?: unknown): unknown {
    if (isPlainObject(schema)) checkOptions("createDataFrame", schema, ["schema"]);
    const given = isPlainObject(schema) ? schema.schema : schema;
    return frameOf(
      this.#context,
      traced(() => localRelation(data, given)),
    );
  }

  sql(query: string): DataFrame {
    throw unsupported(`SQL text (${describeValue(query)})`, "Use the DataFrame methods.");
  }

  /** Cancels running queries and frees cached rows. A script that omits it still exits. */
  stop(): Promise<void> {
    if (active === this) active = undefined;
    return this.#context.backend.stop();
  }
}
