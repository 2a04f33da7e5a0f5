// The pages of the docs theme: its settings, its labels, and the date of the last commit.
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ENV, messagesOf, project, readTree } from "../site/support.js";
import { PROJECT } from "../support/scratch.js";
import { BASE, docs, find, linkOf, page, published, sidebarOf, textsOf } from "./support.js";

const valuesOf = (html, tag, attribute) =>
  find(html, ({ name }) => name === tag).flatMap(({ attribs }) => attribs[attribute] ?? []);

test("the settings reach the page, and text stays text", async () => {
  const site = {
    title: "<Tides> & co",
    logo: "img/my logo.svg",
    color: "rgb(200 0 0)",
    copyright: "&copy; 2025 [Us](https://example.org/)",
    editUrl: "https://example.org/edit/main",
    styles: ["extra.css"],
    scripts: [{ src: "extra.js", type: "module" }, "https://example.org/x.js"],
  };
  const files = { "a b.md": "# A", "img/my logo.svg": "<svg/>", "extra.css": "", "extra.js": "" };
  const html = (await docs(files, { site }))["a b/index.html"];
  expect(textsOf(html, "title")).toEqual(["A · <Tides> & co"]);
  expect(valuesOf(html, "html", "style")).toEqual(["--color: rgb(200 0 0)"]);
  expect([linkOf(html, "icon"), ...valuesOf(html, "img", "src")]).toEqual(
    Array(2).fill("/under/here/img/my%20logo.svg"),
  );
  expect(textsOf(html, "footer")).toEqual(["© 2025 Us"]);
  expect(valuesOf(html, "a", "href")).toContain("https://example.org/edit/main/a%20b.md");
  expect(valuesOf(html, "link", "href").at(-1)).toBe("/under/here/extra.css");
  expect(valuesOf(html, "script", "src").slice(-2)).toEqual(["/under/here/extra.js", "https://example.org/x.js"]);
});

test.each([
  [{ styles: "extra.css" }, 'site.styles must be a list of paths, not "extra.css"'],
  [{ menu: [{ name: "A", link: "/" }] }, "site.menu must be a list of links"],
  [{ logo: { light: "a.svg" } }, "site.logo must be a path or a URL"],
])("the mistake in %j is named", async (site, message) => {
  expect(messagesOf(await project({ "index.md": "A" }).build({ theme: "docs", site }))[0]).toContain(message);
});

test.each(["docs", "blog"])("front matter for other tools does not break the %s theme", async (theme) => {
  const odd = [
    "hide: true",
    "toc: 2",
    "toc: { a: b }",
    "toc: [a]",
    "toc: false",
    "next: false",
    "next: ./b",
    "title: 2024",
    "parent: A",
    "image: { src: a }",
    "author: { name: A }",
    "updated: last spring",
    "search: { boost: 2 }",
    "layout: default",
  ];
  const files = Object.fromEntries(odd.map((matter, number) => [`posts/p${number}.md`, page(matter, "## Part")]));
  const output = await published(project(files), { theme });
  expect(odd.filter((_, number) => textsOf(output[`posts/p${number}/index.html`], "h1").length !== 1)).toEqual([]);
});

test("no heading shares an id with the layout", async () => {
  const ids = valuesOf(
    (await docs({ "index.md": "# A\n## Sidebar\n## Main\n## burin:main\n## Results" }))["index.html"],
    "h2",
    "id",
  );
  const all = find((await docs({ "index.md": "Text." }))["index.html"], ({ attribs }) => attribs.id).map(
    ({ attribs }) => attribs.id,
  );
  expect([ids.length, ids.filter((id) => all.includes(id))]).toEqual([4, []]);
});

test("a page that opens with the project's name as a banner still shows its own title", async () => {
  const banner = '<h1 align="center">Tides</h1>\n\n';
  const files = { "index.md": banner, "server.md": `${banner}## Port`, "hooks.md": `${banner}## Hooks\n### Early` };
  const output = await docs(files, { site: { title: "tides" } });
  const contentsOf = (html) =>
    find(html, ({ attribs }) => /^#\w+$/.test(attribs.href)).map(({ attribs }) => attribs.href);
  const seen = ["server", "hooks"]
    .map((name) => output[`${name}/index.html`])
    .map((html) => [textsOf(html, "h1"), contentsOf(html)[0]]);
  expect(seen).toEqual([
    [["Server", "Tides"], "#port"],
    [["Tides"], "#early"],
  ]);
});

test("only a page with a diagram names another host, and only one with math loads its styles", async () => {
  const output = await docs({ "index.md": "Text.", "d.md": "```mermaid\ngraph TD\n```", "m.md": "$x^2$" });
  const pagesWith = (text) =>
    Object.keys(output).filter((name) => name.endsWith(".html") && output[name].includes(text));
  expect([pagesWith("cdn."), pagesWith("Temml")]).toEqual([["d/index.html"], ["m/index.html"]]);
  const own = await docs(
    { "d.md": "```mermaid\ngraph TD\n```", "mermaid.min.js": "" },
    { site: { mermaid: "mermaid.min.js" } },
  );
  expect(valuesOf(own["d/index.html"], "script", "data-library")).toEqual(["/under/here/mermaid.min.js"]);
});

test("a translation has its direction, its labels, and links to the other languages", async () => {
  const html = (
    await docs({ "a.md": "# A", "ar/a.md": "# أ\n## ب", "de/b.md": "# B" }, { languages: ["en", "ar", "de"] })
  )["ar/a/index.html"];
  expect(html).toContain('<html lang="ar" dir="rtl">');
  expect(textsOf(html, "summary")).toContain("في هذه الصفحة");
  const linksIn = (tag) =>
    find(html, ({ name, attribs }) => name === tag && attribs.hreflang).map(({ attribs }) => attribs.href);
  expect(linksIn("link")).toEqual([`${BASE}ar/a/`, `${BASE}a/`]);
  expect(linksIn("a")).toEqual(["/under/here/a/", "/under/here/ar/a/", "/under/here/de/"]);
});

test.each([
  ["docs", "index.md"],
  ["docs", "README.md"],
  ["blog", "index.html"],
])("in the %s theme, a language that has no %s still gets a home page", async (theme, home) => {
  const output = await published(project({ [home]: "Mine.", "de/a.md": "# A" }), { theme, languages: ["en", "de"] });
  expect(Object.keys(output).filter((name) => /^(de\/)?(index|theme)/.test(name))).toEqual([
    "de/index.html",
    "index.html",
  ]);
  expect([output["index.html"].includes("Mine."), output["de/index.html"].includes('lang="de"')]).toEqual([true, true]);
});

test("each catalog has just the labels that the themes use, and says that it is model-written", () => {
  const files = Object.entries(readTree(join(PROJECT, "themes")));
  const found = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), (match) => match.at(-1)))].sort();
  const labels = found(files.map(([, text]) => text).join(), /\b_\((["'])(.+?)\1/g);
  const catalogs = files.filter(([name]) => name.endsWith(".po"));
  expect(catalogs).toHaveLength(10);
  for (const [name, text] of catalogs) {
    expect(found(text, /^msgid "(.+)"\nmsgstr ".+"/gm), name).toEqual(labels);
    expect(text).toContain("model-written");
  }
});

test("a page shows the day of its last commit, unless a shallow clone cannot know it", async () => {
  const site = project({ "old é.md": "Old.", "new.md": "New.", "told.md": page("updated: 2020-05-06") });
  const git = (args, day = "2000-01-01") =>
    execFileSync(
      "git",
      ["-c", "user.name=a", "-c", "user.email=a@example.com", "-c", "commit.gpgsign=false", ...args],
      {
        cwd: site.folder,
        env: { ...ENV, GIT_COMMITTER_DATE: `${day}T12:00:00Z` },
        stdio: "pipe",
      },
    );
  git(["init"]);
  git(["add", "src"]);
  git(["commit", "-m", "Start"], "2023-01-02");
  await published(site, { theme: "docs" });
  site.write({ "new.md": "Newer.", "uncommitted.md": "Text." });
  git(["commit", "-am", "Edit"], "2024-03-04");
  const daysIn = (output) =>
    ["old é", "new", "told", "uncommitted"].map((name) => textsOf(output[`${name}/index.html`] ?? "", "time")[0]);
  expect(daysIn(await published(site, { theme: "docs" }))).toEqual([
    "January 2, 2023",
    "March 4, 2024",
    "May 6, 2020",
    undefined,
  ]);
  git(["clone", "--depth=1", pathToFileURL(site.folder).href, "clone"]);
  const shallow = await published(site, { theme: "docs", src: join(site.folder, "clone/src") });
  expect(daysIn(shallow)).toEqual([undefined, undefined, "May 6, 2020", undefined]);
});

test("the project's manual builds, with every page in its sidebar and no dead link", () => {
  const script = [join(PROJECT, "scripts/manual.mjs"), "--log-level", "warning"];
  expect(spawnSync(process.execPath, script, { env: ENV, encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
  const home = readFileSync(join(PROJECT, "_manual/_site/index.html"), "utf8");
  const lines = sidebarOf(home).flatMap((line) => (Array.isArray(line) ? line.slice(1) : line));
  const pages = readdirSync(join(PROJECT, "docs")).filter((name) => name.endsWith(".md"));
  expect(lines).toHaveLength(["README.md", "CHANGELOG.md", "playground", ...pages].length);
});
