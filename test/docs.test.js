// Runs the code samples of the README and the manual. docs/architecture.md says how a sample is marked.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { Environment, extras, FileSystemLoader } from "../src/index.js";
import { PROJECT, scratchProject, writeFiles } from "./support/scratch.js";

const run = promisify(execFile);
const { dependencies, devDependencies } = JSON.parse(readFileSync(join(PROJECT, "package.json"), "utf8"));
const PACKAGES = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => !name.startsWith("@"));
const FENCE = /^(`{3,})(.*)\n([\s\S]*?)^\1$/gm;

const pages = ["README.md", "CHANGELOG.md", ...readdirSync(join(PROJECT, "docs")).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith(".md"),
);
const textOf = (page) => readFileSync(join(PROJECT, page), "utf8");

function blocksOf(page) {
  const text = textOf(page);
  return [...text.matchAll(FENCE)].map((match) => {
    const [language, ...words] = match[2].trim().split(/\s+/);
    const file = words.find((word) => word.startsWith("file="))?.slice("file=".length);
    return { language, words, file, code: match[3], where: `${page}:${text.slice(0, match.index).split("\n").length}` };
  });
}

function isRun({ language, words, file }, next) {
  if (file) return false;
  if (language === "js") return true;
  return language === "sh" ? words.includes("run") : language === "jinja" && next?.language === "output";
}

async function checkSample({ language, words, code, where }, output, folder) {
  const PATH = join(folder, "node_modules/.bin") + delimiter + process.env.PATH;
  const settings = { cwd: folder, timeout: 40_000, env: { ...process.env, PATH, NO_COLOR: "1" } };
  let printed;
  if (language === "jinja") {
    const options = { loader: new FileSystemLoader(folder), autoescape: words.includes("autoescape") };
    printed = new Environment({ ...options, extensions: [extras()] }).renderString(code);
  } else if (language === "sh") printed = (await run("bash", ["-e", "-c", code], settings)).stdout;
  else {
    writeFiles(folder, { "sample.mjs": code });
    printed = (await run(process.execPath, ["sample.mjs"], settings)).stdout;
    const promised = [...code.matchAll(/\/\/ => (.*)$/gm)].map((match) => match[1]);
    const lines = printed.split("\n").filter((line) => line !== "");
    if (promised.length > 0) expect(lines, where).toEqual(promised);
  }
  if (output !== undefined) expect(printed.trimEnd(), where).toBe(output.trimEnd());
}

/** The fragments that GitHub makes of a page's headings. */
function anchorsOf(page) {
  const headings =
    textOf(page)
      .replace(FENCE, "")
      .match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w\- ]/g, "")
      .replaceAll(" ", "-"),
  );
}

describe.each(pages)("%s", (page) => {
  const blocks = blocksOf(page);

  if (blocks.some((block, index) => isRun(block, blocks[index + 1])))
    test("has samples that work", async () => {
      const folder = scratchProject({}, PACKAGES);
      mkdirSync(join(folder, "node_modules/.bin"));
      symlinkSync(join(PROJECT, "dist/cli.js"), join(folder, "node_modules/.bin/burin"));
      for (const [index, block] of blocks.entries()) {
        const next = blocks[index + 1];
        if (block.file) writeFiles(folder, { [block.file]: block.code });
        if (isRun(block, next)) await checkSample(block, next?.language === "output" ? next.code : undefined, folder);
      }
    }, 180_000);

  test("links only to what exists", () => {
    const prose = textOf(page)
      .replace(FENCE, "")
      .replace(/`[^`\n]*`/g, "");
    const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(PROJECT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test("the README lists every page of the manual", () => {
  expect(pages.slice(1).filter((page) => !textOf("README.md").includes(`(${page})`))).toEqual([]);
});
