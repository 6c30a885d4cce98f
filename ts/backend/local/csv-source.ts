/** CSV files. They are listed once, and their schema is read once if it was not given. */
import type { EngineCsvOptions, EnginePlan } from "../../compiler/physical/engine-plan.js";
import { parseDataType } from "../../parser/data-types.js";
import type { BatchData } from "../../plan/column-data.js";
import { BatchDecoder } from "../../plan/column-decoder.js";
import type { Field } from "../../plan/data-type.js";
import { AnalysisException, unsupported } from "../../plan/errors.js";
import type { RelationOf } from "../../plan/relation.js";
import { isNested, sqlName, STRING } from "../../plan/type-traits.js";
import { readCsvOptions } from "./csv-options.js";
import type { Engine } from "./engine.js";
import { absolutePath, listFiles, listFilesBlocking, type ListedFile } from "./file-listing.js";
import { LocalSource } from "./local-source.js";
import { SharedTask } from "./shared-task.js";

/** Guesses for estimating rows from a file's size. */
const BYTES_A_CELL = 6;
const GZIP_RATIO = 4;
const OTHER_CODECS = /\.(bz2|zst|zstd|lz4|snappy|deflate)$/i;

function checkField(field: Field): Field {
  const { name, type } = field;
  if (isNested(type) || type.kind === "null") {
    const message = `CSV cannot hold the column \`${name}\`, of type "${sqlName(type)}".`;
    throw new AnalysisException("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", message);
  }
  // Any cell may be empty, whatever the schema says.
  return { name, type, nullable: true };
}

export class CsvSource extends LocalSource {
  readonly description: string;
  readonly parsesText = true;
  readonly #paths: readonly string[];
  readonly #options: EngineCsvOptions;
  readonly #infer: boolean;
  readonly #opening = new SharedTask((signal) => this.#read(signal));
  #files: readonly ListedFile[] | undefined;
  #fields: readonly Field[] | undefined;

  constructor(
    relation: RelationOf<"read">,
    private readonly engine: Engine,
    private readonly caseSensitive: boolean,
  ) {
    super();
    ({ engine: this.#options, infer: this.#infer } = readCsvOptions(relation.options));
    this.#paths = relation.paths.map(absolutePath);
    this.#fields = relation.fields?.map(checkField);
    this.description = `csv ${this.#paths.join(", ")}`;
  }

  /** Blocks if the schema has not been read. */
  get fields(): readonly Field[] {
    return (this.#fields ??= this.#fieldsFrom(this.engine.collectBlocking(this.#schemaJob())));
  }

  get isOpen(): boolean {
    return this.#files !== undefined && this.#fields !== undefined;
  }

  open(signal?: AbortSignal): Promise<void> {
    return this.#opening.wait(signal);
  }

  async #read(signal: AbortSignal): Promise<void> {
    this.#files ??= await listFiles(this.#paths);
    if (this.#fields) return;
    const batches: BatchData[] = [];
    for await (const batch of this.engine.stream(this.#schemaJob(), signal)) batches.push(batch);
    this.#fields ??= this.#fieldsFrom(batches);
  }

  #listed(): readonly ListedFile[] {
    return (this.#files ??= listFilesBlocking(this.#paths));
  }

  #filePaths(): string[] {
    const paths = this.#listed().map((file) => file.path);
    const compressed = paths.find((path) => OTHER_CODECS.test(path));
    if (compressed === undefined) return paths;
    throw unsupported(`The compression of ${compressed}`, "Use gzip, or none.");
  }

  #schemaJob(): { plan: EnginePlan } {
    const files = this.#filePaths();
    if (files.length === 0) {
      const message = `There is no file in ${this.#paths.join(", ")} to take a schema from.`;
      throw new AnalysisException("UNABLE_TO_INFER_SCHEMA", message);
    }
    return { plan: { op: "csvSchema", files, options: this.#options, infer: this.#infer } };
  }

  /** A header cell that is empty or repeated is told apart by its position, as in Spark. */
  #fieldsFrom(batches: readonly BatchData[]): Field[] {
    const decoder = new BatchDecoder([STRING, STRING]);
    const decoded = batches.map((batch) => decoder.decode(batch.columns));
    const cells = decoded.flatMap(([names = []]) =>
      names.map((n) => (typeof n === "string" ? n : "")),
    );
    const types = decoded.flatMap(([, ddl = []]) => ddl.map((text) => parseDataType(String(text))));
    const keyOf = (cell: string) => (this.caseSensitive ? cell : cell.toLowerCase());
    const counts = new Map<string, number>();
    for (const key of cells.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
    return types.map((type, index) => {
      const cell = this.#options.header ? (cells[index] ?? "") : "";
      const isBlank = cell === "" || cell === this.#options.nullValue;
      const name = isBlank
        ? `_c${index}`
        : counts.get(keyOf(cell)) === 1
          ? cell
          : `${cell}${index}`;
      return { name, type, nullable: true };
    });
  }

  estimateRows(): number {
    const sizeOf = ({ path, bytes }: ListedFile) => bytes * (path.endsWith(".gz") ? GZIP_RATIO : 1);
    const bytes = this.#listed().reduce((sum, file) => sum + sizeOf(file), 0);
    return bytes / (BYTES_A_CELL * Math.max(1, this.fields.length));
  }

  scan(columns: readonly number[]): EnginePlan {
    return {
      op: "csv",
      files: this.#filePaths(),
      options: this.#options,
      fields: this.fields,
      columns,
    };
  }
}
