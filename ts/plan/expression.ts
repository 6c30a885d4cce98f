/**
 * Expressions as the user wrote them, in the shape of Spark Connect's. Nothing is looked up yet:
 * columns and functions are names, and operators are calls (`+`, `==`, `and`, `when`, `in`).
 */
import type { DataType } from "./data-type.js";
import type { Scalar } from "./scalar.js";
import { frozen } from "./tree.js";

export interface SortOrder {
  readonly kind: "sortOrder";
  readonly input: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export type Expression =
  | { readonly kind: "literal"; readonly value: Scalar; readonly type: DataType }
  /** With a `planId`, the column of that relation: this is what tells a self-join's sides apart. */
  | { readonly kind: "attribute"; readonly nameParts: readonly string[]; readonly planId?: number }
  /** All columns, or those of the alias or struct that `target` names. */
  | { readonly kind: "star"; readonly target: readonly string[]; readonly planId?: number }
  | {
      readonly kind: "call";
      readonly name: string;
      readonly args: readonly Expression[];
      readonly distinct: boolean;
    }
  | { readonly kind: "alias"; readonly input: Expression; readonly name: string }
  | {
      readonly kind: "cast";
      readonly input: Expression;
      readonly type: DataType;
      /** `try_cast`: null in place of an error. */
      readonly lenient: boolean;
    }
  /** A struct's field, an array's element or a map's value. `right` is the name, index or key. */
  | { readonly kind: "extract"; readonly left: Expression; readonly right: Expression }
  | SortOrder;

export function literal(value: Scalar, type: DataType): Expression {
  return frozen({ kind: "literal", value, type });
}

export function attribute(...nameParts: string[]): Expression {
  return frozen({ kind: "attribute", nameParts });
}

export function call(name: string, args: readonly Expression[], distinct = false): Expression {
  return frozen({ kind: "call", name, args, distinct });
}

export function alias(input: Expression, name: string): Expression {
  return frozen({ kind: "alias", input, name });
}

export function sortOrder(input: Expression, descending: boolean, nullsFirst = !descending) {
  const key = input.kind === "sortOrder" ? input.input : input;
  return frozen<SortOrder>({ kind: "sortOrder", input: key, descending, nullsFirst });
}
