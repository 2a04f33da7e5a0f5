// `--dialect nunjucks` for `render`, `compile` and `extract`. The real Nunjucks says what the output must be.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build as bundle } from "esbuild";
import nunjucks from "nunjucks";
import { expect, test } from "vitest";
import { Environment, FileSystemLoader, precompile } from "../../src/index.js";
import { burin } from "../../src/integrations/vite.js";
import { dialect } from "../../src/nunjucks/index.js";
import { CLI, ENV, readTree } from "../site/support.js";
import { scratchProject, writeFiles } from "../support/scratch.js";
import { GOVUK, govukFixtures } from "./govuk.js";

const DATA = { name: `Ada "L" <b>`, price: 2, codes: { 404: "lost", 200: "fine" }, tags: ["a", "b"], none: null };
const FILES = {
  "data.json":
    '{"name": "Ada \\"L\\" <b>", "price": 2.0, "codes": {"404": "lost", "200": "fine"}, "tags": ["a", "b"], "none": null}',
  "views/page.njk": `{% extends "./parts/base.njk" %}{% from "./parts/macros.njk" import tag %}
{% block main %}{{ name }} {{ price }} {{ price === 2 }} {{ none }}{{ no.such.thing }} {{ codes[404] }} {{ codes | dump }}
{% set n = 0 %}{% for code, text in codes %}{% set n = n + 1 %}{% include "./parts/" + "row.njk" %}{% endfor %}{{ n }}
{{ tag(tags.includes("b")) }} {{ "a\\nb" | nl2br }} {{ name | replace(r/a/gi, "o") }}{% endblock %}`,
  "views/parts/base.njk": "<main>{% block main %}{% endblock %}</main>\n",
  "views/parts/macros.njk": "{% macro tag(text) %}<i>{{ text }}</i>{% endmacro %}",
  "views/parts/row.njk": "{{ loop.index }}:{{ code }}={{ text }} ",
};
const CATALOG = `msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=2; plural=n != 1;\\n"

msgid "Hello %(name)s"
msgstr "Hallo %(name)s"

msgid "%(count)s tag"
msgid_plural "%(count)s tags"
msgstr[0] "%(count)s Wort"
msgstr[1] "%(count)s Wörter"
`;
const TRANSLATED = `{% trans %}Hello {{ name }}{% endtrans %}, {{ _("Hello %(name)s", name="<") }}, {% trans count=tags.length %}{{ count }} tag{% pluralize %}{{ count }} tags{% endtrans %}`;

const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8", env: ENV });

function run(cwd, args) {
  const { status, stdout, stderr } = node(cwd, CLI, ...args.split(" "));
  expect(status, stderr).toBe(0);
  return stdout;
}

const expected = (cwd) =>
  new nunjucks.Environment(new nunjucks.FileSystemLoader(join(cwd, "views"))).render("page.njk", DATA);

test("render gives Nunjucks' bytes, by the flag or by the config", () => {
  const cwd = scratchProject(FILES);
  expect(run(cwd, "render views/page.njk data.json --dialect nunjucks --no-strict")).toBe(expected(cwd));
  writeFiles(cwd, { "burin.config.js": 'export default { dialect: "nunjucks" };', "a.txt": "{{ true }}" });
  expect(run(cwd, "render views/page.njk data.json --no-strict")).toBe(expected(cwd));
  expect(run(cwd, "render a.txt --dialect jinja")).toBe("True");
});

test("render finds a file above its own folder", () => {
  const cwd = scratchProject({ ...FILES, "views/pages/a.njk": '{% extends "../parts/base.njk" %}' });
  expect(run(cwd, "render views/pages/a.njk --dialect nunjucks")).toBe("<main></main>\n");
});

test("render takes .njk off the files of a folder", () => {
  const cwd = scratchProject({
    "new/{{ name }}.js.njk": "{{ name.length > 2 }}",
    "new/{% if no %}x{% endif %}.njk": "gone",
  });
  run(cwd, "render new -o out -D name=app --dialect nunjucks");
  expect(readTree(join(cwd, "out"))).toEqual({ "app.js": "true" });
});

test("a wrong dialect, and one with --ansible, are usage errors", () => {
  const cwd = scratchProject({ "a.njk": "", "wrong.js": 'export default { dialect: "twig" };' });
  const failure = (args) => node(cwd, CLI, "render", "a.njk", ...args.split(" "));
  expect(failure("--dialect twig")).toMatchObject({ status: 2, stderr: expect.stringContaining("jinja, nunjucks") });
  expect(failure("--config wrong.js")).toMatchObject({ status: 2, stderr: expect.stringContaining('"nunjucks"') });
  expect(failure("--dialect nunjucks --ansible")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Jinja"),
  });
});

test("the dialect is loaded only when it is asked for", () => {
  const cwd = scratchProject({
    "site/a.html": "",
    "note.cjs":
      'process.on("exit", () => require("node:fs").writeFileSync("loaded.json", JSON.stringify(Object.keys(require.cache))));',
  });
  const loadsDialect = (args) => {
    expect(node(cwd, "--require", "./note.cjs", CLI, ...args.split(" ")).status).toBe(0);
    const files = JSON.parse(readFileSync(join(cwd, "loaded.json"), "utf8"));
    return files.some((file) => readFileSync(file, "utf8").includes('asyncAll", loopTag'));
  };
  const commands = ["build site out", "check site", "build site out --dialect nunjucks"];
  expect(commands.map(loadsDialect)).toEqual([false, false, true]);
});

test("the extra filters and translations take JavaScript's values", () => {
  const cwd = scratchProject({
    ...FILES,
    "de.po": CATALOG,
    "a.njk": `${TRANSLATED}|{{ no | date }}|{{ no | number }}|{{ tags | pluralize }}|{{ name | safe | slugify }}|{{ no | yesno }}|{{ no | markdown }}|{{ no | truncatewords(2) }}|{{ 1234.5 | number }}`,
  });
  expect(run(cwd, "render a.njk data.json --dialect nunjucks --translations de.po --locale de --no-strict")).toBe(
    "Hallo Ada &#34;L&#34; &lt;b&gt;, Hallo &lt;, 2 Wörter|||s|ada-l|no|||1.234,5",
  );
});

test("the debug tag lists the data, and none of the dialect's own names", () => {
  const cwd = scratchProject({ "a.njk": "{% for x in [1] %}{% debug %}{% endfor %}" });
  expect(run(cwd, "render a.njk -D n=1 --dialect nunjucks").match(/^(%|n:)/gm)).toEqual(["n:"]);
});

test("extract finds the messages of .njk files", () => {
  const cwd = scratchProject({ "views/a.njk": `{% if a === 1 %}{% elseif b %}${TRANSLATED}{% endif %}` });
  expect(run(cwd, "extract views --dialect nunjucks").match(/^msgid.*[^"]"$/gm)).toEqual([
    'msgid "Hello %(name)s"',
    'msgid "%(count)s tag"',
    'msgid_plural "%(count)s tags"',
  ]);
});

const START = 'import { Environment } from "burin/runtime"; import templates from "./templates.js";';

function runApp(cwd, code) {
  writeFiles(cwd, { "app.js": `${START} ${code}` });
  const { stdout, stderr } = node(cwd, "--disallow-code-generation-from-strings", "app.js");
  expect(stderr).toBe("");
  return stdout;
}

test("compile writes a module whose bundle has neither the compiler nor Markdown", async () => {
  const cwd = scratchProject(FILES);
  run(cwd, "compile views --dialect nunjucks -o templates.js");
  const code = `const env = new Environment({ templates }), data = ${JSON.stringify(DATA)};
    process.stdout.write(templates.format + env.render("page.njk", data) + await env.renderAsync("page.njk", data));`;
  expect(runApp(cwd, code)).toBe(`2${expected(cwd)}${expected(cwd)}`);
  const { outputFiles } = await bundle({
    entryPoints: [join(cwd, "app.js")],
    bundle: true,
    format: "esm",
    write: false,
  });
  for (const mark of ["is never closed", "micromark", '%templateFrame", ['])
    expect(outputFiles[0].text).not.toContain(mark);
  expect(outputFiles[0].text).toContain("is undefined or falsey");
});

test("a compiled module has the Markdown, translations and extra filters that it uses", () => {
  const cwd = scratchProject({
    "views/a.njk": `{{ markdown("b.md") }}{{ "*c*" | markdown }}{{ no | date }}{{ tags | pluralize }} {% trans %}Hi {{ name }}{% endtrans %}`,
    "views/b.md": "---\nn: 2.0\ncodes: { 404: lost }\n---\n# {{ n }} {{ codes[404] }} {{ tags.length }}",
  });
  run(cwd, "compile views --dialect nunjucks --locale en -o templates.js");
  const code = `import { extras, i18n } from "burin";
    process.stdout.write(new Environment({ templates, extensions: [extras(), i18n()] }).render("a.njk", { tags: [1, 2], name: "<" }));`;
  expect(runApp(cwd, code)).toBe("<h1>2 lost 2</h1>\n<p><em>c</em></p>\ns Hi &lt;");
});

test("the precompiled components of GOV.UK Frontend give Nunjucks' bytes", () => {
  const options = { trimBlocks: true, lstripBlocks: true };
  const calls = govukFixtures().map(({ component, params }) => [
    `govuk/components/${component}/template.njk`,
    { params },
  ]);
  const env = new Environment({ dialect, loader: new FileSystemLoader(GOVUK), ...options });
  const cwd = scratchProject({ "templates.js": precompile(env, { names: calls.map(([name]) => name), strict: true }) });
  const code = `import { writeFileSync } from "node:fs"; const env = new Environment({ templates });
    writeFileSync("out.json", JSON.stringify(${JSON.stringify(calls)}.map((call) => env.render(...call))));`;
  runApp(cwd, code);
  const original = new nunjucks.Environment(new nunjucks.FileSystemLoader(GOVUK), options);
  expect(JSON.parse(readFileSync(join(cwd, "out.json"), "utf8"))).toEqual(
    calls.map((call) => original.render(...call)),
  );
});

test("the Vite plugin takes .njk files, and refuses a filter that nothing adds", () => {
  const cwd = scratchProject({ ...FILES, "views/wrong.njk": "{{ a | nope }}" });
  const plugin = burin({ dialect, roots: [join(cwd, "views")] });
  const load = (name) => plugin.load.call({ addWatchFile() {}, warn() {} }, join(cwd, "views", name));
  expect(() => load("page.njk")).toThrow('There is no filter named "nope"');
  writeFiles(cwd, { "views/wrong.njk": "" });
  writeFiles(cwd, { "templates.js": load("page.njk").code });
  expect(runApp(cwd, `process.stdout.write(templates.render(${JSON.stringify(DATA)}));`)).toBe(expected(cwd));
  expect(plugin.config().optimizeDeps.include).toContain("burin/nunjucks/runtime");
});
