/** The verbs that describe a table's columns. They block if a file must be read to know them. */
import { nowOrInPipe, open, type Table } from "../table.js";

export function columns(table: Table): string[];
export function columns(): (table: Table) => string[];
export function columns(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table) => open(table).frame.columns);
}

export function printSchema(table: Table): void;
export function printSchema(): (table: Table) => void;
export function printSchema(...args: unknown[]): unknown {
  return nowOrInPipe(args, (table) => open(table).frame.printSchema());
}
