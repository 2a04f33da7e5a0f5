import { describe, expect, test } from "vitest";
import { DictLoader, Environment, TemplateSyntaxError } from "../../src/index.js";

function failure(source, options) {
  try {
    new Environment({ loader: new DictLoader({ "page.html": source }), ...options }).getTemplate("page.html");
  } catch (error) {
    expect(error).toBeInstanceOf(TemplateSyntaxError);
    return error;
  }
  throw new Error("The template compiled");
}

describe("whole messages", () => {
  test.each([
    "{% for x in xs %}\n  {{ x }}\nmore\n",
    "{% for x in xs %}\n  {% if x %}\n{% endfor %}",
    "{% if a %}\n{% else %}\n{% elif b %}\n{% endif %}",
    "{% if a %}{% endfor %}",
    "{% if a %}\n{% endfi %}",
    "{% else %}",
    "{% inclde 'a' %}",
    "{% block a %}\n{% endblock b %}",
    "{{ [1,\n (2,\n 3] }}",
    "{{ name\n\n",
    "{{ 'open }}",
    "{% raw %}\n{{ a }}",
    "## Title {#intro}\n\ntext",
    "{{ 'C:\\users' }}",
    "{{ '\\N{NO SUCH THING}' }}",
    "{{ a\u200e }}",
    "{{ f(a=1, a=2) }}",
    "{% macro m(a, a) %}{% endmacro %}",
    "{{ a[1:2, 3] }}",
    "{% set [a, b] = c %}",
    "{{ post.day|date:'Y' }}",
    "{% if {{ user }} %}{% endif %}",
  ])("%j", (source) => {
    expect(failure(source).message).toMatchSnapshot();
  });
});

describe("habits from other languages", () => {
  test.each([
    ["{{ a|default:'x' }}", "|default(argument)"],
    ["{% for x in y %}{% empty %}{% endfor %}", "{% else %}"],
    ["{% load static %}", "nothing to load"],
    ["{% include {{ name }} %}", 'without "{{ }}"'],
    ["{{ url({{ id }}) }}", 'without "{{ }}"'],
    ["{% set {{ a }} = 1 %}", 'without "{{ }}"'],
    ["{% if a %}{% elseif b %}{% endif %}", '"elif"'],
    ["{% if a %}{% else if b %}{% endif %}", '"elif"'],
    ["{{ a && b }}", '"and"'],
    ["{{ a || b }}", '"or"'],
    ["{{ !a }}", '"not"'],
    ["{{ a === b }}", 'Write "=="'],
    ["{{ a !== b }}", 'Write "!="'],
    ["{{ a ? b : c }}", "a if test else b"],
    ["{{ a ?? b }}", "is not none else other"],
    ["{% macro m() %}{% slot a %}{% endmacro %}", "components()"],
    ["{% if a = 1 %}{% endif %}", '"=="'],
    ["{% for a of b %}{% endfor %}", "for item in items"],
    ["{% set n += 1 %}", "n = n + 1"],
    ["{{ [x for x in y] }}", "no comprehensions"],
    ["{{ “a” }}", "straight quotes"],
    ["{% comment %}x{% endcomment %}", "{# ... #}"],
    ["{% url 'home' %}", "addGlobal"],
    ["{% ifequal a b %}", "a == b"],
    ["{% asyncEach a in b %}", "renderAsync"],
    ["{% verbatim %}", "{% raw %}"],
    ["{% assign a = 1 %}", "{% set"],
    ["{% unless a %}", "if not"],
    ["{% trans %}", "i18n()"],
    ["{% cache 'a' %}", "fragmentCache()"],
    ["{% debug %}", "extras()"],
    ["{{ a }\ntext", 'ends with "}}"'],
    ["{{ a %}", 'ends with "}}"'],
    ["{% if a }}{% endif %}", 'ends with "%}"'],
    ["<p>{{ a </p>\n<p>{{ b }}</p>", 'ends with "}}"'],
  ])("%j", (source, hint) => {
    expect(failure(source).hint).toContain(hint);
  });

  test.each(["{{ a b }}", "{{ '&&' 1 }}", "{{ 1 + }} && {{ b }}", "{{ {'a' 1} }}", "{% if a b %}{{ c }}{% endif %}"])(
    "%j gets no hint",
    (source) => {
      expect(failure(source).hint).toBeUndefined();
    },
  );
});

test("hints about closing use the environment's delimiters", () => {
  expect(failure("<% if a %>", { blockStartString: "<%", blockEndString: "%>" }).hint).toContain("<% endif %>");
});
