/**
 * Matches a call's arguments to a function's parameters, as R does: names first, then positions.
 * Partial names are not completed, and an argument that has no parameter is an error.
 */
import type { Expression } from "../../ts/plan/expression.js";
import { callError } from "../errors.js";
import type { Call, Node } from "../syntax/tree.js";

/** One entry of a translation table. */
export interface Translation {
  /** In R's order. `...` takes all unnamed arguments; those after it can only be named. */
  readonly parameters: readonly string[];
  /** Parameters that can only be named, such as `na.rm`. */
  readonly options?: readonly string[];
  /** The result is TRUE or FALSE, which R counts as 1 or 0 where a number is wanted. */
  readonly logical?: true;
  readonly translate: (args: CallArguments) => Expression;
}

export type TranslationTable = Readonly<Record<string, Translation>>;

/** Translates an argument, in the scope that the call gives it. */
export interface ArgumentTranslator {
  value(node: Node): Expression;
  number(node: Node): Expression;
}

export class CallArguments {
  /** What `...` took. */
  readonly rest: readonly Node[];
  private readonly matched = new Map<string, Node>();

  constructor(
    readonly call: Call,
    { parameters, options = [] }: Translation,
    readonly translator: ArgumentTranslator,
  ) {
    const names = [...parameters, ...options];
    const signature = `${call.name}(${names.join(", ")})`;
    for (const { name, value } of call.args) {
      if (name === undefined) continue;
      if (name === "..." || !names.includes(name)) {
        throw this.error(`${signature} has no argument \`${name}\`.`, value);
      }
      if (this.matched.has(name)) throw this.error(`\`${name}\` is given twice.`, value);
      this.matched.set(name, value);
    }
    const unnamed = call.args.filter(({ name }) => name === undefined).map(({ value }) => value);
    for (const parameter of parameters.filter((name) => !this.matched.has(name))) {
      const next = parameter === "..." ? undefined : unnamed.shift();
      if (next === undefined) break;
      this.matched.set(parameter, next);
    }
    if (parameters.includes("...")) {
      if (unnamed.length === 0) throw this.error(`${signature} needs at least one value.`, call);
    } else if (unnamed[0]) throw this.error(`${signature} is given too many values.`, unnamed[0]);
    this.rest = unnamed;
  }

  /** As in R, NULL leaves an optional argument out. */
  has(parameter: string): boolean {
    return (this.matched.get(parameter)?.kind ?? "null") !== "null";
  }

  node(parameter: string): Node {
    const node = this.matched.get(parameter);
    if (node) return node;
    throw this.error(`${this.call.name}() needs its argument \`${parameter}\`.`, this.call);
  }

  value(parameter: string): Expression {
    return this.translator.value(this.node(parameter));
  }

  number(parameter: string): Expression {
    return this.translator.number(this.node(parameter));
  }

  restValues(): Expression[] {
    return this.rest.map((node) => this.translator.value(node));
  }

  flag(parameter: string, fallback: boolean): boolean {
    if (!this.has(parameter)) return fallback;
    const node = this.node(parameter);
    if (node.kind === "name" && ["T", "F"].includes(node.name)) return node.name === "T";
    const given = this.value(parameter);
    if (given.kind === "literal" && typeof given.value === "boolean") return given.value;
    throw this.error(`\`${parameter}\` must be TRUE or FALSE.`, node);
  }

  error(message: string, { place }: Node): Error {
    return callError("INVALID_PARAMETER_VALUE", message, place);
  }
}
