import { expect, test } from "vitest";
import { project } from "../site/support.js";
import { scratchProject } from "../support/scratch.js";

/** The views of an app in the manner of Flask's. */
const VIEWS = {
  "views/base.html": `{% import "macros.html" as ui %}<title>{% block title %}{{ config.NAME }}{% endblock %}</title>
    {% with messages = get_flashed_messages(with_categories=true) %}
      {% for category, message in messages %}{{ ui.alert(message, kind=category) }}{% endfor %}
    {% endwith %}{% block content required %}{% endblock %}{% block scripts %}{% endblock %}`,
  "views/macros.html": `{% macro alert(text, kind="info", link=none) %}{{ text }}{% if link %}{{ url_for(link) }}{% endif %}{% endmacro %}
    {% macro field(field) %}{{ field.label }}{{ field(**kwargs)|safe }}{{ request.path }}{% endmacro %}`,
  "views/auth/login.html": `{% extends "base.html" %}{% from "macros.html" import field %}
    {% block title %}Sign in | {{ super() }}{% endblock %}
    {% block content %}{{ field(form.name, size=32) }}{{ total|money(currency="EUR") }}{% include theme ~ "/ad.html" %}{% endblock %}`,
};

const app = (loader, rest = "export default env;") => `import { Environment, FileSystemLoader } from "burin";
  const files = new FileSystemLoader("views");
  const env = new Environment({ loader: ${loader} });
  env.addFilter("money", (amount, currency) => amount + currency, { params: ["currency"] });
  for (const name of ["url_for", "request", "config"]) env.addGlobal(name, () => "");
  ${rest}`;

function check(files, args = "") {
  const cwd = scratchProject({ ...VIEWS, "env.js": app("files"), ...files });
  const { status, stdout, stderr } = project().run(`check --json ${args}`.trim(), { cwd });
  const { templates, errors = [], warnings = [] } = JSON.parse(stdout || "{}");
  return {
    status,
    stderr,
    templates,
    found: [...errors, ...warnings].map(({ template, code }) => `${template} ${code}`),
  };
}

const BAD = { "views/bad.html": '{{ a|slugify }}{{ a|money(curency="EUR") }}{% include "gone.html" %}' };
const FOUND = ["bad.html unknown-filter", "bad.html filter-arguments", "bad.html missing-template"];

test("--environment knows the app's filters, globals and loader", () => {
  expect(check({}, "--environment env.js")).toMatchObject({ status: 0, templates: 3, found: [] });
  expect(check(BAD, "--environment env.js")).toMatchObject({ status: 1, found: FOUND });
});

test("without it, what may be a global of the app raises no alarm", () => {
  expect(check({}, "views").found).toEqual(["auth/login.html unknown-filter"]);
});

test.each([
  ["a named export", app("files", "export { env };"), ""],
  ["a function", app("files", "export default async () => env;"), ""],
  ["a loader that is async", app("{ load: async (name) => files.load(name), list: () => files.list() }"), ""],
  ["a loader that cannot list, with SRC", app("{ load: (name) => files.load(name) }"), "views"],
  ["no loader, with SRC", app("undefined"), "views"],
  ["a module that prints", app("files", 'console.log("connected"); export default env;'), ""],
])("the module may give %s", (_, source, src) => {
  expect(check({ ...BAD, "env.js": source }, `--environment env.js ${src}`).found).toEqual(FOUND);
});

test("the config may name the module", () => {
  const config = 'export default { check: { environment: "env.js" } };';
  expect(check({ ...BAD, "burin.config.js": config }).found).toEqual(FOUND);
});

test.each([
  ["export default 1;", "exports no Environment"],
  ['\nthrow new Error("no database");', "env.js:2: no database"],
  [app("undefined"), "lists no templates"],
])("a module that gives no templates is bad usage: %j", (source, words) => {
  expect(check({ "env.js": source }, "--environment env.js")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
});
