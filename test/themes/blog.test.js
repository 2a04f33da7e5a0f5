// The blog theme, and the feed and the sitemap that it turns on.
import { parseFeed } from "htmlparser2";
import { describe, expect, test } from "vitest";
import { project } from "../site/support.js";
import { BASE, blog, find, linkOf, page, published, textOf, textsOf } from "./support.js";

const menuOf = (html) => find(html, ({ parent }) => parent.attribs?.class === "site-menu").map(textOf);

test("its lists are split into pages, and the newest posts are in the feed", async () => {
  const days = Array.from({ length: 22 }, (_, index) => String(index + 1).padStart(2, "0"));
  const output = await blog(
    Object.fromEntries(days.map((day) => [`posts/2024-01-${day}-a.md`, page(`title: Day ${day}\ntags: [C++]`)])),
  );
  expect(textsOf(output["page/3/index.html"], "h2")).toEqual(["Day 02", "Day 01"]);
  expect(textsOf(output["page/3/index.html"], "title")).toEqual([expect.stringMatching(/ · Page 3 of 3$/)]);
  expect(linkOf(output["tags/c-plus-plus/page/2/index.html"], "prev")).toBe("/under/here/tags/c-plus-plus/");
  expect(textsOf(output["archive/index.html"], "li")).toHaveLength(22);
  const { items, updated } = parseFeed(output["feed.xml"]);
  expect(items.map(({ title }) => title.slice(4))).toEqual(days.slice(2).reverse());
  expect(updated).toEqual(new Date("2024-01-22"));
});

test("a post shows its title once, however it gives it", async () => {
  const output = await blog({
    "posts/bare.md": page("title:\ndescription:\ndate:\ntags:"),
    "posts/own.md": "# Own & only\n\nText.",
    "posts/parts.md": page("title: Whole", "# Introduction"),
  });
  const headings = ["bare", "own", "parts"].map((name) => textsOf(output[`posts/${name}/index.html`], "h1"));
  expect(headings).toEqual([["Bare"], ["Own & only"], ["Whole", "Introduction"]]);
});

test("a summary is text, in the list and in the feed", async () => {
  const output = await blog({
    "posts/2024-01-02-a.md": page("summary: Use the <details> tag"),
    "posts/2024-01-01-b.md": "The `<b>` tag.[^1]\n\n[^1]: Note.",
  });
  const summaries = ["Use the <details> tag", "The <b> tag."];
  expect(textsOf(output["index.html"], "p")).toEqual(expect.arrayContaining(summaries));
  expect(textsOf(output["feed.xml"], "summary")).toEqual(summaries);
});

test("posts are found outside posts/, and the other pages at the root are in the menu", async () => {
  const flat = await blog({
    "2024-01-01-a.md": "# A",
    "notes/b.md": page("title: B\ndate: 2024-02-01"),
    "about.md": "# About",
  });
  expect([textsOf(flat["index.html"], "h2"), menuOf(flat["index.html"])]).toEqual([
    ["B", "A"],
    ["Archive", "About"],
  ]);
  const nested = await blog({
    "posts/a.md": page("title: A\ntags: x"),
    "about.md": page("title: About\ndate: 2024-02-01"),
  });
  expect([textsOf(nested["index.html"], "h2"), menuOf(nested["index.html"])]).toEqual([
    ["A"],
    ["Archive", "Tags", "About"],
  ]);
});

test("a post's date may be in its address alone, and a root full of pages is all posts", async () => {
  const others = Array.from({ length: 6 }, (_, number) => [`p${number}.md`, "Text."]);
  const output = await blog({
    ...Object.fromEntries(others),
    "z.md": page("permalink: /2024/03/01/z/\nauthors: [A, B]"),
  });
  expect(textsOf(output["index.html"], "p")[0]).toBe("March 1, 2024 A, B 1 min read");
  expect([textsOf(output["index.html"], "h2").length, menuOf(output["index.html"])]).toEqual([7, ["Archive"]]);
});

test("a home page of the site's own is followed by the newest posts", async () => {
  const output = await blog({ "index.md": "# Hello", "posts/a.md": "# A" });
  expect([textsOf(output["index.html"], "h1"), textsOf(output["index.html"], "h2")]).toEqual([["Hello"], ["A"]]);
});

test("with no posts it says so", async () => {
  expect(textsOf((await blog({ "about.md": "# About" }))["index.html"], "p")).toContain("There are no posts yet.");
});

describe("the feed and the sitemap", () => {
  const switches = { content: true, feed: true, sitemap: true };

  test("work with no theme, keep text as text, and make links absolute", async () => {
    const title = 'Fish & <b>"chips"</b>';
    const matter = `title: '${title}'\ndate: 2024-03-01T23:30:00-02:00\nupdated: 2024-04-01\ndescription: "a\\bb"`;
    const files = {
      "a/index.md": page(matter, "![x](x.svg) [B](../b.md)"),
      "a/x.svg": "",
      "b.md": page("date: 2024-01-01\nfeed: false\nsitemap: false"),
    };
    const output = await published(project(files), switches);
    expect(parseFeed(output["feed.xml"])).toMatchObject({
      updated: new Date("2024-04-01"),
      items: [{ title, link: `${BASE}a/`, description: "ab" }],
    });
    expect(textsOf(output["feed.xml"], "published")).toEqual(["2024-03-02T01:30:00Z"]);
    expect(textsOf(output["feed.xml"], "content")[0]).toMatch(RegExp(`src="${BASE}a/x.svg".*href="${BASE}b/"`));
    expect(textsOf(output["sitemap.xml"], "url")).toEqual([`${BASE}a/2024-04-01`]);
  });

  test("say that they need an address", async () => {
    const site = project({ "a.md": "A" });
    expect((await site.build(switches)).warnings).toEqual([
      expect.stringContaining('"feed" needs'),
      expect.stringContaining('"sitemap" needs'),
    ]);
    expect(Object.keys(site.output())).toEqual(["a/index.html"]);
  });

  test("give way to the site's own files, and robots.txt is only at the root of a host", async () => {
    const own = { "public/feed.xml": "<mine/>", "public/robots.txt": "mine" };
    const root = { baseUrl: "https://example.com/" };
    expect(await blog({ ...own, "a.md": "A" }, root)).toMatchObject({ "feed.xml": "<mine/>", "robots.txt": "mine" });
    expect((await blog({ "a.md": "A" }, root))["robots.txt"]).toBe("Sitemap: https://example.com/sitemap.xml\n");
    expect((await blog({ "a.md": "A" }))["robots.txt"]).toBeUndefined();
  });

  test("each language has its own feed and lists", async () => {
    const output = await blog(
      { "posts/2024-01-01-a.md": "# Apple", "de/posts/2024-01-01-a.md": "# Apfel", "de/about.md": "# Über" },
      { languages: ["en", "de"] },
    );
    expect(parseFeed(output["de/feed.xml"]).items).toMatchObject([
      { title: "Apfel", link: `${BASE}de/posts/2024-01-01-a/` },
    ]);
    expect([textsOf(output["de/index.html"], "h2"), menuOf(output["de/index.html"])]).toEqual([
      ["Apfel"],
      ["Archiv", "Über"],
    ]);
    expect(textsOf(output["de/posts/2024-01-01-a/index.html"], "time")).toEqual(["1. Januar 2024"]);
  });
});
