// Shiki has the tokenizer of VS Code, and its grammars for HTML and Markdown.
import { readFileSync } from "node:fs";
import { createHighlighter } from "shiki";
import { beforeAll, expect, test } from "vitest";

const read = (name) => JSON.parse(readFileSync(new URL(`../../editors/vscode/${name}`, import.meta.url), "utf8"));

let highlighter;
beforeAll(async () => {
  const own = read("package.json").contributes.grammars.map(({ language, path, injectTo }) => ({
    ...read(path),
    name: language ?? "injection",
    injectTo,
  }));
  highlighter = await createHighlighter({ langs: [...own, "html-derivative", "markdown"], themes: [] });
});

/** The scopes of the character after the ‸. */
function scopesAt(language, marked) {
  const lines = marked.split("\n");
  let state = null;
  for (const line of lines) {
    const { tokens, ruleStack } = highlighter.getLanguage(language).tokenizeLine(line.replace("‸", ""), state);
    if (line.includes("‸")) return tokens.find(({ endIndex }) => endIndex > line.indexOf("‸")).scopes.join(" ");
    state = ruleStack;
  }
}

test.each([
  ["{% ‸for a in b %}", "keyword.control.jinja"],
  ["{%- ‸endfor -%}", "keyword.control.jinja"],
  ["{% for a ‸in b %}", "keyword.operator.expression.jinja"],
  ["{% macro ‸field(a) %}", "entity.name.function.jinja"],
  ["{{ a | ‸upper }}", "support.function.filter.jinja"],
  ["{{ a is not ‸odd }}", "support.function.test.jinja"],
  ["{{ a.‸if }}", "variable.other.property.jinja"],
  ["{{ 1_‸000.5 }}", "constant.numeric.jinja"],
  ['{{ "}} ‸{{ a" }}', "string.quoted.jinja"],
  ['{{ {"a": {"b": 1}} | ‸tojson }}', "support.function.filter.jinja"],
  ["{% set a = r/‸%}/g %}", "string.regexp.jinja"],
  ["{# a\n{{ ‸b }} #}", "comment.block.jinja"],
  ["{{ a\n{% ‸if b %}", "keyword.control.jinja"],
  ['<a href="{{ url("‸x") }}">', "string.quoted.jinja"],
  ["<a {% if ‸a %}hidden{% endif %}>", "variable.other.jinja"],
  ["<script>let a = {{ a|‸tojson }};</script>", "support.function.filter.jinja"],
  ["<style>a { color: {{ ‸a }} }</style>", "variable.other.jinja"],
  ["<!-- {{ ‸a }} -->", "variable.other.jinja"],
])("%j is %s in every language", (marked, scope) => {
  for (const language of ["jinja", "jinja-html", "nunjucks", "html-derivative", "markdown"])
    expect(scopesAt(language, marked).split(" ").at(-1), language).toBe(scope);
});

test.each([
  ["nunjucks", '<a href="{{ url("x") }}" ‸id="a">', "entity.other.attribute-name.html"],
  ["nunjucks", "{% if a < b %}<‸p>", "entity.name.tag.html"],
  ["html-derivative", "<style>@media print{#a{‸color:red}}</style>", "source.css"],
  ["jinja-html", "{% raw %}{{ a {% endraw %}<‸p>", "entity.name.tag.html"],
  ["markdown", "# Title {#id}\n\n**‸a**", "markup.bold"],
  ["markdown", "`{{ ‸a }}`", "markup.inline.raw"],
  ["markdown", "```\n{{ ‸a }}\n```", "markup.fenced_code"],
])("in %s, %j is left to the host's grammar", (language, marked, scope) => {
  expect(scopesAt(language, marked)).toContain(scope);
  expect(scopesAt(language, marked)).not.toContain(".jinja");
});

test("a raw block holds no tags", () => {
  expect(scopesAt("nunjucks", "{% raw %}{{ ‸a }}{% endraw %}")).toMatch(/jinja\.raw$/);
});
