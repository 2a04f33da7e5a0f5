import { describe, expect, test } from "vitest";
import { attempt, built, layout, page } from "./support.js";

const languages = ["en", "de", "ar"];
const catalog = (word) =>
  `msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\nmsgid "Open"\nmsgstr "${word}"\n`;

test("a page's language comes from its folder or its name, and it knows its translations", async () => {
  const text = '{{ page.lang }} {{ page.dir }} {{ page.translations|join(" ", "url") }}';
  const files = { "a.md": "", "de/a.md": "", "a.ar.md": "", "en/b/README.md": "", "b/index.de.md": "", "v1.2.md": "" };
  expect(await built({ ...layout(text), ...files }, { languages })).toEqual({
    "a/index.html": "en ltr /de/a/ /ar/a/",
    "de/a/index.html": "de ltr /a/ /ar/a/",
    "ar/a/index.html": "ar rtl /a/ /de/a/",
    "b/index.html": "en ltr /de/b/",
    "de/b/index.html": "de ltr /b/",
    "v1.2/index.html": "en ltr ",
  });
});

test("the language chooses the catalog and the form of dates, and the first needs no catalog", async () => {
  const files = {
    ...layout('{{ _("Open") }} {{ "2025-03-01"|date("%B") }}'),
    "a.md": "",
    "a.de.md": "",
    "_po/de.po": catalog("Öffnen"),
  };
  const { site } = await attempt(files);
  const build = () => site.build({ content: true, languages, translations: `${site.src}/_po` });
  expect((await build()).errors).toEqual([]);
  expect(site.output()).toEqual({ "a/index.html": "Open March", "de/a/index.html": "Öffnen März" });
  site.write({ "_po/de.po": catalog("Auf") });
  expect((await build()).written).toEqual(["de/a/index.html"]);
});

test("so does `lang` in a site of one language", async () => {
  const files = { ...layout('{{ page.lang }} {{ _("Open") }}'), "_locales/de.po": catalog("Öffnen") };
  expect(await built({ ...files, "a.md": page("lang: de"), "b.md": "" })).toEqual({
    "a/index.html": "de Öffnen",
    "b/index.html": "en Open",
  });
});

test("lists, neighbours, defaults and pagination are for each language", async () => {
  const output = await built(
    {
      "posts/_defaults.yaml": "layout: _post.html\npermalink: /p/{{ page.slug }}/",
      "_post.html": "{{ page.next.url if page.next }}",
      "index.html": page(
        "pagination: { data: collections.posts, size: 9 }",
        '{{ pagination.items|join(" ", "url") }} {{ collections|join }}',
      ),
      "tags.html": page(
        "pagination: { data: taxonomies.tags, alias: tag }",
        '{{ page.translations|join(" ", "url") }}',
      ),
      "posts/a.md": page("tags: [x, y]"),
      "posts/b.md": "",
      "de/posts/a.md": page("tags: [x]"),
    },
    { languages: ["en", "de"] },
  );
  expect(output).toEqual({
    "index.html": "/p/a/ /p/b/ posts",
    "de/index.html": "/de/p/a/ posts",
    "p/a/index.html": "/p/b/",
    "p/b/index.html": "",
    "de/p/a/index.html": "",
    "tags/x/index.html": "/de/tags/x/",
    "tags/y/index.html": "",
    "de/tags/x/index.html": "/tags/x/",
  });
});

describe.each(["de/g/a.md", "g/a.de.md"])("a link in %s", (name) => {
  test.each([
    ["both.md", "/de/g/both/"],
    ["original.md", "/g/original/"],
    ["../original/", "/g/original/"],
    ["/de/g/original/", "/g/original/"],
    ["/g/both/", "/g/both/"],
    ["p.png", "/g/p.png"],
  ])("to %s leads to %s", async (link, url) => {
    const others = { "g/both.md": "", [name.replace("/a.", "/both.")]: "", "g/original.md": "", "g/p.png": "" };
    const { output, warnings } = await attempt({ ...layout(), ...others, [name]: `[x](${link})` }, { languages });
    expect([output["de/g/a/index.html"], warnings]).toEqual([`<p><a href="${url}">x</a></p>\n`, []]);
  });
});

test("the variable `languages` has what a switcher shows", async () => {
  const text = "{% for each in languages %}{{ each.code }} {{ each.name }} {{ each.url }} {{ each.dir }};{% endfor %}";
  expect((await built({ "index.html": text }, { languages }))["index.html"]).toBe(
    "en English / ltr;de Deutsch /de/ ltr;ar العربية /ar/ rtl;",
  );
});
