/** `createDataFrame`: turns rows into a relation that holds them, copied into columns. */
import type { BatchData } from "../../plan/column-data.js";
import type { Field } from "../../plan/data-type.js";
import { IllegalArgumentException, invalidArgument } from "../../plan/errors.js";
import type { RelationOf } from "../../plan/relation.js";
import { sameLayout, simpleString } from "../../plan/type-traits.js";
import { requireString } from "../column.js";
import { DataType, unwrapSchema } from "../types.js";
import { encodeValues, splitRecords } from "./encode-values.js";
import { fromArrowTable, isArrowTable } from "./from-arrow.js";
import { inferType, keysOf } from "./infer-type.js";
import { describeValue } from "./literals.js";

type LocalRelation = RelationOf<"local">;

/** Small enough that handing one batch to the engine does not hold up the event loop. */
const BATCH_ROWS = 32_768;

function encodeColumns(
  columns: unknown[][],
  fields: readonly Field[],
  rows: number,
): LocalRelation {
  const batches: BatchData[] = [];
  for (let start = 0; start < rows; start += BATCH_ROWS) {
    const end = Math.min(rows, start + BATCH_ROWS);
    const slice = (index: number) => columns[index]?.slice(start, end) ?? [];
    batches.push({
      length: end - start,
      columns: fields.map((field, index) => encodeValues(slice(index), field)),
    });
  }
  return { kind: "local", fields, batches };
}

/** Names given by the user replace the first of those found. */
function renamed(found: readonly string[], given: readonly string[]): string[] {
  if (given.length <= found.length) return found.map((name, index) => given[index] ?? name);
  throw new IllegalArgumentException(
    "AXIS_LENGTH_MISMATCH",
    `${given.length} column names were given, but the data has ${found.length} columns.`,
  );
}

function splitRows(rows: readonly unknown[], names: readonly string[]): unknown[][] {
  const gap = rows.findIndex((row) => row === null || row === undefined);
  if (gap >= 0) throw invalidArgument(`Row ${gap} of the data is ${String(rows[gap])}.`);
  return splitRecords(rows, "A row", names);
}

function inferRelation(rows: readonly unknown[], names: readonly string[]): LocalRelation {
  if (rows.length === 0) {
    const message = "Types cannot be inferred from no rows. Give a schema with types.";
    throw new IllegalArgumentException("CANNOT_INFER_EMPTY_SCHEMA", message);
  }
  const [first] = rows;
  if (rows.some((row) => Array.isArray(row) !== Array.isArray(first))) {
    throw invalidArgument("Without a schema, rows must be all objects or all arrays.");
  }
  const found = Array.isArray(first) ? Array.from(first, (_, i) => `_${i + 1}`) : keysOf(rows);
  const columns = splitRows(rows, found);
  const fields = renamed(found, names).map((name, index) => {
    return { name, type: inferType(columns[index] ?? [], name), nullable: true };
  });
  return encodeColumns(columns, fields, rows.length);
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
    const table = fromArrowTable(data, BATCH_ROWS);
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
  const rows: unknown[] = Array.from(data);
  if (!fields) return inferRelation(rows, names);
  const columns =
    type?.kind === "struct"
      ? splitRows(
          rows,
          fields.map(({ name }) => name),
        )
      : [rows];
  return encodeColumns(columns, fields, rows.length);
}
