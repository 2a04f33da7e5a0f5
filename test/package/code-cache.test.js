import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PROJECT, scratch } from "../support/scratch.js";

function installed(files) {
  const home = scratch(files);
  for (const name of ["dist", "package.json"]) cpSync(join(PROJECT, name), join(home, name), { recursive: true });
  const run = (...args) => execFileSync(process.execPath, ["dist/cli.js", ...args], { cwd: home, encoding: "utf8" });
  return { home, run };
}

describe.runIf(process.version.startsWith("v20."))("the command's bytecode on Node 20", () => {
  test("is saved once, and a run with it can import a config file", () => {
    const { home, run } = installed({
      "a.txt": "{{ 'a'|twice }}",
      "burin.config.js": "export default { filters: { twice: (text) => text + text } };",
    });
    const saved = () => statSync(join(home, ".code-cache/render_engine")).ino;
    const render = () => [run("render", "a.txt", "--config", "burin.config.js"), saved()];
    const first = render();
    expect([first[0], render()]).toEqual(["aa", first]);
  });

  test("is dropped when a file changes, even to one of the same length", () => {
    const { home, run } = installed();
    expect(run("help")).toContain("a static site out");
    const file = join(home, "dist/_site.cjs");
    writeFileSync(file, readFileSync(file, "utf8").replace("a static site out", "a STATIC site out"));
    expect(run("help")).toContain("a STATIC site out");
  });

  test("is done without where it can't be saved", () => {
    expect(installed({ ".code-cache": "" }).run("help")).toContain("Usage");
  });
});
