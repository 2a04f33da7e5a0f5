// Only what was meant is published.
import { readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { project, readTree } from "../support.js";
import { attempt, built, layout, page } from "./support.js";

const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));
const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString();
const namesOf = async (files, options) => Object.keys(await built(files, options));

describe("a content site's files", () => {
  test("are published for their type, their folder or their name, and the rest are listed", async () => {
    const published = ["a/p.JPG", "f.woff2", "v.mp4", "s.css", "d.pdf", "assets/a.js", "CNAME", "robots.txt"];
    const forHosts = [
      "_redirects",
      "_headers",
      ".well-known/x",
      "site.webmanifest",
      "sw.js",
      "apple-app-site-association",
      `${"0a".repeat(16)}.txt`,
    ];
    const left = [
      "assets/.env.x",
      "db.sqlite",
      "functions/api.js",
      "id_rsa",
      "netlify.toml",
      "prod.env",
      "public/a.pem",
    ];
    const files = empty("index.md", ...published, ...forHosts, ...left);
    const { output, leftOut } = await attempt(files, { dotfiles: true });
    expect(Object.keys(output)).toEqual([...published, ...forHosts, "index.html"].sort());
    expect(leftOut).toEqual(left);
  });

  test("are published if a page links to them or loads them, with what they import", async () => {
    const files = {
      "a.md":
        '[data](files/d.csv) <script type="module" src="/js/main.js"></script><script>fetch("/rows.json")</script>',
      "js/main.js": 'import "./lib/one.js"; new Worker(new URL("worker.js", import.meta.url));',
      "js/lib/one.js": 'export * from "../two.js";',
      "s.css": "a { behavior: url(x.htc) }",
      "b.md": page("draft: true", "[no](secret.zip)"),
      ...empty("files/d.csv", "rows.json", "js/two.js", "js/worker.js", "x.htc", "js/unused.js", "secret.zip"),
    };
    for (const baseUrl of [undefined, "https://example.com/b/"]) {
      expect((await attempt(files, { baseUrl })).leftOut).toEqual(["js/unused.js", "secret.zip"]);
    }
  });

  test("are published if a feed names them", async () => {
    const feed = '<?xml-stylesheet href="/feed.xsl"?><rss><enclosure url="https://example.com/b/book.epub"/></rss>';
    const files = { "feed.xml": feed, ...empty("index.md", "feed.xsl", "book.epub", "other.epub") };
    const output = await built(files, { baseUrl: "https://example.com/b/", render: ["feed.xml"] });
    expect(Object.keys(output)).toEqual(["book.epub", "feed.xml", "feed.xsl", "index.html"]);
    expect(output["feed.xml"]).toBe(feed.replace("/feed.xsl", "/b/feed.xsl"));
  });

  test("are not looked for in a virtual environment or a tool's cache", async () => {
    const files = empty("index.md", "py/pyvenv.cfg", "py/lib/README.md", "target/CACHEDIR.TAG", "target/doc/a.html");
    expect(await namesOf(files)).toEqual(["index.html"]);
  });

  test("go again with the last link to them, also when that page is spared", async () => {
    const { site } = await attempt({ "a.md": "[d](d.zip)", "b.md": "", "d.zip": "" });
    site.write({ "b.md": "Changed" });
    expect((await site.build({ content: true })).removed).toEqual([]);
    site.write({ "a.md": "" });
    expect((await site.build({ content: true })).removed).toEqual(["d.zip"]);
  });

  test("that are keys need --copy, even if a page links to them", async () => {
    const files = { "index.md": "[k](server.key)", "server.key": "" };
    expect(await namesOf(files)).toEqual(["index.html"]);
    expect(await namesOf(files, { copy: "server" })).toEqual(["index.html", "server.key"]);
  });

  test("that are keys need --copy under the name of a symlink too", async () => {
    const site = project(empty("index.md", ".env", "assets/a.js"));
    symlinkSync("../.env", join(site.folder, "src/assets/settings.txt"));
    expect((await site.build({ content: true })).leftOut).toEqual(["assets/settings.txt"]);
    expect(Object.keys(site.output())).toEqual(["assets/a.js", "index.html"]);
  });

  test("that the config imports stay private in assets/ too", async () => {
    const config = 'import "./assets/tokens.mjs"; export default {};';
    expect(await namesOf({ "index.md": "", "assets/tokens.mjs": "", "burin.config.mjs": config })).toEqual([
      "index.html",
    ]);
  });

  test("that only a draft shows are left out", async () => {
    const files = {
      "posts/a.md": page(
        "draft: true\nimage: cover.jpg",
        "![](a.png) ![](<my shot.png>) ![](/assets/x.png) ![](both.png)",
      ),
      "posts/b.md": "![](both.png)",
      ...empty(
        "posts/a.png",
        "posts/cover.jpg",
        "posts/my shot.png",
        "assets/x.png",
        "posts/both.png",
        "posts/other.png",
      ),
    };
    expect(await namesOf(files)).toEqual(["posts/b/index.html", "posts/both.png", "posts/other.png"]);
  });

  test.each([
    ["photo (1).png", "![](<photo (1).png>)"],
    ["bob's.png", `<img src="bob's.png">`],
    ["a.png", `${"Some words. ".repeat(300)}![](a.png)`],
    ["a.png", "![](/b/posts/a.png)"],
    ["a.png", "![](https://example.com/b/posts/a.png)"],
  ])("that only a draft shows are left out, however it names %s (%#)", async (name, text) => {
    const files = { "posts/a.md": page("draft: true", text), ...empty("index.md", `posts/${name}`, "old/a.png") };
    expect(await namesOf(files, { baseUrl: "https://example.com/b/" })).toEqual(["index.html", "old/a.png"]);
  });

  test("that Git ignores must be asked for, where SRC is the project's root", async () => {
    const files = {
      ".gitignore": "scratch/\n*.local.md\n*.css\n*.js\n",
      "index.md": '<link rel="stylesheet" href="made.css">',
      ...empty(
        "scratch/a.md",
        "scratch/b.html",
        "scratch/c.png",
        "x.local.md",
        "made.css",
        "assets/a.js",
        "public/b.css",
      ),
    };
    const atRoot = { ...files, "burin.config.mjs": "export default {}" };
    const { output, leftOut } = await attempt(atRoot);
    expect(Object.keys(output)).toEqual(["assets/a.js", "b.css", "index.html", "made.css"]);
    expect(leftOut).toEqual(["scratch/a.md", "scratch/b.html", "scratch/c.png", "x.local.md"]);
    const asked = await namesOf(atRoot, { render: ["scratch/a"], copy: ["scratch/c"] });
    expect(asked).toEqual(expect.arrayContaining(["scratch/a/index.html", "scratch/c.png"]));
    expect(await namesOf(files)).toContain("scratch/a/index.html");
  });

  test("are named in one line of the command's output", () => {
    const { stdout } = project({ "a.md": "", "b.md": page("draft: true"), "x.toml": "" }).run(
      "build src out --content",
    );
    expect(stdout).toMatch(/^Held back .*: b\.md\. .*\nNot published: x\.toml\. --copy .*\n1 page written/);
  });
});

test("a project's working notes are no pages, though a manual's page on agents is", async () => {
  const files = empty("index.md", "TODO.md", "AGENTS.md", "lib/CLAUDE.md", "agents.md", "README.md");
  expect(await namesOf({ ...files, "burin.config.mjs": "export default {}" })).toEqual([
    "agents/index.html",
    "index.html",
  ]);
});

describe("a page is held back", () => {
  test.each([
    ["b.md", "Draft: true"],
    ["b.md", "DRAFT: Yes"],
    ["b.md", "draft: false\nDraft: true"],
    ["b.md", "published: false"],
    ["b.md", "status: Draft"],
    ["b.mdown", "draft: true"],
    ["drafts/b.md", "title: B"],
    ["b.md", `date: ${inDays(2)}`],
    ["b.md", `publishDate: ${inDays(2)}`],
    ["b.md", `date: 2020-01-01\npublish_date: "${inDays(2)}"`],
    ["b.md", `expiryDate: ${inDays(-2)}`],
    ["2999-01-01-b.md", "title: B"],
    ["b.md", "date: 03/04/2999"],
  ])("as %s with %j", async (name, matter) => {
    const files = { "index.html": "{{ pages|length }}", [name]: page(matter, "Secret") };
    expect(await attempt(files)).toMatchObject({
      output: { "index.html": "1" },
      heldBack: [name],
      written: ["index.html"],
    });
    expect((await built(files, { drafts: true }))["index.html"]).toBe("2");
  });

  test.each([
    [`date: ${inDays(0.9)}`, {}],
    [`expiryDate: ${inDays(-0.9)}`, {}],
    [`date: ${inDays(9)}\nfuture: true`, {}],
    [`date: ${inDays(9)}`, { future: true }],
    [`date: ${inDays(9)}`, { defaults: { future: true } }],
    ["status: new\npublished: 2020-01-01", {}],
  ])("but not with %j under %j", async (matter, options) => {
    expect(await namesOf({ "b.md": page(matter) }, options)).toEqual(["b/index.html"]);
  });

  test.each([
    "---\ndraft:true\n---\n",
    "<!-- MIT -->\n---\ndraft: true\n---\n",
    page("draft: maybe"),
    page("publishDate: soon"),
  ])("with an error for %j", async (text) => {
    const { errors, output } = await attempt({ "a.md": "", "b.md": text });
    expect([errors, Object.keys(output)]).toMatchObject([[{ error: { templateName: "b.md" } }], ["a/index.html"]]);
  });

  test("in the drafts folder of any language, with its pictures", async () => {
    const files = empty("index.md", "en/drafts/a.md", "de/drafts/a.md", "de/drafts/a.png", "guide/drafts/a.md");
    expect(await namesOf(files, { languages: ["en", "de"] })).toEqual(["guide/drafts/a/index.html", "index.html"]);
  });

  test("in a plain site too, where dates mean nothing", async () => {
    const site = project({ "a.html": page("date: 2999-01-01", "{{ pages|length }}"), "b.html": page("Draft: true") });
    await site.build();
    expect(site.output()).toEqual({ "a.html": "1" });
  });

  test("after the cache has been deleted", async () => {
    const { site } = await attempt({ "a.md": "", "b.md": "" });
    rmSync(join(site.folder, ".burin-cache"), { recursive: true });
    site.write({ "b.md": page("draft: true") });
    expect((await site.build({ content: true })).removed).toEqual(["b/index.html"]);
  });
});

describe("drafts reach no folder that is published", () => {
  const files = { ...layout(), "a.md": "A", "b.md": page("draft: true", "Secret") };

  test("through a preview, nor through a build while it runs", async () => {
    const site = project(files);
    const { url } = await site.serve("--content");
    expect(site.output()).toEqual({});
    site.run("build src out --content");
    expect(await (await fetch(`${url}/b/`)).text()).toContain("Secret");
    expect(Object.keys(site.output())).toEqual(["a/index.html"]);
  });

  test("through a plain site's server, which writes DEST", async () => {
    const site = project({ "a.html": "A", "b.html": page("draft: true") });
    const [plain, withDrafts] = [await site.serve(), await site.serve("--drafts")];
    const statuses = await Promise.all(
      [plain, withDrafts].map(async ({ url }) => (await fetch(`${url}/b.html`)).status),
    );
    expect([statuses, site.output()]).toEqual([[404, 200], { "a.html": "A" }]);
  });

  test("through an earlier build's folder among the sources", async () => {
    const site = project(files);
    await site.build({ content: true, drafts: true, dest: join(site.src, "preview") });
    await site.build({ content: true });
    expect(Object.keys(site.output())).toEqual(["a/index.html"]);
  });

  test("through the cache, which is at the project's root", () => {
    const site = project(files);
    site.run("build src dist/en --content --drafts");
    site.run("build src dist/en --content");
    expect(readdirSync(site.folder)).toEqual([".burin-cache", "dist", "src"]);
    expect(Object.keys(readTree(join(site.folder, "dist")))).toEqual(["en/a/index.html"]);
  });
});

test.each([
  [{}, {}, /has no \.html file/],
  [{ "a.md": "" }, { content: false }, /a\.md is a page only in a content site/],
  [{ "a.md": page("draft: true") }, { content: true }, /held back, as a\.md is/],
])("a build of %j under %j writes no page, and says why", async (files, options, message) => {
  const { errors } = await project({ "a.css": "", ...files }).build(options);
  expect(errors).toMatchObject([{ error: { message: expect.stringMatching(message) } }]);
});
