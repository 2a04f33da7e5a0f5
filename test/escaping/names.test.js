// Which templates are escaped.
import { describe, expect, test } from "vitest";
import { ansible } from "../../src/extensions/ansible/index.js";
import { Environment } from "../../src/index.js";
import { dialect } from "../../src/nunjucks/index.js";
import { precompiled } from "../precompiled/support.js";
import { environment } from "../support/render.js";

const data = { v: "<" };
const MARKUP = ["a.html", "a.HTM", "a.xml.j2", "a.xhtml.jinja", "a.svg.jinja2", "a.html/.", "a.rss", "a.txt.html"];
const NO_KIND = ["a", "a.j2", "a.njk", "a.hbs", "a.pl.njk", "v1.txt/page", "txt"];
const TEXT = ["mail.txt", "nginx.conf.j2", "a.html.txt", "a.md", "a.json.njk", "a.yml.tmpl", "Dockerfile.j2", ".env"];

function escaped(options, renderOptions) {
  const names = [...MARKUP, ...NO_KIND, ...TEXT];
  const env = environment(Object.fromEntries(names.map((name) => [name, "'{{ v }}'"])), options);
  return names.filter((name) => env.render(name, data, renderOptions) === "'&lt;'");
}

describe("a template that is rendered alone", () => {
  test.each([{}, { dialect }])("escapes unless its name says another kind of text", (options) => {
    expect(escaped(options)).toEqual([...MARKUP, ...NO_KIND]);
    expect(new Environment(options).renderString("{{ v }}", data)).toBe("&lt;");
  });

  test("escapes only as HTML or XML where the output is text", () => {
    expect(escaped({ output: "text" })).toEqual(MARKUP);
    expect(escaped({}, { output: "text" })).toEqual(MARKUP);
    expect(escaped({ extensions: [ansible()] })).toEqual(MARKUP);
  });

  test("always escapes where the output is HTML", () => {
    expect(escaped({ output: "text" }, { output: "html" })).toEqual([...MARKUP, ...NO_KIND, ...TEXT]);
  });

  test("obeys autoescape before all else", () => {
    expect(escaped({ autoescape: (name) => name === "mail.txt" }, { output: "html" })).toEqual(["mail.txt"]);
  });

  test("refuses an unknown output", () => {
    expect(() => escaped({}, { output: "xml" })).toThrow('"output"');
  });
});

const USES = '{% include "part" %}{% include "part.txt" %}{% from "macros.jinja" import m %}{{ m(v) }}';
const FILES = {
  part: "{{ v }}",
  "part.txt": "{{ v }}",
  "part.html": "{{ v }}",
  "macros.jinja": "{% macro m(x) %}{{ x }}{% endmacro %}",
  "base.j2": "{{ v }}",
  "base.html": '{% include "part" %}',
  "uses.html": USES,
  "uses.txt": USES,
  "child.html": '{% extends "base.j2" %}',
  "child.txt": '{% extends "base.j2" %}',
  "framed.txt": '{% extends "base.html" %}',
  "mixed.txt": '{% include "part" %}{% include "uses.html" %}{% include "part.html" %}{% include "part" %}',
  "switch.html": '{% autoescape false %}{% include "part" %}{% endautoescape %}{% include "part" %}',
};

describe.each([
  ["compiled", () => environment(FILES, { mode: "compile" })],
  ["interpreted", () => environment(FILES, { mode: "interpret" })],
  ["precompiled", () => precompiled(FILES)],
])("a partial, parent or import, %s", (_, create) => {
  test("takes the escaping of its caller, unless it is HTML", async () => {
    const env = await create();
    const expected = {
      "uses.html": "&lt;&lt;&lt;",
      "uses.txt": "<<<",
      "child.html": "&lt;",
      "child.txt": "<",
      "framed.txt": "&lt;",
      "mixed.txt": "<&lt;&lt;&lt;&lt;<",
      "switch.html": "<&lt;",
    };
    for (const [name, output] of Object.entries(expected)) {
      expect([name, env.render(name, data), await env.renderAsync(name, data)]).toEqual([name, output, output]);
    }
  });
});
