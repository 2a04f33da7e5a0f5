// A watcher and a cached build must give what a clean build gives, and should render little to get there.
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Builder } from "../../../src/site/build.js";
import { PageRenderer } from "../../../src/site/render/page-renderer.js";
import { eventually, messagesOf, project, readTree, settingsOf, watch } from "../support.js";
import { page } from "./support.js";

describe("after any edits, renames and deletions, DEST equals a clean build", () => {
  const POSTS = [
    "# One\n\nFirst words.",
    "# One\n\nOther words.\n\n<!--more-->\n\n## Part",
    page("title: Two\ndate: 2025-01-02\ntags: [C++, x]", "[b](b.md#part) ![i](pic.png) {{ site.name }}"),
    page(
      "date: 2025-01-03\ntags: [C#, X]\naliases: [/old/]",
      "# {{ site.name }}\n\n[guide](../guide/) [c](/posts/trip/index.md)",
    ),
    page("weight: 1\npermalink: /moved/{{ page.slug }}/", '{% include "_note.html" ignore missing %}'),
    page("draft: true\ntags: [x]", "Secret"),
    page("permalink: false\ntags: [y]", "{% block lead %}Lead{% endblock %}"),
    page("layout: false\njinja: false", "{{ kept }}"),
    page("title: [broken"),
  ];
  const summaries = "{% for p in pagination.items %}{{ p.url }} {{ p.summary }}{% endfor %}{{ pagination.next }}";
  const CONTENTS = {
    "posts/a.md": POSTS,
    "posts/b.md": POSTS,
    "posts/2025-02-02-c.md": POSTS,
    "posts/trip/index.md": POSTS,
    "guide/README.md": POSTS,
    "guide/setup.md": POSTS,
    "posts/pic.png": ["1", "2"],
    "posts/trip/pic.png": ["1", "2"],
    "public/blog/x.txt": ["1", "2"],
    "_note.html": ["note", "{{ pages|length }}"],
    "_defaults.yaml": ["layout: page", "layout: page\ntags: [all]"],
    "posts/_defaults.yaml": ["layout: post", "permalink: /p/{{ page.slug }}/", "draft: true", "["],
    "_layouts/page.html": [
      "{{ page.title }} {{ content }} {{ page.toc|map(attribute='id')|join }} <a href='/blog/x.txt'>",
      "{% for p in page.children %}{{ p.title }}{{ p.word_count }}{% endfor %} {{ page.parent.url if page.parent }}",
    ],
    "_layouts/post.html": [
      "{{ content }} {{ page.next.title if page.next }} {{ page.terms.tags|join(',', 'slug') }}",
      "{{ page.previous.summary if page.previous }} {{ page.blocks.lead }}",
    ],
    "_data/site.yaml": ["name: A", "name: B", "name: ["],
    "_data/rows.csv": ["name,n\nx,1\ny,2", "name,n\ny,3", "name,n\nx,2\ny,2\nx,4"],
    "index.html": [1, 2].map((size) =>
      page(`layout: false\npagination: { data: collections.posts, size: ${size} }`, summaries),
    ),
    "tags.html": [
      page(
        "layout: false\npagination: [{ data: taxonomies.tags, alias: tag }, { data: tag.pages, size: 1 }]",
        "{{ tag.name }} {{ pagination.items[0].title }}",
      ),
      page("layout: false\npagination: { data: rows, alias: row }", "{{ row.n }}"),
    ],
    "feed.xml": [
      "{% for p in collections.posts or [] %}{{ p.content|absolute_links }}{% endfor %}",
      '{{ pages|selectattr("url")|map("absolute_url")|join }}',
    ],
  };
  const OPTIONS = { content: true, render: ["feed.xml"], baseUrl: "https://example.com/blog/" };
  const names = Object.keys(CONTENTS);
  const posts = names.filter((name) => name.endsWith(".md"));
  const START = Object.fromEntries(names.map((name, at) => [name, CONTENTS[name][at < 5 ? at : 0]]));
  const folders = ["posts", "guide", "posts/trip", "notes"];

  const edit = fc.oneof(
    {
      weight: 6,
      arbitrary: fc
        .constantFrom(...names, ...posts)
        .chain((name) => fc.record({ name: fc.constant(name), text: fc.constantFrom(...CONTENTS[name]) })),
    },
    fc.record({ name: fc.constantFrom(...names.filter((name) => !name.startsWith("_l")), ...folders) }),
    fc.record({ name: fc.constantFrom(...posts), to: fc.constantFrom(...posts, "guide/index.md") }),
    fc.record({ name: fc.constantFrom(...folders), to: fc.constantFrom(...folders) }),
  );
  const batches = fc.array(fc.array(edit, { minLength: 1, maxLength: 2 }), { minLength: 3, maxLength: 6 });

  function apply(site, { name, text, to }) {
    const path = join(site.src, name);
    if (text !== undefined) site.write({ [name]: text });
    else if (to === undefined) rmSync(path, { recursive: true, force: true });
    else if (existsSync(path) && !to.startsWith(name) && !name.startsWith(to)) {
      rmSync(join(site.src, to), { recursive: true, force: true });
      mkdirSync(dirname(join(site.src, to)), { recursive: true });
      renameSync(path, join(site.src, to));
    }
  }

  async function cleanBuild(site) {
    const dest = join(site.folder, "clean");
    rmSync(dest, { recursive: true, force: true });
    const result = await site.build({ ...OPTIONS, dest, cache: false });
    return { errors: messagesOf(result).sort(), files: readTree(dest) };
  }

  const runs = Number(process.env.PROPERTY_RUNS ?? 1);

  test.each(["a watcher's builder", "the cache on disk"])(
    "with %s",
    async (where) => {
      let compared = 0;
      const holds = async (steps) => {
        const site = project(START);
        const settings = await settingsOf(site, OPTIONS);
        const builder = new Builder(settings);
        await builder.build();
        // The last step mends whatever is broken.
        for (const batch of [...steps, Object.entries(START).map(([name, text]) => ({ name, text }))]) {
          for (const each of batch) apply(site, each);
          const isCached = where === "the cache on disk";
          const result = await (isCached ? new Builder(settings).build() : builder.build());
          const clean = await cleanBuild(site);
          expect(messagesOf(result).sort()).toEqual(clean.errors);
          // A broken site keeps its last good pages, which a clean build never had.
          if (clean.errors.length > 0) continue;
          expect(site.output()).toEqual(clean.files);
          compared++;
        }
      };
      await fc.assert(fc.asyncProperty(batches, holds), { seed: 21 + runs, numRuns: 25 * runs });
      expect(compared).toBeGreaterThan(50 * runs);
    },
    60_000 * runs,
  );

  test(
    "with a real watcher",
    async () => {
      let compared = 0;
      const holds = async (steps, pause) => {
        const site = project(START);
        const { watcher } = await watch(site, OPTIONS);
        for (const batch of steps) {
          for (const each of batch) apply(site, each);
          await setTimeout(pause);
        }
        const clean = await cleanBuild(site);
        if (clean.errors.length === 0 && ++compared) await eventually(() => expect(site.output()).toEqual(clean.files));
        await watcher.close();
      };
      const settings = { seed: 22 + runs, numRuns: 10 * runs, endOnFailure: true };
      await fc.assert(fc.asyncProperty(batches, fc.constantFrom(0, 10, 60), holds), settings);
      expect(compared).toBeGreaterThan(2 * runs);
    },
    60_000 * runs,
  );
});

describe.each(["a watcher's builder", "the cache on disk"])("%s renders", (where) => {
  const post = (name, text = "Text") => page(`title: ${name}\ntags: [${name}]`, text);
  const FILES = {
    "posts/a.md": post("a"),
    "posts/b.md": post("b"),
    "posts/c.md": post("c"),
    "posts/_defaults.yaml": "layout: _post.html",
    "_post.html": "{{ content }} {{ page.next.title if page.next }}",
    "titles.html": '{{ collections.posts|join(",", "title") }}',
    "index.html": page(
      "pagination: { data: collections.posts, size: 2 }",
      '{{ pagination.items|join(",", "summary") }}',
    ),
  };

  /** The outputs that are rendered after an edit. */
  async function renderedAfter(edits, files, options) {
    const site = project(files);
    const settings = await settingsOf(site, { content: true, ...options });
    let builder = new Builder(settings);
    expect(messagesOf(await builder.build())).toEqual([]);
    site.write(edits);
    const render = vi.spyOn(PageRenderer.prototype, "render");
    onTestFinished(() => render.mockRestore());
    if (where === "the cache on disk") builder = new Builder(settings);
    await builder.build();
    return render.mock.calls.map(([{ output }]) => output).sort();
  }

  test("only what reads the text of an edited post", async () => {
    const rendered = await renderedAfter({ "posts/c.md": post("c", "New") }, FILES);
    expect(rendered).toEqual(["page/2/index.html", "posts/c/index.html"]);
  });

  test.each([true, ["markdown", "loud"]])("no other page that uses code declared pure: %j", async (pure) => {
    const options = { pure, filters: { loud: (text) => `${text}!` }, markdown: { remarkPlugins: [() => () => {}] } };
    const files = { "a.md": "{{ 1|loud }}", "b.md": "{{ 2|loud }}" };
    expect(await renderedAfter({ "a.md": "New" }, files, options)).toEqual(["a/index.html"]);
  });
});

test("an edit of pure code, in a module that the config imports, renders its pages again", () => {
  const site = project({
    "a.md": page("layout: _l.html"),
    "_l.html": "{{ 1|mark }}",
    "burin.config.mjs":
      'import mark from "./_mark.mjs"; export default { content: true, pure: true, filters: { mark } };',
  });
  for (const sign of ["!", "?"]) {
    site.write({ "_mark.mjs": `const sign = "${sign}"; export default (text) => text + sign;` });
    site.run("build src out");
    expect(site.output()).toEqual({ "a/index.html": `1${sign}` });
  }
});
