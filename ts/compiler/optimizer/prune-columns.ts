/**
 * Drops every column that nothing above it reads, down to the scans.
 *
 *     Aggregate sum(a)                 Aggregate sum(a)
 *     +- Project [a, b + 1]     =>     +- Project [a]
 *        +- Scan [a, b, c]                +- Scan [a]
 */
import { itemAt } from "../../plan/errors.js";
import { recurse, type Recursion } from "../../plan/tree.js";
import { idsOf, referencesOf, type Expr } from "../logical/expr.js";
import { expressionsOf, narrowed, over, projectOf } from "../logical/logical-plan.js";
import type { LogicalPlan } from "../logical/logical-plan.js";

/** A plan and the ids wanted of it. The result gives those, and perhaps others that it had. */
type Task = readonly [LogicalPlan, ReadonlySet<number>];

function readBy(exprs: readonly Expr[]): Set<number> {
  return idsOf(referencesOf(exprs));
}

/** For inputs whose rows are copied or held, where a spare column has a cost. */
function* exactly(plan: LogicalPlan, wanted: ReadonlySet<number>): Recursion<Task, LogicalPlan> {
  const columns = plan.output.filter(({ id }) => wanted.has(id));
  return narrowed(yield [plan, wanted], columns);
}

function* prune([plan, wanted]: Task): Recursion<Task, LogicalPlan> {
  const keep = <Item>(items: readonly Item[], start = 0) =>
    items.filter((_, index) => wanted.has(itemAt(plan.output, start + index).id));
  const output = keep(plan.output);
  const needed = () => readBy([...output, ...expressionsOf(plan)]);
  switch (plan.kind) {
    case "range":
      return plan;
    case "scan":
      return { ...plan, output, columns: keep(plan.columns) };
    case "project": {
      const exprs = keep(plan.exprs);
      return projectOf(yield [plan.input, readBy(exprs)], output, exprs);
    }
    case "filter":
    case "limit":
      return over(plan, yield [plan.input, needed()]);
    case "sort":
    case "repartition":
      return over(plan, yield* exactly(plan.input, needed()));
    case "aggregate": {
      const count = plan.keys.length;
      const aggregates = keep(plan.aggregates, count);
      const input = yield [plan.input, readBy([...plan.keys, ...aggregates])];
      const results = keep(plan.output.slice(count), count);
      return { ...plan, input, aggregates, output: [...plan.output.slice(0, count), ...results] };
    }
    case "join": {
      const left = yield* exactly(plan.left, needed());
      const right = yield* exactly(plan.right, needed());
      return { ...plan, left, right, output };
    }
    case "union": {
      const inputs: LogicalPlan[] = [];
      for (const input of plan.inputs)
        inputs.push(yield* exactly(input, idsOf(keep(input.output))));
      return { ...plan, inputs, output };
    }
  }
}

export function pruneColumns(plan: LogicalPlan): LogicalPlan {
  return recurse<Task, LogicalPlan>([plan, idsOf(plan.output)], prune);
}
