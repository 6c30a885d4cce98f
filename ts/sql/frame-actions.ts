/** The half of a DataFrame that asks the backend for something: its schema, its plan, its rows. */
import type { Table } from "apache-arrow";
import type { Backend } from "../backend/backend.js";
import { BatchDecoder } from "../plan/column-decoder.js";
import { invalidArgument, itemAt, unsupported } from "../plan/errors.js";
import { attribute, call, literal } from "../plan/expression.js";
import { objectBuilder } from "../plan/object-builder.js";
import type { Relation } from "../plan/relation.js";
import { SETTINGS, type Settings } from "../plan/settings.js";
import { frozen } from "../plan/tree.js";
import { INTEGER, simpleString } from "../plan/type-traits.js";
import { CallSite, traced, tracedAsync } from "./call-site.js";
import { checkOptions, isPlainObject, requireInteger } from "./options.js";
import { schemaText } from "./schema-text.js";
import type { SparkSession } from "./session.js";
import { showText } from "./show-text.js";
import { StorageLevel } from "./storage-level.js";
import { wrapFields, type StructType } from "./types.js";

export interface SessionContext {
  readonly session: SparkSession;
  readonly settings: Settings;
  readonly backend: Backend;
}

export interface ActionOptions {
  /** Aborting it stops the query, and rejects the action with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface CollectOptions extends ActionOptions {
  readonly rowMode?: "object" | "array";
}

export interface ShowOptions extends ActionOptions {
  readonly n?: number;
  /** The widest a cell may be: `true` is 20, and `false` is no limit. */
  readonly truncate?: boolean | number;
  /** A line for each value. */
  readonly vertical?: boolean;
}

type ObjectRows = ActionOptions & { readonly rowMode?: "object" };
type ArrayRows = ActionOptions & { readonly rowMode: "array" };

/** What a frame is made of. */
export interface FrameParts {
  readonly context: SessionContext;
  readonly plan: Relation;
}

export let partsOf: (frame: FrameActions<unknown>) => FrameParts;

/** The rows of a plan, a batch at a time. */
async function* rowBatches({ context, plan }: FrameParts, options: CollectOptions) {
  const { rowMode = "object", signal } = options;
  if (!["object", "array"].includes(rowMode)) {
    throw invalidArgument(`rowMode must be "object" or "array", not "${rowMode}".`);
  }
  const fields = await context.backend.resolve(plan, signal);
  const longAsBigInt = context.settings.enabled(SETTINGS.longAsBigInt);
  const decoder = new BatchDecoder(
    fields.map((field) => field.type),
    { longAsBigInt },
  );
  for await (const batch of context.backend.execute(plan, signal)) {
    const columns = decoder.decode(batch.columns);
    const rowAt: (row: number) => unknown =
      rowMode === "array"
        ? (row) => columns.map((column) => column[row])
        : objectBuilder(fields)(columns);
    yield { length: batch.length, rowAt };
  }
}

async function collectRows(parts: FrameParts, options: CollectOptions): Promise<unknown[]> {
  const rows: unknown[] = [];
  for await (const { length, rowAt } of rowBatches(parts, options)) {
    for (let row = 0; row < length; row++) rows.push(rowAt(row));
  }
  return rows;
}

async function collectArrays(context: SessionContext, plan: Relation, signal?: AbortSignal) {
  return (await collectRows({ context, plan }, { rowMode: "array", signal })) as unknown[][];
}

async function* streamRows(parts: FrameParts, options: CollectOptions, site: CallSite) {
  try {
    for await (const { length, rowAt } of rowBatches(parts, options)) {
      for (let row = 0; row < length; row++) {
        options.signal?.throwIfAborted();
        yield rowAt(row);
      }
    }
  } catch (error) {
    throw site.adopt(error);
  }
}

export abstract class FrameActions<out R> {
  readonly #parts: FrameParts;
  #storageLevel = StorageLevel.NONE;

  static {
    partsOf = (frame) => frame.#parts;
  }

  /** Frames come from a session: `range`, `createDataFrame` or `read`. */
  constructor(parts: FrameParts) {
    this.#parts = parts;
  }

  get sparkSession(): SparkSession {
    return this.#parts.context.session;
  }

  #fields() {
    return traced(() => this.#parts.context.backend.schema(this.#parts.plan));
  }

  /** Blocks if a file must be read to know it. `await df.resolve()` reads without blocking. */
  get schema(): StructType {
    return wrapFields(this.#fields());
  }

  get columns(): string[] {
    return this.#fields().map((field) => field.name);
  }

  get dtypes(): [name: string, type: string][] {
    return this.#fields().map((field) => [field.name, simpleString(field.type)]);
  }

  /** `DataFrame[id: bigint]`. It blocks as `schema` does, but a failure is shown, not thrown. */
  toString(): string {
    try {
      return `DataFrame[${this.dtypes.map((pair) => pair.join(": ")).join(", ")}]`;
    } catch (error) {
      return `DataFrame[${String(error)}]`;
    }
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** Prints the schema as a tree, `level` deep. */
  printSchema(level = Infinity): void {
    console.log(schemaText(this.#fields(), level));
  }

  /** Reads whatever the schema depends on, without blocking, and gives this frame. */
  resolve(options: ActionOptions = {}): Promise<this> {
    return tracedAsync(async () => {
      checkOptions("resolve", options, ["signal"]);
      await this.#parts.context.backend.resolve(this.#parts.plan, options.signal);
      return this;
    });
  }

  /** Prints the physical plan, or with `true` or `"extended"` each stage on the way to it. */
  explain(how: boolean | string | { extended?: boolean; mode?: string } = false): void {
    if (typeof how === "object") checkOptions("explain", how, ["extended", "mode"]);
    const mode = typeof how === "object" ? (how.mode ?? how.extended ?? false) : how;
    if (typeof mode === "string" && mode !== "simple" && mode !== "extended") {
      throw unsupported(`The explain mode "${mode}"`, 'Use "simple" or "extended".');
    }
    const { context, plan } = this.#parts;
    console.log(traced(() => context.backend.explain(plan, mode === true || mode === "extended")));
  }

  /** Keeps the rows in memory from the next action on, for this frame and those built on it. */
  cache(): this {
    return this.persist();
  }

  persist(storageLevel = StorageLevel.MEMORY_AND_DISK_DESER): this {
    if (!(storageLevel instanceof StorageLevel)) {
      throw invalidArgument("persist() takes a StorageLevel, such as StorageLevel.MEMORY_ONLY.");
    }
    if (this.is_cached || !(storageLevel.useMemory || storageLevel.useDisk)) return this;
    this.#parts.context.backend.persist(this.#parts.plan);
    this.#storageLevel = storageLevel;
    return this;
  }

  unpersist(): this {
    this.#parts.context.backend.unpersist(this.#parts.plan);
    this.#storageLevel = StorageLevel.NONE;
    return this;
  }

  get storageLevel(): StorageLevel {
    return this.#storageLevel;
  }

  get is_cached(): boolean {
    return this.#storageLevel !== StorageLevel.NONE;
  }

  count(options: ActionOptions = {}): Promise<number> {
    return tracedAsync(async () => {
      checkOptions("count", options, ["signal"]);
      const { context, plan: input } = this.#parts;
      const aggregates = [call("count", [literal(1, INTEGER)])];
      const plan = frozen<Relation>({ kind: "aggregate", input, groups: [], aggregates });
      return Number(itemAt(await collectArrays(context, plan, options.signal), 0)[0]);
    });
  }

  /** All the rows. In objects, a repeated column name gets a suffix: `id`, `id_1`. */
  collect(options?: ObjectRows): Promise<R[]>;
  collect(options: ArrayRows): Promise<unknown[][]>;
  collect(options?: CollectOptions): Promise<R[] | unknown[][]>;
  collect(options: CollectOptions = {}): Promise<unknown[]> {
    return this.#collect("collect", undefined, options);
  }

  #collect(method: string, limit: number | undefined, options: CollectOptions) {
    return tracedAsync(async () => {
      checkOptions(method, options, ["signal", "rowMode"]);
      const { context, plan: input } = this.#parts;
      if (limit === undefined) return collectRows(this.#parts, options);
      requireInteger(limit, "The number of rows");
      return collectRows({ context, plan: frozen({ kind: "limit", input, limit }) }, options);
    });
  }

  take(num: number, options?: ObjectRows): Promise<R[]>;
  take(num: number, options: ArrayRows): Promise<unknown[][]>;
  take(num: number, options: CollectOptions = {}): Promise<unknown[]> {
    return this.#collect("take", num ?? Number.NaN, options);
  }

  /** The first row, or null if there is none. */
  first(options?: ObjectRows): Promise<R | null>;
  first(options: ArrayRows): Promise<unknown[] | null>;
  async first(options: CollectOptions = {}): Promise<unknown> {
    return (await this.#collect("first", 1, options))[0] ?? null;
  }

  /** With a number it is `take`, and without one `first`. */
  head(options?: ObjectRows): Promise<R | null>;
  head(n: number, options?: ObjectRows): Promise<R[]>;
  head(n: number, options: ArrayRows): Promise<unknown[][]>;
  head(n?: number | ObjectRows, options: CollectOptions = {}): Promise<unknown> {
    return typeof n === "number" ? this.#collect("head", n, options) : this.first(n);
  }

  async isEmpty(options: ActionOptions = {}): Promise<boolean> {
    return (await this.#collect("isEmpty", 1, options)).length === 0;
  }

  /** Streams the rows. The query waits while the loop is busy, and stops when the loop ends. */
  toLocalIterator(options?: ObjectRows): AsyncGenerator<R, void>;
  toLocalIterator(options: ArrayRows): AsyncGenerator<unknown[], void>;
  toLocalIterator(options: CollectOptions = {}): AsyncGenerator<unknown, void> {
    checkOptions("toLocalIterator", options, ["signal", "rowMode"]);
    return streamRows(this.#parts, options, new CallSite());
  }

  [Symbol.asyncIterator](): AsyncGenerator<R, void> {
    return this.toLocalIterator();
  }

  /** The rows as an Arrow table, whose fixed-width columns share the engine's memory. */
  toArrow(options: ActionOptions = {}): Promise<Table> {
    return tracedAsync(async () => {
      checkOptions("toArrow", options, ["signal"]);
      const { context, plan } = this.#parts;
      const fields = await context.backend.resolve(plan, options.signal);
      const { toArrowTable } = await import("./values/to-arrow.js");
      return toArrowTable(fields, context.backend.execute(plan, options.signal));
    });
  }

  /** Prints the first rows as a table: `show(5)`, `show(5, false)`, `show({ vertical: true })`. */
  show(options?: ShowOptions): Promise<void>;
  show(n: number, options?: ShowOptions): Promise<void>;
  show(n: number, truncate: boolean | number, vertical?: boolean | ShowOptions): Promise<void>;
  show(...args: unknown[]): Promise<void> {
    return tracedAsync(async () => {
      const last = args.at(-1);
      const options: ShowOptions = isPlainObject(last) ? last : {};
      checkOptions("show", options, ["n", "truncate", "vertical", "signal"]);
      const [
        n = options.n ?? 20,
        truncate = options.truncate ?? true,
        vertical = options.vertical,
      ] = last === options ? args.slice(0, -1) : args;
      const count = Math.max(0, requireInteger(n, "The number of rows"));
      const width =
        typeof truncate === "boolean"
          ? Number(truncate) * 20
          : requireInteger(truncate, "truncate");

      const { context, plan } = this.#parts;
      const header = (await context.backend.resolve(plan, options.signal)).map(({ name }) => name);
      const rows = await collectArrays(context, cellsOf(plan, header, count + 1), options.signal);
      const cells = rows.map((row) => row.map(String));
      console.log(showText(header, cells, { count, width, vertical: vertical === true }));
    });
  }
}

/** The first rows as text. Columns are renamed by position, since their own names may repeat. */
function cellsOf(plan: Relation, header: readonly string[], limit: number): Relation {
  const names = header.map((_, index) => `_${index}`);
  const limited = frozen<Relation>({ kind: "limit", input: plan, limit });
  const input = frozen<Relation>({ kind: "toDF", input: limited, names });
  const expressions = names.map((name) => call("to_prettystring", [attribute(name)]));
  return frozen({ kind: "project", input, expressions });
}
