// What people bring from other site builders, and what they write in their first hour.
import { expect, test } from "vitest";
import { attempt, built, layout, page } from "./support.js";

test("a folder that waits for its first page has an empty collection, unless it is a draft itself", async () => {
  const { output, warnings } = await attempt({
    "index.html": page("pagination: { data: collections.posts, size: 2 }", "{{ collections|tojson }}"),
    "posts/a.md": page("draft: true"),
    "notes/_defaults.yaml": "weight: 1",
    "_private/_defaults.yaml": "weight: 1",
    "secret/index.md": page("draft: true"),
    "later/_defaults.yaml": "draft: true",
    "later/a.md": "",
  });
  expect([output, warnings]).toEqual([{ "index.html": '{"notes": [], "posts": []}' }, []]);
});

test("the page of an item takes its title from a heading that prints the item", async () => {
  const output = await built({
    ...layout("{{ page.title }}"),
    "_data/rows.csv": "name\nQ&A\n{{ 1 }}\n",
    "rows.md": page("pagination: { data: rows, alias: row }", "# About {{ row.name }}"),
  });
  expect(output).toEqual({ "rows/qa/index.html": "About Q&amp;A", "rows/1/index.html": "About {{ 1 }}" });
});

test.each([
  [{ "_posts/2024-01-01-a.md": "" }, /^_posts\/ starts with "_"/],
  [{ "index.md": "", "posts/_index.md": "", "_index.md": "" }, /^posts\/_index\.md starts with "_"/],
  [{ "a.md": '{% extends "_b.html" %}', "_b.html": "" }, /^a\.md: a Markdown page that extends HTML/],
  [{ "a.md": page("date: 20240301") }, /^a\.md: the date 20240301 will not sort/],
  [{ "feed.xml": "<feed>{% for p in pages %}{% endfor %}</feed>" }, /^feed\.xml looks like a template.*--render/],
  [{ "about.njk": page("title: A") }, /^about\.njk looks like a template.*--dialect nunjucks/],
])("%j gets a warning", async (files, warning) => {
  expect(await attempt({ "index.md": "", ...files })).toMatchObject({
    messages: [],
    warnings: [expect.stringMatching(warning)],
  });
});

test("plain XML, public/ and a draft that says it is unpublished get none", async () => {
  const files = { "a.xml": "<a>{{ b }}</a>", "public/b.njk": "{% if a %}", "c.md": page("published: no\ndraft: true") };
  expect((await attempt(files, { drafts: true })).warnings).toEqual([]);
});

test.each([
  [{ "a.md": page("permalink: /:year/:title/") }, /^a\.md:2:1: A permalink has no placeholders/],
  [{ "a.md": "{{ a b }}" }, /Hint: A Markdown page is a template.*"jinja: false"/],
  [{ "a.md": "Set {{ secrets.TOKEN }}." }, /"jinja: false"/],
  [{ "a.md": "{% fro %}" }, /Hint: Did you mean .*"jinja: false"/],
  [{ "a.md": page("layout: base"), "_includes/base.html": "" }, /Did you mean "_includes\/base\.html"/],
])("%j gets an error with a cure", async (files, message) => {
  expect((await attempt(files)).messages).toEqual([expect.stringMatching(message)]);
});

test("a dead link in a menu is reported once, and not for each page", async () => {
  const files = { ...layout('<a href="{{ menu[0] }}">'), "_data/menu.yaml": "- /gone/", "a.md": "", "b.md": "" };
  expect((await attempt(files)).warnings).toEqual(["a.md: the link to /gone/ leads to no page or file"]);
});

test("a layout can ask for blocks that a page may lack, but a block that shows itself is a cycle", async () => {
  const { output, messages } = await attempt({
    ...layout(
      '{{ page.blocks.a|default("-") }} {{ page.blocks.b is defined }} {% block c %}<{{ page.blocks.a }}>{% endblock %}',
    ),
    "both.html": "{% block a %}A{% endblock %}{% block b %}{% endblock %}",
    "neither.md": "Text",
    "itself.html": "{% block a %}{{ page.blocks.a }}{% endblock %}",
    "list.html": page("layout: false", "{{ pages[0].blocks.c }} {{ pages[3].blocks.c }}"),
  });
  expect(output).toEqual({ "both.html": "A True <A>", "neither/index.html": "- False <>", "list.html": "<A> <>" });
  expect(messages).toEqual([expect.stringContaining('the block "a" of itself.html -> the block "a" of itself.html')]);
});
