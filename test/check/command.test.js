// `burin check` on the templates of an app that it cannot run.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT, scratch } from "../support/scratch.js";

function check(files, line) {
  const args = [join(PROJECT, "dist/cli.js"), "check", ...line.split(" ")];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: scratch(files), encoding: "utf8" });
  return { status, stdout, stderr, lines: stderr.split("\n").filter((each) => /^(error|warning|Also)/.test(each)) };
}

const PYTHON_APP = {
  "templates/base.html": "{% trans %}Hi{% endtrans %}{{ _('a')|money }}{% block a %}{% endblock %}",
  "templates/_unused.html": "",
  "templates/shop/frame.html": '{% extends "shop:templates/base.html" %}',
  "templates/shop/cart.html": `{% extends "frame.html" %}{% block a %}{% csi url(1), a=2 %}{{ 1|money is free }}{% endcsi %}
{% include "shop:templates/_unused.html" %}{% endblock %}`,
};

test("one cause is reported once, and the flags that it suggests leave nothing", () => {
  const { status, stdout, lines } = check(PYTHON_APP, "templates");
  expect(status).toBe(1);
  expect(lines.filter((line) => line.startsWith("error"))).toHaveLength(5);
  expect(lines.slice(0, 2)).toEqual([
    'error: templates/base.html:1:38: There is no filter named "money" [unknown-filter]',
    "Also at templates/shop/cart.html:1:66.",
  ]);
  const [, flags] = /add: (.*)/.exec(stdout);
  expect(flags).toBe("--filters money --prefixes shop:templates/ --relative-names --tags csi --tests free");
  expect(check(PYTHON_APP, `templates ${flags}`).stdout).toBe("4 templates checked: 0 errors, 0 warnings\n");
});

test("the config declares the same, and flags add to it", () => {
  const declared = { filters: ["money"], tags: ["csi"], prefixes: ["shop:templates/"], relativeNames: true };
  const config = (check) => ({ ...PYTHON_APP, "burin.config.mjs": `export default ${JSON.stringify({ check })}` });
  expect(check(config(declared), "templates --tests free --filters other").status).toBe(0);
  expect(check(config({ filters: "money" }), "templates").stderr).toContain('"check.filters" must be a list of names');
});

test("a site that is built without translations does not know trans", () => {
  expect(
    check(
      { "site/a.html": "{% trans %}a{% endtrans %}", "burin.config.mjs": 'export default { dest: "out" };' },
      "site",
    ).stderr,
  ).toContain('Unknown tag "trans"');
});

const VIEWS = {
  "app/views/base.html": "{{ 1|bad }}",
  "app/views/a/one.html": '{% extends "base.html" %}{% block nowhere %}{% endblock %}',
  "app/views/a/two.html": '{% include "./base.html" %}{% include "a/../base.html" %}',
};

test("a file is checked among the templates around it", () => {
  const { status, stdout, lines } = check(VIEWS, "app/views/a/one.html app/views/a/two.html");
  expect([status, stdout]).toEqual([0, "2 templates checked: 0 errors, 1 warning\n"]);
  expect(lines).toEqual([expect.stringMatching(/^warning: app\/views\/a\/one.html:1:35: .*unknown-block/)]);
  expect(check(VIEWS, "app/views app/views/base.html").status).toBe(1);
  expect(check({ ...VIEWS, "x.html": "" }, "app/views x.html").stderr).toContain("x.html is not among the templates");
});

test("a template that is included by a relative name is checked once", () => {
  const { stdout, lines } = check(VIEWS, "app/views --ignore unknown-block");
  expect([lines.length, stdout]).toEqual([1, expect.stringContaining("3 templates checked")]);
});

test("--format github prints annotations", () => {
  const { status, stdout } = check({ "v/a,b.html": "\n{% macro m() %}{% fro %}{% endmacro %}" }, "v --format github");
  expect(status).toBe(1);
  expect(stdout.split("\n")[0]).toBe(
    '::error file=v/a%2Cb.html,line=2,endLine=2,col=19,endColumn=22,title=syntax::Unknown tag "fro"%0ADid you mean "for"?',
  );
});

test("an unknown tag is not blamed on the macro around it", () => {
  expect(check({ "v/a.html": "{% macro m() %}{% widget %}{% endmacro %}" }, "v").stderr).not.toContain("still open");
});

test("components are known in an app on Express and Burin, or where their folder is named", () => {
  const views = { "views/components/a.html": "{% macro a() %}{% endmacro %}", "views/b.html": "{{ a() }}" };
  const manifest = JSON.stringify({ dependencies: { burin: "*", express: "*" } });
  expect(check(views, "views").lines).toEqual([expect.stringContaining("[missing-import]")]);
  expect(check(views, "views --components components").lines).toEqual([]);
  expect(check({ ...views, "package.json": manifest }, "views").lines).toEqual([]);
});
