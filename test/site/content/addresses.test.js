// Pages keep their addresses and names.
import { describe, expect, test } from "vitest";
import { eventually, project } from "../support.js";
import { attempt, built, layout, page } from "./support.js";

const printed = async (template, files) =>
  (await built({ ...files, "x.html": page("layout: false", template) }))["x.html"];
const urlsIn = (html) => [...html.matchAll(/(?:href|src)="([^"]*)"/g)].map((match) => match[1]);

test.each([
  ["vue.js.md", "/n/{{ page.slug }}", "/n/vue.js/"],
  ["Letter #4.md", "/n/{{ page.slug }}", "/n/Letter%204/"],
  ["a.md", "/n/node.js", "/n/node.js/"],
  ["a.md", "/n/{{ page.slug }}.html", "/n/a.html"],
  ["a.md", "/n/{{ title|slugify }}/", "/n/a/"],
  ["C#.md", undefined, "/C-sharp/"],
  ["Why?.md", undefined, "/Why/"],
  ["aux.md", undefined, "/aux_/"],
  ["cafe\u0301.md", undefined, "/caf%C3%A9/"],
])("%s under the permalink %s is listed at %s, and links lead there", async (name, permalink, url) => {
  const text = permalink ? page(`permalink: "${permalink}"`) : "";
  const link = `<a href="${encodeURIComponent(name)}"></a>{{ pages[0].url }}`;
  const { output, warnings } = await attempt({ [name]: text, "zz.html": link });
  expect([output["zz.html"], warnings]).toEqual([`<a href="${url}"></a>${url}`, []]);
});

test.each([
  ["[a](./b)", "/p/b/"],
  ["[a](b.html#x)", "/p/b/#x"],
  ["[a](@/p/b.md)", "/p/b/"],
  ["[a](/p/b.html)", "/p/b/"],
  ["[a](/p/b)", "/p/b"],
  ["[a](../q/index.html)", "/q/"],
  ["![](caf\u00e9.png)", "/p/caf%C3%A9.png"],
  ["![](/p/cafe\u0301.png)", "/p/caf%C3%A9.png"],
  ['<img data-src="cafe\u0301.png">', "/p/caf%C3%A9.png"],
])("%s leads to %s", async (link, url) => {
  const files = { ...layout(), "p/a.md": link, "p/b.md": "# X", "q/README.md": "", "p/cafe\u0301.png": "" };
  const { output, warnings } = await attempt(files);
  expect([urlsIn(output["p/a/index.html"]), warnings]).toEqual([[url], []]);
});

test("folders that differ only in case are an error", async () => {
  expect((await attempt({ "Api/a.md": "", "api/b.md": "" })).messages).toEqual([
    expect.stringMatching(/api.*Api.*many hosts/),
  ]);
});

test("the files of a page's own folder are also beside it, and are its files", async () => {
  const text = '![](p.png){{ page.files|join(" ", "name") }} {{ page.files[0].url }}';
  const files = {
    "trip/index.md": page("permalink: /2025/trip/", text),
    "trip/p.png": "",
    "trip/day/10.png": "",
    "trip/day/2.png": "",
  };
  const output = await built({ ...layout(), ...files });
  expect(output["2025/trip/index.html"]).toMatch(/src="p.png".*day\/2.png day\/10.png p.png \/2025\/trip\/day\/2.png/);
  expect(Object.keys(output)).toEqual(expect.arrayContaining(["2025/trip/p.png", "trip/p.png"]));
});

describe("front matter", () => {
  test("is there by its bare names, below all other data", async () => {
    const files = { ...layout("{{ title }} {{ mood }} {{ range(1)|list }}"), "_data/mood.json": '"data"' };
    expect(await built({ ...files, "a.md": page("mood: own\nrange: 1", "# T") })).toEqual({
      "a/index.html": "T data [0]",
    });
  });

  test("is not hidden by the functions that a site adds, nor hides them", async () => {
    const text = "{% if asset %}{{ asset }}{% endif %}{% if attrs %}!{% endif %}<i{{ attrs({'id': 'x'}) }}>";
    const files = { ...layout(text), "a.md": page("asset: own"), "b.md": page("attrs: yes"), "c.md": "" };
    expect(await built(files)).toEqual({
      "a/index.html": 'own<i id="x">',
      "b/index.html": '!<i id="x">',
      "c/index.html": '<i id="x">',
    });
  });

  test("with an empty value prints nothing", async () => {
    expect(await built({ ...layout("[{{ page.link }}]"), "a.md": page("link:") })).toEqual({ "a/index.html": "[]" });
  });
});

describe("printing an undefined name", () => {
  test("is an error in a page, with the ways out", async () => {
    const { messages } = await attempt({ "a.md": "Use {{ name }} in Vue", "b.md": page("name: B") });
    expect(messages).toEqual([expect.stringMatching(/^a\.md:1:8: name is undefined.*jinja: false/s)]);
  });

  test("is one in a layout only while nothing defines the name", async () => {
    const { site, messages } = await attempt({ ...layout("{{ note }}{{ page.other }}"), "a.md": "", "b.md": "" });
    expect(messages).toEqual([expect.stringMatching(/^_l\.html:1:4: note is undefined/)]);
    for (const [text, errors] of [
      [page("note: B"), 0],
      ["", 1],
      ["{% set note = 1 %}", 0],
    ]) {
      site.write({ "b.md": text });
      expect((await site.build({ content: true })).errors).toHaveLength(errors);
    }
  });

  test("is one for a key that the data spells otherwise", async () => {
    const files = {
      "_data/rows.csv": "First Name,age\nAda,36\n",
      "a.html": "{{ rows[0].other }}{{ rows[0].first_name }}",
    };
    expect((await attempt(files)).messages).toEqual([
      expect.stringMatching(/^a\.html:1:\d+: .*first_name.*First Name/s),
    ]);
  });

  test("is none under --no-strict, and nor is text that is no number", async () => {
    const files = { "a.html": '[{{ name }}{{ "n/a"|int }}]' };
    expect(await built(files, { strict: false })).toEqual({ "a.html": "[0]" });
    expect((await attempt({ "a.html": '{{ "1,50"|float }}' })).messages).toEqual([expect.stringContaining("1,50")]);
  });
});

test("a page has its own title, or else its file's name", async () => {
  const banner = '<h1 align="center">Fastify</h1>\n\n';
  const files = {
    "README.md": `${banner}## Install`,
    "a.md": `${banner}# Testing`,
    "ContentTypeParser.md": `${banner}## \`Content-Type\` Parser`,
    "Write-Plugin.md": `${banner}## Introduction`,
    "02-getting_started.md": "## Install",
    "2024-03-12.md": "",
    "fees.md": "# Fees[^1]\n\n[^1]: Some",
    "iOS.md": "",
    "own.md": "<h1>Raw</h1>\n\n## Part",
  };
  expect(await printed('{{ pages|rejectattr("path", "eq", "x.html")|join("|", "title") }}', files)).toBe(
    "Getting started|2024-03-12|Testing|Content-Type Parser|Fees|iOS|Raw|Fastify|Write Plugin",
  );
});

test("a date in a name needs no zeros, and numbers in names sort as numbers", async () => {
  const files = { "p/ch-10.md": "", "p/ch-2.md": "", "p/2024-3-7-a.md": "" };
  expect(await printed('{{ collections.p|join(" ", "slug") }} {{ collections.p[0].date }}', files)).toBe(
    "a ch-2 ch-10 2024-03-07",
  );
});

test("a tag's slug keeps every script's letters, and depends on no other tag", async () => {
  const slugs = {
    "Vue 入门": "vue-入门",
    "Vue 进阶": "vue-进阶",
    "Café au lait": "cafe-au-lait",
    "c!": "c-21",
    C: "c",
    Йод: "йод",
  };
  const tagsOf = (names) =>
    printed('{{ taxonomies.tags|join(" ", "slug") }}', { "a.md": page(`tags: ${JSON.stringify(names)}`) });
  for (const [name, slug] of Object.entries(slugs)) expect(await tagsOf([name])).toBe(slug);
  expect((await tagsOf(Object.keys(slugs))).split(" ").sort()).toEqual(Object.values(slugs).sort());
});

describe("an alias", () => {
  test("keeps the #part", async () => {
    expect((await built({ "a.md": page("aliases: /old/") }))["old/index.html"]).toContain(
      'location.replace("/a/" + location.search + location.hash)',
    );
  });

  test("that a host takes for the page's own address is the page, and so cannot loop", async () => {
    const { site, output } = await attempt({ "x.md": page("aliases: /x.html", "Text") });
    expect(output["x.html"]).toMatch(/<base href="\/x\/">.*Text/s);
    expect(output["x.html"]).not.toMatch(/refresh|location/);
    site.write({ "x.md": page("aliases: /x.html", "New") });
    expect((await site.build({ content: true })).written).toEqual(["x/index.html", "x.html"]);
  });

  test("at another page's address is an error", async () => {
    const { messages } = await attempt({ "a.md": "", "b.md": page("aliases: /a/") });
    expect(messages).toEqual([
      expect.stringMatching(/^b\.md: the alias "\/a\/" gives a\/index\.html, and so does a\.md/),
    ]);
  });
});

test("words are counted in a script that has no spaces", async () => {
  expect(await printed("{{ pages[0].word_count }}", { "a.md": `${"ฉันชอบกินข้าว".repeat(50)} `.repeat(10) })).toBe("2000");
});

test.each([
  [{ "p/a.md": page("title: A\nlayout: psot") }, "p/a.md", 3],
  [{ "p/_defaults.yaml": "a: 1\nlayout: psot" }, "p/_defaults.yaml", 2],
  [{ "p/_defaults.yaml": "a: 1\n\npermalink: /{{ page.slug|nope }}/" }, "p/_defaults.yaml", 3],
])("%j is one error, at its line", async (files, templateName, line) => {
  const { errors } = await attempt({ "p/a.md": "", "p/b.md": "", ...files });
  expect(errors).toMatchObject([{ error: { templateName, line } }]);
});

test("under the server, the other posts update while one has broken front matter", async () => {
  const site = project({
    ...layout("{{ content }}{{ pages|length }}{{ page.next.title if page.next }}"),
    "p/a.md": "A",
    "p/b.md": "B",
  });
  const { url } = await site.serve("--content");
  site.write({ "p/b.md": page("title: [broken"), "p/a.md": "Changed" });
  await eventually(async () => expect(await (await fetch(`${url}/p/a/`)).text()).toContain("Changed"));
  expect((await fetch(`${url}/p/b/`)).status).toBe(500);
});
