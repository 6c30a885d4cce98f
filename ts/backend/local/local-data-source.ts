/**
 * The rows given to `createDataFrame`. A few are sent along with each query. More are copied into
 * the engine once, a batch at a time, which also gives them statistics and dictionaries.
 */
import type { EnginePlan } from "../../compiler/physical/engine-plan.js";
import { itemAt } from "../../plan/errors.js";
import type { RelationOf } from "../../plan/relation.js";
import type { Engine } from "./engine.js";
import { LocalSource } from "./local-source.js";
import { TableSource } from "./table-source.js";

type LocalRelation = RelationOf<"local">;

const MAX_INLINE_ROWS = 2048;

class InlineSource extends LocalSource {
  readonly description = "local";
  readonly fields: LocalRelation["fields"];
  readonly isOpen = true;

  constructor(
    private readonly data: LocalRelation,
    private readonly rows: number,
  ) {
    super();
    this.fields = data.fields;
  }

  open(): Promise<void> {
    return Promise.resolve();
  }

  estimateRows(): number {
    return this.rows;
  }

  scan(columns: readonly number[]): EnginePlan {
    const types = columns.map((index) => itemAt(this.fields, index).type);
    const batches = this.data.batches.map((batch) => ({
      length: batch.length,
      columns: columns.map((index) => itemAt(batch.columns, index)),
    }));
    return { op: "values", types, batches };
  }
}

export function localDataSource(data: LocalRelation, engine: Engine): LocalSource {
  const rows = data.batches.reduce((sum, batch) => sum + batch.length, 0);
  if (rows <= MAX_INLINE_ROWS) return new InlineSource(data, rows);
  const fill = (signal: AbortSignal) => {
    const remaining = data.batches.values();
    const plan: EnginePlan = {
      op: "callback",
      types: data.fields.map((field) => field.type),
      callback: (_, reply) => reply(remaining.next().value ?? null),
    };
    return engine.materialize({ plan }, signal);
  };
  return new TableSource("local", data.fields, fill, rows);
}
