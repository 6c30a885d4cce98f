/**
 * Parses one R expression by precedence climbing. The order is R's own, which is not JavaScript's:
 * `!a == b` is `!(a == b)`, `-2^2` is -4, and `a * b %% c` is `a * (b %% c)`. A template is read as if it
 * stood in parentheses, so a line break ends nothing.
 */
import { syntaxError, unsupportedError } from "../errors.js";
import { Lexer, type Interpolations, type Token } from "./lexer.js";
import type { Argument, Call, Node, Place } from "./tree.js";

/** The deepest that calls, operators and parentheses may nest. */
export const nestingLimit = 100;

interface Level {
  readonly grouping: "left" | "right" | "none" | "prefix";
  readonly operators: readonly string[];
}

/** From the loosest to the tightest. `%%` stands for every operator between percent signs. */
const levels: readonly Level[] = [
  { grouping: "left", operators: ["~"] },
  { grouping: "left", operators: ["|", "||"] },
  { grouping: "left", operators: ["&", "&&"] },
  { grouping: "prefix", operators: ["!"] },
  { grouping: "none", operators: ["==", "!=", "<", "<=", ">", ">="] },
  { grouping: "left", operators: ["+", "-"] },
  { grouping: "left", operators: ["*", "/"] },
  { grouping: "left", operators: ["%%"] },
  { grouping: "left", operators: [":"] },
  { grouping: "prefix", operators: ["+", "-"] },
  { grouping: "right", operators: ["^", "**"] },
];

const assignmentAdvice = "Name a new column in the verb: mutate({ name: r`…` }).";
const pipeAdvice = "Chain verbs with pipe().";

/** R that is valid, and has no translation. */
const unsupportedSyntax = new Map([
  ["<-", `${assignmentAdvice} To compare with a negative number, write \`< -\`.`],
  ["<<-", assignmentAdvice],
  ["->", assignmentAdvice],
  ["|>", pipeAdvice],
  ["%>%", pipeAdvice],
  ["$", "Name the column alone."],
  ["[", "Choose rows with filter()."],
  ["::", "Name the function without its package."],
  ["if", "Use if_else()."],
  ["function", "Write the expression itself."],
]);

function levelOf(token: Token, position: "prefix" | "infix"): number {
  if (token.kind !== "symbol" || unsupportedSyntax.has(token.text)) return -1;
  const operator = token.text.startsWith("%") ? "%%" : token.text;
  return levels.findIndex(
    ({ grouping, operators }) =>
      (grouping === "prefix") === (position === "prefix") && operators.includes(operator),
  );
}

function tooDeep(place: Place): Error {
  return syntaxError(
    `An R expression may nest at most ${nestingLimit} deep, and each operator in a chain counts. ` +
      "Compute a part of it in a column of its own.",
    place,
  );
}

function callNode(name: string, place: Place, args: readonly Argument[]): Call {
  const below = args.reduce(
    (highest, { value }) => Math.max(highest, value.kind === "call" ? value.height : 0),
    0,
  );
  if (below >= nestingLimit) throw tooDeep(place);
  return { kind: "call", place, name, args, height: below + 1 };
}

function operatorNode({ text, place }: Token, ...operands: Node[]): Call {
  const args = operands.map((value) => ({ value }));
  return callNode(text, place, args);
}

class Parser {
  private token: Token;
  private depth = 0;

  constructor(private readonly lexer: Lexer) {
    this.token = lexer.next();
  }

  parseWhole(): Node {
    const node = this.parseExpression(0);
    if (this.token.kind !== "end") throw this.unexpected("an operator");
    return node;
  }

  private advance(): Token {
    const passed = this.token;
    this.token = this.lexer.next();
    return passed;
  }

  private accept(symbol: string): boolean {
    const found = this.token.kind === "symbol" && this.token.text === symbol;
    if (found) this.advance();
    return found;
  }

  /** Reads operators of level `loosest` and tighter. */
  private parseExpression(loosest: number): Node {
    if (this.depth++ > nestingLimit) throw tooDeep(this.token.place);
    let left = this.parseOperand();
    for (let level; (level = levelOf(this.token, "infix")) >= loosest;) {
      const grouping = levels[level]?.grouping;
      const operator = this.advance();
      const right = this.parseExpression(grouping === "right" ? level : level + 1);
      left = operatorNode(operator, left, right);
      if (grouping === "none" && levelOf(this.token, "infix") === level) {
        throw syntaxError("Comparisons do not chain. Join them with `&`.", this.token.place);
      }
    }
    this.depth--;
    return left;
  }

  private parseOperand(): Node {
    const level = levelOf(this.token, "prefix");
    if (level >= 0) return operatorNode(this.advance(), this.parseExpression(level));
    if (this.accept("(")) {
      const inner = this.parseExpression(0);
      if (!this.accept(")")) throw this.unexpected("`)`");
      return inner;
    }
    const token = this.token;
    if (token.kind !== "operand") throw this.unexpected("a value");
    this.advance();
    const name = writtenName(token);
    const isCall = name !== undefined && this.accept("(");
    return isCall ? callNode(name, token.place, this.parseArguments()) : token.node;
  }

  private parseArguments(): Argument[] {
    const args: Argument[] = [];
    while (!this.accept(")")) {
      const name = writtenName(this.token);
      const value = this.parseExpression(0);
      const isNamed = name !== undefined && value.kind === "name" && this.accept("=");
      args.push(isNamed ? { name, value: this.parseExpression(0) } : { value });
      if (!this.accept(",") && this.token.text !== ")") throw this.unexpected("`,` or `)`");
    }
    return args;
  }

  private unexpected(expected: string): Error {
    const { kind, text, place } = this.token;
    const advice = kind === "symbol" ? unsupportedSyntax.get(text) : undefined;
    if (advice) return unsupportedError(`\`${text}\` is not supported here. ${advice}`, place);
    const found = kind === "end" ? "the expression ends" : `found \`${text}\``;
    const hint = text === "=" ? " To compare, write `==`." : "";
    return syntaxError(`Expected ${expected}, but ${found}.${hint}`, place);
  }
}

/** An interpolated template that holds only a name is a column: it cannot name a function. */
function writtenName(token: Token): string | undefined {
  if (token.kind !== "operand" || token.node.place !== token.place) return undefined;
  return token.node.kind === "name" ? token.node.name : undefined;
}

export function parse(source: string, interpolations: Interpolations): Node {
  return new Parser(new Lexer(source, interpolations)).parseWhole();
}
