/** Resolved plans as text. Columns show as `name#n`, numbered afresh so that the text is stable. */
import { orderText, treeText } from "../../plan/plan-text.js";
import { scalarText } from "../../plan/scalar.js";
import { simpleString } from "../../plan/type-traits.js";
import type { Expr } from "./expr.js";
import type { LogicalPlan, PlanOf } from "./logical-plan.js";

const MAX_LISTED = 25;

function listed<Item>(items: readonly Item[], text: (item: Item, index: number) => string): string {
  const rest = items.length > MAX_LISTED ? [`... ${items.length - MAX_LISTED} more`] : [];
  return `[${[...items.slice(0, MAX_LISTED).map(text), ...rest].join(", ")}]`;
}

export class PlanPrinter {
  readonly #numbers = new Map<number, number>();

  /** With `physical`, nodes are named for the operators that will run them. */
  print(plan: LogicalPlan, physical: boolean): string {
    return treeText(plan, (node) => this.#node(node, physical));
  }

  readonly #expr = (expr: Expr): string => {
    if (expr.kind === "reference") {
      if (!this.#numbers.has(expr.id)) this.#numbers.set(expr.id, this.#numbers.size);
      return `${expr.name}#${this.#numbers.get(expr.id) ?? 0}`;
    }
    if (expr.kind === "literal") {
      const text = scalarText(expr.value, expr.type);
      return typeof expr.value === "string" ? `'${text}'` : text;
    }
    const args = expr.args.map(this.#expr).join(", ");
    switch (expr.kind) {
      case "call":
        if (expr.kernel === "cast") return `cast(${args} as ${simpleString(expr.type)})`;
        return `${expr.kernel}(${args})`;
      case "aggregate":
        return `${expr.function}(${expr.distinct ? "distinct " : ""}${args})`;
      case "in":
        return `${args} in ${listed(expr.values, (v) => scalarText(v, expr.args[0]?.type ?? expr.type))}`;
      case "script":
        return `${expr.name}(${args})`;
      default:
        return `${expr.kind}(${args})`;
    }
  };

  #definitions(exprs: readonly Expr[], output: readonly Expr[]): string {
    return listed(exprs, (expr, index) => {
      const [value, name] = [this.#expr(expr), this.#expr(output[index] ?? expr)];
      return value === name ? name : `${value} AS ${name}`;
    });
  }

  #join(node: PlanOf<"join">, physical: boolean): string {
    const operator = node.keys.length > 0 ? "HashJoin" : "NestedLoopJoin";
    const keys = listed(node.keys, ({ left, right, nullsEqual }) => {
      return `${this.#expr(left)} ${nullsEqual ? "<=>" : "="} ${this.#expr(right)}`;
    });
    return [
      `${physical ? operator : "Join"} ${node.joinType}`,
      ...(node.keys.length > 0 ? [`keys=${keys}`] : []),
      ...(node.condition ? [`condition=${this.#expr(node.condition)}`] : []),
      ...(physical ? [`build=${node.buildSide ?? "right"}`] : []),
      `output=${listed(node.output, this.#expr)}`,
    ].join(", ");
  }

  #node(node: LogicalPlan, physical: boolean): string {
    switch (node.kind) {
      case "range":
        return `Range (${node.start}, ${node.end}, step=${node.step}) ${listed(node.output, this.#expr)}`;
      case "scan":
        return `Scan ${node.source.description} ${listed(node.output, this.#expr)}`;
      case "project":
        return `Project ${this.#definitions(node.exprs, node.output)}`;
      case "filter":
        return `Filter ${this.#expr(node.condition)}`;
      case "aggregate": {
        const keys = this.#definitions(node.keys, node.output);
        const calls = this.#definitions(node.aggregates, node.output.slice(node.keys.length));
        return `${physical ? "HashAggregate" : "Aggregate"} keys=${keys}, functions=${calls}`;
      }
      case "join":
        return this.#join(node, physical);
      case "sort": {
        const keys = listed(node.keys, (key) => `${this.#expr(key.expr)} ${orderText(key)}`);
        return node.limit === undefined ? `Sort ${keys}` : `TopK ${node.limit}, ${keys}`;
      }
      case "limit":
        return `Limit ${node.limit ?? "all"}${node.offset > 0 ? `, offset=${node.offset}` : ""}`;
      case "union":
        return "Union";
      case "repartition":
        return `Repartition ${node.partitions}, ${listed(node.keys, this.#expr)}`;
    }
  }
}
