// `asset()`: hashes, Sass, bundles, and what the server adds.
import { rmSync, writeFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { browserFor } from "../support/browser.js";
import { writeFiles } from "../support/scratch.js";
import { eventually, messagesOf, project, watch } from "./support.js";

/** The packages that count as not installed, and those that were imported. */
const packages = vi.hoisted(() => ({ missing: [], imported: [] }));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const isMissing = (path) => packages.missing.some((name) => path.endsWith(join(name, "package.json")));
  return { ...fs, existsSync: (path) => !isMissing(path) && fs.existsSync(path) };
});
vi.mock("../../src/project/packages.js", async (original) => {
  const real = await original();
  return { ...real, importPackage: (...args) => packages.imported.push(args[0]) && real.importPackage(...args) };
});

function uninstall(...names) {
  packages.missing = names;
  onTestFinished(() => {
    packages.missing = [];
  });
}

const CONTENT = { content: true };
const siteWith = (path, files, others) => project({ "index.html": `{{ asset("${path}") }}`, ...files }, others);
const textOf = (site, base = "/") => site.output()[decodeURI(site.output()["index.html"]).slice(base.length)];

/** Builds a site whose page is the URL of one asset. In the results, each hash is written `#`. */
async function publish(path, files, options, others) {
  const site = siteWith(path, files, others);
  const result = await site.build({ ...CONTENT, ...options });
  expect(messagesOf(result)).toEqual([]);
  const plain = (text) => text.replace(/-[a-z\d]{10}\./g, "-#.");
  const names = Object.keys(site.output()).filter((name) => name !== "index.html");
  return { ...result, site, text: plain(textOf(site, options?.baseUrl)), names: names.map(plain).sort() };
}

describe("a plain file", () => {
  test.each([
    ["a.css", '/* @import "b.css"; */\n@import url( https://example.com/a.css );\na { fill: url(#a) }'],
    ["a.js", '/** @type {import("./b").B} */\n// import "./c.js";\nvar a = import("https://example.com/a.js");'],
    ["umd.js", 'typeof exports === "object" ? make(require("jquery")) : make(jQuery);'],
    ["a b.pdf", "%PDF"],
  ])("only gets a hash, with nothing installed: %s", async (name, content) => {
    uninstall("esbuild", "sass", "sass-embedded");
    const { text, names } = await publish(`assets/${name}`, { [`assets/${name}`]: content });
    expect([text, names]).toEqual([content, [`assets/${name.replace(".", "-#.")}`]]);
  });

  test.each([
    ["public/js/a.js", ["js/a-#.js", "js/a.js"]],
    ["favicon.ico", ["favicon-#.ico", "favicon.ico"]],
    ["_private/a.js", ["assets/a-#.js"]],
  ])("from %s is published as %j", async (name, expected) => {
    expect((await publish(name, { [name]: "1" })).names).toEqual(expected);
  });

  test.each(["none.css", "assets", ".env", "../../../../../../etc/hostname"])("is not found at %s", async (path) => {
    const result = await siteWith(path, { ".env": "A=1", "assets/a.css": "" }).build();
    expect(messagesOf(result)).toEqual([expect.stringContaining(`asset() found no file at "${path}"`)]);
  });
});

describe("url()", () => {
  const files = {
    "assets/a.css": 'a{b:url(../fonts/f.woff2?v=1#x);c:url("/p.png");d:url(data:,x)}',
    "fonts/f.woff2": "font",
    "public/p.png": "picture",
  };

  test.each(["/", "/under/", "/assets/"])("is followed under the base path %s", async (baseUrl) => {
    uninstall("esbuild");
    const { text, names, warnings } = await publish("assets/a.css", files, { baseUrl });
    expect(text).toBe(`a{b:url(${baseUrl}fonts/f-#.woff2#x);c:url("${baseUrl}p.png");d:url(data:,x)}`);
    expect([names, warnings]).toEqual([["assets/a-#.css", "fonts/f-#.woff2", "p.png"], []]);
  });

  test("changes the sheet's hash with the file that it names", async () => {
    const { site } = await publish("assets/a.css", files);
    const before = site.output()["index.html"];
    site.write({ "fonts/f.woff2": "another font" });
    await site.build(CONTENT);
    expect(site.output()["index.html"]).not.toBe(before);
  });

  test("may start beside a partial, or where another tool publishes the sheet", async () => {
    const { text, warnings } = await publish("sass/css/a.scss", {
      "sass/css/a.scss": '@use "parts/b"; a { b: url(../fonts/f.woff2); c: url(none.png) }',
      "sass/css/parts/_b.scss": "b { c: url(i.svg) }",
      "sass/css/parts/i.svg": "<svg/>",
      "public/fonts/f.woff2": "font",
    });
    expect(text).toBe("b{c:url(/sass/css/parts/i-#.svg)}a{b:url(/fonts/f.woff2);c:url(none.png)}");
    expect(warnings).toEqual(["sass/css/a.scss: url(none.png) leads to no file"]);
  });
});

describe("a bundle", () => {
  const KIT = {
    "node_modules/kit/package.json": '{ "main": "index.js", "sass": "main.scss" }',
    "node_modules/kit/index.js": "exports.twice = (number) => number * 2;",
    "node_modules/kit/main.scss": "$gap: 2px !default; .kit { margin: $gap }",
    "node_modules/kit/kit.css": ".kit { background: url(icon.svg) }",
    "node_modules/kit/icon.svg": "<svg/>",
  };

  test.each(["sass", "sass-embedded"])("of Sass needs no %s, and is compiled once", async (missing) => {
    uninstall(missing, "esbuild");
    const sources = {
      "assets/a.scss": '---\n---\n@use "kit" with ($gap: 3px);\n@import "b";\n@warn "Mind this";',
      "_sass/_b.sass": `${"$half: (1 / 2)\n".repeat(9)}a\n  b\n    top: 0`,
    };
    const { site, text, names, warnings } = await publish("assets/a.scss", sources, {}, KIT);
    expect([text, names]).toEqual([".kit{margin:3px}a b{top:0}", ["assets/a-#.css"]]);
    expect(warnings).toEqual([expect.stringMatching(/a.scss: Mind this$/)]);
    // A file that is only just written is not trusted to be unchanged.
    await setTimeout(30);
    await site.build(CONTENT);
    packages.imported.length = 0;
    site.write({ "index.html": '{{ asset("assets/a.scss") }}!' });
    expect((await site.build(CONTENT)).written).toEqual(["index.html"]);
    expect(packages.imported).toEqual([]);
  });

  test("of CSS has its imports, which are not published unless a page links to them", async () => {
    const sources = {
      "assets/a.css": '@import "/far.css"; @import "kit/kit.css"; @import "b.css"; @import url(c.css);',
      "assets/b.css": "b { top: 0px }",
      "assets/c.css": "c { left: 0px }",
      "other.html": '<link href="assets/c.css">',
    };
    const { text, names } = await publish("assets/a.css", sources, { baseUrl: "/under/" }, KIT);
    expect(text).toBe('@import"/under/far.css";.kit{background:url(/under/assets/icon-#.svg)}b{top:0}c{left:0}\n');
    expect(names).toEqual(["assets/a-#.css", "assets/c.css", "assets/icon-#.svg", "other.html"]);
  });

  test("of TypeScript runs as a classic script, and adds the styles that it imports", async () => {
    const sources = {
      "assets/a.ts": `import { twice } from "kit"; import { start } from "./b.js"; import icon from "./i.svg";
        import "./c.scss"; const longName: number = twice(start); report(longName, icon);`,
      "assets/b.js": "export const start = 21;",
      "assets/c.scss": "a { b { top: 0 } }",
      "assets/i.svg": "<svg/>",
    };
    const { text, names } = await publish("assets/a.ts", sources, { baseUrl: "/under/" }, KIT);
    const window = { report: vi.fn(), document: { head: { append: vi.fn() }, createElement: () => ({}) } };
    runInNewContext(text, window);
    expect(window.report.mock.calls).toEqual([[42, "/under/assets/i-#.svg"]]);
    expect(window.document.head.append.mock.calls).toEqual([[{ rel: "stylesheet", href: "/under/assets/a-#.css" }]]);
    expect(Object.keys(window)).toEqual(["report", "document"]);
    expect(text).not.toContain("longName");
    expect(names).toEqual(["assets/a-#.css", "assets/a-#.js", "assets/i-#.svg"]);
  });

  test.each([
    ["a.ts", "export const a = 1;", /export\{/],
    ["a.ts", "if (a) {\n  await a;\n}", /^a&&await a/],
    ["a.ts", 'import a from "https://example.com/a.js"; a();', /^import \w from"https:/],
    ["a.js", 'module.exports = require("kit");', /^\(\(\)=>.*\*2/],
  ])("is a module only if it has to be: %s %j", async (name, source, expected) => {
    expect((await publish(name, { [name]: source }, {}, KIT)).text).toMatch(expected);
  });

  test.each([
    ["a.scss", { "a.scss": '@use "b";', "_b.scss": "\ufeff// é\r\na { top: $none }" }, /_b.scss:2:10.*Undefined var/s],
    ["a.scss", { "a.scss": '@use "b";\n@include b.m;', "_b.scss": "@mixin m { top: $none }" }, /from \S*a.scss:2:1/],
    ["a.ts", { "a.ts": 'import "./b";', "b.ts": '\nlet a = "é" +;' }, /b.ts:2:14.*Unexpected ";"/s],
    ["a.ts", { "a.ts": 'import "./b.scss";', "b.scss": "\na { top: $none }" }, /b.scss:2:10/],
    ["a.scss", { "a.scss": '@import "none.css";' }, /a.scss: Could not resolve "none.css"/],
    ["a.css", { "a.css": '\n@import "none.css";' }, /a.css:2:9.*Could not resolve "none.css"/s],
  ])("of %s has one error, at the source's line", async (name, files, expected) => {
    const result = await siteWith(name, { ...files, "other.html": `\n{{ asset("${name}") }}` }).build();
    expect(messagesOf(result)).toEqual([expect.stringMatching(expected)]);
  });
});

test.each([
  ["sass", '{{ asset("a.scss") }}'],
  ["esbuild", '{{ asset("a.ts") }}'],
  ["sharp", '<img src="/a.png">'],
  ["sharp", '{{ image("a.png").url }}'],
])("the lack of %s is one error with the command to install it", async (name, text) => {
  uninstall("sass", "sass-embedded", "esbuild", "sharp");
  const site = project({ "a.html": text, "b.html": `\n${text}`, "a.scss": "", "a.ts": "", "a.png": "" });
  const result = await site.build({ images: true });
  expect(messagesOf(result)).toEqual([expect.stringContaining(`Run: npm install --save-dev ${name}`)]);
});

test("a deleted DEST gets its assets back", async () => {
  const { site } = await publish("a.css", { "a.css": "a { b: url(c.svg) }", "c.svg": "<svg/>" });
  const before = site.output();
  rmSync(site.dest, { recursive: true });
  await site.build(CONTENT);
  expect(site.output()).toEqual(before);
});

test.each([
  ["a.scss", '@use "../lib/b";', "lib/_b.scss", (value) => `a { top: ${value} }`, "$none"],
  ["a.ts", 'import "../lib/b";', "lib/b.ts", (value) => `report(${value});`, "+"],
])("watch follows what %s imports, through an error", async (name, source, imported, textWith, mistake) => {
  const site = siteWith(name, { [name]: source }, { [imported]: textWith(mistake) });
  const { builds } = await watch(site, CONTENT);
  // The polling of a file outside SRC starts with a first look at it, which a single save could come before.
  const save = (value, assertion) =>
    vi.waitFor(
      () => {
        try {
          assertion();
        } catch (error) {
          writeFiles(site.folder, { [imported]: textWith(value) });
          throw error;
        }
      },
      { timeout: 30_000, interval: 500 },
    );
  await save(111, () => expect(textOf(site)).toContain("111"));
  writeFiles(site.folder, { [imported]: textWith(mistake) });
  await eventually(() => expect(messagesOf(builds.at(-1))).toHaveLength(1));
  expect(textOf(site)).toContain("111");
  writeFiles(site.folder, { [imported]: textWith(222) });
  await eventually(() =>
    expect([textOf(site), Object.keys(site.output()).length]).toEqual([expect.stringContaining("222"), 2]),
  );
});

test("the server has source maps, and restyles a page without a reload", async (context) => {
  const browser = await browserFor(context);
  const site = project({
    "index.html": `<link rel="stylesheet" href="{{ asset('assets/a.scss') }}"><p>Text</p>
      <script src="{{ asset('assets/b.ts') }}"></script>`,
    "assets/a.scss": '@use "colour";',
    "assets/_colour.scss": "\n\np { color: rgb(1, 1, 1) }",
    "assets/b.ts": "type A = 1;\nconsole.log(1 as A);",
  });
  const { url } = await site.serve("--content --base-url /under/");
  const page = await browser.newPage();
  await page.goto(`${url}/`);
  const originOf = async (address, word) => {
    const text = await (await fetch(address)).text();
    const map = await (await fetch(new URL(/sourceMappingURL=(\S+)/.exec(text)[1], address))).json();
    const { originalSource, originalLine } = new SourceMap(map).findEntry(0, text.indexOf(word));
    return `${originalSource.split("/").at(-1)}:${originalLine + 1}`;
  };
  expect(await originOf(await page.$eval("link", ({ href }) => href), "p")).toBe("_colour.scss:3");
  expect(await originOf(await page.$eval("script[src]", ({ src }) => src), "console")).toBe("b.ts:2");
  expect(Object.keys(site.output()).filter((name) => name.endsWith(".map"))).toEqual([]);

  await page.evaluate(() => Object.assign(window, { isSamePage: true }));
  const state = () =>
    page.$eval("p", (p) => [getComputedStyle(p).color, document.querySelectorAll("dialog").length, window.isSamePage]);
  for (const [value, expected] of [
    ["rgb(2, 2, 2)", ["rgb(2, 2, 2)", 0, true]],
    ["$none", ["rgb(2, 2, 2)", 1, true]],
    ["rgb(3, 3, 3)", ["rgb(3, 3, 3)", 0, true]],
  ]) {
    writeFileSync(join(site.src, "assets/_colour.scss"), `p { color: ${value} }`);
    await eventually(async () => expect(await state()).toEqual(expected));
  }
}, 120_000);

test("Sass and TypeScript that a page loads by their own names are compiled", async () => {
  const site = project({
    "index.html": '<link rel="stylesheet" href="/a.scss"><script src="b.ts"></script>',
    "a.scss": "$c: red; p { color: $c }",
    "b.ts": "console.log(1 as number)",
  });
  expect(messagesOf(await site.build({ ...CONTENT, baseUrl: "/x/" }))).toEqual([]);
  const { "index.html": html, ...others } = site.output();
  const loaded = [...html.matchAll(/="\/x\/([^"]*)"/g)].map(([, name]) => others[name]);
  expect(loaded).toEqual([expect.stringContaining("color:red"), expect.stringContaining("console.log(1)")]);
  expect(Object.keys(others)).toHaveLength(2);
});
