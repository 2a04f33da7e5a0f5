import spec from "commonmark-spec";
import { describe, expect, it } from "vitest";
import { MarkdownConverter } from "../../src/markdown/converter.js";
import { contentMarkdownOptions } from "../../src/markdown/options.js";
import { respelled } from "./support.js";

/** Examples in which CommonMark leaves a URL or an address as text, and GFM links it. */
const LINKED_BY_GFM = [602, 606, 608, 611, 612];
const withTabs = (text) => text.replaceAll("→", "\t");

describe.each([
  ["by default", {}],
  ["with remark", { parser: "remark" }],
  ["with the writers' syntax", contentMarkdownOptions({ headingIds: false, highlight: false, fences: false })],
  ["with a plugin, which sends everything through unified", { remarkPlugins: [() => {}] }],
])("the CommonMark examples %s", (_, options) => {
  const converter = new MarkdownConverter(options);
  const convert = (example) => converter.convert(withTabs(example.markdown), "trusted");

  it("match in 647 of 652", () => {
    const different = spec.tests.filter((example) => respelled(convert(example)) !== respelled(withTabs(example.html)));
    expect(different.map((example) => example.number)).toEqual(LINKED_BY_GFM);
    expect(spec.tests).toHaveLength(652);
  });

  it("differ in the other five only by GFM's links", () => {
    for (const example of spec.tests.filter(({ number }) => LINKED_BY_GFM.includes(number))) {
      expect(convert(example).replace(/<a href="[^"]+">|<\/a>/g, "")).toBeHtml(example.html);
    }
  });
});
