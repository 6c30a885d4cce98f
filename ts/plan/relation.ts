/**
 * Relations as the user built them, in the shape of Spark Connect's. Every front end makes these
 * and every backend takes them. They are frozen, so whatever is learnt about one can be cached.
 */
import type { BatchData } from "./column-data.js";
import type { Field } from "./data-type.js";
import type { Expression, SortOrder } from "./expression.js";

export type JoinType = "inner" | "cross" | "left" | "right" | "full" | "semi" | "anti";

export interface NamedExpression {
  readonly name: string;
  readonly expression: Expression;
}

export type Relation =
  | {
      readonly kind: "range";
      readonly start: bigint;
      readonly end: bigint;
      readonly step: bigint;
      readonly partitions?: number;
    }
  | {
      readonly kind: "local";
      readonly fields: readonly Field[];
      readonly batches: readonly BatchData[];
    }
  | {
      readonly kind: "read";
      readonly format: string;
      readonly paths: readonly string[];
      /** By lower-case name. */
      readonly options: Readonly<Record<string, string>>;
      readonly fields?: readonly Field[];
    }
  | {
      readonly kind: "project";
      readonly input: Relation;
      readonly expressions: readonly Expression[];
    }
  | { readonly kind: "filter"; readonly input: Relation; readonly condition: Expression }
  | {
      readonly kind: "withColumns";
      readonly input: Relation;
      readonly columns: readonly NamedExpression[];
    }
  /** The renames apply one after another. */
  | {
      readonly kind: "withColumnsRenamed";
      readonly input: Relation;
      readonly renames: readonly (readonly [from: string, to: string])[];
    }
  | { readonly kind: "toDF"; readonly input: Relation; readonly names: readonly string[] }
  | {
      readonly kind: "drop";
      readonly input: Relation;
      readonly names: readonly string[];
      readonly columns: readonly Expression[];
    }
  | { readonly kind: "subqueryAlias"; readonly input: Relation; readonly alias: string }
  | { readonly kind: "hint"; readonly input: Relation; readonly name: "broadcast" }
  /** Gives `groups`, then `aggregates`. */
  | {
      readonly kind: "aggregate";
      readonly input: Relation;
      readonly groups: readonly Expression[];
      readonly aggregates: readonly Expression[];
    }
  | {
      readonly kind: "join";
      readonly left: Relation;
      readonly right: Relation;
      readonly joinType: JoinType;
      readonly condition?: Expression;
      readonly usingColumns: readonly string[];
    }
  | { readonly kind: "sort"; readonly input: Relation; readonly order: readonly SortOrder[] }
  | { readonly kind: "limit"; readonly input: Relation; readonly limit: number }
  | { readonly kind: "offset"; readonly input: Relation; readonly offset: number }
  /** One row for each value of the columns in `names`, or of all columns when it is absent. */
  | { readonly kind: "deduplicate"; readonly input: Relation; readonly names?: readonly string[] }
  | {
      readonly kind: "union";
      readonly left: Relation;
      readonly right: Relation;
      readonly byName: boolean;
      readonly allowMissingColumns: boolean;
    }
  | {
      readonly kind: "repartition";
      readonly input: Relation;
      readonly partitions?: number;
      readonly keys: readonly Expression[];
    };

export type RelationOf<Kind extends Relation["kind"]> = Extract<Relation, { kind: Kind }>;

const planIds = new WeakMap<Relation, number>();
let lastPlanId = 0;

/** Ids are kept beside the nodes, not in them, so that plans built alike compare equal. */
export function planIdOf(relation: Relation): number {
  let id = planIds.get(relation);
  if (id === undefined) {
    id = ++lastPlanId;
    planIds.set(relation, id);
  }
  return id;
}
