/**
 * Traversal for every tree in the project. A node keeps its children under the five names below,
 * so a new kind of node needs no code here. Plans may be thousands of nodes deep, which is why
 * `recurse` keeps its stack on the heap.
 */

export interface Tree<Node> {
  readonly kind: string;
  readonly input?: Node;
  readonly left?: Node;
  readonly right?: Node;
  readonly inputs?: readonly Node[];
  readonly args?: readonly Node[];
}

export function childrenOf<Node extends Tree<Node>>(node: Node): readonly Node[] {
  if (node.input) return [node.input];
  if (node.left && node.right) return [node.left, node.right];
  return node.inputs ?? node.args ?? [];
}

/** Gives `node` itself if no child changes. */
export function withChildren<Node extends Tree<Node>>(node: Node, children: readonly Node[]): Node {
  if (childrenOf(node).every((child, index) => child === children[index])) return node;
  if (node.input) return { ...node, input: children[0] };
  if (node.left) return { ...node, left: children[0], right: children[1] };
  return node.inputs ? { ...node, inputs: children } : { ...node, args: children };
}

export function mapChildren<Node extends Tree<Node>>(
  node: Node,
  change: (child: Node) => Node,
): Node {
  return withChildren(node, childrenOf(node).map(change));
}

/** The body of a recursive function: it yields an argument, and is resumed with the result. */
export type Recursion<Argument, Result> = Generator<Argument, Result, Result>;

export function recurse<Argument, Result>(
  first: Argument,
  body: (argument: Argument) => Recursion<Argument, Result>,
): Result {
  const callers: Recursion<Argument, Result>[] = [];
  let running = body(first);
  let step = running.next();
  for (;;) {
    if (!step.done) {
      callers.push(running);
      running = body(step.value);
      step = running.next();
      continue;
    }
    const caller = callers.pop();
    if (!caller) return step.value;
    running = caller;
    step = running.next(step.value);
  }
}

/** Computes a result for each node from its children's. A shared subtree is visited once. */
export function foldUp<Node extends Tree<Node>, Result>(
  root: Node,
  combine: (node: Node, children: Result[]) => Result,
): Result {
  const results = new Map<Node, Result>();
  return recurse<Node, Result>(root, function* (node) {
    const known = results.get(node);
    if (known !== undefined) return known;
    const children: Result[] = [];
    for (const child of childrenOf(node)) children.push(yield child);
    const result = combine(node, children);
    results.set(node, result);
    return result;
  });
}

export function transformUp<Node extends Tree<Node>>(root: Node, change: (node: Node) => Node) {
  return foldUp<Node, Node>(root, (node, children) => change(withChildren(node, children)));
}

/** Every distinct node, parents first. Nodes for which `enter` is false are left out whole. */
export function nodesOf<Node extends Tree<Node>>(
  root: Node,
  enter: (node: Node) => boolean = () => true,
): Node[] {
  const found = new Set(enter(root) ? [root] : []);
  for (const node of found) {
    for (const child of childrenOf(node)) if (enter(child)) found.add(child);
  }
  return [...found];
}

/** Freezes a new node and the lists that it holds. */
export function frozen<Node extends object>(node: Node): Node {
  for (const part of Object.values(node)) if (Array.isArray(part)) Object.freeze(part);
  return Object.freeze(node);
}
