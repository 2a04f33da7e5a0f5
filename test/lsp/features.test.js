import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Environment } from "../../src/index.js";
import { writeFiles } from "../support/scratch.js";
import { startServer } from "./client.js";

const FILES = {
  "_data/site.yaml": "title: Notes\nmenu: [{ label: Home, url: / }]",
  "_base.html": "{% set year = 2025 %}\n{% block title %}{% endblock %}\n{% block content %}{% endblock %}",
  "_forms.html":
    '{# A labelled input. #}\n{% macro field(name, label, kind="text") %}{% endmacro %}\n{% set sizes = 1 %}',
  "about.md": "Text",
  "index.html": "",
};
const CHILD = '{% extends "_base.html" %}';
const FIELD = '{% from "_forms.html" import field %}';
const FORMS = '{% import "_forms.html" as forms %}';

let folder;
let server;
beforeAll(async () => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), "burin-")));
  writeFiles(folder, FILES);
  server = await startServer(folder);
});
afterAll(async () => {
  expect(await server.stop()).toBe(0);
  rmSync(folder, { recursive: true });
});

const ask = (method, marked) => server.ask(method, "index.html", marked);
const labels = async (marked) => (await ask("completion", marked)).map(({ label }) => label);

describe("completion", () => {
  test.each(["new.html", "_new.html"])("knows the site's data in %s, to which no page leads yet", async (name) => {
    const items = await server.ask("completion", name, "{% for item in site.menu %}{{ item.‸");
    server.close(name);
    expect(items.map(({ label }) => label)).toEqual(expect.arrayContaining(["label", "url"]));
  });

  test.each([
    ["{% ‸", ["for", "extends", "markdown", "debug"]],
    ["{{ a|‸", ["upper", "slugify"]],
    ["{% filter up‸ %}", ["upper"]],
    ['{{ a|map("‸', ["upper"]],
    ["{% if a is not ‸ %}", ["defined", "odd"]],
    ["{{ ‸ }}", ["site", "page", "pages", "range"]],
    ["{% set a = 1 %}{% macro m(b) %}{% for c in b %}{{ ‸", ["a", "m", "b", "c", "loop", "caller"]],
    [`${CHILD}{% block content %}{{ ‸ }}{% endblock %}`, ["year", "super"]],
    ["{% for x in y %}{{ loop.‸ }}{% endfor %}", ["index", "last"]],
    ["{{ site.title.‸", ["upper", "split"]],
    ["{{ a|truncate(‸) }}", ["length=", "killwords="]],
  ])("at %s offers %j", async (marked, some) => expect(await labels(marked)).toEqual(expect.arrayContaining(some)));

  test.each([
    ["{% for x in y %}{% if x %}{% endif %}{%- ‸ %}", ["endfor", "else"]],
    ["{% if site.‸ %}", ["title", "menu"]],
    ["{% for item in site.menu %}<a href='{{ item.‸'>{% endfor %}", ["label", "url"]],
    ["{{ (site.menu|first).‸ }}", ["label", "url"]],
    ["{{ site.menu[0].‸ }}", ["label", "url"]],
    [`${FIELD}{{ field("a", ‸`, ["label=", "kind="]],
    [`${FORMS}{% call forms.field(label=[1, 2], ‸) %}`, ["name=", "kind="]],
  ])("at %s starts with %j", async (marked, first) => {
    expect((await labels(marked)).slice(0, first.length)).toEqual(first);
  });

  test.each([
    [`${CHILD}{% block title %}{% endblock %}{% block ‸`, ["content"]],
    ["{% block a %}{% endblock ‸ %}", ["a"]],
    ['{% extends "‸', ["_base.html", "_forms.html", "about.md"]],
    ['{{ markdown("‸") }}', ["about.md"]],
    ['{% from "_forms.html" import ‸ %}', ["field", "sizes"]],
    [`${FORMS}{{ forms.‸ }}`, ["field", "sizes"]],
    ["{% set ns = namespace(total=0) %}{{ ns.‸ }}", ["total"]],
    ["{{ user.name }}{{ user.em‸ }}", ["name"]],
    ["{{ a }} text‸", []],
    ["{# {{ ‸ #}", []],
    ["{% raw %}{{ ‸ }}{% endraw %}", []],
    ['{{ "a|‸" }}', []],
  ])("at %s is exactly %j", async (marked, all) => expect(await labels(marked)).toEqual(all));

  test("leaves out what is not in scope", async () => {
    expect(await labels("{% for item in [] %}{% endfor %}{{ ‸ }}")).not.toContain("item");
  });

  test("replaces the whole of a path, and no more", async () => {
    const [{ textEdit }] = await ask("completion", '😀{% include "_a/b‸ %}<a href="x">');
    expect(textEdit.range).toEqual({ start: { line: 0, character: 14 }, end: { line: 0, character: 18 } });
  });
});

describe("hover", () => {
  test.each([
    ["{{ a|cen‸ter(", /filter center\(width=80\)[\s\S]*gives/],
    ["{{ a is o‸dd }}", /test odd\n/],
    ["{{ ran‸ge(3) }}", /global range\(/],
    ["{{ a|cur‸rency }}", /currency\(code, digits, locale\)/],
    [`${FIELD}{{ fi‸eld() }}`, /macro field\(name, label, kind="text"\)[\s\S]*A labelled input\./],
    ["{{ site.ti‸tle }}", /site\.title: "Notes"/],
    ["{% set a = b + 1 %}{{ ‸a }}", /set a = b \+ 1\n/],
  ])("at %s", async (marked, text) => expect((await ask("hover", marked)).contents.value).toMatch(text));

  test("says nothing in text, or of a global that a variable hides", async () => {
    expect(await ask("hover", "ran‸ge")).toBe(null);
    expect((await ask("hover", "{% set range = x %}{{ ran‸ge }}")).contents.value).not.toContain("global");
  });

  test("has words for every filter and test of Jinja's", async () => {
    const env = new Environment();
    for (const [marked, isBuiltin] of [
      ["{{ a|‸", (name) => env.renderString(`{{ "${name}" is filter }}`) === "True" && !/^(markdown|toc)/.test(name)],
      ["{{ a is ‸", () => true],
    ]) {
      const items = (await ask("completion", marked)).filter(({ label }) => isBuiltin(label));
      expect(items.length).toBeGreaterThan(30);
      expect(items.filter(({ documentation }) => !documentation).map(({ label }) => label)).toEqual([]);
    }
  });
});

test.each([
  ["{{ a|truncate(‸", "length=255"],
  ["{{ a|truncate(10, [1, 2‸", "killwords=false"],
  ["{{ a|truncate(end=‸) }}", 'end="..."'],
  ['{{ a|replace("a,(", b|center(3), ‸) }}', "count=none"],
  ['{{ "%s"|format(1, 2, ‸', "*args"],
  ["{{ a is divisibleby(‸", "num"],
  ['{{ "a".split(‸', "[sep]"],
  [`${FORMS}{{ forms.field("a", ‸`, "label"],
])("signature help at %s marks %s", async (marked, parameter) => {
  const { signatures, activeParameter } = await ask("signatureHelp", marked);
  const [{ label, parameters }] = signatures;
  expect(label.slice(...parameters[activeParameter].label)).toBe(parameter);
});

test.each([
  ['{% extends "_ba‸se.html" %}', "_base.html", 0, 0],
  ['{{ markdown("ab‸out.md") }}', "about.md", 0, 0],
  [`${CHILD}{% block con‸tent %}`, "_base.html", 2, 9],
  [`${CHILD}{% block title %}{{ sup‸er() }}{% endblock %}`, "_base.html", 1, 9],
  [`${CHILD}{% block title %}{{ ye‸ar }}{% endblock %}`, "_base.html", 0, 7],
  ['{% from "_forms.html" import fi‸eld %}', "_forms.html", 1, 9],
  [`${FIELD}{{ fi‸eld(`, "_forms.html", 1, 9],
  [`${FORMS}{{ forms.si‸zes }}`, "_forms.html", 2, 7],
  [`${FORMS}{{ fo‸rms.sizes }}`, "index.html", 0, 27],
  ["{% set a = 1 %}\r\n😀{% set a = 2 %}{{ ‸a }}{% set a = 3 %}", "index.html", 1, 9],
  ["{% macro m(x, item) %}{% for y in it‸em %}", "index.html", 0, 14],
  ["{% macro a() %}{{ la‸ter( }}{% endmacro %}\n{% macro later() %}{% endmacro %}", "index.html", 1, 9],
  ["{{ si‸te.title }}", "_data/site.yaml", 0, 0],
])("the definition at %j is in %s", async (marked, name, line, character) => {
  expect(await ask("definition", marked)).toMatchObject({
    uri: server.uriOf(name),
    range: { start: { line, character } },
  });
});

test("the symbols of a half-typed file nest", async () => {
  const outline = (symbols) =>
    symbols.map(({ name, children }) => (children.length ? [name, outline(children)] : name));
  const text = `${FORMS}{% macro m() %}{{ a. }}{% endmacro %}{% block a %}{% if x %}{% set b = 1 %}{% block c %}‸`;
  expect(outline(await ask("documentSymbol", text))).toEqual(["forms", "m", ["a", ["b", "c"]]]);
});

test("every request is answered at any point of any half-typed text", async () => {
  const whole = `---\nlayout: x\n---\n${CHILD}${FORMS}{% block content %}😀{% for a, b in site.menu|map("e") if a is odd %}
    {% call(x) forms.field(a.b[0], kind={"k": (1, 'é')}) %}{{ markdown("../a.md") }}{% endcall %}{% endfor %}{% endblock %}`;
  const offset = fc.nat(whole.length);
  const property = fc.asyncProperty(offset, offset, async (cut, resume) => {
    const marked = `${whole.slice(0, cut)}‸${whole.slice(Math.max(cut, resume))}`.toWellFormed();
    for (const method of ["completion", "hover", "signatureHelp", "definition", "documentSymbol"])
      await ask(method, marked);
    expect(await server.type("index.html", marked)).toBeInstanceOf(Array);
  });
  await fc.assert(property, { seed: 18, numRuns: 100 });
  expect(server.messages).toEqual([]);
});
