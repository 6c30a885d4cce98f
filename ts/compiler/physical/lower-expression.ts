/** Writes resolved expressions in the engine's terms, where a column is a position. */
import { BatchDecoder } from "../../plan/column-decoder.js";
import { encodeScalars } from "../../plan/column-encoder.js";
import { internalError, itemAt } from "../../plan/errors.js";
import { operandsOf, type Attribute, type Expr } from "../logical/expr.js";
import type { BatchCallback, EngineExpression } from "./engine-plan.js";

/** Where each column is in a node's input. */
export class Layout {
  readonly #positions = new Map<number, number>();

  place(columns: readonly Attribute[], start = 0): this {
    columns.forEach(({ id }, index) => this.#positions.set(id, start + index));
    return this;
  }

  positionOf({ id, name }: Attribute): number {
    const position = this.#positions.get(id);
    if (position === undefined) throw internalError(`The column \`${name}\` is not in the input.`);
    return position;
  }
}

/** Told of what a function in TypeScript threw, since the engine only learns that it failed. */
export type FailureListener = (error: unknown) => void;

function scriptCallback(script: Extract<Expr, { kind: "script" }>, onFailure: FailureListener) {
  const decoder = new BatchDecoder(script.args.map(({ type }) => type));
  const callback: BatchCallback = ({ length, columns }, reply) => {
    let output;
    try {
      const args = decoder.decode(columns);
      const results = Array.from({ length }, (_, row) => {
        const values = args.map((column) => column[row]);
        return values.includes(null) ? null : script.compute(...values);
      });
      output = { length, columns: [encodeScalars(results, script.type)] };
    } catch (error) {
      onFailure(error);
    }
    reply(output);
  };
  return callback;
}

export function lowerExpression(
  root: Expr,
  layout: Layout,
  onFailure: FailureListener,
): EngineExpression {
  const lower = (expr: Expr): EngineExpression => {
    const { type } = expr;
    switch (expr.kind) {
      case "reference":
        return { kind: "column", type, index: layout.positionOf(expr) };
      case "literal":
        return { kind: "literal", type, value: encodeScalars([expr.value], type) };
      case "call": {
        const { kernel, mode, context } = expr;
        const args = expr.args.map(lower);
        return {
          kind: "call",
          type,
          kernel,
          mode,
          args,
          ...(context !== undefined && { context }),
        };
      }
      case "and":
      case "or":
        return { kind: expr.kind, type, args: operandsOf(expr.kind, expr).map(lower) };
      case "coalesce":
      case "case":
        return { kind: expr.kind, type, args: expr.args.map(lower) };
      case "in": {
        const value = lower(itemAt(expr.args, 0));
        return { kind: "in", type, args: [value], list: encodeScalars(expr.values, value.type) };
      }
      case "script": {
        const callback = scriptCallback(expr, onFailure);
        return { kind: "callback", type, args: expr.args.map(lower), callback };
      }
      case "aggregate":
        throw internalError(`The aggregate ${expr.function} is outside any grouping.`);
    }
  };
  return lower(root);
}
