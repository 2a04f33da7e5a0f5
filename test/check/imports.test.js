import { expect, test } from "vitest";
import { components, DictLoader, Environment } from "../../src/index.js";
import { dialect } from "../../src/nunjucks/index.js";

const LIBRARY = {
  "forms.html": "{% macro input() %}{% endmacro %}{% macro label() %}{% endmacro %}",
  "components/a.html":
    "{% macro card(title) %}{{ title }}{{ slots.footer }}{% endmacro %}{% macro twice() %}{% endmacro %}",
  "components/b.html": "{% macro twice() %}{% endmacro %}{% macro open() %}{{ card(1, caller=caller) }}{% endmacro %}",
};
const IMPORT = '{% from "forms.html" import input %}';

function found(files, options) {
  const loader = new DictLoader({ ...LIBRARY, ...files });
  const { errors, warnings } = new Environment({ loader, extensions: [components()], ...options }).check("page.html");
  return [...errors, ...warnings].map(({ code, reason, hint }) => `${code}: ${reason}. ${hint}`);
}

test.each([
  [
    { "page.html": "{{ input() }}{{ input() }}" },
    /^missing-import.*defined in forms.html. Add {% from "forms.html" import input %}/,
  ],
  [{ "page.html": "{% extends layout %}{% block a %}{{ input() }}{% endblock %}" }, /^missing-import/],
  [{ "page.html": "{{ forms.input() }}" }, /^missing-import.*Add {% import "forms.html" as forms %}/],
  [{ "page.html": "{{ f.input() }}", "b.html": '{% import "forms.html" as f %}' }, /^missing-import.* as f %}/],
  [{ "page.html": "{{ input() }}", "b.html": IMPORT, "c.html": '{% include "page.html" %}' }, /^missing-import/],
  [
    { "page.html": "{% macro m() %}{{ input() }}{% endmacro %}", "b.html": `${IMPORT}{% import "page.html" as p %}` },
    /^missing-import/,
  ],
  [{ "page.html": '{% from "forms.html" import input, label as l %}{{ input() }}' }, /^unused-import: "l"/],
  [{ "page.html": '{% import "forms.html" as f %}{% include "b.html" %}', "b.html": "{{ g }}" }, /^unused-import: "f"/],
  [{ "page.html": "{{ twice() }}" }, /^duplicate-component.*components\/a.html and in components\/b.html/],
  [
    { "page.html": "{% call card(1) %}{% slot foter %}{% endslot %}{% endcall %}" },
    /^unknown-slot.*Did you mean "footer"/,
  ],
  [
    { "page.html": "{% call card(1) %}{% if 1|nope %}{% slot footer %}{% endslot %}{% endif %}{% endcall %}" },
    /^unknown-filter/,
  ],
])("%j has one finding", (files, finding) => {
  for (const options of [{}, { dialect }]) expect(found(files, options)).toEqual([expect.stringMatching(finding)]);
});

test.each([
  ["a function of the data", { "page.html": "{{ url_for() }}{{ form.input() }}" }],
  ["a name that is asked for", { "page.html": "{% if input is defined %}{{ input() }}{% endif %}" }],
  [
    "a parent's import",
    {
      "page.html": '{% extends "b.html" %}{% block a %}{{ input() }}{% endblock %}',
      "b.html": `${IMPORT}{% block a %}{% endblock %}`,
    },
  ],
  [
    "the import of a layout that may be the parent",
    {
      "page.html": "{% extends layout %}{% block a %}{{ input() }}{% endblock %}",
      "b.html": `${IMPORT}{% block a %}{% endblock %}`,
    },
  ],
  ["a child's import", { "page.html": "{{ input() }}", "b.html": `{% extends "page.html" %}${IMPORT}` }],
  [
    "an includer's import",
    {
      "page.html": "{{ input() }}",
      "b.html": '{% include "page.html" %}',
      "c.html": `${IMPORT}{% include "b.html" %}`,
    },
  ],
  [
    "the import of one that includes a computed name",
    { "page.html": "{{ input() }}", "b.html": `${IMPORT}{% include name %}` },
  ],
  [
    "an import for a child",
    {
      "page.html": `${IMPORT}{% block a %}{% endblock %}`,
      "b.html": '{% extends "page.html" %}{% block a %}{{ input() }}{% endblock %}',
    },
  ],
  ["an import for an include", { "page.html": `${IMPORT}{% include "b.html" %}`, "b.html": "{{ input() }}" }],
  ["an import for a computed include", { "page.html": `${IMPORT}{% include name %}` }],
  ["a slot that is handed on", { "page.html": "{% call open() %}{% slot any %}{% endslot %}{% endcall %}" }],
  [
    "an import of a name that two components have",
    { "page.html": '{% from "components/a.html" import twice %}{{ twice() }}' },
  ],
])("%s raises no alarm", (_, files) => {
  for (const options of [{}, { dialect }]) expect(found(files, options)).toEqual([]);
});

test("the arguments of a component are checked", () => {
  expect(found({ "page.html": "{{ card(titel=1) }}" })).toEqual([expect.stringMatching(/^macro-arguments.*"title"/)]);
});

test("a parent that is named from the wrong folder is one mistake", () => {
  const files = {
    "page.html": '{% extends "b.html" %}{% block a %}{{ input() }}{% endblock %}',
    "x/b.html": `${IMPORT}{% block a %}{% endblock %}`,
  };
  expect(found(files)).toEqual([expect.stringMatching(/^missing-template/)]);
});
