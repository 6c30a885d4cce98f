import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadAddon, locateAddon, openAddon } from "../../ts/backend/local/load-addon.js";

const development = "build-cmake/firesteel.node";
const prebuild = `prebuilds/${process.platform}-${process.arch}/firesteel.node`;

function packageWith(...files: string[]): string {
  const root = mkdtempSync(join(tmpdir(), "firesteel-package-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const file of files) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), "not a library");
  }
  return root;
}

test("the engine is loaded once", () => {
  expect(loadAddon().memory().used).toBeTypeOf("number");
  expect(loadAddon()).toBe(loadAddon());
});

test("the override comes first, then the development build, then a prebuilt binary", () => {
  const root = packageWith("other.node", development, prebuild);
  expect(locateAddon(root, join(root, "other.node"))).toBe(join(root, "other.node"));
  expect(locateAddon(root, undefined)).toBe(join(root, development));
  rmSync(join(root, development));
  expect(locateAddon(root, undefined)).toBe(join(root, prebuild));
});

test("each failure names its remedy", () => {
  const checkout = packageWith("CMakeLists.txt");
  const installed = packageWith("prebuilds/aix-ppc64/firesteel.node", "damaged.node");
  expect(() => locateAddon(checkout, undefined)).toThrow(`Run \`npm run build\` in ${checkout}`);
  expect(() => locateAddon(installed, undefined)).toThrow(/no native engine for .* git repository/);
  expect(() => locateAddon(installed, join(installed, "absent.node"))).toThrow("Unset it");
  expect(() => openAddon(join(installed, "damaged.node"))).toThrow(/damaged.*Build it here/);
});
