/** A parsed R expression. As in R, an operator is a call: `a + b` calls `+`. */

/** Each node knows its own source, since one template may be interpolated into another. */
export interface Place {
  readonly source: string;
  readonly offset: number;
}

export type Constant =
  | { readonly type: "double" | "integer"; readonly value: number | null }
  | { readonly type: "character"; readonly value: string | null }
  | { readonly type: "logical"; readonly value: boolean | null };

export interface Argument {
  readonly name?: string;
  readonly value: Node;
}

export interface Call {
  readonly kind: "call";
  readonly place: Place;
  readonly name: string;
  readonly args: readonly Argument[];
  /** The number of calls on the longest path down from here, this one included. */
  readonly height: number;
}

export type Node =
  | Call
  | { readonly kind: "name"; readonly place: Place; readonly name: string }
  | { readonly kind: "constant"; readonly place: Place; readonly constant: Constant }
  | { readonly kind: "null"; readonly place: Place }
  | { readonly kind: "interpolated"; readonly place: Place; readonly value: unknown };

export function isCallTo(node: Node, ...names: readonly string[]): node is Call {
  return node.kind === "call" && names.includes(node.name);
}
