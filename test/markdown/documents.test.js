import { describe, expect, test } from "vitest";
import { DictLoader, Environment } from "../../src/index.ts";

const make = (files, options) => new Environment({ loader: new DictLoader(files), ...options });

describe("renderMarkdown", () => {
  test("runs a file as a template under autoescape, unless told not to", () => {
    const env = make({ "a.md": "*{{ x }}* <b>c</b>" });
    expect(env.renderMarkdown("a.md", { x: "<i>" })).toBe("<p><em>&lt;i&gt;</em> <b>c</b></p>\n");
    expect(env.renderMarkdown("a.md", {}, { jinja: false })).toBe("<p><em>{{ x }}</em> <b>c</b></p>\n");
  });

  test("converts an author's text as it is", () => {
    expect(make({}).renderMarkdown({ text: "<b>{{ x }}</b>" })).toBe("<p><b>{{ x }}</b></p>\n");
  });

  test("gives a promise only when it has met one", async () => {
    const env = make({ "a.md": "{{ x }}" });
    expect(env.renderMarkdown("a.md", { x: 1 }, { async: true })).toBe("<p>1</p>\n");
    await expect(env.renderMarkdown("a.md", { x: Promise.resolve(2) }, { async: true })).resolves.toBe("<p>2</p>\n");
    expect(() => env.renderMarkdown("a.md", { x: Promise.resolve(2) })).toThrow(/promise/);
  });

  test("names the file in an error", () => {
    const env = make({ "a.md": "a\n\n{{ 1 + }}", "deep.md": `${">".repeat(200)} a` });
    expect(() => env.renderMarkdown("a.md")).toThrow(/^a\.md:3:/);
    expect(() => env.renderMarkdown("deep.md")).toThrow(/^deep\.md: Markdown nests/);
  });

  test("does not compile a file whose only braces are in code", () => {
    const env = make({ "a.md": "`{{ x }}`" }, { limits: { sourceSize: 1 }, markdown: { jinjaInCode: false } });
    expect(env.renderMarkdown("a.md")).toBe("<p><code>{{ x }}</code></p>\n");
  });
});
