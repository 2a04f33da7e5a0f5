import { describe, expect, test } from "vitest";
import * as burin from "../../src/index.js";
import { caseFiles, optionsFor, readCases } from "../support/cases.js";

const { DictLoader, Environment } = burin;

const TEMPLATES = {
  "base.html": "{% set own = 1 %}{{ site }}{% block a %}{{ in_a }}{% endblock %}{% block b %}{{ in_b }}{% endblock %}",
  "other.html": "{{ site }}{{ other }}{% block a %}{% endblock %}",
  "rows.html": "{% for row in rows %}{% block row scoped %}{% endblock %}{% endfor %}",
  "card.html": "{{ item.title }}{{ theme }}",
  "forms.html": "{% macro field(f, hint=none) %}{{ f.label }}{{ hint.text if hint }}{{ token }}{% endmacro %}",
  "tree.html": "{{ node.name }}{% for node in node.children %}{% include 'tree.html' %}{% endfor %}",
  "docs/note.md": "{{ author.name }}",
  "broken.html": "{{ a",
};

/** The paths of a source, each optional one with a "?" after it. */
function paths(source, options) {
  const env = new Environment({ loader: new DictLoader(TEMPLATES), ...options });
  return env
    .findVariables(source)
    .map(({ path, optional }) => path + (optional ? "?" : ""))
    .join(" ");
}

test("each entry says where the path is read", () => {
  const page = "{% extends 'base.html' %}\n{% block a %}\n  {{ user.name if user.name }} {{ user.name }}{% endblock %}";
  const env = new Environment({ loader: new DictLoader({ ...TEMPLATES, page }) });
  expect(env.variables("page")).toEqual([
    { path: "in_b", optional: false, template: "base.html", line: 1, column: 81 },
    { path: "site", optional: false, template: "base.html", line: 1, column: 21 },
    { path: "user.name", optional: false, template: "page", line: 3, column: 6 },
  ]);
});

test("a template that is missing or broken is an error", () => {
  const env = new Environment({ loader: new DictLoader(TEMPLATES) });
  expect(() => env.variables("bse.html")).toThrow(burin.TemplateNotFound);
  expect(() => env.variables(1)).toThrow(TypeError);
  expect(() => env.findVariables("{% include 'broken.html' %}")).toThrow(/^broken.html:1/);
  expect(() => env.findVariables("{% break %}", "mine")).toThrow(/^mine:1/);
});

test.each([
  // Paths
  ["{{ user.first_name }}{{ user['last-name'] }}{{ range(n) }}", 'n user.first_name user["last-name"]'],
  ["{{ a[0].x }}{{ b[key].y }}{{ c[1:][0].z }}", "a[].x b[].y c c[].z key"],
  ["{{ name.upper() }}{{ user.posts()[0].title }}{{ url(page) }}", "name page url() user.posts()[].title"],
  ["{{ user.greet().strip() }}{{ post.date.year }}", "post.date.year user.greet()"],
  // Guards
  ["{{ a|default(b) }}{{ c or d }}{{ e is defined }}{{ f.get('g', h) }}", "a? b? c? d? e? f.g? h?"],
  ["{% if user %}{{ user.name }}{% endif %}", "user? user.name?"],
  [
    "{% if user.nick %}{{ user.nick }}{% else %}{{ user.name }}{% endif %}{{ user.id }}",
    "user.id user.name? user.nick?",
  ],
  ["{% if a %}{{ x }}{{ y }}{% elif b %}{{ x }}{% else %}{{ x }}{{ y }}{% endif %}", "a? b? x y?"],
  ["{{ x if x }}{{ x }}", "x"],
  ["{% if kind == 'a' %}{% endif %}{{ b is none }}{{ c != none }}{{ d is string }}", "b? c? d? kind"],
  ["{% for x in xs %}{% if not x.a %}{% continue %}{% endif %}{{ x.a }}{% endfor %}{{ z }}", "xs xs[].a? z"],
  ["{% do d.update(k=1) %}{{ d.k }}", "d.k?"],
  // Variables
  ["{% set u = user %}{% with a = u.address %}{{ a.city }}{% endwith %}", "user.address.city"],
  ["{% set a = 1 %}{{ a }}{% set b = b|default(1) %}{{ b }}", "b?"],
  ["{% if x is undefined %}{% set x = 1 %}{% endif %}{{ x }}", "x?"],
  ["{% if c %}{% set x = a %}{% else %}{% set x = b %}{% endif %}{{ x.n }}", "a.n? b.n? c?"],
  ["{% for i in [1] %}{{ x }}{% endfor %}{% set x = 1 %}", ""],
  ["{% set d = {'u': user} %}{% set a, b = d.u, c %}{{ a.name }}{{ b }}", "c user.name"],
  ["{% set ns = namespace() %}{% for x in xs %}{% set ns.b = x %}{% endfor %}{{ ns.b.n }}", "xs xs[].n"],
  ["{% set all = [] %}{% do all.append(a) %}{% for x in all + b %}{{ x.n }}{% endfor %}", "a a.n? b b[].n"],
  // Loops and filters
  [
    "{% for o in orders %}{{ o.total }}{{ loop.index }}{% else %}{{ none_yet }}{% endfor %}",
    "none_yet? orders orders[].total",
  ],
  ["{% for k, v in d.items() %}{{ k.x }}{{ v.price }}{% endfor %}", "d[].price"],
  ["{% for k, v in d|dictsort %}{{ v.a }}{% endfor %}{% for v in e.values() %}{{ v.b }}{% endfor %}", "d[].a e[].b"],
  [
    "{% for o in os|selectattr('paid')|sort(attribute='a.b,c')|reverse %}{{ o.n }}{% endfor %}",
    "os os[].a.b os[].c os[].n os[].paid?",
  ],
  ["{{ (us|map(attribute='home')|first).city }}{{ us|sum('age') }}", "us us[].age us[].home.city"],
  ["{% for g in us|groupby('city') %}{{ g.list[0].name }}{% endfor %}", "us us[].city us[].name"],
  ["{% for row in xs|batch(2) %}{% for x in row %}{{ x.n }}{% endfor %}{% endfor %}", "xs xs[].n"],
  [
    "{% for n in ns recursive %}{{ n.t }}{{ loop(n.sub) if n.sub }}{% endfor %}",
    "ns ns[].sub? ns[].sub[].sub? ns[].sub[].t? ns[].t",
  ],
  // Macros
  ["{% macro m(a, b=other) %}{{ a.x }}{{ b.y }}{% endmacro %}{{ m(one) }}{{ m(b=two, a=one) }}", "one.x other.y two.y"],
  [
    "{% macro m(a) %}{{ a if a }}{{ kwargs.k.x }}{{ varargs[0].y }}{% endmacro %}{{ m(u.nick, v, k=w) }}",
    "u.nick? v.y w.x",
  ],
  [
    "{% macro each(xs) %}{% for x in xs %}{{ caller(x) }}{% endfor %}{% endmacro %}{% call(u) each(us) %}{{ u.n }}{% endcall %}",
    "us us[].n",
  ],
  [
    "{% macro m() %}{{ caller() }}{% endmacro %}{% call m() %}{% call m() %}{% call m() %}{{ x }}{% endcall %}{% endcall %}{% endcall %}",
    "x",
  ],
  [
    "{% macro t(n) %}{{ n.name }}{% for c in n.kids %}{{ t(c) }}{% endfor %}{% endmacro %}{{ t(top) }}",
    "top.kids top.kids[].kids? top.kids[].name top.name",
  ],
  ["{% import 'forms.html' as forms %}{{ forms.field(form.email) }}", "form.email.label"],
  ["{% from 'forms.html' import field as f with context %}{{ f(a, b) }}", "a.label b? b.text? token"],
  // Other templates
  ["{% extends 'base.html' %}{{ dropped }}{% set site = 1 %}{% block a %}{{ own }}{{ x }}{% endblock %}", "in_b x"],
  [
    "{% extends 'base.html' %}{% block a %}{{ super() }}{% endblock %}{% block b %}{% endblock %}{% block c %}{{ c }}{% endblock %}",
    "in_a site",
  ],
  ["{% extends 'rows.html' %}{% block row %}{{ row.id }}{% endblock %}", "rows rows[].id"],
  ["{% extends 'other.html' if c else 'base.html' %}{% block a %}{{ x }}{% endblock %}", "c? in_b? other? site x"],
  ["{% extends layout %}{% block a %}{{ x }}{% endblock %}", "layout x?"],
  ["{% if false %}{% block a %}{{ x }}{% endblock %}{% endif %}{{ self.a() }}", "x"],
  ["{% for item in items %}{% include 'card.html' %}{% endfor %}", "items items[].title theme"],
  ["{% include 'card.html' without context %}{% include 'none' ignore missing %}{% include name %}", "name"],
  ["{% set n = 'card' %}{% include ['none', n ~ '.html', 'base.html'] %}", "item.title theme"],
  ["{% include 'tree.html' %}", "node.children node.children[].children? node.children[].name node.name"],
  ["{{ markdown('docs/note.md') }}", "author.name"],
  ["{{ markdown('docs/note.md', jinja=false) }}", ""],
])("%s", (source, expected) => {
  expect(paths(source)).toBe(expected);
});

test("the kind of undefined decides what a guard is", () => {
  expect(paths("{{ 1 if a }}{{ b|default(1) }}", { undefined: "strict" })).toBe("a b?");
  expect(paths("{{ a.b.c|default(1) }}", { undefined: "chainable" })).toBe("a.b.c?");
  expect(paths("{{ 1 if a }}{{ b.c|default(1) }}", { undefined: "strict-chainable" })).toBe("a b.c?");
  const [chainable, usual] = ["chainable", "default"].map((kind) =>
    paths("{{ a.b is defined }}{{ 1 if a }}", { undefined: kind }),
  );
  expect([chainable, usual]).toEqual(["a? a.b?", "a a.b?"]);
});

test("the tags of extensions are followed", () => {
  const extensions = [burin.i18n(), burin.fragmentCache()];
  const source = "{% cache key %}{% trans n=user.name %}{{ n }} {{ city }}{% endtrans %}{{ x }}{% endcache %}";
  expect(paths(source, { extensions })).toMatch(/^city\?? key user.name\?? x$/);
});

test("work that would be exponential is cut short, and every variable is still listed", () => {
  const macros = Array.from(
    { length: 60 },
    (_, n) => `{% macro m${n}(x) %}{{ v${n} }}{{ m${n + 1}(x.a) }}{{ m${n + 1}(x.b) }}{% endmacro %}`,
  );
  const doubling = "{% if c %}{% set x = [x, x.a] %}{% else %}{% set x = x.b %}{% endif %}".repeat(200);
  const listed = paths(`${macros.join("")}{{ m0(top) }}${doubling}{{ x }}{{ last }}`).split(" ");
  expect(listed).toEqual(expect.arrayContaining(["v0", "v59", "last", "c?"]));
});

test.each([
  [
    "paths",
    "{% set x = x.a if c else x.b %}".repeat(6) + Array.from({ length: 9000 }, (_, n) => `{{ x.k${n} }}`).join(""),
  ],
  ["reads", `{% set all = [${Array.from({ length: 5000 }, (_, n) => `v${n}`)}] %}${"{{ all }}".repeat(5000)}`],
])("more %s than fit in memory are a LimitError", (_, source) => {
  expect(() => paths(source)).toThrow(burin.LimitError);
});

describe("the recorded cases", () => {
  test.each(caseFiles)("%s: each variable that a render reads is listed", (file) => {
    const missed = [];
    for (const recorded of readCases(file)) {
      const env = new Environment(optionsFor(burin, recorded));
      let listed;
      try {
        listed = env.findVariables(recorded.template).map(({ path }) => path.split(/[.[(]/)[0]);
      } catch (error) {
        // A syntax error in another template counts even where the render does not reach that.
        if ((recorded.error || error.templateName) && error instanceof burin.TemplateError) continue;
        throw error;
      }
      if (recorded.error) continue;
      // A variable is read if the result is another without it. The names of globals are never listed.
      for (const name of Object.keys(recorded.context ?? {})) {
        if (listed.includes(name) || env.findVariables(`{{ ${name} }}`).length === 0) continue;
        const { [name]: _, ...rest } = structuredClone(recorded.context);
        let output;
        try {
          output = env.renderString(recorded.template, rest);
        } catch {}
        if (output !== recorded.output)
          missed.push(`${name} in ${recorded.template} ${JSON.stringify(recorded.templates)}`);
      }
    }
    expect(missed).toEqual([]);
  });
});
