/**
 * Reads Spark's CSV options. Spark ignores one that it does not know; here that is an error, since
 * a misspelt or unimplemented option would silently change the rows.
 */
import { nearestNames } from "../../compiler/analyzer/suggestions.js";
import type { EngineCsvOptions } from "../../compiler/physical/engine-plan.js";
import { invalidArgument, unsupported } from "../../plan/errors.js";

type Options = Readonly<Record<string, string>>;

const IMPLEMENTED = [
  ..."header inferSchema sep delimiter quote escape comment nullValue mode multiLine".split(" "),
  "columnNameOfCorruptRecord",
];

/** These affect only writing, or Spark's own buffers. */
const HARMLESS =
  "maxColumns inputBufferSize escapeQuotes quoteAll compression codec extension".split(" ");

/** Spark's other options, each with the values that ask for what is done anyway. */
const UNIMPLEMENTED: Readonly<Record<string, RegExp | null>> = {
  encoding: /^utf-?8$/i,
  charset: /^utf-?8$/i,
  ignoreLeadingWhiteSpace: /^false$/i,
  ignoreTrailingWhiteSpace: /^false$/i,
  nanValue: /^NaN$/,
  positiveInf: /^Inf$/,
  negativeInf: /^-Inf$/,
  emptyValue: /^$/,
  dateFormat: /^yyyy-MM-dd$/,
  samplingRatio: /^1(\.0*)?$/,
  enforceSchema: /^true$/i,
  preferDate: /^true$/i,
  locale: /^en-US$/,
  maxCharsPerColumn: /^-1$/,
  unescapedQuoteHandling: /^STOP_AT_DELIMITER$/i,
  recursiveFileLookup: /^false$/i,
  ignoreCorruptFiles: /^false$/i,
  ignoreMissingFiles: /^false$/i,
  timestampFormat: null,
  timestampNTZFormat: null,
  timeZone: null,
  lineSep: null,
  charToEscapeQuoteEscaping: null,
  enableDateTimeParsingFallback: null,
  pathGlobFilter: null,
  modifiedBefore: null,
  modifiedAfter: null,
  basePath: null,
};
const MODES = ["PERMISSIVE", "DROPMALFORMED", "FAILFAST"] as const;
const ESCAPES: Readonly<Record<string, string>> = {
  t: "\t",
  r: "\r",
  b: "\b",
  f: "\f",
  u0000: "\0",
};

function checkNames(options: Options): void {
  const known = [...IMPLEMENTED, ...HARMLESS, ...Object.keys(UNIMPLEMENTED)];
  for (const [key, value] of Object.entries(options)) {
    const name = known.find((each) => each.toLowerCase() === key);
    if (name === undefined) {
      const nearest = nearestNames(
        key,
        IMPLEMENTED.map((each) => [each]),
      );
      throw invalidArgument(
        `There is no CSV option \`${key}\`. Did you mean one of these? [${nearest}]`,
      );
    }
    if (name in UNIMPLEMENTED && !UNIMPLEMENTED[name]?.test(value)) {
      throw unsupported(`The CSV option ${name}=${JSON.stringify(value)}`);
    }
  }
}

function flag(options: Options, name: string): boolean | undefined {
  const text = options[name.toLowerCase()]?.toLowerCase();
  if (text === undefined) return undefined;
  if (text === "true" || text === "false") return text === "true";
  throw invalidArgument(`The CSV option ${name} must be true or false, not "${text}".`);
}

function character(options: Options, name: string, fallback: string): string {
  const text = (options[name] ?? fallback).replace(/^\0$/, "");
  if (text.length > 1) throw invalidArgument(`The CSV option ${name} must be one character.`);
  if (text.charCodeAt(0) > 127) throw unsupported(`A CSV ${name} that is not ASCII`);
  return text;
}

/** Spark lets a tab be written as a backslash and a `t`. */
function separator(options: Options): string {
  const text = options.sep ?? options.delimiter ?? ",";
  if (text === "") throw invalidArgument("The CSV separator cannot be empty.");
  return text.replace(/\\(u0000|[^]?)/g, (_, code: string) => {
    const meant = /^["'\\]$/.test(code) ? code : ESCAPES[code];
    if (meant !== undefined) return meant;
    throw invalidArgument(
      `The CSV separator has the unknown escape \\${code}. Write \\\\ for a backslash.`,
    );
  });
}

export function readCsvOptions(options: Options): { engine: EngineCsvOptions; infer: boolean } {
  checkNames(options);
  const mode = MODES.find((each) => each === (options.mode ?? "PERMISSIVE").toUpperCase());
  if (!mode) throw invalidArgument(`The CSV option mode must be one of ${MODES.join(", ")}.`);
  const multiLine = flag(options, "multiLine");
  const engine = {
    header: flag(options, "header") ?? false,
    sep: separator(options),
    quote: character(options, "quote", '"'),
    escape: character(options, "escape", "\\"),
    comment: character(options, "comment", ""),
    nullValue: options.nullvalue ?? "",
    mode,
    ...(multiLine !== undefined && { multiLine }),
    detectDoubledQuotes: options.escape === undefined,
    columnNameOfCorruptRecord: options.columnnameofcorruptrecord ?? "_corrupt_record",
  };
  return { engine, infer: flag(options, "inferSchema") ?? false };
}
