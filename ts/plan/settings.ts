/**
 * A session's settings. Each one that has an effect is declared here with its default and the way
 * to read it; a bad value is refused when it is set, not when a query meets it.
 */
import { IllegalArgumentException, unsupported } from "./errors.js";

interface Setting<Value> {
  readonly key: string;
  readonly expects: string;
  readonly fallback: () => string | undefined;
  /** Undefined if the text is not valid. */
  readonly parse: (text: string) => Value | undefined;
}

function flag(key: string, fallback: boolean): Setting<boolean> {
  const parse = (text: string) =>
    /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : undefined;
  return { key, expects: "true or false", fallback: () => String(fallback), parse };
}

function count(key: string, fallback?: number): Setting<number> {
  const parse = (text: string) => (/^[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined);
  return { key, expects: "a whole number above zero", fallback: () => fallback?.toString(), parse };
}

function parseBytes(text: string): number | undefined {
  const [, digits, unit = "m"] = /^([1-9]\d*)(?:([kmgt])b?)?$/.exec(text.toLowerCase()) ?? [];
  return digits === undefined ? undefined : Number(digits) * 1024 ** ("kmgt".indexOf(unit) + 1);
}

/** A fixed offset in seconds, or a region's name. */
function parseTimeZone(text: string): number | string | undefined {
  if (/^(Z|UTC?|GMT|Etc\/(UTC|GMT))$/.test(text)) return 0;
  const offset = /^(?:UTC?|GMT)?([+-])(\d\d?)(?::?([0-5]\d)(?::?([0-5]\d))?)?$/.exec(text);
  if (offset) {
    const [, sign, hours, minutes = 0, seconds = 0] = offset;
    const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return total > 18 * 3600 ? undefined : sign === "-" ? 0 - total : total;
  }
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone: text }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

/** The first use of `Intl` costs more than a small query, so it is spared where TZ says UTC. */
function processTimeZone(): string {
  if (/^(Etc\/)?UTC$/.test(process.env.TZ ?? "")) return "UTC";
  // Node reports no zone when TZ names one that it does not know, and then keeps UTC.
  return new Intl.DateTimeFormat().resolvedOptions().timeZone || "UTC";
}

const INSTRUCTION_SETS = ["portable", "neon", "avx2", "avx512"] as const;

export const SETTINGS = {
  ansi: flag("spark.sql.ansi.enabled", true),
  caseSensitive: flag("spark.sql.caseSensitive", false),
  shufflePartitions: count("spark.sql.shuffle.partitions", 200),
  parallelism: count("spark.default.parallelism"),
  longAsBigInt: flag("firesteel.longAsBigInt", false),
  timeZone: {
    key: "spark.sql.session.timeZone",
    expects: "a region such as Europe/Paris, or an offset such as +01:00",
    fallback: processTimeZone,
    parse: parseTimeZone,
  },
  memory: {
    key: "spark.driver.memory",
    expects: "a size such as 512m or 8g",
    fallback: () => undefined,
    parse: parseBytes,
  },
  batchRows: count("firesteel.debug.batchRows"),
  fastPaths: flag("firesteel.debug.fastPaths", true),
  collideHashes: flag("firesteel.debug.collideHashes", false),
  optimizer: flag("firesteel.debug.optimizer", true),
  checkRules: flag("firesteel.debug.checkRules", false),
  instructionSet: {
    key: "firesteel.debug.instructionSet",
    expects: `one of ${INSTRUCTION_SETS.join(", ")}`,
    fallback: () => undefined,
    parse: (text: string) => INSTRUCTION_SETS.find((name) => name === text),
  },
} satisfies Record<string, Setting<unknown>>;

const DECLARED = new Map<string, Setting<unknown>>(
  Object.values(SETTINGS).map((setting) => [setting.key, setting]),
);

/** Spark's settings that change results, with the only value that is implemented. */
const FIXED = new Map([
  ["spark.sql.decimalOperations.allowPrecisionLoss", "true"],
  ["spark.sql.retainGroupColumns", "true"],
  ["spark.sql.mapKeyDedupPolicy", "exception"],
  ["spark.sql.timestampType", "timestamp_ltz"],
  ["spark.sql.parser.quotedRegexColumnNames", "false"],
  ["spark.sql.files.ignoreCorruptFiles", "false"],
  ["spark.sql.files.ignoreMissingFiles", "false"],
  ["spark.sql.csv.parser.columnPruning.enabled", "true"],
  ["spark.sql.columnNameOfCorruptRecord", "_corrupt_record"],
  ["spark.sql.legacy.sizeOfNull", "true"],
  ["spark.sql.legacy.statisticalAggregate", "false"],
  ["spark.sql.legacy.allowNegativeScaleOfDecimal", "false"],
  ["spark.sql.legacy.timeParserPolicy", "corrected"],
]);

export class Settings {
  readonly #values = new Map<string, string>();

  /** The text that was set, or else the default. */
  text(key: string): string | undefined {
    return this.#values.get(key) ?? DECLARED.get(key)?.fallback();
  }

  entries(): Map<string, string> {
    return new Map(this.#values);
  }

  read<Value>(setting: Setting<Value>): Value | undefined {
    const text = this.text(setting.key);
    return text === undefined ? undefined : setting.parse(text.trim());
  }

  enabled(setting: Setting<boolean>): boolean {
    return this.read(setting) === true;
  }

  set(key: string, text: string): void {
    const setting = DECLARED.get(key);
    if (setting && setting.parse(text.trim()) === undefined) {
      throw new IllegalArgumentException(
        "INVALID_CONF_VALUE",
        `The value "${text}" of ${key} is not valid. It must be ${setting.expects}.`,
      );
    }
    if (!setting && key.startsWith("firesteel.")) {
      const known = [...DECLARED.keys()].filter((name) => name.startsWith("firesteel."));
      throw new IllegalArgumentException(
        "SQL_CONF_NOT_FOUND",
        `There is no setting ${key}. Firesteel's own are: ${known.join(", ")}.`,
      );
    }
    if ((FIXED.get(key) ?? text.toLowerCase()) !== text.toLowerCase()) {
      throw unsupported(`Setting ${key} to ${text}`);
    }
    this.#values.set(key, text);
  }

  unset(key: string): void {
    this.#values.delete(key);
  }
}
