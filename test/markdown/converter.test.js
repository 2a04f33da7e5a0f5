import { describe, expect, it, vi } from "vitest";
import { MarkdownConverter } from "../../src/markdown/converter.js";
import { dedent } from "../../src/markdown/dedent.js";
import { protect } from "../../src/markdown/protect.js";
import "./support.js";

const convert = (text, kind = "trusted", options = {}) => new MarkdownConverter(options).convert(text, kind);
const find = (node, type) =>
  node.type === type ? [node] : (node.children ?? []).flatMap((child) => find(child, type));

describe("output", () => {
  it.each([
    ["", ""],
    [" \n\n", ""],
    ["[a]: /b", ""],
    ["a", "<p>a</p>\n"],
    ["~~a~~ www.a.example", '<p><del>a</del> <a href="http://www.a.example">www.a.example</a></p>\n'],
    [
      "- [x] a",
      '<ul class="contains-task-list">\n<li class="task-list-item"><input type="checkbox" checked disabled /> a</li>\n</ul>\n',
    ],
  ])("of %j", (text, html) => expect(convert(text)).toBeHtml(html));

  it("has footnotes", () => {
    expect(convert("a[^1]\n\n[^1]: b")).toMatch(/^<p>a<sup><a href="#user-content-fn-1".*<section data-footnotes/s);
  });

  it.each([
    ["*a*\n", "<em>a</em>"],
    ["a\n\nb", "<p>a</p>\n<p>b</p>"],
    ["# a", "<h1>a</h1>"],
    ["<p>a</p>", "<p>a</p>"],
    ["", ""],
  ])("of %j inline", (text, html) => expect(convert(text, "trusted-inline")).toBeHtml(html));

  it("is the same for any line ends and a byte order mark", () => {
    const text = "# a\n\nb\nc &copy;\n\n```\nd\ne\n```\n";
    for (const end of ["\r\n", "\r"]) expect(convert(`\ufeff${text.replaceAll("\n", end)}`)).toBe(convert(text));
  });
});

describe("options", () => {
  it.each([
    [{ remarkPlugin: [] }, /There is no option "markdown.remarkPlugin"/],
    [{ constructor: 1 }, /There is no option "markdown.constructor"/],
    [{ remarkPlugins: () => {} }, /"markdown.remarkPlugins" must be an array/],
    [{ rehypePlugins: ["rehype-slug"] }, /"markdown.rehypePlugins" must be an array/],
    [{ cacheSize: -1 }, /"markdown.cacheSize" must be/],
    [{ toHtml: "a" }, /"markdown.toHtml" must be a function/],
    [{ toHtml: String, rehypePlugins: [() => {}] }, /would not run/],
    [null, /"markdown" must be an object/],
  ])("%o is refused", (options, message) => {
    expect(() => new MarkdownConverter(options)).toThrow(TypeError);
    expect(() => new MarkdownConverter(options)).toThrow(message);
  });

  it("plugins run with their settings, and see a value's own characters in code", () => {
    const seen = [];
    const remark = () => (tree) => void seen.push(find(tree, "code")[0].value);
    const rehype = (properties) => (tree) => void Object.assign(tree.children[0].properties, properties);
    const options = { remarkPlugins: [remark], rehypePlugins: [[rehype, { id: "x" }]] };
    expect(convert(`~~~\n${protect("a &lt; b")}\n~~~`, "trusted", options)).toBeHtml(
      '<pre id="x"><code>a &lt; b\n</code></pre>\n',
    );
    expect(seen).toEqual(["a < b"]);
  });

  it("a plugin's error is thrown, and an async plugin gives a promise", async () => {
    const failing = () => () => {
      throw new Error("broken");
    };
    expect(() => convert("a", "trusted", { remarkPlugins: [failing] })).toThrow("broken");
    await expect(convert("a", "trusted-inline", { rehypePlugins: [() => async () => {}] })).resolves.toBe("a");
    await expect(convert("a", "trusted", { rehypePlugins: [() => async () => failing()()] })).rejects.toThrow("broken");
  });

  it("toHtml's output ends in a newline, and must be a string", () => {
    expect(convert("a", "trusted", { toHtml: (text) => `<p>${text}</p>` })).toBeHtml("<p>a</p>\n");
    expect(() => convert("a", "trusted", { toHtml: () => {} })).toThrow(/must return a string, not undefined/);
  });
});

describe("the cache", () => {
  const counting = (options) => {
    const toHtml = vi.fn(options?.toHtml ?? String);
    return [new MarkdownConverter({ ...options, toHtml }), toHtml];
  };

  it("converts a text once for each kind", () => {
    const [converter, toHtml] = counting();
    const kinds = ["trusted", "untrusted", "trusted", "untrusted"];
    expect(kinds.map((kind) => converter.cached("<b>", kind))).toEqual(["<b>\n", "&lt;b>\n", "<b>\n", "&lt;b>\n"]);
    expect(toHtml).toHaveBeenCalledTimes(2);
  });

  it("drops the least recently used past its size in bytes", () => {
    const [converter, toHtml] = counting({ cacheSize: 10_000 });
    for (const letter of "abacab") converter.cached(letter.repeat(1000), "trusted");
    expect(toHtml.mock.calls.map(([text]) => text[0]).join("")).toBe("abcb");
  });

  it.each([0, 50])("keeps nothing in %i bytes", (cacheSize) => {
    const [converter, toHtml] = counting({ cacheSize });
    expect([1, 2].map(() => converter.cached("a", "trusted"))).toEqual(["a\n", "a\n"]);
    expect(toHtml).toHaveBeenCalledTimes(2);
  });

  it("shares a pending conversion, keeps its result, and forgets a failure", async () => {
    const [converter, toHtml] = counting({ toHtml: async (text) => text });
    toHtml.mockRejectedValueOnce(new Error("once"));
    await expect(converter.cached("a", "trusted")).rejects.toThrow("once");
    expect(await Promise.all([1, 2].map(() => converter.cached("a", "trusted")))).toEqual(["a\n", "a\n"]);
    expect(converter.cached("a", "trusted")).toBe("a\n");
    expect(toHtml).toHaveBeenCalledTimes(2);
  });
});

it.each([
  ["\n    a\n      b\n  \n    c\n  ", "\na\n  b\n\nc\n"],
  ["  a\r\n\r\n   b\r  c", "a\r\n\r\n b\rc"],
  ["\t a\n\t\tb", " a\n\tb"],
  ["a\n  b", "a\n  b"],
  ["", ""],
])("dedent(%j)", (text, expected) => expect(dedent(text)).toBe(expected));
