import { execFile } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import express from "express";
import { expect, test } from "vitest";
import { PROJECT, scratch, scratchProject } from "../support/scratch.js";
import { GOVUK } from "./govuk.js";
import { onBoth } from "./support.js";

test("an Express app sends the same pages", async () => {
  const views = scratch({
    "page.njk": `{% extends "govuk/template.njk" %}{% from "govuk/components/button/macro.njk" import govukButton %}
      {% block content %}{{ site }} {{ user }} {{ query | shout }}{{ govukButton({ text: query }) }}{% endblock %}`,
    "plain.html": "{{ site }}",
  });
  const answers = await onBoth(async (nunjucks) => {
    const app = express().set("view engine", "njk");
    nunjucks.configure([views, GOVUK], { express: app }).addFilter("shout", (text) => `${text}!`);
    app.locals.site = "Site";
    app.get("/:view", (request, response) => {
      response.locals.user = "U";
      response.render(request.params.view, { query: request.query.q });
    });
    app.use((error, _request, response, _next) =>
      response.status(error.message.startsWith("template not found") ? 404 : 500).end(),
    );
    const server = app.listen(0, "127.0.0.1");
    await once(server, "listening");
    const get = async (path) => {
      const response = await fetch(`http://127.0.0.1:${server.address().port}/${path}`);
      return [response.status, await response.text()];
    };
    return Promise.all(["page?q=<b>", "plain.html", "missing"].map(get)).finally(() => server.close());
  });
  expect(answers.map(([status]) => status)).toEqual([200, 200, 404]);
  expect(answers[0][1]).toContain("Site U &lt;b&gt;!");
});

const SITE = {
  "eleventy.config.js": `const { default: nunjucks } = await import(process.env.ENGINE);
    export default function (config) {
      config.setLibrary("njk", new nunjucks.Environment(new nunjucks.FileSystemLoader(["src/_includes", "."])));
      config.addFilter("where", function (text) { return text + "@" + this.page.url; });
      config.addAsyncFilter("later", async (text) => "later " + text);
      config.addShortcode("badge", function (text, options) { return "<b>" + text + (options?.mark ?? "") + this.page.fileSlug + "</b>"; });
      config.addAsyncShortcode("fetched", async (text) => "<i>" + text + "</i>");
      config.addPairedShortcode("note", (content, kind) => '<aside class="' + kind + '">' + content + "</aside>");
      config.addPairedAsyncShortcode("slow", async (content) => "<u>" + content + "</u>");
      config.addNunjucksGlobal("year", () => 2025);
      return { dir: { input: "src" }, markdownTemplateEngine: "njk" };
    }`,
  "src/_data/site.json": '{ "name": "Q&A", "items": ["a", "b", "c"] }',
  "src/_includes/base.njk":
    '<title>{{ title }} - {{ site.name }}</title>{% include "./nav.njk" %}{% block main %}{{ content | safe }}{% endblock %}{{ year() }}\n',
  "src/_includes/nav.njk":
    '{% for post in collections.post %}<a href="{{ post.url | url }}">{{ post.data.title }}</a>{% endfor %}',
  "src/_includes/post.njk": "---\nlayout: base.njk\n---\n<article>{{ content | safe }}</article>",
  "src/_includes/macros.njk": '{% macro quote(who) %}<q title="{{ who }}">{{ caller() }}</q>{% endmacro %}',
  "src/index.njk": `---\nlayout: base.njk\ntitle: Home\n---\n{% from "macros.njk" import quote %}{% call quote('"A"') %}\\ {{ title | where }}{% endcall %}
    {% badge "new", mark="!" %}{% note "tip" %}{% fetched "x" %}{% slow %}{{ "y" | later }}{% endslow %}{% endnote %}
    {% setAsync "kept" %}{{ "z" | later }}{% endsetAsync %}{{ kept }}{% include "./beside.inc" %}`,
  "src/beside.inc": "beside {{ title }}",
  "src/child.njk": '{% extends "base.njk" %}{% block main %}child{% endblock %}',
  "src/list.njk":
    '---\npagination: { data: site.items, size: 2 }\npermalink: "list/{{ pagination.pageNumber + 1 }}/"\n---\n{{ pagination.items | join("+") }}',
  "src/one.md":
    '---\nlayout: post.njk\ntitle: One <1>\ntags: post\ndate: 2025-01-01\n---\n# {{ title }}\n\n{% note "md" %}*text*{% endnote %}\n',
  "src/engine.njk": '{{ "sandboxed" if not "".constructor else "open" }}',
};

test("an Eleventy site comes out the same through setLibrary", async () => {
  const folder = scratchProject(SITE, ["nunjucks"]);
  const build = async (engine, out) => {
    const args = [join(PROJECT, "node_modules/@11ty/eleventy/cmd.cjs"), `--output=${out}`, "--quiet"];
    await promisify(execFile)(process.execPath, args, { cwd: folder, env: { ...process.env, ENGINE: engine } });
    const names = readdirSync(join(folder, out), { recursive: true }).filter((name) => name.endsWith(".html"));
    return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, out, name), "utf8")]));
  };
  const [wanted, built] = await Promise.all([build("nunjucks", "a"), build("burin/nunjucks", "b")]);
  expect(Object.keys(wanted)).toHaveLength(6);
  // This one page differs, which shows that Burin and not Eleventy's own copy of Nunjucks renders the pages.
  expect(wanted["engine/index.html"]).toBe("open");
  expect(built).toEqual({ ...wanted, "engine/index.html": "sandboxed" });
});

test("the stand-in gives Burin to require and to import, with its inner files", async () => {
  const folder = scratchProject({
    "main.js": `import { createRequire } from "node:module";
      import nunjucks, { Environment } from "nunjucks";
      import burin from "burin/nunjucks";
      const require = createRequire(import.meta.url);
      const inner = ["lib", "runtime", "nodes", "lexer", "parser"].map((name) => require("nunjucks/src/" + name) === burin[name]);
      console.log(nunjucks === burin, require("nunjucks") === burin, Environment === burin.Environment, ...inner);
      console.log(require("nunjucks/src/loader.js") === burin.Loader, require("nunjucks/src/environment").Template === burin.Template);
      console.log(require("nunjucks/src/filters").urlencode("a b"));`,
  });
  cpSync(join(PROJECT, "stand-in"), join(folder, "node_modules/nunjucks"), { recursive: true });
  const { stdout } = await promisify(execFile)(process.execPath, ["main.js"], { cwd: folder });
  expect(stdout.trim().split(/\s/)).toEqual([...Array(10).fill("true"), "a%20b"]);
});
