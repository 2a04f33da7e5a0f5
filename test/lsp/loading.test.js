import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT } from "../support/scratch.js";

/** The code of a built file, and of all the built files that it loads with `import` statements. */
function loadedWith(entry) {
  const files = new Set([entry]);
  let all = "";
  for (const file of files) {
    const code = readFileSync(join(PROJECT, "dist", file), "utf8");
    for (const [, name] of code.matchAll(/^import (?:.* from )?"\.\/(.*)";$/gm)) files.add(name);
    all += code;
  }
  return all;
}

test.each(["index.js", "cli.js"])("%s loads neither the language server nor the check of a project", (entry) => {
  // The build heads the code of each source file with its path.
  const sources = loadedWith(entry).match(/(?<=^\/\/ )src\/\S+/gm);
  expect(sources).toContain("src/errors/errors.ts");
  expect(sources.filter((path) => /^src\/(lsp|site\/check)\//.test(path))).toEqual([]);
});
