// `burin check --dialect nunjucks`, and the language server.
import { spawnSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { loadConfig } from "../../src/project/config/load.js";
import { checkProject } from "../../src/tools/check/check.js";
import { startServer } from "../lsp/client.js";
import { CLI, project } from "../site/support.js";
import { scratch, scratchProject } from "../support/scratch.js";
import { GOVUK } from "./govuk.js";

const SITE = {
  "_data/site.yaml": "name: Shop\nlinks: [{ url: /a }]\nowner: { name: Ada }",
  "_base.njk": "{% for link in site.links %}{% block row %}{% endblock %}{% endfor %}",
  "_macros.njk": '{% macro box(a) %}{% include "./_box.njk" %}{% endmacro %}{% switch 1 %}{% endswitch %}',
  "_box.njk": "{{ caller() }}{{ a }}",
  "_row.njk": "{{ loop.index }}{{ link.url }}",
};

/** The findings in a site with one page, each as its code and the text that it marks. */
async function findingsIn(source) {
  const { src, dest } = project({ ...SITE, "index.njk": source });
  const config = await loadConfig({ src, dest, dialect: "nunjucks", config: false });
  const { diagnostics } = await checkProject(config, { ignore: ["unused-file"] });
  for (const { message } of diagnostics) expect(message).not.toMatch(/"%\w|In Jinja/);
  return diagnostics.map(({ code, column, endColumn }) => `${code} ${source.slice(column - 1, endColumn - 1)}`);
}

test.each([
  "{% set top = site.owner %}{% for l in site.links %}{% set top = l %}{% endfor %}{{ top.url }}",
  "{% set top = site.owner %}{% for l in site.links %}{% set top = l %}{% endfor %}{% block a %}{{ top.url }}{% endblock %}",
  "{% for l in site.links %}{{ last }}{% set last = l %}{% endfor %}",
  "{% set a %}{% set b = 1 %}{% endset %}{{ a }}{{ b }}",
  '{% extends "_base.njk" %}{% block row %}{{ link.url }}{{ loop.last }}{% endblock %}',
  '{% for link in site.links %}{% include "./_row.njk" %}{% endfor %}',
  '{% include "./_base.njk" if site else "./_macros.njk" %}',
  '{% from "./_macros.njk" import box %}{% call box(1, 2, b=3) %}{% endcall %}',
  '{% block a %}{% from "_macros.njk" import box %}{% endblock %}{{ box(1) }}',
  '{% extends "_base.njk" %}{% set all = [] %}{{ all.push(1) }}',
  "{{ site.links.length }}{{ site.name.length }}{{ site.name.toUpperCase() }}{{ site.links.includes(null) }}",
  "{{ undefined }}{{ site.no.such | default(1) }}{% if site.other.key %}{% endif %}",
  "{{ site.name | replace(r/a/g, 1, 2, 3) }}{{ site.links | selectattr('url', '==', 1) }}",
  "{% for l in site.links %}{% set loop = 1 %}{% endfor %}{% macro m(caller) %}{{ caller }}{% endmacro %}",
  "{% switch site.name %}{% case 1 %}{% default %}{% endswitch %}{% set a, b = 1 %}{% verbatim %}{{ {% endverbatim %}",
])("%s is sound", async (source) => {
  expect(await findingsIn(source)).toEqual([]);
});

test.each([
  ["{{ site.nmae }}{{ site.links.lenght }}", ["undefined-key nmae", "undefined-key lenght"]],
  ["{% switch 1 %}{% endswitch %}{{ switsh }}{{ True }}", ["undefined-name switsh", "undefined-name True"]],
  [
    "{% for l in site.links %}{% set a = l %}{{ loop.previtem }}{% endfor %}{{ a }}",
    ["undefined-key previtem", "undefined-name a"],
  ],
  [
    "{{ 1 | pprint }}{{ 1 | patern }}{{ 1 | json }}",
    ["unknown-filter pprint", "unknown-filter patern", "unknown-filter json"],
  ],
  ["{{ [] | select('nope') }}", ["unknown-test 'nope'"]],
  ['{% from "_macros.njk" import bx %}', ["unknown-import bx"]],
  ['{% include "./none.njk" %}', ['missing-template "./none.njk"']],
  ['{% extends "_base.njk" %}lost{% block rwo %}{% endblock %}', ["output-outside-block lost", "unknown-block rwo"]],
  ["{% block a %}{% endblock %}{% block a %}{% endblock %}", ["syntax block"]],
  ["{% if 1 + %}a{% elseif 2 %}b{% endif %}{{ ] }}", ["syntax %}", "syntax ]"]],
  ["{% switch ) %}{% case 1 %}a{% default %}b{% endswitch %}", ["syntax )"]],
  ["{% switch 1 %}{% case ) %}a{% case 2 %}b{% endswitch %}", ["syntax )"]],
  ["{% asyncEach in %}a{% else %}b{% endeach %}{% ifAsync %}{% endif %}", ["syntax %}", "syntax %}"]],
  ["{% case 1 %}", ["syntax case"]],
])("%s has %j", async (source, findings) => {
  expect(await findingsIn(source)).toEqual(findings);
});

const check = (cwd, ...args) =>
  JSON.parse(spawnSync(process.execPath, [CLI, "check", "--json", ...args], { cwd, encoding: "utf8" }).stdout);

test("GOV.UK Frontend is clean, but for an import that it does not use", () => {
  const { templates, ...findings } = check(scratch(), GOVUK, "--dialect", "nunjucks");
  const unused = { code: "unused-import", template: "govuk/components/password-input/template.njk" };
  expect(findings).toMatchObject({ errors: [], warnings: [unused] });
  expect(templates).toBeGreaterThan(80);
});

test("a site on the layout of GOV.UK Frontend is clean", () => {
  const cwd = scratch({
    "src/index.njk": `---\ntitle: Home\n---\n{% extends "govuk/template.njk" %}
      {% from "govuk/components/details/macro.njk" import govukDetails %}
      {% block content %}{% call govukDetails({ summaryText: page.title }) %}Text{% endcall %}{% endblock %}`,
  });
  expect(check(cwd, "src", "--root", GOVUK, "--dialect", "nunjucks")).toMatchObject({ errors: [], warnings: [] });
});

test("--environment takes an environment of burin/nunjucks, with its filters and tags", () => {
  const cwd = scratchProject({
    "env.js": `import nunjucks from "burin/nunjucks";
      const env = nunjucks.configure("views").addFilter("map", () => 1);
      env.addExtension("Box", { tags: ["box"], run: () => "", parse(parser, nodes) {
        parser.advanceAfterBlockEnd(parser.nextToken().value);
        const body = parser.parseUntilBlocks("endbox");
        parser.advanceAfterBlockEnd();
        return new nodes.CallExtension(this, "run", null, [body]);
      } });
      export default env;`,
    "views/a.njk": '{% box %}{{ a | map("title2") | nope }}{% endbox %}',
  });
  const { errors, warnings } = check(cwd, "views", "--environment", "env.js");
  expect([...errors, ...warnings].map(({ message }) => message)).toEqual(['There is no filter named "nope"']);
});

async function editor(files, settings, flags) {
  const server = await startServer(scratch(files), settings, undefined, flags);
  onTestFinished(() => server.stop());
  return server;
}

test("the language server takes the dialect from a config that it does not run", async () => {
  const server = await editor({ "burin.config.js": 'export default { dialect: "nunjucks" };', "a.njk": "" });
  const found = await server.type("a.njk", "{% if a === 1 %}{% elseif b %}{{ ] }}{% endif %}");
  expect(found.map(({ range }) => range.start.character)).toEqual([33]);
});

test("the language server takes the dialect from its flag, unless a setting says otherwise", async () => {
  const countUnder = async (settings) => {
    const server = await editor({ "a.njk": "" }, settings, ["--dialect", "nunjucks"]);
    return (await server.type("a.njk", "{{ a === 1 }}")).length;
  };
  expect([await countUnder({}), await countUnder({ dialect: "jinja" })]).toEqual([0, 1]);
});

test("the language server knows the tags, names and built-ins of Nunjucks", async () => {
  const server = await editor({ ...SITE, "a.njk": "" }, { dialect: "nunjucks" });
  const labels = async (text) => (await server.ask("completion", "a.njk", text)).map(({ label }) => label);
  const hover = async (text) => (await server.ask("hover", "a.njk", text)).contents.value;
  const HIDING = "{% switch 1 %}{% endswitch %}{% set a, b = 1 %}";
  expect((await labels("{% switch a %}{% ‸ %}")).slice(0, 3)).toEqual(["endswitch", "case", "default"]);
  expect((await labels("{% if a %}{% asyncEach a in b %}{% endeach %}{% ‸ %}"))[0]).toBe("endif");
  expect((await labels(`${HIDING}{{ ‸ }}`)).filter((label) => /^(%|a$|self)/.test(label))).toEqual(["a"]);
  expect(await labels('{% from "./_macros.njk" import ‸ %}')).toEqual(["box"]);
  expect(
    (await labels("{{ site.links.‸ }}")).filter((label) => /^(length|push|append|constructor)$/.test(label)).sort(),
  ).toEqual(["length", "push"]);
  expect((await server.ask("documentSymbol", "a.njk", HIDING)).map(({ name }) => name)).toEqual(["a", "b"]);
  expect(await hover("{{ a | du‸mp }}")).toMatch(/filter dump\(\[spaces\]\)[\s\S]*JSON/);
  expect(await hover("{{ a is tru‸thy }}")).toMatch(/test truthy[\s\S]*gives/);
  expect(await hover("{{ ran‸ge(1) }}")).toMatch(/global range\([\s\S]*0,1,2/);
  const [place] = [await server.ask("definition", "a.njk", '{% from "./_macros.njk" import box %}{{ b‸ox() }}')].flat();
  expect(place.uri ?? place.targetUri).toBe(server.uriOf("_macros.njk"));
});
