/** Parses types (`array<int>`) and schemas (`id long not null, name string`) in Spark's DDL. */
import type { DataType, Field } from "../plan/data-type.js";
import { unsupported } from "../plan/errors.js";
import * as types from "../plan/type-traits.js";
import { TokenStream, type Token } from "./lexer.js";

const ATOMIC_TYPES = new Map(
  Object.entries({
    void: types.NULL,
    boolean: types.BOOLEAN,
    byte: types.BYTE,
    tinyint: types.BYTE,
    short: types.SHORT,
    smallint: types.SHORT,
    int: types.INTEGER,
    integer: types.INTEGER,
    long: types.LONG,
    bigint: types.LONG,
    float: types.FLOAT,
    real: types.FLOAT,
    double: types.DOUBLE,
    string: types.STRING,
    binary: types.BINARY,
    date: types.DATE,
    timestamp: types.TIMESTAMP,
    timestamp_ltz: types.TIMESTAMP,
  }),
);
const ABSENT_TYPES = /^(char|character|varchar|interval|time|timestamp_ntz|variant)$/;

function readDecimal(tokens: TokenStream, start: Token): DataType {
  if (!tokens.accept("(")) return types.decimal(10, 0);
  const precision = Number(tokens.expectKind("number", "a precision").text);
  const scale = tokens.accept(",") ? Number(tokens.expectKind("number", "a scale").text) : 0;
  tokens.expect(")");
  if (precision > types.MAX_PRECISION) {
    const message = `A decimal has at most ${types.MAX_PRECISION} digits, not ${precision}.`;
    throw tokens.errorAt(start, "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", message);
  }
  if (!Number.isInteger(precision) || !Number.isInteger(scale) || Math.max(scale, 1) > precision) {
    const message = `A decimal cannot have precision ${precision} and scale ${scale}.`;
    throw tokens.errorAt(start, "UNSUPPORTED_DATATYPE", message);
  }
  return types.decimal(precision, scale);
}

function readNested(tokens: TokenStream, name: string, depth: number): DataType {
  if (name === "struct") {
    return { kind: "struct", fields: tokens.peek().text === ">" ? [] : readFields(tokens, depth) };
  }
  const first = readDataType(tokens, depth);
  if (name === "array") return { kind: "array", element: first, containsNull: true };
  tokens.expect(",");
  return { kind: "map", key: first, value: readDataType(tokens, depth), valueContainsNull: true };
}

export function readDataType(tokens: TokenStream, depth = 0): DataType {
  const token = tokens.expectKind("word", "a type");
  const name = token.text.toLowerCase();
  const atomic = ATOMIC_TYPES.get(name);
  if (atomic) return atomic;
  if (/^(decimal|dec|numeric)$/.test(name)) return readDecimal(tokens, token);
  if (ABSENT_TYPES.test(name)) throw unsupported(`The type ${name.toUpperCase()}`);
  if (!/^(array|map|struct)$/.test(name)) {
    throw tokens.errorAt(token, "UNSUPPORTED_DATATYPE", `There is no type "${token.text}".`);
  }
  if (depth >= types.MAX_TYPE_DEPTH) {
    const message = `Types nest at most ${types.MAX_TYPE_DEPTH} deep.`;
    throw tokens.errorAt(token, "LIMIT_EXCEEDED", message);
  }
  tokens.expect("<");
  const type = readNested(tokens, name, depth + 1);
  tokens.expect(">");
  return type;
}

function readFields(tokens: TokenStream, depth: number): Field[] {
  const fields: Field[] = [];
  do {
    const name = tokens.identifier();
    tokens.accept(":");
    const type = readDataType(tokens, depth);
    const required = tokens.accept("not");
    if (required) tokens.expect("null");
    if (tokens.accept("comment")) tokens.expectKind("string", "a comment in quotes");
    fields.push({ name, type, nullable: !required });
  } while (tokens.accept(","));
  return fields;
}

export function parseDataType(text: string): DataType {
  const tokens = new TokenStream(text);
  const type = readDataType(tokens);
  tokens.expectKind("end", "nothing more");
  return type;
}

/** A list of fields, given as a struct, or else a single type. */
export function parseSchema(text: string): DataType {
  const tokens = new TokenStream(text);
  if (["", "<", "("].includes(tokens.peek(1).text)) return parseDataType(text);
  const fields = readFields(tokens, 0);
  tokens.expectKind("end", '","');
  return { kind: "struct", fields };
}
