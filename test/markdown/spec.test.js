import spec from "commonmark-spec";
import { describe, expect, it } from "vitest";
import { MarkdownConverter } from "../../src/markdown/converter.js";

/** Examples in which CommonMark leaves a URL or an address as text, and GFM links it. */
const LINKED_BY_GFM = [602, 606, 608, 611, 612];
const withTabs = (text) => text.replaceAll("→", "\t");

describe.each([
  ["by default", {}],
  ["with a plugin, which sends everything through unified", { remarkPlugins: [() => {}] }],
])("the CommonMark examples %s", (_, options) => {
  const converter = new MarkdownConverter(options);
  const convert = (example) => converter.convert(withTabs(example.markdown), "trusted");

  it("match byte for byte in 647 of 652", () => {
    const different = spec.tests.filter((example) => convert(example) !== withTabs(example.html));
    expect(different.map((example) => example.number)).toEqual(LINKED_BY_GFM);
    expect(spec.tests).toHaveLength(652);
  });

  it.each([
    ["[ b](u)", '<a href="u"> b</a>'],
    ["[ *b*](u)", '<a href="u"> <em>b</em></a>'],
    ["`  b  `", "<code> b </code>"],
    ["  b", "b"],
  ])("are followed in keeping the spaces inside %j after a hard break", (text, html) => {
    for (const hardBreak of ["  \n", "\\\n"]) {
      expect(converter.convert(`a${hardBreak}${text}`, "trusted")).toBe(`<p>a<br />\n${html}</p>\n`);
    }
  });

  it("differ in the other five only by GFM's links", () => {
    for (const example of spec.tests.filter(({ number }) => LINKED_BY_GFM.includes(number))) {
      expect(convert(example).replace(/<a href="[^"]+">|<\/a>/g, "")).toBe(example.html);
    }
  });
});
