/** The plans behind the public classes, for other front ends and for tests. Not public. */
import type { Expression } from "../plan/expression.js";
import type { Relation } from "../plan/relation.js";
import { Column } from "./column.js";
import { partsOf, type FrameActions } from "./frame-actions.js";

export { expressionOf } from "./column.js";

export function planOf(frame: FrameActions<unknown>): Relation {
  return partsOf(frame).plan;
}

export function columnOf(expression: Expression): Column {
  return new Column(expression);
}
