import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findImportFaults } from "../../scripts/import-rules.js";

function faultsIn(files: Record<string, string>): string[] {
  const root = mkdtempSync(join(tmpdir(), "firesteel-imports-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const folder of ["ts", "r-frontend", "native"]) mkdirSync(join(root, folder));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return findImportFaults(root);
}

test("imports that point down, and a cycle of types, pass", () => {
  const faults = faultsIn({
    "r-frontend/verbs/a.ts": 'import { a } from "../../ts/sql/a.js";',
    "ts/sql/a.ts": 'import { b } from "./b.js"; import fs from "node:fs";',
    "ts/sql/b.ts": 'import type { A } from "./a.js"; export * from "../plan/a.js";',
    "ts/plan/a.ts": "",
    "native/addon/a.cc": '#include <napi.h>\n#include "ops/join/a.h"',
    "native/ops/join/a.h": '#include <vector>\n#include "runtime/a.h"',
  });
  expect(faults).toEqual([]);
});

test.each([
  ["ts/parser/a.ts", 'import { a } from "../compiler/a.js";', "not below ts/parser"],
  ["ts/backend/a.ts", 'import type { A } from "../sql/a.js";', "not below ts/backend"],
  ["ts/backend/a.ts", 'export const a = () => import("../index.js");', "not below ts/backend"],
  ["ts/sql/a.ts", 'export * from "../../r-frontend/a.js";', "not below ts/sql"],
  ["ts/sql/a.ts", 'import "../../test/a.js";', "not below ts/sql"],
  ["ts/sql/a.ts", 'import "firesteel/r";', "name the source file"],
  ["ts/plan/a.ts", 'import fs from "node:fs";', "imports nothing outside itself"],
  ["ts/unplaced/a.ts", "", "is in no layer"],
  ["native/ops/a.cc", "#include <napi.h>", "only native/addon may"],
  ["native/column/a.h", '#include "expr/a.h"', "not below native/column"],
  ["native/column/a.h", '#include "../expr/a.h"', "not below native/column"],
])("%s may not hold `%s`", (path, text, fault) => {
  expect(faultsIn({ [path]: text })).toEqual([expect.stringContaining(fault)]);
});

test("a cycle at run time is spelt out", () => {
  const faults = faultsIn({
    "ts/sql/a.ts": 'import { b } from "./b.js";',
    "ts/sql/b.ts": 'import { type A } from "./a.js";',
  });
  expect(faults).toEqual(["cycle at run time: ts/sql/a.ts → ts/sql/b.ts → ts/sql/a.ts"]);
});
