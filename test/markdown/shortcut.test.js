import spec from "commonmark-spec";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { article } from "../../bench/workloads/markdown.mjs";
import { MarkdownConverter } from "../../src/markdown/converter.js";
import { Pipeline } from "../../src/markdown/pipeline.js";
import { convertInSections } from "../../src/markdown/shortcut/sections.js";
import { markdown } from "./arbitrary.js";

// With any plugin, the whole text goes through unified with all of GFM.
const WITH_PLUGIN = { remarkPlugins: [() => {}] };
const [quick, full] = [new MarkdownConverter(), new MarkdownConverter(WITH_PLUGIN)];
const agree = (text, kind = "trusted") => expect(quick.convert(text, kind)).toBe(full.convert(text, kind));

function passedToUnified(text) {
  const passed = [];
  convertInSections(text, true, (part) => {
    passed.push(part);
    return new Pipeline({}).toHtml(part, true);
  });
  return passed;
}

describe("the short cut gives the bytes of the full pipeline", () => {
  it("on generated documents, of which a good share never reach unified", () => {
    let alone = 0;
    const property = fc.property(markdown, fc.constantFrom("trusted", "untrusted"), (text, kind) => {
      agree(text, kind);
      if (passedToUnified(text).length === 0) alone++;
    });
    fc.assert(property, { seed: 20240611, numRuns: 600 });
    expect(alone).toBeGreaterThan(120);
  });

  it("on the CommonMark examples between simple sections, untrusted too", () => {
    for (const example of spec.tests) {
      const text = `# Before\n\n${example.markdown.replaceAll("→", "\t")}\n- after\n\nThe *end*.\n`;
      agree(text, example.number % 2 ? "trusted" : "untrusted");
    }
  });

  it.each([
    "<!--\n\nplain\n\n-->\n\nplain\n",
    " ```\n\nplain\n\n```\n",
    "1) ```\n\n\n> quote\n",
    "[^a]: ```\n\n\n> quote\n\n[^a]\n",
    "See [a] and[^n].\n\nplain\n\n[a]: /url\n[^n]: A note.\n\nplain\n",
    "> - a\n>\n> > b\n",
    '[]( "t")\n',
    "a\n- 2. b\n",
    "a\n> - 0) b\n",
    "&amp;#0000060; &#0000038;#0000060;\n",
    "&#0000038;\n\n&amp;#0000060;\n",
    "    code\n\n2. item\n",
    "\ufdd0\n\n&copy;\n",
  ])("on %j", (text) => agree(text));
});

describe("unified is given only what needs it", () => {
  it("which is nothing of an everyday article", () => {
    const more = "\n| a | b |\n|:--|--:|\n| 1 | ~~2~~ |\n\n- [x] done\n  - see https://example.com/a.\n\n<div>\n";
    expect(passedToUnified(article + more)).toEqual([]);
    agree(article + more);
  });

  it("in one call", () => {
    expect(passedToUnified("plain\n\n&copy;\n\nplain\n\n***a***\n")).toEqual([
      "\ufdd0\n\n&copy;\n\n\ufdd0\n\n***a***\n",
    ]);
  });
});

describe("GFM is left out only for text that can't contain it", () => {
  const [choosing, always] = [new Pipeline({}), new Pipeline(WITH_PLUGIN)];
  const same = (text) => {
    expect(choosing.toHtml(text, true)).toBe(always.toHtml(text, true));
  };

  it("on generated documents", () => {
    const withoutObvious = markdown.map((text) => text.replace(/[|~@]/g, ""));
    fc.assert(fc.property(withoutObvious, same), { seed: 7, numRuns: 400 });
  });

  it.each(["a\n:-\n", "&#119;ww.a.b", "http&colon;//a.b", "http:\\/\\/a.b", "a&commat;b.c", "- [\t] a", "- [X] a"])(
    "on %j",
    same,
  );
});
