/** Reads the many spellings that PySpark allows for a join, a sort and a filter. */
import { AnalysisException, invalidArgument, unsupported } from "../plan/errors.js";
import { call, sortOrder, type Expression, type SortOrder } from "../plan/expression.js";
import type { JoinType, RelationOf } from "../plan/relation.js";
import { conditionExpression, itemsOf, namedExpression } from "./column.js";
import { checkOptions, isPlainObject } from "./options.js";
import { describeValue } from "./values/literals.js";

const JOIN_TYPES = new Map<unknown, JoinType>([
  ["inner", "inner"],
  ["cross", "cross"],
  ["outer", "full"],
  ["full", "full"],
  ["fullouter", "full"],
  ["left", "left"],
  ["leftouter", "left"],
  ["right", "right"],
  ["rightouter", "right"],
  ["semi", "semi"],
  ["leftsemi", "semi"],
  ["anti", "anti"],
  ["leftanti", "anti"],
]);

type JoinClause = Pick<RelationOf<"join">, "joinType" | "condition" | "usingColumns">;

export function joinClause(on: unknown, how: unknown): JoinClause {
  if (isPlainObject(on)) {
    checkOptions("join", on, ["on", "how"]);
    return joinClause(on.on, on.how ?? how);
  }
  if (isPlainObject(how)) {
    checkOptions("join", how, ["how"]);
    return joinClause(on, how.how);
  }
  const name = typeof how === "string" ? how.toLowerCase().replaceAll("_", "") : (how ?? "inner");
  const joinType = JOIN_TYPES.get(name);
  if (!joinType) {
    throw new AnalysisException(
      "UNSUPPORTED_JOIN_TYPE",
      `There is no join type ${describeValue(how)}. ` +
        "Use inner, left, right, full, semi, anti or cross.",
    );
  }
  const items: unknown[] = [on ?? []].flat();
  if (items.every((item) => typeof item === "string")) return { joinType, usingColumns: items };
  const condition = items.map(conditionExpression).reduce((all, next) => call("and", [all, next]));
  return { joinType, condition, usingColumns: [] };
}

export function sortOrders(args: readonly unknown[]): SortOrder[] {
  const last = args.at(-1);
  const options = isPlainObject(last) ? last : {};
  checkOptions("orderBy", options, ["ascending"]);
  const keys = itemsOf(last === options ? args.slice(0, -1) : args).map(namedExpression);
  if (keys.length === 0) throw invalidArgument("orderBy() needs at least one column.");
  const { ascending = true } = options;
  const flags: unknown[] = Array.isArray(ascending) ? ascending : keys.map(() => ascending);
  if (flags.length !== keys.length || flags.some((flag) => typeof flag === "string")) {
    throw invalidArgument("`ascending` must be one boolean, or one for each column.");
  }
  return keys.map((key, index) => {
    if (!flags[index]) return sortOrder(key, true);
    return key.kind === "sortOrder" ? key : sortOrder(key, false);
  });
}

export function filterCondition(condition: unknown): Expression {
  if (typeof condition !== "string") return conditionExpression(condition);
  throw unsupported("A filter in SQL text", 'Use a Column, such as F.col("a").gt(1).');
}
