/** `createDataFrame`: turns rows into a relation that holds them, copied into columns. */
import type { BatchData } from "../../plan/column-data.js";
import type { Field } from "../../plan/data-type.js";
import { IllegalArgumentException, invalidArgument, itemAt } from "../../plan/errors.js";
import { distinctKeys } from "../../plan/object-builder.js";
import type { RelationOf } from "../../plan/relation.js";
import { sameLayout, simpleString } from "../../plan/type-traits.js";
import { requireString } from "../column.js";
import { DataType, unwrapSchema } from "../types.js";
import { checkRecords, encodeValues } from "./encode-values.js";
import { fromArrowTable, isArrowTable } from "./from-arrow.js";
import { inferType, isMissing, isStruct, keysOf, valuesAt, witnessesOf } from "./infer-type.js";
import { describeValue } from "./literals.js";

type LocalRelation = RelationOf<"local">;

/** Small enough that handing one batch to the engine does not hold up the event loop. */
const ARROW_BATCH_ROWS = 32_768;
/** Small enough that a batch's rows stay in the CPU's cache while each column is taken. */
const BATCH_ROWS = 4096;

type Rows = readonly unknown[];
/** Splits a batch of rows into columns. */
type Splitter = (batch: Rows) => Rows[];

/** Columns are only ever taken from a batch: whole ones would live long enough to burden the GC. */
function batchesOf(rows: Rows): Rows[] {
  const batches: Rows[] = [];
  for (let start = 0; start < rows.length; start += BATCH_ROWS) {
    batches.push(rows.slice(start, start + BATCH_ROWS));
  }
  return batches;
}

function encodeRows(
  batches: readonly Rows[],
  fields: readonly Field[],
  split: Splitter,
): LocalRelation {
  const encode = (batch: Rows): BatchData => {
    const columns = split(batch).map((values, i) => encodeValues(values, itemAt(fields, i)));
    return { length: batch.length, columns };
  };
  return { kind: "local", fields, batches: batches.map(encode) };
}

/** Names given by the user replace the first of those found. */
function renamed(found: readonly string[], given: readonly string[]): string[] {
  if (given.length <= found.length) return found.map((name, index) => given[index] ?? name);
  throw new IllegalArgumentException(
    "AXIS_LENGTH_MISMATCH",
    `${given.length} column names were given, but the data has ${found.length} columns.`,
  );
}

function requirePresent(rows: Rows): void {
  const gap = rows.findIndex(isMissing);
  if (gap >= 0) throw invalidArgument(`Row ${gap} of the data is ${String(rows[gap])}.`);
}

function splitterOf(names: readonly string[]): Splitter {
  const keys = distinctKeys(names);
  return (batch) => {
    checkRecords(batch, "A row", keys.length);
    return keys.map((key, index) => valuesAt(batch, key, index));
  };
}

/** Where each column is in a row. Names that only reorder the objects' keys must not swap values. */
function findKeys(rows: Rows, names: readonly string[]): readonly string[] {
  const [first] = rows;
  if (Array.isArray(first)) return Array.from(first, (_, index) => `_${index + 1}`);
  if (!isStruct(first)) {
    throw new IllegalArgumentException(
      "CANNOT_INFER_SCHEMA_FOR_TYPE",
      `A row must be an object or an array, not ${describeValue(first)}. ` +
        'For a list of single values, give their type as the schema, as in "int".',
    );
  }
  const keys = keysOf(rows);
  const given = new Set(names);
  return names.length === keys.length && keys.every((key) => given.has(key)) ? names : keys;
}

function inferRelation(rows: Rows, names: readonly string[]): LocalRelation {
  if (rows.length === 0) {
    const message = "Types cannot be inferred from no rows. Give a schema with types.";
    throw new IllegalArgumentException("CANNOT_INFER_EMPTY_SCHEMA", message);
  }
  requirePresent(rows);
  const keys = findKeys(rows, names);
  const [batches, split, areArrays] = [batchesOf(rows), splitterOf(keys), Array.isArray(rows[0])];
  const witnesses = batches.map((batch) => {
    if (batch.every((row) => Array.isArray(row) === areArrays))
      return split(batch).map(witnessesOf);
    throw invalidArgument("Without a schema, rows must be all objects or all arrays.");
  });
  const fields = renamed(keys, names).map((name, index) => {
    const values = witnesses.flatMap((columns) => itemAt(columns, index));
    return { name, type: inferType(values, name), nullable: true };
  });
  return encodeRows(batches, fields, split);
}

/** A table keeps its own types: converting them here could round. */
function withDeclaredFields(table: LocalRelation, fields: readonly Field[]): LocalRelation {
  const held = { kind: "struct", fields: table.fields } as const;
  const hasGap = (field: Field, index: number) =>
    !field.nullable && table.batches.some((batch) => batch.columns[index]?.validity);
  if (sameLayout(held, { kind: "struct", fields }) && !fields.some(hasGap)) {
    return { ...table, fields };
  }
  throw invalidArgument(
    `The schema does not fit the Arrow table, which holds ${simpleString(held)} and may hold ` +
      "nulls. Leave it out, and cast the columns afterwards.",
  );
}

export function localRelation(data: unknown, schema: unknown): LocalRelation {
  const isTyped = typeof schema === "string" || schema instanceof DataType;
  const type = isTyped ? unwrapSchema(schema) : undefined;
  const names = isTyped
    ? []
    : [schema ?? []].flat().map((n) => requireString(n, "A column's name"));
  const fields =
    type?.kind === "struct" ? type.fields : type && [{ name: "value", type, nullable: true }];

  if (isArrowTable(data)) {
    const table = fromArrowTable(data, ARROW_BATCH_ROWS);
    if (fields) return withDeclaredFields(table, fields);
    const all = renamed(
      table.fields.map(({ name }) => name),
      names,
    );
    return { ...table, fields: table.fields.map((f, i) => ({ ...f, name: all[i] ?? f.name })) };
  }
  if (!Array.isArray(data)) {
    throw invalidArgument(`Data must be an array or an Arrow Table, not ${describeValue(data)}.`);
  }
  if (!fields) return inferRelation(data, names);
  if (type?.kind !== "struct") {
    return encodeRows(batchesOf(data), fields, (batch) => [Array.from(batch)]);
  }
  requirePresent(data);
  return encodeRows(batchesOf(data), fields, splitterOf(fields.map(({ name }) => name)));
}
