// Sätteri's HTML, remark's, and Burin's own reading of a text's blocks, each held against the others.
import { readFileSync } from "node:fs";
import spec from "commonmark-spec";
import { describe, expect, it } from "vitest";
import { readmes } from "../../bench/markdown/readmes.mjs";
import { MarkdownConverter } from "../../src/markdown/converter.js";
import { contentMarkdownOptions } from "../../src/markdown/options.js";
import { walk } from "../../src/markdown/parse/node.js";
import { loadSatteri, SATTERI_VERSION, satteriTree } from "../../src/markdown/parse/satteri.js";
import { findBackticks } from "../../src/markdown/syntax/code.js";
import { rewrite } from "../../src/markdown/syntax/rewrite.js";
import { Stash } from "../../src/markdown/syntax/stash.js";
import "./support.js";

const EXAMPLES = spec.tests.map((example) => example.markdown.replaceAll("→", "\t"));
const READMES = readmes()
  .map(({ text }) => `${text.replace(/\r|\ufeff/g, "")}\n`)
  .filter((text) => text.length < 10_000);

it("the version that is tested is the one that users get", () => {
  const manifest = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(manifest.optionalDependencies.satteri).toBe(SATTERI_VERSION);
  expect(loadSatteri()).not.toBeNull();
});

it.each(["trusted", "untrusted"])(
  "both parsers give the same elements for real %s texts, with every feature",
  (kind) => {
    const options = contentMarkdownOptions({ smartPunctuation: true, highlight: false });
    const [native, unified] = [options, { ...options, parser: "remark" }].map((each) => new MarkdownConverter(each));
    for (const text of READMES.slice(0, 60))
      expect(native.convert(text, kind), text).toBeHtml(unified.convert(text, kind));
  },
);

describe.each([
  ["the CommonMark examples", EXAMPLES],
  ["the READMEs in node_modules", READMES],
])("in %s", (_, texts) => {
  it("a text that is rewritten keeps its meaning", () => {
    const { parseToHtml } = loadSatteri();
    expect(texts.length).toBeGreaterThan(200);
    for (const text of texts)
      expect(parseToHtml(rewrite(text, {}, new Stash()).text, 0), text).toBe(parseToHtml(text, 0));
  });

  it("code is found where the parser finds it", () => {
    const differing = texts.filter((text) => {
      const starts = [];
      walk(satteriTree(text), ({ type, position: { start } = {} }) => {
        const isFence = type === "code" && /^(?:```|~~~)/.test(text.slice(start.offset));
        if (isFence || type === "inlineCode") starts.push(start.offset);
      });
      // Backticks in a link's title or a definition's label count as code too, which does no harm.
      const found = findBackticks(text, {}).map(({ start }) => start);
      return /\]:|"\)/.test(text) ? starts.some((start) => !found.includes(start)) : String(found) !== String(starts);
    });
    expect(differing).toEqual([]);
  });
});

it("a numbered item after indented code is an item, as CommonMark has it", () => {
  expect(new MarkdownConverter().convert("    a\n2. Run it", "trusted")).toContain('<ol start="2">');
});

it("references that use up Sätteri's budget are still links", () => {
  const text = `[a]: /${"b".repeat(2000)}\n\n${"[a] ".repeat(100)}`;
  expect(new MarkdownConverter().convert(text, "trusted").match(/<a /g)).toHaveLength(100);
});
