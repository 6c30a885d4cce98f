/** All that the APIs ask of whatever runs their plans: the local engine, or a cluster. */
import type { BatchData } from "../plan/column-data.js";
import type { Field } from "../plan/data-type.js";
import type { Relation } from "../plan/relation.js";

export interface Backend {
  /** Told of each new relation. Throws whatever can be found wrong without reading anything. */
  check(relation: Relation): void;
  /** Blocks if it must read something. */
  schema(relation: Relation): readonly Field[];
  /** The same without blocking. Afterwards `schema` has nothing left to read. */
  resolve(relation: Relation, signal?: AbortSignal): Promise<readonly Field[]>;
  /** The rows, in order. Work runs only a little ahead of the reader, and stops when it leaves. */
  execute(relation: Relation, signal?: AbortSignal): AsyncIterable<BatchData>;
  explain(relation: Relation, extended: boolean): string;
  /** Keeps the relation's rows, from the first query that needs them. */
  persist(relation: Relation): void;
  unpersist(relation: Relation): void;
  /** Cancels what is running and frees what is kept. */
  stop(): Promise<void>;
}
