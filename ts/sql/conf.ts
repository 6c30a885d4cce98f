/** Settings as users see them: `SparkConf` before a session exists, `spark.conf` afterwards. */
import { IllegalArgumentException } from "../plan/errors.js";
import type { Settings } from "../plan/settings.js";

export type ConfValue = string | number | boolean;

/** Settings to start a session with: `SparkSession.builder.config({ conf })`. */
export class SparkConf {
  readonly #values = new Map<string, string>();

  set(key: string, value: ConfValue): this {
    this.#values.set(key, String(value));
    return this;
  }

  setIfMissing(key: string, value: ConfValue): this {
    return this.contains(key) ? this : this.set(key, value);
  }

  setAll(pairs: Iterable<readonly [string, ConfValue]>): this {
    for (const [key, value] of pairs) this.set(key, value);
    return this;
  }

  setMaster(value: string): this {
    return this.set("spark.master", value);
  }

  setAppName(value: string): this {
    return this.set("spark.app.name", value);
  }

  get(key: string, defaultValue: string | null = null): string | null {
    return this.#values.get(key) ?? defaultValue;
  }

  getAll(): [string, string][] {
    return [...this.#values];
  }

  contains(key: string): boolean {
    return this.#values.has(key);
  }
}

/** A running session's settings. */
export class RuntimeConfig {
  readonly #settings: Settings;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Throws for a key that is not set and has no default, unless `defaultValue` is given. */
  get(key: string): string;
  get<Default extends string | null>(key: string, defaultValue: Default): string | Default;
  get(key: string, defaultValue?: string | null): string | null {
    if (defaultValue !== undefined) return this.getAll.get(key) ?? defaultValue;
    const text = this.#settings.text(key);
    if (text !== undefined) return text;
    throw new IllegalArgumentException("SQL_CONF_NOT_FOUND", `The setting ${key} is not set.`);
  }

  get getAll(): Map<string, string> {
    return this.#settings.entries();
  }

  set(key: string, value: ConfValue): void {
    if (key === "spark.master") {
      throw new IllegalArgumentException(
        "CANNOT_MODIFY_CONFIG",
        "spark.master is fixed when a session starts. Stop this one and start another.",
      );
    }
    this.#settings.set(key, String(value));
  }

  unset(key: string): void {
    this.#settings.unset(key);
  }
}
