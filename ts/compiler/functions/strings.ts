/** Functions of text. */
import { unsupported } from "../../plan/errors.js";
import { BINARY, BOOLEAN, INTEGER, STRING } from "../../plan/type-traits.js";
import { constant, kernelCall, type Expr } from "../logical/expr.js";
import { kernelOf, type Call, type FunctionDeclaration } from "./declaration.js";

const TO_THE_END = constant(2 ** 31 - 1, INTEGER);

function search(name: string, kernel: string, doc: string): FunctionDeclaration {
  const lower = kernelOf(kernel, [STRING, STRING], BOOLEAN);
  return { name, doc, parameters: ["str", "part"], result: "boolean", lower };
}

function trimming(name: string, where: string): FunctionDeclaration {
  const [doc, lower] = [`The text without the spaces ${where}.`, kernelOf(name, [STRING], STRING)];
  return { name, doc, parameters: ["col"], result: "string", lower };
}

/** JavaScript has Unicode's full case mappings built in, and the engine does not. */
function letterCase(name: string, alias: string, change: (text: string) => string) {
  const compute = (text: unknown) => change(String(text));
  return {
    name,
    aliases: [alias],
    doc: `The text in ${name} case.`,
    parameters: ["col"],
    result: "string",
    lower(call: Call): Expr {
      const text = call.as(0, STRING);
      return { kind: "script", name, args: [text], compute, type: STRING, nullable: text.nullable };
    },
  };
}

export const STRING_FUNCTIONS: readonly FunctionDeclaration[] = [
  {
    name: "length",
    aliases: ["char_length", "character_length"],
    doc: "The number of characters in text, or of bytes in binary.",
    parameters: ["col"],
    result: "number",
    lower(call) {
      const type = call.at(0).type.kind === "binary" ? BINARY : STRING;
      return kernelCall("length", [call.as(0, type)], INTEGER);
    },
  },
  {
    name: "concat",
    doc: "The values joined end to end, or null if any is null.",
    parameters: ["...cols"],
    result: "concatenation",
    lower(call) {
      const kinds = call.exprs.map(({ type }) => type.kind);
      if (kinds.length === 0) return constant("", STRING);
      if (kinds.includes("array")) throw unsupported("concat of arrays");
      const text = kernelCall("concat", call.allAs(STRING), STRING);
      return kinds.every((kind) => kind === "binary") ? call.cast(text, BINARY) : text;
    },
  },
  {
    name: "substring",
    aliases: ["substr"],
    doc: "The `len` characters from `pos`, which counts from 1, or from the end if negative.",
    parameters: ["str", "pos", "len?"],
    result: "string",
    lower(call) {
      if (call.at(0).type.kind === "binary") throw unsupported("substring of binary");
      const length = call.args.length > 2 ? call.as(2, INTEGER) : TO_THE_END;
      return kernelCall("substring", [call.as(0, STRING), call.as(1, INTEGER), length], STRING);
    },
  },
  search("startswith", "starts_with", "Whether the text begins with `part`."),
  search("endswith", "ends_with", "Whether the text ends with `part`."),
  search("contains", "contains", "Whether the text holds `part`."),
  {
    name: "like",
    doc: "Whether the text fits a pattern, in which `%` is any text and `_` any one character.",
    parameters: ["str", "pattern"],
    result: "boolean",
    display: ([text = "", pattern = ""]) => `${text} LIKE ${pattern}`,
    lower(call) {
      // Only a bad escape makes a pattern fail.
      const pattern = call.as(1, STRING);
      const raises = pattern.kind !== "literal" || String(pattern.value).includes("\\");
      return { ...call.fallible("like", [call.as(0, STRING), pattern], BOOLEAN), raises };
    },
  },
  trimming("trim", "at either end"),
  trimming("ltrim", "at its start"),
  trimming("rtrim", "at its end"),
  letterCase("upper", "ucase", (text) => text.toUpperCase()),
  letterCase("lower", "lcase", (text) => text.toLowerCase()),
  {
    name: "to_prettystring",
    doc: "The value as `show()` prints it.",
    parameters: ["col"],
    lower: (call) => ({ ...kernelCall("display", call.exprs, STRING), nullable: false }),
  },
];
