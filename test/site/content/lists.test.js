import { describe, expect, test } from "vitest";
import { attempt, built, layout, page } from "./support.js";

const printed = async (template, files, options) => (await built({ ...files, "x.html": template }, options))["x.html"];
const posts = (count, matter = () => "") =>
  Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`posts/p${at}.md`, page(`weight: ${at}\n${matter(at)}`)]),
  );

test("a collection goes by weight, then newest first, and leaves out its index", async () => {
  const files = {
    "p/index.md": "",
    "p/none.md": "",
    "p/2020-01-01-old.md": "",
    "p/2024-01-01-new/index.md": "",
    "p/heavy.md": page("weight: 10"),
    "p/light.html": page("weight: -1.5\npermalink: false"),
  };
  expect(await printed('{{ collections.p|join(" ", "slug") }} {{ collections|list|join }}', files)).toBe(
    "light heavy new old none p",
  );
});

describe("taxonomies", () => {
  const terms = (key) => `{% for t in taxonomies.${key} %}{{ t.name }}={{ t.slug }}:{{ t.pages|length }} {% endfor %}`;

  test("give each name a slug of its own", async () => {
    const files = { "a.md": page('tags: [C++, C#, C, "c!", 日本語, 🎉, 2024, Go, go]'), "b.md": page("tags: go, C") };
    expect(await printed(terms("tags"), files)).toBe(
      "2024=2024:1 C=c:2 c!=c-21:1 C#=c-sharp:1 C++=c-plus-plus:1 Go=go:2 日本語=日本語:1 🎉=1f389:1 ",
    );
  });

  test("can be more, and a page knows its own terms", async () => {
    const files = {
      ...layout('{{ page.terms.tags|join(" ", "slug") }}'),
      "a.md": page("by: Doe, Jo\ntags: [C#, A b]"),
    };
    const output = await built({ ...files, "x.html": page("layout: false", terms("by")) }, { taxonomies: ["by"] });
    expect(output).toEqual({ "a/index.html": "c-sharp a-b", "x.html": "Doe, Jo=doe-jo:1 " });
  });
});

describe.each([
  ["sync", {}],
  ["async", { filters: { late: async (value) => value } }],
])("the properties of a page, in a %s build", (_, options) => {
  const of = (property, text, name = "a.md") => printed(`{{ pages[0].${property} }}`, { [name]: text }, options);

  test.each([
    [
      "summary",
      "# T\n\n![](https://x/b.svg)\n\n> [!NOTE]\n> n\n\nFirst *one*.\n\nSecond.",
      "<p>First <em>one</em>.</p>",
    ],
    ["summary", "A\n\nB\n\n<!--more-->\n\nC", "<p>A</p>\n<p>B</p>"],
    ["summary", "A *b <!-- more --> c*", "<p>A <em>b</em></p>"],
    ["summary", "A `<!--more-->`\n\nB", "<p>A <code>&lt;!--more--&gt;</code></p>"],
    ["summary", page("summary: <own>", "A"), "&lt;own&gt;"],
    ["summary", "# Only", ""],
    ["word_count", "# One two\n\nthr**ee** - it's 日本<script>no words</script>", "5"],
    ["toc[0].children[0].id", page("toc: true", "# A\n## B c"), "b-c"],
    ["content", "[n](#n) ![](../b/)", '<p><a href="/a/#n">n</a> <img src="/b/" alt=""></p>\n'],
    ["blocks.b", "x {% block b %}*{{ page.slug }}*{% endblock %}", "<p><em>a</em></p>\n"],
    ["blocks.none is defined", "`{% if`", "False"],
  ])("%s of %j", async (property, text, value) => {
    expect(await of(property, text)).toBe(value);
  });

  test("blocks come from an HTML page, its parent or a layout", async () => {
    const files = {
      "_b.html": "{% block a %}{% endblock %}{% block b %}B{{ content }}{% endblock %}",
      "a.html": '{% extends "_b.html" %}{% block a %}<i>{{ self.b() }}</i>{% endblock %}',
      "b.md": page("layout: _b.html", "m"),
    };
    const template = "{{ pages[0].blocks.a }}|{{ pages[1].blocks.b }}|{{ pages[0].blocks.c or 0 }}";
    expect(await printed(template, files, options)).toBe("<i>B</i>|B<p>m</p>\n|0");
  });

  test("can be sorted by, and read by a function of the config", async () => {
    const files = { "p/a.md": "a b c", "p/b.md": "a" };
    const template = '{{ collections.p|sort(attribute="word_count")|map("size")|join(" ") }}';
    const filters = { ...options.filters, size: (each) => String(each.content).length };
    expect(await printed(template, files, { filters })).toBe("9 13");
  });

  test("a cycle is an error that shows it", async () => {
    const files = { "p/a.md": "{{ page.next.summary }}", "p/b.md": "{{ page.previous.content }}" };
    const { errors } = await attempt(files, options);
    expect(errors).toMatchObject([{ paths: ["p/a.md", "p/b.md"], error: { templateName: "p/b.md", line: 1 } }]);
    expect(errors[0].error.reason).toMatch(/of p\/a\.md -> .* of p\/b\.md -> .* of p\/a\.md$/);
  });
});

test("neighbours follow the reading order of a section, and a family its folders", async () => {
  const slugs = (names) => names.map((name) => `{{ page.${name}.slug if page.${name} else "-" }}`).join(" ");
  const files = {
    "d/index.md": "",
    "d/z.md": page("weight: 1"),
    "d/s/index.md": page("weight: 2"),
    "d/s/a.md": "",
    "d/b.md": page("weight: 3"),
  };
  const text = `${slugs(["previous", "next", "parent"])} {{ page.children|join(",", "slug") }}`;
  expect(await built({ ...layout(text), ...files }, { strict: true })).toEqual({
    "d/index.html": "- - - z,s,b",
    "d/z/index.html": "- s d ",
    "d/s/index.html": "z a d a",
    "d/s/a/index.html": "s b s ",
    "d/b/index.html": "a - d ",
  });
});

test("printing a page neither renders it nor follows its neighbours", async () => {
  expect(await printed("{{ pages[0]|tojson }}", { "a.md": "# A" })).toBe(
    '{"path": "a.md", "slug": "a", "title": "A", "url": "/a/"}',
  );
});

describe("pagination", () => {
  const SHOW =
    '{{ pagination.number }}/{{ pagination.count }} {{ pagination.items|join(",", "slug") }} {{ pagination.previous or "-" }} {{ pagination.next or "-" }}';
  const without = (output) => Object.fromEntries(Object.entries(output).filter(([name]) => !name.startsWith("posts/")));
  const paged = async (name, matter, body, files = posts(3)) =>
    without(await built({ ...files, [name]: page(matter, body) }));

  test("splits a list by size", async () => {
    expect(
      await paged("index.html", "pagination: { data: collections.posts, size: 2 }", `${SHOW} {{ page.url }}`),
    ).toEqual({
      "index.html": "1/2 p0,p1 - /page/2/ /",
      "page/2/index.html": "2/2 p2 / - /page/2/",
    });
  });

  test.each([
    ["all.html", "", ["all.html", "all/page/2/index.html"]],
    ["all.md", "", ["all/index.html", "all/page/2/index.html"]],
    ["all.md", "permalink: /b/", ["b/index.html", "b/page/2/index.html"]],
    ["all.md", "permalink: /n{{ pagination.number }}.html", ["n1.html", "n2.html"]],
  ])("places the pages of %s with %j", async (name, matter, outputs) => {
    const output = await paged(
      name,
      `pagination: { data: collections.posts, size: 2 }\n${matter}`,
      "{{ pagination.urls|join(' ') }}",
    );
    expect(Object.keys(output)).toEqual(outputs);
    expect(output[outputs[0]]).toContain(outputs.map((each) => `/${each.replace("index.html", "")}`).join(" "));
  });

  test.each([
    ["size: 1, alias: post }\npermalink: /x/{{ post.slug }}/", "{{ post.slug }}", ["x/p0/:p0", "x/p1/:p1", "x/p2/:p2"]],
    ["size: 2 }\npermalink: /{{ pagination.items[0].slug }}/", "", ["p0/:", "p2/:"]],
    ["size: 2 }\ntitle: of {{ pagination.count }}", "{{ page.title }}", [":of 2", "page/2/:of 2"]],
  ])("lets the first page use its items too: %j", async (matter, body, expected) => {
    const output = await paged("index.html", `pagination: { data: collections.posts, ${matter}`, body);
    expect(Object.entries(output).map(([name, text]) => `${name.replace("index.html", "")}:${text}`)).toEqual(expected);
  });

  test("gives an empty list its first page, and warns of an undefined one", async () => {
    const { output, warnings } = await attempt({
      "index.html": page("pagination: { data: collections.psots, size: 2 }", SHOW),
    });
    expect(output).toEqual({ "index.html": "1/1  - -" });
    expect(warnings).toEqual([expect.stringContaining('"collections.psots" is undefined')]);
  });

  test("gives each row of a CSV file a page, which is in pages", async () => {
    const matter =
      'pagination: { data: items, alias: item }\npermalink: "/i/{{ item.sku }}/"\ntitle: "{{ item.name }}"';
    const files = {
      "_data/items.csv": "sku,name\na,A&B\nb,C\n",
      "x.html": '{{ pages|join(" ", "url") }} {{ pages[1].item.name }}',
    };
    expect(await paged("item.html", matter, "{{ page.title }} {{ pagination.next }}", files)).toEqual({
      "i/a/index.html": "A&amp;B /i/b/",
      "i/b/index.html": "C ",
      "x.html": "/i/a/ /i/b/ /x.html C",
    });
  });

  test.each(["", "permalink: /tags/{{ tag.slug }}/"])("nests, for tag pages with %j", async (permalink) => {
    const matter = `pagination:\n- { data: taxonomies.tags, alias: tag }\n- { data: tag.pages, size: 2 }\n${permalink}`;
    expect(
      await paged(
        "tags.html",
        matter,
        `{{ tag.name }} ${SHOW}`,
        posts(3, (at) => `tags: [C#${at ? "" : ", b"}]`),
      ),
    ).toEqual({
      "tags/b/index.html": "b 1/1 p0 - -",
      "tags/c-sharp/index.html": "C# 1/2 p0,p1 - /tags/c-sharp/page/2/",
      "tags/c-sharp/page/2/index.html": "C# 2/2 p2 /tags/c-sharp/ -",
    });
  });

  test("takes any expression", async () => {
    const matter = "pagination:\n  data: collections.posts|groupby('date.year')\n  alias: year";
    const files = posts(3, (at) => `date: 202${at % 2}-01-01`);
    expect(await paged("y.html", matter, "{{ year.list|length }}", files)).toEqual({
      "y/2020/index.html": "2",
      "y/2021/index.html": "1",
    });
  });

  test.each([
    ["{ data: pages }", "needs a size or an alias"],
    ["{ data: pages, size: 0 }", '"pagination.size" must be'],
    ["{ size: 1 }", '"pagination.data" must be'],
    ["{ data: pages, per: 1 }", 'has no key "per"'],
    ["{ data: \"'a'\", size: 1 }", "no list"],
    ["{ data: pages|nope, size: 1 }", 'no filter named "nope"'],
    ["{ data: [1, 2], alias: n }\npermalink: /same/", "more than once"],
  ])("refuses %s", async (pagination, message) => {
    expect((await attempt({ "a.html": page(`pagination: ${pagination}`) })).messages).toEqual([
      expect.stringContaining(message),
    ]);
  });
});

test("tags and pagination work under --strict", async () => {
  const list = page("pagination: { data: taxonomies.tags, alias: tag }", "{{ tag.name }}");
  const output = await built({ "a.md": page("tags: [x]"), "tags.html": list }, { strict: true });
  expect(output["tags/x/index.html"]).toBe("x");
});
