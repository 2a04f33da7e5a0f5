// Sites whose templates are Nunjucks.
import { rmSync } from "node:fs";
import { join } from "node:path";
import nunjucks from "nunjucks";
import { expect, test } from "vitest";
import { eventually, messagesOf, project, watch } from "../site/support.js";

const PLAIN = { dialect: "nunjucks" };
const CONTENT = { ...PLAIN, content: true };

async function built(site, options) {
  const result = await site.build(options);
  expect(messagesOf(result)).toEqual([]);
  return { ...site.output(), written: [...result.written].sort() };
}

const SHOP = {
  "index.njk":
    '---\ntitle: Home\n---\n{% extends "_parts/base.njk" %}{% block main %}{{ page.title }}{{ page.url }}{% endblock %}',
  "shop/list.njk":
    '{% from "../_parts/macros.njk" import row %}{% for code, price in prices %}{{ row(code, price) }}{% endfor %}',
  "old.html": "{{ pages | join(' ', 'url') }} {{ true }}",
  "robots.txt.njk": "{{ site.name }}",
  "_parts/base.njk": '<h1>{{ site.name }}</h1>{% block main %}{% endblock %}{% include "./foot.njk" ignore missing %}',
  "_parts/macros.njk": "{% macro row(code, price) %}{{ code }}={{ price }}{{ price | dump }}{{ unit }};{% endmacro %}",
  "_data/site.yaml": "name: A & B",
  "_data/prices.yaml": "20: 2.0\n10: 1.5",
};

test("in a plain site, each .njk file gives a file beside it", async () => {
  const site = project(SHOP);
  const original = new nunjucks.Environment(new nunjucks.FileSystemLoader(site.src));
  expect(await built(site, PLAIN)).toEqual({
    "index.html": "<h1>A &amp; B</h1>Home/",
    "old.html": "/ /old.html /shop/list.html true",
    "robots.txt": "A & B",
    "shop/list.html": original.render("shop/list.njk", { prices: { 20: 2, 10: 1.5 } }),
    written: ["index.html", "old.html", "robots.txt", "shop/list.html"],
  });
});

test("the cache follows imports, includes, data and the dialect", async () => {
  const site = project({ ...SHOP, "b.njk": SHOP["shop/list.njk"].replace("../", ""), "old.html": "{{ true }}" });
  await built(site, PLAIN);
  const after = (files) => site.write(files) ?? built(site, PLAIN);
  expect((await after({})).written).toEqual([]);
  expect((await after({ "_data/unit.json": '"p"' })).written).toEqual(["b.html", "shop/list.html"]);
  expect((await after({ "_parts/macros.njk": "{% macro row() %}.{% endmacro %}" })).written).toEqual([
    "b.html",
    "shop/list.html",
  ]);
  expect(await after({ "_parts/foot.njk": "!" })).toMatchObject({ written: ["index.html"] });
  expect(await built(site, {})).toEqual({ "old.html": "True", written: ["old.html"] });
});

test("a page that uses chance is never taken from the cache", async () => {
  const site = project({ "a.njk": "{{ range(100000) | random }} {{ range(100000) | random }}" });
  const first = (await built(site, PLAIN))["a.html"];
  expect(first).toMatch(/^\d+ \d+$/);
  expect((await built(site, PLAIN))["a.html"]).not.toBe(first);
});

test("a page that changes the data changes its own copy", async () => {
  const page = "{% set _ = menu.push(3) %}{{ menu.reverse() }} {{ menu.length }}";
  const site = project({ "a.njk": page, "b.njk": page, "_data/menu.json": "[1, 2.0]" });
  expect(await built(site, PLAIN)).toMatchObject({ "a.html": "3,2,1 3", "b.html": "3,2,1 3" });
});

test("a content site has pages, layouts, lists, pagination and feeds in Nunjucks", async () => {
  const site = project({
    "_layouts/post.njk": `{{ page.title }}|{{ content | safe }}|{{ page.next.title }}{{ page.next.rating }}|{{ page.toc[0].text }}|{% for p in collections.posts %}{{ p === page }} {% endfor %}`,
    "_includes/base.njk": "<body>{{ content }}</body>",
    "posts/_defaults.yaml": "layout: post",
    "posts/2024-01-01-a.md":
      "---\ntags: [x]\nrating: 4.0\n---\n# A & *co*\n\n{{ page.tags.length === 1 }} {{ rating }}",
    "posts/2024-02-01-b.njk":
      "---\ntitle: B\n---\n{% block lead %}{{ page.slug }}{% endblock %} {{ page.date | date('%Y') }}",
    "index.njk": `---\nlayout: base.njk\n---\n{% for p in collections.posts %}{{ p.url | url }} {{ p.blocks.lead }};{% endfor %}{{ markdown("_note.md") }}{% markdown %}*{{ '"' }}*{% endmarkdown %}`,
    "_note.md": "{{ pages.length > 1 }}",
    "tags.njk": "---\npagination: { data: taxonomies.tags, alias: tag }\n---\n{{ tag.name }} {{ tag.pages | length }}",
    "years.njk": `---\npagination: { data: years, alias: year }\npermalink: /{{ year }}/\n---\n{{ years[year] }}`,
    "_data/years.yaml": "2024: good",
    "feed.xml.njk": "<feed>{{ collections.posts[1].title }}{{ '/a/' | absolute_url }}</feed>",
    "404.njk": "lost",
  });
  const options = { ...CONTENT, roots: [join(site.src, "_includes")], baseUrl: "https://example.com/" };
  const { written, ...output } = await built(site, options);
  expect(output).toEqual({
    "2024/index.html": "good",
    "404.html": "lost",
    "feed.xml": "<feed>A &amp; cohttps://example.com/a/</feed>",
    "index.html": '<body>/posts/2024-02-01-b/ b;/posts/2024-01-01-a/ ;<p>true</p>\n<p><em>"</em></p>\n</body>',
    "posts/2024-01-01-a/index.html": expect.stringMatching(
      /^A &amp; co\|<h1.*\n<p>true 4<\/p>\n\|\|A &amp; co\|false true $/,
    ),
    "posts/2024-02-01-b/index.html": "B|b 2024|A &amp; co4||true false ",
    "tags/x/index.html": "x 1",
  });
});

test("the watcher follows .njk files that come, change and go", async () => {
  const site = project(SHOP);
  await watch(site, PLAIN);
  site.write({ "new.njk": "{{ null }}new", "_parts/macros.njk": "{% macro row() %}.{% endmacro %}" });
  rmSync(join(site.src, "index.njk"));
  await eventually(() => {
    const output = site.output();
    expect([output["new.html"], output["shop/list.html"], output["index.html"]]).toEqual(["new", "..", undefined]);
  });
});

test("the server shows pages, and the error of a broken one", async () => {
  const { url } = await project({ ...SHOP, "broken.njk": "{% switch a %}" }).serve("--dialect nunjucks");
  const textAt = async (path) => (await fetch(url + path)).text();
  expect(await textAt("/")).toContain("<h1>A &amp; B</h1>");
  expect(await textAt("/broken.html")).toContain("is never closed");
});
