/** Runs plans in this process: analyze, put caches in, optimize, and hand over to the engine. */
import { Analyzer, type SourceRelation } from "../../compiler/analyzer/analyzer.js";
import type { Dialect } from "../../compiler/analyzer/scope.js";
import { PlanPrinter } from "../../compiler/logical/explain.js";
import { scanOf, type LogicalPlan } from "../../compiler/logical/logical-plan.js";
import { ESSENTIAL_RULES, optimize, RULES } from "../../compiler/optimizer/optimizer.js";
import { dependsOnTimeZone, planPhysical } from "../../compiler/physical/planner.js";
import type { BatchData } from "../../plan/column-data.js";
import type { Field } from "../../plan/data-type.js";
import { unsupported } from "../../plan/errors.js";
import { relationText } from "../../plan/plan-text.js";
import type { Relation } from "../../plan/relation.js";
import { SETTINGS, type Settings } from "../../plan/settings.js";
import { childrenOf, foldUp, nodesOf, withChildren } from "../../plan/tree.js";
import { simpleString } from "../../plan/type-traits.js";
import type { Backend } from "../backend.js";
import { CsvSource } from "./csv-source.js";
import { Engine, type Job } from "./engine.js";
import { localDataSource } from "./local-data-source.js";
import { LocalSource } from "./local-source.js";
import { TableSource } from "./table-source.js";
import { needsSearch, searchInTurns } from "./time-zone.js";

/** Work that must finish before a plan can become a job. */
type Prerequisite = (signal?: AbortSignal) => Promise<void>;

export class LocalBackend implements Backend {
  readonly #settings: Settings;
  readonly #engine: Engine;
  readonly #analyzer: Analyzer;
  readonly #sources = new WeakMap<SourceRelation, LocalSource>();
  /** A persisted relation gets its table when a query first finds it analyzed. */
  readonly #persisted = new Map<Relation, TableSource | undefined>();

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#engine = new Engine(settings);
    this.#analyzer = new Analyzer({
      dialect: () => this.#dialect(),
      sourceOf: (relation) => this.#sourceOf(relation),
    });
  }

  #dialect(): Dialect {
    const settings = this.#settings;
    return {
      ansi: settings.enabled(SETTINGS.ansi),
      caseSensitive: settings.enabled(SETTINGS.caseSensitive),
      parallelism: settings.read(SETTINGS.parallelism) ?? this.#engine.threads,
      shufflePartitions: settings.read(SETTINGS.shufflePartitions) ?? 1,
    };
  }

  #sourceOf(relation: SourceRelation): LocalSource {
    const source = this.#sources.get(relation) ?? this.#newSource(relation);
    this.#sources.set(relation, source);
    return source;
  }

  #newSource(relation: SourceRelation): LocalSource {
    if (relation.kind === "local") return localDataSource(relation, this.#engine);
    if (relation.format !== "csv") throw unsupported(`The format ${relation.format}`, "Use csv.");
    return new CsvSource(relation, this.#engine, this.#dialect().caseSensitive);
  }

  check(relation: Relation): void {
    this.#analyzer.admit(relation);
    if (relation.kind === "read") {
      // Making the source checks its options.
      this.#sourceOf(relation);
      if (!relation.fields) return;
    }
    const inputsAreKnown = childrenOf(relation).every((input) => this.#analyzer.peek(input));
    if (inputsAreKnown) this.#analyzer.analyze(relation);
  }

  schema(relation: Relation): readonly Field[] {
    return this.#analyzer.analyze(relation).plan.output;
  }

  async resolve(relation: Relation, signal?: AbortSignal): Promise<readonly Field[]> {
    this.#engine.checkLive(signal);
    for (const read of this.#analyzer.pendingReads(relation))
      await this.#sourceOf(read).open(signal);
    return this.schema(relation);
  }

  async *execute(relation: Relation, signal?: AbortSignal): AsyncGenerator<BatchData, void> {
    await this.resolve(relation, signal);
    const { plan } = this.#analyzer.analyze(relation);
    let step = this.#prepare(plan);
    while (typeof step === "function") {
      await step(signal);
      this.#engine.checkLive(signal);
      step = this.#prepare(plan);
    }
    yield* this.#engine.stream(step, signal);
  }

  async #fill(plan: LogicalPlan, signal: AbortSignal) {
    let step = this.#prepare(plan, plan);
    while (typeof step === "function") {
      await step(signal);
      this.#engine.checkLive(signal);
      step = this.#prepare(plan, plan);
    }
    return this.#engine.materialize(step, signal);
  }

  /**
   * The job for a plan, or else something that must be done first. The job must be started with
   * no wait in between, or `unpersist` could free a table that it reads.
   */
  #prepare(analyzed: LogicalPlan, filling?: LogicalPlan): Job | Prerequisite {
    const cached = this.#withCaches(analyzed, filling);
    for (const node of nodesOf(cached)) {
      const source = node.kind === "scan" ? node.source : undefined;
      if (source instanceof LocalSource && !source.isOpen) return (signal) => source.open(signal);
    }
    const optimized = this.#optimize(cached);
    const usesTimeZone = dependsOnTimeZone(optimized);
    const zone = usesTimeZone ? this.#settings.read(SETTINGS.timeZone) : undefined;
    if (typeof zone === "string" && needsSearch(zone)) return () => searchInTurns(zone);
    const failures: unknown[] = [];
    const plan = planPhysical(optimized, (error) => failures.push(error));
    return { plan, failures, usesTimeZone };
  }

  #optimize(plan: LogicalPlan): LogicalPlan {
    const rules = this.#settings.enabled(SETTINGS.optimizer) ? RULES : ESSENTIAL_RULES;
    return optimize(plan, rules, this.#settings.enabled(SETTINGS.checkRules));
  }

  /** Plans built on a frame hold that frame's very plan object, so identity finds a cached one. */
  #withCaches(root: LogicalPlan, filling?: LogicalPlan): LogicalPlan {
    const tables = new Map<LogicalPlan, TableSource>();
    for (const [relation, existing] of this.#persisted) {
      const plan = this.#analyzer.peek(relation)?.plan;
      if (!plan || plan === filling || tables.has(plan)) continue;
      const table = existing ?? new TableSource("cache", plan.output, (s) => this.#fill(plan, s));
      this.#persisted.set(relation, table);
      tables.set(plan, table);
    }
    if (tables.size === 0) return root;
    return foldUp<LogicalPlan, LogicalPlan>(root, (node, inputs) => {
      const table = tables.get(node);
      return table ? scanOf(table, node.output) : withChildren(node, inputs);
    });
  }

  explain(relation: Relation, extended: boolean): string {
    const { plan } = this.#analyzer.analyze(relation);
    const optimized = this.#optimize(this.#withCaches(plan));
    const printer = new PlanPrinter();
    const schema = plan.output.map(({ name, type }) => `${name}: ${simpleString(type)}`).join(", ");
    const stages = extended
      ? [
          `== Parsed Logical Plan ==\n${relationText(relation)}\n`,
          `== Analyzed Logical Plan ==\n${schema}\n${printer.print(plan, false)}\n`,
          `== Optimized Logical Plan ==\n${printer.print(optimized, false)}\n`,
        ]
      : [];
    return [...stages, `== Physical Plan ==\n${printer.print(optimized, true)}\n`].join("\n");
  }

  persist(relation: Relation): void {
    if (!this.#persisted.has(relation)) this.#persisted.set(relation, undefined);
  }

  unpersist(relation: Relation): void {
    this.#persisted.get(relation)?.release();
    this.#persisted.delete(relation);
  }

  stop(): Promise<void> {
    this.#engine.stop();
    for (const relation of this.#persisted.keys()) this.unpersist(relation);
    return Promise.resolve();
  }
}
