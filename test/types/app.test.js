// The app in ./app, as its author would check it: `burin types`, and then `tsc`.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { CLI, readTree } from "../site/support.js";
import { scratchProject } from "../support/scratch.js";
import { typeErrors } from "./support.js";

const APP = readTree(fileURLToPath(new URL("app", import.meta.url)));

function appWithViews() {
  const folder = scratchProject(APP);
  execFileSync(process.execPath, [CLI, "types", "views", "-o", "views.d.ts"], { cwd: folder, stdio: "pipe" });
  return folder;
}

const STRICTEST = ["--exactOptionalPropertyTypes", "--noUncheckedIndexedAccess", "--noUnusedLocals"];

test.each([
  ["strict", []],
  ["the strictest options", STRICTEST],
])("with %s, tsc reports each mistake and nothing else", (_, flags) => {
  const expected = APP["mistaken.ts"].split("\n").flatMap((text, index) => {
    const words = /; \/\/ (.*)/.exec(text)?.[1];
    return words ? { file: "mistaken.ts", line: index + 1, message: expect.stringContaining(words) } : [];
  });
  expect(expected.length).toBeGreaterThan(30);
  expect(typeErrors(appWithViews(), "--noEmit", ...flags)).toEqual(expected);
});

test("without strict, correct calls still compile, and a misspelt key still does not", () => {
  const errors = typeErrors(appWithViews(), "--noEmit", "--strict", "false");
  expect(errors.filter(({ file }) => file === "correct.ts" || file === "views.d.ts")).toEqual([]);
  expect(errors.map(({ message }) => message)).toContainEqual(expect.stringContaining("user.nmae is missing"));
});

test("each call that compiles also renders", () => {
  const folder = appWithViews();
  typeErrors(folder, "--noCheck");
  expect(readFileSync(join(folder, "out/correct.js"), "utf8")).toContain("env.render(");
  expect(() => execFileSync(process.execPath, ["out/correct.js"], { cwd: folder, stdio: "pipe" })).not.toThrow();
});
