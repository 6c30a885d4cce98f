/** Unresolved plans as text, for `explain()` and for printing a `Column`. */
import type { Expression } from "./expression.js";
import type { Relation } from "./relation.js";
import { scalarText } from "./scalar.js";
import { childrenOf, foldUp, type Tree } from "./tree.js";
import { sqlName } from "./type-traits.js";

export function orderText(order: { descending: boolean; nullsFirst: boolean }): string {
  return `${order.descending ? "DESC" : "ASC"} NULLS ${order.nullsFirst ? "FIRST" : "LAST"}`;
}

export function expressionText(root: Expression): string {
  return foldUp<Expression, string>(root, (node, parts): string => {
    const [first = "", second = ""] = parts;
    switch (node.kind) {
      case "literal":
        return scalarText(node.value, node.type);
      case "attribute":
        return node.nameParts.join(".");
      case "star":
        return [...node.target, "*"].join(".");
      case "call":
        if (/^(\W+|and|or)$/.test(node.name)) return `(${parts.join(` ${node.name} `)})`;
        return `${node.name}(${node.distinct ? "DISTINCT " : ""}${parts.join(", ")})`;
      case "alias":
        return `${first} AS ${node.name}`;
      case "cast":
        return `${node.lenient ? "TRY_CAST" : "CAST"}(${first} AS ${sqlName(node.type)})`;
      case "extract":
        return `${first}[${second}]`;
      case "sortOrder":
        return `${first} ${orderText(node)}`;
    }
  });
}

/** A line for each node, drawn as Spark draws its plans. */
export function treeText<Node extends Tree<Node>>(root: Node, describe: (node: Node) => string) {
  const lines: string[] = [];
  const pending = [{ node: root, lead: "", indent: "" }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, lead, indent } = next;
    lines.push(lead + describe(node));
    for (const [index, child] of childrenOf(node).toReversed().entries()) {
      const [branch, trunk] = index === 0 ? ["+- ", "   "] : [":- ", ":  "];
      pending.push({ node: child, lead: indent + branch, indent: indent + trunk });
    }
  }
  return lines.join("\n");
}

function detailsOf(node: Relation): readonly (string | number | bigint)[] {
  switch (node.kind) {
    case "range":
      return [node.start, node.end, node.step];
    case "local":
      return node.fields.map((field) => field.name);
    case "read":
      return [node.format, ...node.paths];
    case "project":
      return node.expressions.map(expressionText);
    case "filter":
      return [expressionText(node.condition)];
    case "withColumns":
      return node.columns.map(({ name, expression }) => `${expressionText(expression)} AS ${name}`);
    case "withColumnsRenamed":
      return node.renames.map(([from, to]) => `${from} AS ${to}`);
    case "toDF":
    case "deduplicate":
      return node.names ?? [];
    case "drop":
      return [...node.names, ...node.columns.map(expressionText)];
    case "subqueryAlias":
      return [node.alias];
    case "hint":
      return [node.name];
    case "aggregate":
      return [...node.groups, ...node.aggregates].map(expressionText);
    case "join":
      return [
        node.joinType,
        ...(node.condition ? [expressionText(node.condition)] : node.usingColumns),
      ];
    case "sort":
      return node.order.map(expressionText);
    case "limit":
      return [node.limit];
    case "offset":
      return [node.offset];
    case "union":
      return node.byName ? ["by name"] : [];
    case "repartition":
      return [node.partitions ?? "default", ...node.keys.map(expressionText)];
  }
}

export function relationText(root: Relation): string {
  return treeText(root, (node) => {
    const title = node.kind.charAt(0).toUpperCase() + node.kind.slice(1);
    return `${title} [${detailsOf(node).join(", ")}]`;
  });
}
