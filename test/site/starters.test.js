// `burin init --template`: what it writes, and the sites that come of it.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { DomUtils, parseDocument, parseFeed } from "htmlparser2";
import { describe, expect, test } from "vitest";
import { PROJECT, scratch } from "../support/scratch.js";
import { ENV, project, readTree } from "./support.js";

const BASE = "https://example.com/under/here/";

/** A starter written over `files`, in src/. */
function starter(template, files = {}) {
  const site = project(files);
  const { status, stderr } = site.run(`init src --template ${template}`);
  expect(status).toBe(0);
  return { ...site, warnings: stderr };
}

/** The output of a strict build under a path, which must have nothing to report. */
async function published(site) {
  const { errors, warnings } = await site.build({ baseUrl: BASE, strict: true, search: false });
  expect({ errors: errors.map(({ error }) => error.message), warnings }).toEqual({ errors: [], warnings: [] });
  return site.output();
}

const find = (html, isWanted) => DomUtils.findAll(isWanted, parseDocument(html).children);
const textsOf = (html, tag) => find(html, ({ name }) => name === tag).map((each) => DomUtils.textContent(each).trim());
const linkOf = (html, rel) => find(html, ({ attribs }) => attribs.rel === rel)[0]?.attribs.href;

function sidebarOf(html) {
  const [sidebar] = find(html, ({ attribs }) => attribs.id === "sidebar");
  return DomUtils.textContent(sidebar)
    .trim()
    .split(/\s*\n\s*/);
}

describe.each(["blog", "docs"])("the %s starter", (template) => {
  test("builds and checks in its own folder without a warning", () => {
    const site = starter(template);
    for (const command of ["build", "check"]) {
      expect(site.run(command, { cwd: site.src })).toMatchObject({ status: 0, stderr: "" });
    }
    expect(readFileSync(join(site.src, ".gitignore"), "utf8")).toContain("_site/");
  });

  test("keeps every link under the path of baseUrl, and has one main heading on each page", async () => {
    const output = await published(starter(template));
    const pages = Object.keys(output).filter((name) => name.endsWith(".html"));
    expect(pages).toContain("404.html");
    for (const name of pages) {
      const urls = find(output[name], () => true).flatMap(({ attribs }) => attribs.href ?? attribs.src ?? []);
      const strays = urls.filter((url) => /^(\/|\w+:)/.test(url) && !url.startsWith("/under/here/"));
      expect(strays, name).toEqual([]);
      expect(textsOf(output[name], "h1"), name).toHaveLength(1);
    }
    const listed = pages.filter((name) => name !== "404.html" && !name.startsWith("page/"));
    expect(textsOf(output["sitemap.xml"], "loc").sort()).toEqual(
      listed.map((name) => BASE + name.replace("index.html", "")).sort(),
    );
    expect(Object.values(output).join()).toContain('<span class="hljs-keyword">');
  });

  test("prints no None for the keys of site.yaml that are left empty", async () => {
    const site = starter(template);
    site.write({ "_data/site.yaml": "title:\ndescription:\nlanguage:\nauthor:\nmenu:\nlinks:\nsidebar:\n" });
    const output = await published(site);
    expect(textsOf(output["index.html"], "title")).toEqual(["Untitled"]);
    expect(Object.keys(output).filter((name) => /\bNone\b/.test(output[name]))).toEqual([]);
  });

  test("changes none of the user's files, and adds no samples to their pages", async () => {
    const mine = { "404.html": "mine", "_data/site.json": '{"title": "Mine"}', "posts/a.md": "# A", ".gitignore": "x" };
    const site = starter(template, mine);
    const sources = readTree(site.src);
    expect(sources).toMatchObject(mine);
    expect(Object.keys(sources).filter((name) => /^(posts|guide)\/\w+\.md|^404|^_data/.test(name))).toEqual([
      "404.html",
      "_data/site.json",
      "posts/a.md",
    ]);
    expect(site.warnings).toContain("404.html is already there");
    expect(textsOf((await published(site))["posts/a/index.html"], "title")).toEqual(["A · Mine"]);
    expect(site.run(`init src --template ${template}`).stdout).toMatch(/^0 files written/);
  });
});

test("an unknown template is refused with the names of the real ones", () => {
  const site = project();
  expect(site.run("init new --template shop")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("plain, blog, docs"),
  });
  expect(readdirSync(site.folder)).not.toContain("new");
});

describe("the blog", () => {
  const post = (matter, text = "Text.") => `---\n${matter}\n---\n${text}\n`;

  test("splits its lists into pages, and keeps the newest posts in the feed", async () => {
    const days = Array.from({ length: 22 }, (_, index) => String(index + 1).padStart(2, "0"));
    const posts = days.map((day) => [`posts/2024-01-${day}-a.md`, post(`title: Day ${day}\ntags: [C++]`)]);
    const output = await published(starter("blog", Object.fromEntries(posts)));
    expect(textsOf(output["page/5/index.html"], "h2")).toEqual(["Day 02", "Day 01"]);
    expect(linkOf(output["index.html"], "next")).toBe("/under/here/page/2/");
    expect(linkOf(output["tags/c-plus-plus/page/3/index.html"], "prev")).toBe("/under/here/tags/c-plus-plus/page/2/");
    const { items, updated } = parseFeed(output["feed.xml"]);
    expect(items.map(({ title }) => title.slice(4))).toEqual(days.slice(2).reverse());
    expect(updated).toEqual(new Date("2024-01-22"));
  });

  test("keeps a title as text, and makes the links in its feed absolute", async () => {
    const title = 'Fish & <b>"chips"</b>';
    const matter = `title: '${title}'\ndate: 2024-03-01T23:30:00-02:00\nupdated: 2024-04-01\ntags: [日本語, "<i>"]`;
    const files = { "posts/a/index.md": post(matter, "![x](x.svg) [About](../../about.md)"), "posts/a/x.svg": "" };
    const output = await published(starter("blog", files));
    expect(textsOf(output["posts/a/index.html"], "h1")).toEqual([title]);
    expect(textsOf(output["tags/日本語/index.html"], "h2")).toEqual([title]);
    expect(parseFeed(output["feed.xml"])).toMatchObject({
      updated: new Date("2024-04-01"),
      items: [{ title, link: `${BASE}posts/a/` }],
    });
    expect(textsOf(output["feed.xml"], "published")).toEqual(["2024-03-02T01:30:00Z"]);
    expect(textsOf(output["feed.xml"], "content")[0]).toMatch(`src="${BASE}posts/a/x.svg"`);
    expect(textsOf(output["feed.xml"], "content")[0]).toMatch(`href="${BASE}about/"`);
  });

  test("shows each post's title once, however the post gives it", async () => {
    const output = await published(
      starter("blog", {
        "posts/bare.md": post("title:\ndescription:\ndate:\ntags:"),
        "posts/heading.md": "# Own & only\n\nFirst.[^1]\n\nSecond.\n\n<!--more-->\n\nThird.\n\n[^1]: Note.",
        "posts/late.md": "A word before.\n\n# Late & last",
        "posts/parts.md": post("title: Whole", "Text.\n\n# Part"),
      }),
    );
    const headings = ["bare", "heading", "late", "parts"].map((name) => output[`posts/${name}/index.html`]);
    expect(headings.map((html) => textsOf(html, "h1"))).toEqual([
      ["bare"],
      ["Own & only"],
      ["Late & last"],
      ["Whole", "Part"],
    ]);
    expect(textsOf(output["index.html"], "p")).toContain("First. Second.");
    expect(Object.values(output).join()).not.toContain("None");
  });

  test("shows a date that cannot be read as it is written, and warns of it by the post's name", async () => {
    const site = starter("blog", {
      "posts/good.md": post('title: Good\ndate: 2024-03-01\nupdated: "2024-04-01T10:00:00Z"'),
      "posts/late.md": post("title: Late\ndate: 2024-02-01\nupdated: last week"),
      "posts/text.md": post("date: 5th of May"),
      "posts/year.md": post("date: 2024"),
    });
    const { errors, warnings } = await site.build({ strict: true });
    expect(errors).toEqual([]);
    expect(warnings).toEqual([
      expect.stringContaining('posts/text.md: the date "5th of May"'),
      expect.stringContaining("posts/year.md: the date 2024 "),
    ]);
    const output = site.output();
    expect(output["posts/text/index.html"]).toContain("5th of May ·");
    expect(parseFeed(output["feed.xml"]).items.map(({ title }) => title)).toEqual(["Good", "Late"]);
    expect(textsOf(output["sitemap.xml"], "lastmod")).toEqual(["2024-04-01", "2024-02-01"]);
  });

  test("builds with no posts, and does not publish the repository's README", async () => {
    const site = starter("blog", { "README.md": "# My repository" });
    expect(readdirSync(join(site.src, "posts"))).toContain("welcome.md");
    rmSync(join(site.src, "posts"), { recursive: true });
    const output = await published(site);
    expect(output["index.html"]).toContain("There are no posts yet.");
    expect(parseFeed(output["feed.xml"])).toMatchObject({ type: "atom", title: "My blog", items: [] });
    expect(Object.values(output).join()).not.toContain("My repository");
  });
});

describe("the docs", () => {
  const files = {
    "README.md": "# Home",
    "b.md": "---\nweight: 1\nsidebar_title: Short\n---\n# B",
    "a/README.md": "# A",
    "a/one.md": "# One",
    "a/two/index.md": "# Two",
    "a/two/deep.md": "# Deep",
    "loose/c.md": "# C",
  };

  test("have a sidebar that follows the folders, and opens the section being read", async () => {
    const output = await published(starter("docs", files));
    expect(sidebarOf(output["index.html"])).toEqual(["Home", "Short", "A", "One", "Two", "Loose", "C"]);
    expect(sidebarOf(output["a/two/index.html"])).toEqual(["Home", "Short", "A", "One", "Two", "Deep", "Loose", "C"]);
    expect(linkOf(output["a/two/deep/index.html"], "next")).toBe("/under/here/loose/c/");
    expect(linkOf(output["b/index.html"], "prev")).toBe("/under/here/");
  });

  test("open only the section being read when they are large, and still lead through every page", async () => {
    const numbers = Array.from({ length: 50 }, (_, number) => number + 10);
    const many = ["m", "n"].flatMap((folder) => numbers.map((number) => [`${folder}/${number}.md`, `# ${number}`]));
    const output = await published(starter("docs", { ...files, ...Object.fromEntries(many), "m/index.md": "# M" }));
    expect(sidebarOf(output["index.html"])).toEqual(["Home", "Short", "A", "Loose", "M", "N"]);
    expect(sidebarOf(output["a/two/deep/index.html"]).join()).toBe("Home,Short,A,One,Two,Deep,Loose,M,N");
    expect(sidebarOf(output["n/10/index.html"])).toHaveLength(56);
    const walk = (path, rel) => {
      const link = linkOf(output[`${path}index.html`], rel);
      return [path, ...(link ? walk(link.replace("/under/here/", ""), rel) : [])];
    };
    const inFolder = (folder) => numbers.map((number) => `${folder}/${number}/`);
    const order = [
      "",
      "b/",
      "a/",
      "a/one/",
      "a/two/",
      "a/two/deep/",
      "loose/c/",
      "m/",
      ...["m", "n"].flatMap(inFolder),
    ];
    expect(walk("", "next")).toEqual(order);
    expect(walk("n/59/", "prev")).toEqual(order.reverse());
  });

  test("take the sidebar from a list, put other pages last, and report a wrong name", async () => {
    const site = starter("docs", files);
    const list = (last) => `title: T\nsidebar: [README.md, { title: Group, children: [loose/c.md, ${last}] }]`;
    site.write({ "_data/site.yaml": list("a/one.md") });
    const output = await published(site);
    expect(sidebarOf(output["index.html"])).toEqual(["Home", "Group", "C", "One", "Short", "A", "Two"]);
    expect(linkOf(output["loose/c/index.html"], "next")).toBe("/under/here/a/one/");
    site.write({ "_data/site.yaml": list("a/gone.md") });
    expect((await site.build({ search: false })).warnings.join()).toContain("a/gone.md");
  });
});

test("the project's manual builds with the docs starter, with every page and no dead link", () => {
  const cwd = scratch();
  const script = [join(PROJECT, "scripts/manual.mjs"), "--base-url", BASE, "--no-search"];
  expect(spawnSync(process.execPath, script, { cwd, env: ENV, encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
  const home = readFileSync(join(cwd, "_manual/_site/index.html"), "utf8");
  const pages = readdirSync(join(PROJECT, "docs")).filter((name) => name.endsWith(".md"));
  const titles = pages.map((name) => /^# (.*)/.exec(readFileSync(join(PROJECT, "docs", name), "utf8"))[1]);
  expect(sidebarOf(home)).toEqual(expect.arrayContaining(titles.map((title) => title.replaceAll("`", ""))));
});
