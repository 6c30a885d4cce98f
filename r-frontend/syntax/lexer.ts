/**
 * Splits R source into tokens. What was interpolated never enters the text: a placeholder stands
 * there, and is known by its offset alone, so no value can be read as code and no code as a value.
 */
import { syntaxError } from "../errors.js";
import type { Constant, Node, Place } from "./tree.js";

export const placeholder = "${…}";

/** Makes the node for the interpolation at each offset. */
export type Interpolations = ReadonlyMap<number, (place: Place) => Node>;

export type Token = { readonly place: Place; readonly text: string } & (
  { readonly kind: "operand"; readonly node: Node } | { readonly kind: "symbol" | "end" }
);

const blankPattern = /(?:\s|#.*)*/y;
const numberPattern = /(0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/iy;
const namePattern = /[\p{L}.][\p{L}\p{M}\p{N}._]*/uy;
const symbolPattern = /%[^%\s]*%|<<-|<-|->|\|>|\*\*|&&|\|\||::|[<>=!]=|[-+*/^<>=!&|~:,()[\]{}$@]/y;
const escapePattern =
  /\\(?:x([\da-fA-F]{1,2})|[uU]\{([\da-fA-F]{1,8})\}|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|([0-7]{1,3})|[^])/y;

const namedConstants = new Map<string, Constant>([
  ["TRUE", { type: "logical", value: true }],
  ["FALSE", { type: "logical", value: false }],
  ["NA", { type: "logical", value: null }],
  ["NA_integer_", { type: "integer", value: null }],
  ["NA_real_", { type: "double", value: null }],
  ["NA_character_", { type: "character", value: null }],
  ["Inf", { type: "double", value: Infinity }],
  ["NaN", { type: "double", value: NaN }],
]);
const controlWords = new Set(["if", "else", "for", "while", "repeat", "function"]);
const escapes = new Map([
  ...Object.entries({ n: "\n", r: "\r", t: "\t", a: "\x07", b: "\b", f: "\f", v: "\v" }),
  ...[..."\\'\"` "].map((character) => [character, character] as const),
]);

export class Lexer {
  private offset = 0;

  constructor(
    private readonly source: string,
    private readonly interpolations: Interpolations,
  ) {}

  next(): Token {
    this.take(blankPattern);
    const place = this.place();
    if (this.offset === this.source.length) return { kind: "end", place, text: "" };
    const node = this.readOperand(place);
    if (node) return { kind: "operand", place, node, text: this.textFrom(place) };
    if (this.offset > place.offset || this.take(symbolPattern)) {
      return { kind: "symbol", place, text: this.textFrom(place) };
    }
    const [character] = this.source.slice(this.offset, this.offset + 2);
    const hint = character === "%" ? " R's remainder is `%%`." : "";
    throw syntaxError(`Unexpected \`${character}\`.${hint}`, place);
  }

  private place(): Place {
    return { source: this.source, offset: this.offset };
  }

  private textFrom({ offset }: Place): string {
    return this.source.slice(offset, this.offset);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.source);
    this.offset += match?.[0].length ?? 0;
    return match;
  }

  /** A control word is consumed but gives no node, and so becomes a symbol. */
  private readOperand(place: Place): Node | undefined {
    const interpolation = this.interpolations.get(this.offset);
    if (interpolation) {
      this.offset += placeholder.length;
      return interpolation(place);
    }
    const first = this.source[this.offset];
    if (first === "`") return { kind: "name", place, name: this.readQuoted(first) };
    if (first === '"' || first === "'") {
      const value = this.readQuoted(first);
      return { kind: "constant", place, constant: { type: "character", value } };
    }
    const digits = this.take(numberPattern)?.[0];
    if (digits) return { kind: "constant", place, constant: this.finishNumber(digits, place) };
    const name = this.take(namePattern)?.[0];
    if (name === undefined || controlWords.has(name)) return undefined;
    if (name === "NULL") return { kind: "null", place };
    const constant = namedConstants.get(name);
    return constant ? { kind: "constant", place, constant } : { kind: "name", place, name };
  }

  private finishNumber(digits: string, place: Place): Constant {
    const value = Number(digits);
    if (!this.take(/L/y)) return { type: "double", value };
    if (Number.isInteger(value) && value < 2 ** 31) return { type: "integer", value };
    throw syntaxError(`${digits} is not a 32-bit integer. Drop the \`L\`.`, place);
  }

  private readQuoted(quote: string): string {
    const opening = this.place();
    let text = "";
    for (this.offset++; this.source[this.offset] !== quote;) {
      if (this.offset >= this.source.length) {
        throw syntaxError(`This ${quote} is never closed.`, opening);
      }
      if (this.interpolations.has(this.offset)) {
        const advice = "An interpolated value cannot stand inside quotes: a string needs none.";
        throw syntaxError(advice, this.place());
      }
      text += this.readEscape() ?? this.source[this.offset++];
    }
    this.offset++;
    return text;
  }

  private readEscape(): string | undefined {
    const place = this.place();
    const match = this.take(escapePattern);
    if (!match) return undefined;
    const [escape, byte, braced, short, long, octal] = match;
    const code = octal ? parseInt(octal, 8) : parseInt(byte ?? braced ?? short ?? long ?? "", 16);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : escapes.get(escape.slice(1));
    if (character !== undefined) return character;
    throw syntaxError(`R has no escape \`${escape}\`. Write \`\\\\\` for a backslash.`, place);
  }
}
