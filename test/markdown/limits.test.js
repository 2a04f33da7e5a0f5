import { describe, expect, it } from "vitest";
import { LimitError } from "../../src/errors/errors.js";
import { MarkdownConverter } from "../../src/markdown/converter.js";
import { checkWork, estimateSteps } from "../../src/markdown/parse/cost.js";

const converter = new MarkdownConverter({ parser: "remark" });
const convert = (text) => converter.convert(text, "trusted");
const lines = (count, make) => Array.from({ length: count }, (_, index) => `${make(index)}\n`).join("");
const TANGLE = `${"a* ".repeat(20_000)}${"*a ".repeat(20_000)}\n`;

describe("is refused", () => {
  it.each([
    ["a text past the size", "a".repeat(4_000_001), /longer than/],
    ["nested quotes", `${">".repeat(101)} a`, /quotes and lists/],
    ["nested lists on a line", `${"- 1. ".repeat(51)}a`, /quotes and lists/],
    ["nested lists by indentation", lines(101, (depth) => `${"  ".repeat(depth)}- a`), /quotes and lists/],
    ["nested footnotes", `${"[^a]:".repeat(101)} a`, /quotes and lists/],
    ["open brackets", "[".repeat(501), /brackets or emphasis/],
    ["open images, a line each", "![\n".repeat(501), /brackets or emphasis/],
    ["a run of emphasis marks", `${"*".repeat(501)}a${"*".repeat(501)}`, /brackets or emphasis/],
    ["nested emphasis", `${"*a _b_ ".repeat(501)}${"a* ".repeat(501)}`, /brackets or emphasis/],
    ["the same in parentheses", `${"(*a".repeat(501)}${"a*)".repeat(501)}`, /brackets or emphasis/],
    ["nested strikethrough", `${"~~a ".repeat(501)}${"a~~ ".repeat(501)}`, /brackets or emphasis/],
  ])("%s, by any converter", (_, text, message) => {
    for (const options of [{}, { rehypePlugins: [() => {}] }, { toHtml: String }]) {
      const run = () => new MarkdownConverter(options).convert(text, "untrusted");
      expect(run).toThrow(LimitError);
      expect(run).toThrow(message);
    }
  });

  it.each([
    ["tangled emphasis", TANGLE],
    ["closing brackets", "a]".repeat(50_000)],
    ["unclosed links", "[a](".repeat(30_000)],
    ["unclosed comments", `a${"<!--".repeat(30_000)}`],
    ["strikethrough marks", "a~ ".repeat(30_000)],
    ["punctuation in a bare link", `www.a.b/${".".repeat(30_000)}a`],
    ["lazy lines", `> a\n${"a\n".repeat(30_000)}`],
    ["underlined headings", "a\n=\n".repeat(20_000)],
    ["many quotes", "> a\n\n".repeat(30_000)],
    ["many lists", "- a\n+ b\n".repeat(20_000)],
    ["short rows of a wide table", `${"a|".repeat(2000)}\n${"-|".repeat(2000)}\n${"a\n".repeat(2000)}`],
    ["the same in a quote", `> ${"a|".repeat(2000)}\n> ${"-|".repeat(2000)}\n${"> a\n".repeat(2000)}`],
    ["text after a fence that is inside HTML", `<div>\n\`\`\`\n\n${TANGLE}`],
    ["text after a fence that is inside a comment", `<!--\n\n\`\`\`\n-->\n${TANGLE}`],
    ["text after a fence that closes an indented one", ` \`\`\`\n\`\`\`\n${TANGLE}`],
    ["rows of what is no table", `a|b|c\n-|-\n${"a *b c_\n".repeat(10_000)}`],
  ])("%s, before remark-parse sees it", (_, text) => expect(() => convert(text)).toThrow(/too intricate/));

  it.each([`http://a.b${".~".repeat(100_000)}a`, `~a ${"a_b".repeat(200_000)}`, `a${"<!--".repeat(200_000)}`])(
    "a paragraph that would take Sätteri minutes (%#)",
    (text) => expect(() => new MarkdownConverter().convert(text, "trusted")).toThrow(/too intricate/),
  );

  it("emphasis nested past the depth of the tree", () => {
    expect(() => convert(`${"> ".repeat(60)}${"*a ".repeat(450)}${"a* ".repeat(450)}`)).toThrow(/nests elements/);
  });

  it("a long definition used many times", () => {
    expect(() => convert(`[a]: ${"b".repeat(20_000)}\n\n${"[a]\n\n".repeat(300)}`)).toThrow(/references expand/);
  });
});

describe("is accepted", () => {
  it("nesting up to the limits, even all at once", () => {
    const html = convert(`${"> ".repeat(100)}${"*".repeat(500)}a${"*".repeat(500)}`);
    expect([html.match(/<blockquote>/g).length, html.match(/<strong>/g).length]).toEqual([100, 250]);
  });

  it.each(["a]", "a\n=\n", "- a\n+ b\n"])("%j, too often for remark-parse, by Sätteri", (piece) => {
    const text = piece.repeat(30_000);
    expect(() => convert(text)).toThrow(/too intricate/);
    expect(new MarkdownConverter().convert(text, "trusted").match(/a/g)).toHaveLength(30_000);
  });

  it("a changelog of 1 MB", () => {
    const entry = (index) =>
      `- **core:** fix \`part_${index}\` when it is empty ([#${index}](https://a.example/${index}))`;
    const text = lines(1750, (release) => `## [1.${release}]\n\n### Fixed\n\n${lines(8, entry)}`);
    const links = lines(1750, (release) => `[1.${release}]: https://a.example/v1.${release}`);
    const html = new MarkdownConverter().convert(text + links, "trusted");
    expect(text.length).toBeGreaterThan(1_000_000);
    expect([html.match(/<li>/g).length, html.match(/<h2><a /g).length]).toEqual([14_000, 1750]);
  });

  it.each([
    ["a long fence full of marks", `\`\`\`\n${lines(10_000, () => "[[*_>>")}\`\`\`\n`],
    ["a long table", `| a | b |\n|---|---|\n${lines(5000, () => "| `a` | [b](c) |")}`],
    ["a long numbered list", lines(5000, (index) => `${index + 1}. **a** [b](c)`)],
    ["a large inline image", `![a](data:image/png;base64,${"AB+/".repeat(100_000)})\n`],
    ["a long rule", `${"*".repeat(1000)}\n\n${"- ".repeat(200)}\n`],
  ])("%s", (_, text) => expect(() => checkWork(text)).not.toThrow());
});

it("the estimate grows in step with ordinary text, and faster with tangled text", () => {
  const growth = (piece) => estimateSteps(piece.repeat(2000)) / estimateSteps(piece.repeat(200));
  expect(growth("Some *words* in a paragraph.\n\n")).toBeCloseTo(10, 0);
  expect(growth("*a ")).toBeGreaterThan(50);
});
