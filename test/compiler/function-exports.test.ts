/**
 * The `F.` exports are written from the function catalog, and this test keeps the two in step.
 * After changing a declaration, run it with `--update` to write them again.
 */
import { format } from "prettier";
import { expect, test } from "vitest";
import { FUNCTIONS } from "../../ts/compiler/functions/catalog.js";
import type { FunctionDeclaration } from "../../ts/compiler/functions/declaration.js";

const HEADER = `/**
 * The catalog's functions as \`F.\` exports. Do not edit: this file is written from the declarations
 * by \`npx vitest run test/compiler/function-exports.test.ts --update\`.
 */
import { columnFunction, type ColumnFunction, type Operand } from "./column-function.js";
`;

function parameterType(parameter: string): string {
  if (parameter.startsWith("...")) return `${parameter}: Operand[]`;
  if (!parameter.endsWith("?")) return `${parameter}: Operand`;
  return `${parameter}: Operand | { ${parameter.slice(0, -1)}: Operand }`;
}

function exportOf(name: string, { doc, parameters, result }: FunctionDeclaration): string {
  if (result === undefined) return "";
  const last = parameters.at(-1) ?? "";
  const variadic = last.startsWith("...");
  const spelling = last.endsWith("?") ? `, { keyword: "${last.slice(0, -1)}" }` : "";
  const signature = variadic ? "...cols: Operand[]" : parameters.map(parameterType).join(", ");
  return `
/** ${doc} */
export const ${name}: ColumnFunction<[${signature}], "${result}"> =
  columnFunction("${name}"${variadic ? ", { variadic: true }" : spelling});
`;
}

test("every declared function has its export", async () => {
  const names = [...FUNCTIONS].sort(([a], [b]) => (a < b ? -1 : 1));
  const source = HEADER + names.map(([name, declared]) => exportOf(name, declared)).join("");
  const formatted = await format(source, { parser: "typescript", printWidth: 100 });
  await expect(formatted).toMatchFileSnapshot("../../ts/sql/functions/catalog.generated.ts");
});
