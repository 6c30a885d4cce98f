/**
 * Splits Spark SQL text into tokens, and gives parsers a cursor over them. Keywords are plain
 * words here, because almost all of Spark's may also be names.
 */
import { ParseException } from "../plan/errors.js";

const TOKEN_KINDS = ["word", "quoted", "number", "string", "symbol"] as const;

export interface Token {
  /** `quoted` is a name in backticks. */
  readonly kind: (typeof TOKEN_KINDS)[number] | "end";
  /** As written, quotes included. */
  readonly text: string;
  readonly offset: number;
}

const BLANK = /(?:\s+|--[^\n]*|\/\*[^]*?\*\/)*/y;
/** `>>` is left as two symbols: in `array<array<int>>` it closes two types. */
const PATTERNS: Record<(typeof TOKEN_KINDS)[number], RegExp> = {
  word: /\d*[\p{L}_][\p{L}\d_]*/uy,
  quoted: /`(?:[^`]|``)*`/y,
  number: /\d+(?:\.\d*)?|\.\d+/y,
  string: /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"/y,
  symbol: /<=>|<=|>=|!=|==|\|\||->|=>|::|[^]/uy,
};

function matchAt(pattern: RegExp, source: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(source)?.[0];
}

function tokenAt(source: string, from: number): Token {
  const offset = from + (matchAt(BLANK, source, from)?.length ?? 0);
  for (const kind of TOKEN_KINDS) {
    const text = matchAt(PATTERNS[kind], source, offset);
    if (text !== undefined) return { kind, text, offset };
  }
  return { kind: "end", text: "", offset };
}

export class TokenStream {
  readonly #source: string;
  #current: Token;

  constructor(source: string) {
    this.#source = source;
    this.#current = tokenAt(source, 0);
  }

  peek(ahead = 0): Token {
    let token = this.#current;
    for (let step = 0; step < ahead; step++) {
      token = tokenAt(this.#source, token.offset + token.text.length);
    }
    return token;
  }

  next(): Token {
    const token = this.#current;
    this.#current = this.peek(1);
    return token;
  }

  /** Takes a symbol or a lower-case keyword, if it comes next. */
  accept(text: string): boolean {
    const found = this.#current.text.toLowerCase() === text;
    if (found) this.next();
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.syntaxError(`"${text}"`);
  }

  expectKind(kind: Token["kind"], description: string): Token {
    if (this.#current.kind !== kind) throw this.syntaxError(description);
    return this.next();
  }

  identifier(): string {
    if (this.#current.kind !== "quoted") return this.expectKind("word", "a name").text;
    return this.next().text.slice(1, -1).replaceAll("``", "`");
  }

  syntaxError(expected: string): ParseException {
    const token = this.#current;
    const place = token.kind === "end" ? "the end of the input" : `"${token.text}"`;
    return this.errorAt(token, "PARSE_SYNTAX_ERROR", `Expected ${expected} at ${place}.`);
  }

  /** An error that shows the token's line, with a caret under it. */
  errorAt(token: Token, condition: string, message: string): ParseException {
    const before = this.#source.slice(0, token.offset).split("\n");
    const line = this.#source.split("\n")[before.length - 1] ?? "";
    const column = before.at(-1)?.length ?? 0;
    const position = `(line ${before.length}, pos ${column})`;
    return new ParseException(condition, `${message} ${position}\n${line}\n${" ".repeat(column)}^`);
  }
}
