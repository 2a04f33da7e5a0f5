// The output must not depend on which parser is installed, and an upgrade of either must not change it unnoticed.
import { readFileSync } from "node:fs";
import spec from "commonmark-spec";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readmes } from "../../bench/markdown/readmes.mjs";
import { MarkdownConverter } from "../../src/markdown/converter.js";
import { loadSatteri, parseWithSatteri, SATTERI_VERSION } from "../../src/markdown/parse/satteri.js";
import { markdown } from "./arbitrary.js";

const CORPORA = [
  ["generated texts", fc.sample(markdown, { seed: 14, numRuns: 1000 }), 0.5],
  ["the CommonMark examples", spec.tests.map((example) => example.markdown.replaceAll("→", "\t")), 0.85],
  ["the READMEs in node_modules", readmes().map(({ text }) => text), 0.9],
];
const FEATURES = { headingIds: true, alerts: true, smartPunctuation: true };

it("the version that is compared is the one that users get", () => {
  const manifest = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(manifest.optionalDependencies.satteri).toBe(SATTERI_VERSION);
  expect(loadSatteri()).not.toBeNull();
});

describe.each(CORPORA)("on %s", (_, texts, leastShare) => {
  // The reference is unified from end to end, since a plugin takes Burin's own printer out of the way.
  it.each([
    ["trusted", {}, texts],
    ["untrusted", FEATURES, texts.filter((_, index) => index % 3 === 0)],
  ])(
    "Sätteri gives the HTML of remark and rehype for %s text",
    (kind, options, chosen) => {
      const native = new MarkdownConverter(options);
      const unified = new MarkdownConverter({ ...options, parser: "remark", remarkPlugins: [() => {}] });
      expect(texts.length).toBeGreaterThan(200);
      for (const text of chosen) expect(native.convert(text, kind), text).toBe(unified.convert(text, kind));
    },
    180_000,
  );

  it("Sätteri's tree is used for most, so the comparison is not of remark with itself", () => {
    const taken = texts.filter(
      (text) => parseWithSatteri(text.replace(/\r\n?/g, "\n"), true, false)?.isDisputed === false,
    );
    expect(taken.length / texts.length).toBeGreaterThan(leastShare);
  });
});

it("numbered headings and escaped numbers are left to Sätteri", () => {
  expect(parseWithSatteri("[d]: e\n\n## 2. Use\n\n3\\. a\n\n2. b\n", true, false).isDisputed).toBe(false);
});

it("plugins get the same tree from both, positions aside", () => {
  const treeOf = (parser, text) => {
    let seen;
    const plugin = () => (tree) => {
      seen = JSON.parse(JSON.stringify(tree, (key, value) => (key === "position" ? undefined : value)));
    };
    new MarkdownConverter({ parser, remarkPlugins: [plugin] }).convert(text, "trusted");
    return seen;
  };
  const texts = [...CORPORA[0][1].slice(0, 300), ...CORPORA[1][1]];
  for (const text of texts) expect(treeOf("satteri", text), text).toEqual(treeOf("remark", text));
});

it.each([
  "- a\n  ```\n  b\n\n - c",
  "1. a\n   ```\n\n\n\n >",
  ">- a\n>   >b\n>\n>- c",
  ">- 1. a\n>\n>   b",
  "- [x]\n-",
  "[a]: b\n# c\n\n- 2. d",
  "[d]: e\n# h\n2. a\n---",
  "[d]: e\n***\n3) a\n===",
  "[d]: e\n# h\n2) a|b\n-|-",
  "[d]: e\n# h\n2. a 2\\.",
  "a**_**",
  "a*_)_*",
  "😀_a_",
  "    a\n2. b",
])("%j, which the two read differently, gets remark's reading", (text) => {
  const [native, remark] = ["satteri", "remark"].map((parser) => new MarkdownConverter({ parser }));
  expect(native.convert(text, "trusted")).toBe(remark.convert(text, "trusted"));
});
