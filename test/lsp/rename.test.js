import { describe, expect, onTestFinished, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { scratch } from "../support/scratch.js";
import { startServer } from "./client.js";

const mapFiles = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text, name)]));

/** Starts a server on files in which « stands before each mention of one name. `ask` puts the cursor on one of them. */
async function start(marked) {
  const files = mapFiles(marked, (text) => text.replaceAll("«", ""));
  const server = await startServer(scratch(files));
  onTestFinished(() => server.stop());
  const cursors = Object.entries(marked).flatMap(([name, text]) =>
    [...text.matchAll("«")].map(({ index }) => [
      name,
      `${text.slice(0, index)}‸${text.slice(index)}`.replaceAll("«", ""),
    ]),
  );
  return { server, files, cursors };
}

test.each([
  [
    "a macro, through every kind of import",
    {
      "_forms.html": "{% macro «field(a) %}{{ «field(a) }}{% endmacro %}",
      "_other.html": "{% macro field() %}{% endmacro %}{{ field() }}",
      "_part.html": "{{ forms.«field(1) }}",
      "a.html": '---\r\na: 1\r\n---\r\n😀{% from "_forms.html" import «field %}field {% call «field(1) %}{% endcall %}',
      "b.html": '{% from "_forms.html" import «field as input %}{{ input(a.field) }}',
      "c.html": '{% import "_forms.html" as forms %}{{ forms.«field(1) }}{% include "_part.html" %}',
      "d.html": '{% from "_other.html" import field %}{{ field() }}',
    },
  ],
  [
    "an alias alone",
    { "_f.html": "{% macro a() %}{% endmacro %}", "a.html": '{% from "_f.html" import a as «a %}{{ «a() }}' },
  ],
  [
    "a parameter, with the arguments that name it",
    {
      "_f.html": "{% macro label(«label=1) %}{{ «label }}{% endmacro %}{% macro b(label) %}{{ label }}{% endmacro %}",
      "a.html": '{% import "_f.html" as f %}{{ f.label(«label = label) }}{{ f.b(label=1) }}',
    },
  ],
  [
    "a parameter that is named in an included template",
    {
      "_part.html": "{{ m(«size=1) }}",
      "a.html": '{% macro m(«size) %}{% endmacro %}{% include "_part.html" %}{{ other(size=1) }}',
    },
  ],
  [
    "the parameter of a call block",
    { "a.html": "{% macro m() %}{{ caller(«row=1) }}{% endmacro %}{% call(«row) m() %}{{ «row }}{% endcall %}" },
  ],
  ["a name beside a broken tag that does not spell it", { "a.html": "{% set «a = 1 %}{{ b + }} a {{ «a.a }}" }],
  [
    "a block, in its whole family",
    {
      "_base.html": "{% block «title %}{% endblock «title %}{{ self.«title() }}{{ title }}",
      "_mid.html": '{% extends "_base.html" %}',
      "a.html": '{% extends "_mid.html" %}{% block «title %}{% endblock %}',
      "b.html": '{% extends "_base.html" %}{% block «title %}{% endblock %}',
      "c.html": "{% block title %}{% endblock %}",
    },
  ],
  [
    "a loop's variable, in what the loop includes",
    {
      "_row.html": '{% include "_cell.html" %}',
      "_cell.html": "{{ «item }}",
      "_apart.html": "{{ item }}",
      "a.html": `{{ item }}{% for «item in item if «item %}{% include "_row.html" %}
        {% include "_apart.html" without context %}{% endfor %}`,
    },
  ],
  [
    "a variable that children set for their parent",
    {
      "_base.html": "{{ «tab }}{% block a %}{% endblock %}",
      "a.html": '{% extends "_base.html" %}{% set «tab = 1 %}{% block a %}{{ «tab }}{% endblock %}',
      "b.html": '{% extends "_base.html" %}{% set «tab = 2 %}',
      "c.html": "{% set tab = 2 %}{{ tab }}",
    },
  ],
  ["a namespace", { "a.html": "{% set «ns = namespace(ns=1) %}{% for a in b %}{% set «ns.ns = 2 %}{% endfor %}" }],
  [
    "a macro in Nunjucks",
    {
      "_f.njk": "{% macro «card(a) %}{% endmacro %}",
      "sub/a.njk": '{% from "../_f.njk" import «card %}{% block a %}{{ «card({ card: 1 }) }}{% endblock %}',
    },
  ],
])("rename changes %s, from any of its mentions", async (_, marked) => {
  const { server, files, cursors } = await start(marked);
  for (const [name, text] of cursors) {
    const { changes } = await server.ask("rename", name, text, { newName: "fresh" });
    const renamed = mapFiles(files, (source, file) =>
      TextDocument.applyEdits(TextDocument.create("", "", 0, source), changes[server.uriOf(file)] ?? []),
    );
    expect(renamed, text).toEqual(mapFiles(marked, (source) => source.replace(/«\w+/g, "fresh")));
  }
});

test.each([
  ["{{ «user }}", "b", "No template defines"],
  ["{{ a|«upper }}", "b", "No template defines"],
  ["{% set «a = a|default(1) %}{{ a }}", "b", "from its data"],
  ["{% set «a = 1 %}{{ a + }}", "b", "has a syntax error"],
  ["{% set «a = 1 %}{% if b and a + %}{{ b }}{% endif %}", "c", "has a syntax error"],
  ["{% set «a = 1 %}{% for b in a c %}{{ b }}{% endfor %}", "c", "has a syntax error"],
  ["{% set «a = 1 %}", "two words", "cannot be a name"],
  ["{% set «a = 1 %}", "loop", "cannot be a name"],
  ["{% for «a in c %}{{ a }}{{ b }}{% endfor %}", "b", 'already has a "b"'],
  ["{% block «a %}{% endblock %}{% block b %}{% endblock %}", "b", 'already has a "b"'],
  ['{% from "_f.html" import «m %}', "_m", "cannot be imported"],
])("rename refuses %j to %s", async (text, newName, reason) => {
  const { server, cursors } = await start({ "a.html": text, "_f.html": "{% macro m() %}{% endmacro %}" });
  await expect(server.ask("rename", ...cursors[0], { newName })).rejects.toThrow(reason);
});

describe("references", () => {
  const FILES = {
    "_f.html": "{% macro m() %}{{ 1|upper }}{% endmacro %}",
    "a.html": '{% from "_f.html" import m %}\n{{ m()|upper }}',
    "b.html": "",
  };
  test.each([
    ['{% import "_f.html" as f %}{{ f.‸m() }}', true, ["_f.html:0", "a.html:0", "a.html:1", "b.html:0"]],
    ['{% import "_f.html" as f %}{{ f.‸m() }}', false, ["a.html:0", "a.html:1", "b.html:0"]],
    ['\n{% include "_f‸.html" %}', true, ["a.html:0", "b.html:1"]],
    ["{{ a|up‸per }}", true, ["_f.html:0", "a.html:1", "b.html:0"]],
    ["{{ us‸er }}\n{% block a %}{{ user }}{% endblock %}", true, ["b.html:0", "b.html:1"]],
  ])("of %j", async (marked, includeDeclaration, expected) => {
    const { server } = await start(FILES);
    const found = await server.ask("references", "b.html", marked, { context: { includeDeclaration } });
    expect(found.map(({ uri, range }) => `${uri.split("/").at(-1)}:${range.start.line}`).sort()).toEqual(expected);
  });
});
