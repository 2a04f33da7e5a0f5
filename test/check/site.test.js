import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadConfig } from "../../src/project/config/load.js";
import { checkProject } from "../../src/tools/check/check.js";
import { checkSettings } from "../../src/tools/check/project.js";
import { project } from "../site/support.js";
import { scratch } from "../support/scratch.js";

/** Each diagnostic of a site as its place and code. */
async function found(files, options = {}) {
  const folder = scratch(files);
  const config = await loadConfig({ src: folder, dest: join(folder, "out"), config: false, ...options });
  const { diagnostics } = await checkProject(config, checkSettings(config));
  return diagnostics.map(({ templateName, line, code }) => `${templateName}:${line} ${code}`).sort();
}

const DATA = {
  "_data/site.yaml":
    "title: Notes\nmenu: [{ label: Home, url: / }, { label: About, new: true }]\nby: { ann: { name: Ann } }\nlinks: []",
};

describe("in a site, what nothing defines", () => {
  test.each([
    ["{{ stie.title }}", "undefined-name"],
    ["{{ site.titel }}", "undefined-key"],
    ["{% for item in site.menu %}{{ item.lable }}{% endfor %}", "undefined-key"],
    ["{% set first = site.menu|first %}{{ first.lable }}", "undefined-key"],
    ["{% for each in pages %}{{ each.titel }}{% endfor %}", "undefined-key"],
    ["{% macro m(a) %}{{ a }}{% endmacro %}{{ m(nothing) }}", "undefined-name"],
    ["{% for id, who in site.by.items() %}{{ id }}{{ who.name }}{{ who.nmae }}{% endfor %}", "undefined-key"],
    ["{% for who in site.by.values() %}{{ who.nmae }}{% endfor %}", "undefined-key"],
    ["{% if site.logo %}{% else %}{{ site.titel }}{% endif %}", "undefined-key"],
    ["{% for link in site.links %}{% else %}{{ site.titel }}{% endfor %}", "undefined-key"],
    ["{% if site.logo or site.title %}{{ nothing }}{% endif %}", "undefined-name"],
    ["{{ site.menu.length }}", "foreign-name"],
  ])("is a warning: %s", async (source, code) => {
    expect(await found({ ...DATA, "index.html": source })).toEqual([`index.html:1 ${code}`]);
  });

  test.each([
    "{% for item in site.menu %}{{ item.url }}{{ item.new }}{% endfor %}",
    "{% if site.logo %}{{ site.logo.url }}{% endif %}{{ page.image|default('') }}{{ extra or '' }}",
    "{{ site[key|default('title')] }}{{ site.get('x') }}{{ site.title.upper() }}{{ site.items()|list }}",
    "{% set _ = site.menu.append({'late': 1}) %}{% for item in site.menu %}{{ item.late }}{% endfor %}",
    "{% if site.ads is not defined %}{% else %}{{ banner }}{% endif %}",
    "{% if page.kind == 'video' %}{{ page.video }}{% endif %}",
    "{% for each in pages|selectattr('featured') %}{{ each.blurb }}{% endfor %}",
    "{% for link in site.links %}{{ link.url }}{{ icons }}{% endfor %}",
    "{% for group in site.menu|groupby('label') %}{{ group.grouper }}{% endfor %}",
  ])("is not claimed of %s", async (source) => {
    expect(await found({ ...DATA, "index.html": source })).toEqual([]);
  });

  test("may come from any page or template that leads to a partial", async () => {
    const files = {
      "a.html": '---\nhero: x\n---\n{% extends "_base.html" %}{% set section = "a" %}',
      "b.html": '{% extends "_base.html" %}',
      "_base.html": '{{ page.hero }}{{ section }}{% for row in [1] %}{% include "_row.html" %}{% endfor %}',
      "_row.html": "{{ row }}{{ section }}\n{{ rwo }}",
    };
    expect(await found(files)).toEqual(["_row.html:2 undefined-name"]);
  });

  test("is not known in a folder of an app's views", async () => {
    expect(await found({ "a.html": "{{ user.name }}" }, { dest: undefined })).toEqual([]);
  });
});

describe("a content site", () => {
  const BLOG = {
    ...DATA,
    "_data/tools.csv": "name,price\nBurin,24",
    "posts/_defaults.yaml": "layout: post\nauthor: Ann",
    "posts/2025-03-01-a.md": "---\ntags: [x]\n---\n# A\n\n{{ site.title }} `{{ a b }}` `{{ user }}`",
    "posts/b.md": "---\njinja: false\ndraft: true\ncover: b.png\n---\n{{ a b }}",
    "_layouts/base.html": "{{ page.title }}{% block main %}{% endblock %}{{ '/a.css'|url }}",
    "_layouts/post.html": `{% extends "_layouts/base.html" %}{% block main %}{{ content }}{{ page.author }}{{ page.date }}
      {{ page.cover }}{{ page.toc }}{{ page.next.url }}{{ page.slug }}{% for t in page.terms.tags %}{{ t.slug }}{% endfor %}
      {% endblock %}{% block teaser %}{% endblock %}`,
    "index.html": `---\npagination: { data: collections.posts, size: 1 }\n---
      {% for post in pagination.items %}{{ post.summary }}{{ post.blocks.teaser }}{% endfor %}{{ pagination.next }}`,
    "tags.html": `---\npagination: [{ data: taxonomies.tags, alias: tag }, { data: tag.pages, size: 5 }]\n---
      {{ tag.name }}{{ pagination.count }}`,
    "tools.html": "---\npagination: { data: tools, alias: tool }\n---\n{{ tool.price }}",
    "none.html": "---\npagination: { data: '[]', alias: item }\n---\n{{ item.name }}",
    "feed.xml":
      "{% for post in collections.posts %}{{ post.url|absolute_url }}{{ post.content|absolute_links }}{% endfor %}",
    "public/sample.html": "{{ a b }}",
  };
  const OPTIONS = { content: true, render: ["feed.xml"] };

  test("that is sound gets no finding", async () => expect(await found(BLOG, OPTIONS)).toEqual([]));

  test.each([
    ["x.md", "---\nlayout: psot\n---\n", "2 missing-template"],
    ["x.md", "---\ntitle: [\n---\n", "3 unreadable"],
    ["x.html", "{{ collections.psots|length }}", "1 undefined-key"],
    ["x.html", "{% for post in collections.posts %}{{ post.titel }}{% endfor %}", "1 undefined-key"],
    ["x.html", "{% for tag in taxonomies.tags %}{{ tag.nmae }}{% endfor %}", "1 undefined-key"],
    ["x.html", "{{ pagination.number }}", "1 undefined-name"],
    ["x.html", "{{ content }}", "1 undefined-name"],
    ["x.html", "---\npagination: { data: tools, alias: tool }\n---\n{{ tool.prise }}", "4 undefined-key"],
  ])("%s with %j", async (name, source, finding) => {
    expect(await found({ ...BLOG, [name]: source }, OPTIONS)).toEqual([`${name}:${finding}`]);
  });
});

describe("text that Jinja takes out of Markdown code", () => {
  const text = "`{{ user }}` `{{ site.title }}`\n\n```sh\necho {#list[@]\n```\n\n{# a note #}";

  test("is one warning for each loss", async () => {
    const files = { ...DATA, "a.html": '{{ markdown("a.md") }}', "a.md": text };
    expect(await found(files)).toEqual(["a.md:1 lost-in-code", "a.md:4 lost-in-code"]);
  });

  test.each([
    ['{{ markdown("a.md", jinjaInCode=false) }}', {}],
    ['{{ markdown("a" ~ ".md", jinjaInCode=false) }}', {}],
    ['{{ markdown("a.md", jinja=false) }}', {}],
    ['{{ markdown("a.md") }}', { markdown: { jinjaInCode: false } }],
  ])("is not lost under %s with %j", async (page, options) => {
    expect(await found({ ...DATA, "a.html": page, "a.md": `${text} \`{{ a b }}\`` }, options)).toEqual([]);
  });
});

describe("the command", () => {
  const files = { "a.html": "{{ null }}\n{{ [].length }}" };

  test("fails for warnings only above --max-warnings", () => {
    const site = project(files);
    const { status, stderr } = site.run("check src --max-warnings 2");
    expect([status, stderr]).toEqual([0, expect.stringMatching(/a\.html:1:4.*\[foreign-name\]/)]);
    expect(site.run("check src --max-warnings 1").status).toBe(1);
  });

  test("takes the limit and the codes to ignore from the config, and refuses an unknown code", () => {
    const site = project(files, { "burin.config.mjs": 'export default { src: "src", check: { maxWarnings: 0 } };' });
    expect(site.run("check").status).toBe(1);
    expect(site.run("check --ignore foreign-name")).toMatchObject({ status: 0, stderr: "" });
    expect(site.run("check --ignore foreign-nme")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("foreign-name"),
    });
  });

  test("leaves out the codes that the config ignores", async () => {
    expect(await found(files, { check: { ignore: ["foreign-name"] } })).toEqual([]);
  });
});

test("a misspelt key of the front matter, read as a variable, is traced to the page", async () => {
  const src = scratch({ "index.html": "---\ntitle: Home\n---\n{{ titel }}" });
  const config = await loadConfig({ src, config: false });
  const { diagnostics } = await checkProject(config, checkSettings(config));
  expect(diagnostics.map(({ hint }) => hint)).toEqual(['Did you mean "page.title"?']);
});

test("a broken tag in Markdown code is one finding", async () => {
  const files = { ...DATA, "index.html": '{{ markdown("a.md") }}', "a.md": "`{{ a b }}`" };
  expect(await found(files)).toEqual(["a.md:1 syntax"]);
});
