// The addresses and ids here are those that MkDocs 1.6 with Material 9.7 gives.
import { expect, test, vi } from "vitest";
import { loadConfig } from "../../../src/project/config/load.js";
import { resolveSite } from "../../../src/site/presets/index.js";
import { writeFiles } from "../../support/scratch.js";
import { adopt, buildIn, page } from "./support.js";

function mkdocs(config, docs, others = {}, options = {}) {
  const files = Object.entries({ "index.md": "# Home", ...docs }).map(([name, text]) => [`docs/${name}`, text]);
  return adopt({ "mkdocs.yml": `site_name: S\n${config}`, ...Object.fromEntries(files), ...others }, options);
}
const idsIn = (html) => Array.from(html.matchAll(/<h\d id="([^"]*)"/g), ([, id]) => id);

test("MkDocs' rules decide what is published, but for keys and drafts", async () => {
  const site = await mkdocs("exclude_docs: |\n  *.py\n  /old/\n  !.htaccess\ndraft_docs: wip*.md", {
    "README.md": "",
    "_a/_b.md": "",
    "drafts/c.md": "",
    "future.md": page("date: 2999-01-01\npublished: false\npermalink: /x/\nlayout: gone"),
    "TODO.md": "",
    "public/d.txt": "",
    "raw.html": "{{ x }}",
    "data.bin": "",
    ".htaccess": "",
    ...Object.fromEntries(
      ["x.py", "old/a.md", "wip1.md", ".hidden", "templates/t.md", "id_rsa"].map((name) => [name, ""]),
    ),
    "draft.md": page("draft: true"),
  });
  expect(site.messages).toEqual([]);
  expect(site.names).toEqual([
    ...[".htaccess", "TODO/index.html", "_a/_b/index.html", "data.bin", "drafts/c/index.html", "future/index.html"],
    ...["index.html", "public/d.txt", "raw.html"],
  ]);
  expect(site.output["raw.html"]).toBe("{{ x }}");
});

test("a static index.html or sitemap wins over the theme's", async () => {
  const files = { "docs/index.html": "Own", "docs/sitemap.xml": "<a/>", "docs/404.html": "Lost", "docs/a.md": "" };
  const site = await adopt({ "mkdocs.yml": "site_name: S\nsite_url: https://example.com/", ...files });
  expect(site.messages).toEqual([]);
  expect(site.output).toMatchObject({ "index.html": "Own", "sitemap.xml": "<a/>", "404.html": "Lost" });
});

test("use_directory_urls gives pages, links and redirects their addresses", async () => {
  const redirects = "redirect_maps: { old.md: 'g/README.md#top', far.md: 'https://example.com/', bad.md: none.md }";
  const site = await mkdocs(`use_directory_urls: no\nplugins: [{ redirects: { ${redirects} } }]`, {
    "a b.md": "[g](g/README.md)",
    "g/README.md": "[a](../a%20b.md)",
  });
  expect(site.names).toEqual(["a b.html", "far.html", "g/index.html", "index.html", "old.html"]);
  expect(site.content("g/")).toContain('href="/a%20b.html"');
  expect(site.output["old.html"]).toContain("url=/g/#top");
  expect(site.warnings).toEqual([expect.stringContaining("from bad.md leads to none.md")]);
});

test("a title comes from nav, the front matter, the heading or the name", async () => {
  const titled = page("title: Matter", "# Heading");
  const nav = "nav:\n- index.md\n- Part:\n  - 1.10: a.md\n  - b.md\n- c.md\n- my-d.md\n- Far: https://example.com/";
  const site = await mkdocs(nav, { "a.md": titled, "b.md": titled, "c.md": "# Heading", "my-d.md": "", "e.md": "" });
  expect(site.sidebar()).toEqual(["Home", "Part", "1.10", "Matter", "Heading", "My d", "Far"]);
  expect(site.title("a/")).toBe("1.10");
});

test("without nav, pages come before folders, each by the codes of their letters", async () => {
  const site = await mkdocs("", { "usage.md": "", "Z.md": "", "install.md": "", "a_b/x.md": "", "API/y.md": "" });
  expect(site.sidebar()).toEqual(["Home", "Z", "Install", "Usage", "API", "Y", "A b", "X"]);
});

test.each([
  ["awesome-pages", { ".pages": "nav: [z.md, ..., index.md]", "g/.pages": "title: Guide" }],
  ["literate-nav", { "SUMMARY.md": "- [Z](z.md)\n- a*.md\n- Guide\n    - [X](g/x.md)\n- [Home](index.md)" }],
])("the files of %s give the order", async (plugin, files) => {
  const site = await mkdocs(`plugins: [${plugin}]`, { "a.md": "", "z.md": "", "g/x.md": "", ...files });
  expect([site.sidebar(), site.warnings]).toEqual([["Z", "A", "Guide", "X", "Home"], []]);
});

test.each([
  ["", ["cafe-b-c", "a", "a_1", "a_2", "_1", "x_y", "own"]],
  ["separator: _", ["cafe_b_-_c", "a", "a_1", "a_2", "_1", "x_y", "own"]],
  [
    "slugify: !!python/name:markdown.extensions.toc.slugify_unicode ''",
    ["café-b-c", "a", "a_1", "a_2", "日本", "x_y", "own"],
  ],
  [
    "slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}",
    ["café--b---c", "a", "a_1", "a_2", "日本", "x_y", "own"],
  ],
  ["slugify: !!python/name:pymdownx.slugs.uslugify_cased", ["Café--B---c", "A", "A_1", "A_2", "日本", "x_y", "own"]],
])("headings keep their ids under toc: %s", async (setting, ids) => {
  const text = "# Café & B - c\n\n## A\n\n##A\n\n## A :smile:\n\n## 日本\n\n## `x_y()`\n\n## B ## {: #own }";
  const site = await mkdocs(`markdown_extensions:\n- pymdownx.emoji\n- toc:\n    ${setting}`, { "a.md": text });
  expect(idsIn(site.content("a/"))).toEqual(ids);
});

test("an HTML element lasts until its end tag, and code stays as it is", async () => {
  const text =
    "<div>\n\n    <b>in</b>\n</div>\n*text*\n\n    <b>out</b>\n    # {'a': 1}\n\n[a][^1]\n\n[a]: /\n[^1]: Note";
  const content = (await mkdocs("", { "a.md": text })).content("a/");
  expect(content).toMatch(/<b>in<\/b>.*<em>text/s);
  expect(content).toMatch(/&lt;b&gt;out.*\n# \{/);
  expect(content).toContain('<a href="/">a</a><sup>');
});

test("the settings, INHERIT and !ENV reach the theme, below a config of Burin's", async () => {
  vi.stubEnv("DOCS_URL", "https://example.com/v1/");
  const site = await mkdocs(
    `INHERIT: base/b.yml
site_url: !ENV [UNSET_NAME, DOCS_URL, "https://example.org/"]
repo_url: https://github.com/a/b
theme: { logo: l.png, custom_dir: over }
extra_css: [own.css]
extra_javascript: [a.mjs, { path: b.js, defer: true }]`,
    { "l.png": "", "a.mjs": "", "b.js": "" },
    {
      "base/b.yml": "site_name: Base\ntheme: { palette: [{ primary: deep purple }], language: de }",
      "over/own.css": "",
      "over/main.html": "{% extends 'base.html' %}",
      "burin.config.mjs": 'export default { site: { title: "Mine" } };',
    },
  );
  vi.unstubAllEnvs();
  expect(site.names).toEqual(["a.mjs", "b.js", "index.html", "l.png", "own.css"]);
  const parts = [
    'lang="de"',
    "#673ab7",
    '"/v1/l.png"',
    '"/v1/own.css"',
    'a.mjs" type="module"',
    'b.js" defer',
    ">Mine<",
  ];
  for (const part of [...parts, "https://github.com/a/b/edit/master/docs/index.md"])
    expect(site.html("")).toContain(part);
  const { imports } = await resolveSite(await loadConfig({ src: site.folder }));
  expect(imports.filter((path) => /(?:mkdocs|base.b)\.yml$/.test(path))).toHaveLength(2);
});

test("it is found from its docs_dir, and an edit of it reaches the next build", async () => {
  const files = { "mkdocs.yaml": "docs_dir: a/b\nnav: [One: index.md]", "a/b/index.md": "" };
  const site = await adopt(files, { src: "a/b" });
  expect(site.title("")).toBe("One");
  writeFiles(site.folder, { "mkdocs.yaml": "docs_dir: a/b\nnav: [Two: index.md]" });
  expect((await buildIn(site.folder, { src: "a/b" })).sidebar()).toEqual(["Two"]);
});

test("a missing snippet is a warning, unless check_paths is set", async () => {
  const build = (more) =>
    mkdocs(
      `markdown_extensions: [pymdownx.snippets: { base_path: [inc], auto_append: [links.md], ${more} }]`,
      { "index.md": '--8<-- "s.md"\n\n--8<-- "gone.md"' },
      { "inc/s.md": "[Shared]", "inc/links.md": "[Shared]: https://example.com/" },
    );
  const site = await build("");
  expect(site.content("")).toContain('<a href="https://example.com/">Shared</a>');
  expect(site.warnings).toEqual([expect.stringContaining('"gone.md" was not found')]);
  expect((await build("check_paths: true")).messages).toEqual([expect.stringMatching(/^index\.md:3:.*gone\.md/)]);
});

test("pages are templates under the macros plugin alone", async () => {
  const docs = {
    "index.md": page("who: me", "{{ v }} {{ badge }} `{{ v }}` {{ page.meta.who }} {{ config.site_name }} {{ gone }}"),
    "off.md": page("render_macros: false", "{{ v }}"),
  };
  const extra = "extra: { v: 1.10, badge: '<b>*x*</b>' }";
  const site = await mkdocs(`${extra}\nplugins: [macros]`, docs);
  expect(site.content("")).toContain("1.10 <b><em>x</em></b> <code>1.10</code> me S {{ gone }}");
  expect(site.content("off/")).toContain("{{ v }}");
  expect((await mkdocs(extra, docs)).content("")).toContain("{{ v }} {{ badge }}");
});

test("the macros plugin may have delimiters of its own", async () => {
  const own =
    "j2_variable_start_string: '[[', j2_variable_end_string: ']]', j2_block_start_string: '[[%', j2_block_end_string: '%]]'";
  const text =
    "[[% if v %]][[% include 'v.txt' %]][[% endif %]] `{{ v }} {% a %}` [[% raw %]][[ v ]] {{ v }}[[% endraw %]]";
  const site = await mkdocs(`extra: { v: 2 }\nplugins: [macros: { ${own} }]`, { "a.md": text, "v.txt": "[[ v ]]\n" });
  expect(site.content("a/")).toContain("2 <code>{{ v }} {% a %}</code> [[ v ]] {{ v }}");
});

test("under the i18n plugin, a page that is not translated is there in each language too", async () => {
  const languages = "[{ locale: fr }, { locale: en, default: true }]";
  const site = await mkdocs(`plugins: [i18n: { languages: ${languages} }]`, { "index.fr.md": "# Accueil", "a.md": "" });
  expect(site.names).toEqual(["a/index.html", "fr/a/index.html", "fr/index.html", "index.html"]);
  expect(site.content("fr/")).toContain("Accueil");
});

test("the posts of Material's blog keep their addresses", async () => {
  const site = await mkdocs("plugins: [material/blog]", {
    "blog/index.md": "# Blog",
    "blog/posts/a.md": page("date: { created: 2024-01-31 }", "# Hello, World!"),
    "blog/posts/b.md": page("date: 2024-02-01\nslug: bee"),
  });
  expect(site.names).toEqual(
    expect.arrayContaining(["blog/2024/01/31/hello-world/index.html", "blog/2024/02/01/bee/index.html"]),
  );
});

test("what is not supported is named once, and a reference of mkdocstrings shows its text", async () => {
  const text = "[the `A`][pkg.A.__init__], [`B`][], m[i][j] and `[c][d]`";
  const site = await mkdocs("hooks: [h.py]\nplugins: [search, mkdocstrings]\nmarkdown_extensions: [toc, nl2br]", {
    "a.md": text,
  });
  expect(site.warnings).toEqual([
    expect.stringMatching(/Settings: hooks\. Plugins: mkdocstrings\. Markdown extensions: nl2br\.$/),
  ]);
  expect(site.content("a/")).toContain("the <code>A</code>, <code>B</code>, m[i][j] and <code>[c][d]</code>");
});

test.each([
  ["nav:\n\t- a", /mkdocs\.yml:3:1: Invalid YAML/],
  ["docs_dir: gone", /mkdocs\.yml: the docs_dir .*gone is not a folder/],
  ["INHERIT: mkdocs.yml", /inherits from itself/],
  ["INHERIT: gone.yml", /gone\.yml: cannot be read/],
])("%j is an error that names the file", async (config, message) => {
  await expect(mkdocs(config, {})).rejects.toThrow(message);
});
