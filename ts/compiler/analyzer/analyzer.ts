/**
 * Turns relations into logical plans. Each relation is resolved once, from its inputs' results, so
 * a chain of a thousand steps costs a thousand resolutions and not half a million.
 */
import { itemAt } from "../../plan/errors.js";
import { planIdOf, type Relation, type RelationOf } from "../../plan/relation.js";
import { childrenOf, nodesOf, recurse } from "../../plan/tree.js";
import { LONG } from "../../plan/type-traits.js";
import { newAttribute } from "../logical/expr.js";
import { scanOf, type Source } from "../logical/logical-plan.js";
import { freshAnalysis, stepOver, type Analysis } from "./analysis.js";
import { checkLimit, LIMITS } from "./limits.js";
import { resolveAggregate, resolveDeduplicate } from "./resolve-aggregate.js";
import { resolveJoin } from "./resolve-join.js";
import * as projections from "./resolve-projections.js";
import { resolveFilter, resolveLimit, resolveRepartition, resolveSort } from "./resolve-rows.js";
import { resolveUnion } from "./resolve-union.js";
import type { Dialect } from "./scope.js";

export type SourceRelation = RelationOf<"local" | "read">;

/** What the analyzer needs from its backend. */
export interface Environment {
  dialect(): Dialect;
  /** Blocks if the source's schema must be read and has not been. */
  sourceOf(relation: SourceRelation): Source;
}

interface Measured extends Analysis {
  readonly depth: number;
  readonly size: number;
}

export class Analyzer {
  readonly #environment: Environment;
  readonly #analyses = new WeakMap<Relation, Measured>();
  readonly #dialects = new WeakMap<Relation, Dialect>();

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  /** Fixes the settings that a relation will be resolved under, whenever that happens. */
  admit(relation: Relation): void {
    this.#dialects.set(relation, this.#environment.dialect());
  }

  /** The relation's analysis, if it has been made. */
  peek(relation: Relation): Analysis | undefined {
    return this.#analyses.get(relation);
  }

  /** The reads that `analyze` has yet to ask for. */
  pendingReads(relation: Relation): RelationOf<"read">[] {
    const pending = nodesOf(relation, (node) => !this.#analyses.has(node));
    return pending.filter((node) => node.kind === "read");
  }

  analyze(root: Relation): Analysis {
    const analyses = this.#analyses;
    const resolve = this.#resolve.bind(this);
    return recurse<Relation, Measured>(root, function* (relation) {
      const known = analyses.get(relation);
      if (known) return known;
      const inputs: Measured[] = [];
      for (const input of childrenOf(relation)) inputs.push(yield input);
      const depth = 1 + Math.max(0, ...inputs.map((input) => input.depth));
      const size = inputs.reduce((sum, input) => sum + input.size, 1);
      checkLimit(LIMITS.planDepth, depth);
      checkLimit(LIMITS.planSize, size);
      const analysis = { ...resolve(relation, inputs), planId: planIdOf(relation), depth, size };
      analyses.set(relation, analysis);
      return analysis;
    });
  }

  #resolve(node: Relation, inputs: readonly Analysis[]): Analysis {
    const dialect = this.#dialects.get(node) ?? this.#environment.dialect();
    if (node.kind === "range") {
      const output = [newAttribute("id", { type: LONG, nullable: false })];
      return freshAnalysis({ ...node, partitions: node.partitions ?? dialect.parallelism, output });
    }
    if (node.kind === "local" || node.kind === "read") {
      const source = this.#environment.sourceOf(node);
      const output = source.fields.map((field) => newAttribute(field.name, field));
      if (node.kind === "read")
        projections.requireDistinctNames(
          output.map((c) => c.name),
          dialect,
        );
      return freshAnalysis(scanOf(source, output));
    }
    const input = itemAt(inputs, 0);
    switch (node.kind) {
      case "project":
        return projections.resolveProject(node, input, dialect);
      case "withColumns":
        return projections.resolveWithColumns(node, input, dialect);
      case "withColumnsRenamed":
        return projections.resolveRenames(node, input, dialect);
      case "toDF":
        return projections.resolveToDF(node, input);
      case "drop":
        return projections.resolveDrop(node, input, dialect);
      case "subqueryAlias":
        return projections.resolveAlias(node, input);
      case "hint":
        return { ...stepOver(input, input.plan), broadcast: true };
      case "filter":
        return resolveFilter(node, input, dialect);
      case "sort":
        return resolveSort(node, input, dialect);
      case "limit":
      case "offset":
        return resolveLimit(node, input);
      case "repartition":
        return resolveRepartition(node, input, dialect);
      case "aggregate":
        return resolveAggregate(node, input, dialect);
      case "deduplicate":
        return resolveDeduplicate(node, input, dialect);
      case "join":
        return resolveJoin(node, input, itemAt(inputs, 1), dialect);
      case "union":
        return resolveUnion(node, input, itemAt(inputs, 1), dialect);
    }
  }
}
