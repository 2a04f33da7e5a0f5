// `burin init`: what it writes, and the sites that come of it.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { parseTarGzip } from "nanotar";
import { describe, expect, test } from "vitest";
import { ENV, project, readTree } from "../site/support.js";
import { PROJECT, writeFiles } from "../support/scratch.js";
import { BASE, find, page, published, textsOf } from "./support.js";

/** A starter written over `files`, in src/. */
function starter(template, files = {}) {
  const site = project(files);
  const { status, stderr } = site.run(`init src --template ${template}`);
  expect(status).toBe(0);
  return { ...site, warnings: stderr };
}

describe.each(["blog", "docs"])("the %s starter", (template) => {
  test("is a config and content, which build and check without a warning or a made-up address", () => {
    const site = starter(template);
    const others = Object.keys(readTree(site.src)).filter((name) => !/\.(md|svg|tgz)$/.test(name));
    expect(others).toEqual([".gitignore", "burin.config.mjs", "package.json"]);
    for (const command of ["build", "check"]) {
      expect(site.run(command, { cwd: site.src })).toMatchObject({ status: 0, stderr: "" });
    }
    const output = readTree(join(site.src, "_site"));
    expect(
      Object.keys(output).filter((name) => /example\.com/.test(output[name]) || /\.(tgz|xml)$/.test(name)),
    ).toEqual([]);
  });

  test("keeps every link under the path of baseUrl, and has one main heading on each page", async () => {
    const output = await published(starter(template, { "package.json": "{}" }));
    const pages = Object.keys(output).filter((name) => name.endsWith(".html"));
    for (const name of pages) {
      const urls = find(output[name], () => true).flatMap(({ attribs }) => attribs.href ?? attribs.src ?? []);
      expect(
        urls.filter((url) => !/^(#|\/under\/here\/|[\w-]+\.svg)/.test(url) && !url.startsWith(BASE)),
        name,
      ).toEqual([]);
      expect(textsOf(output[name], "h1"), name).toHaveLength(1);
    }
    const listed = pages.filter((name) => name !== "404.html").map((name) => BASE + name.replace("index.html", ""));
    expect(textsOf(output["sitemap.xml"], "loc")).toEqual(listed.sort());
  });

  test("changes none of the user's files, and adds no samples to their pages", () => {
    const mine = { ".gitignore": "x", "package.json": "{}", "posts/a.md": "# A" };
    const site = starter(template, mine);
    expect(readTree(site.src)).toEqual({ ...mine, "burin.config.mjs": expect.stringContaining(template) });
    expect(site.warnings).toContain(".gitignore is already there");
    expect(site.run(`init src --template ${template}`).stdout).toMatch(/^0 files written/);
  });

  test("as it was when init copied the layouts into the site, still builds", async () => {
    const assets = ["icon.svg", "site.css", "text.css", "page.js", "search.js"].map((name) => [`assets/${name}`, ""]);
    const site = project({
      ...Object.fromEntries(assets),
      "posts/a.md": page("title: A\ndate: 2024-03-01\ntags: [x]"),
    });
    for (const part of ["common", template])
      cpSync(join(import.meta.dirname, "fixtures/copied-starters", part), site.src, { recursive: true });
    const output = await published(site, { search: false });
    expect(textsOf(output["posts/a/index.html"], "h1")).toEqual(["A"]);
    expect(textsOf(output["sitemap.xml"], "loc")).toContain(`${BASE}posts/a/`);
  });
});

test("the package.json names a package of this Burin, which builds the site from inside it", async () => {
  const { src } = starter("blog");
  const { burin } = JSON.parse(readFileSync(join(src, "package.json"), "utf8")).devDependencies;
  const files = await parseTarGzip(readFileSync(join(src, burin.replace(/^file:/, ""))));
  const installed = join(src, "node_modules/burin");
  writeFiles(installed, Object.fromEntries(files.map(({ name, text }) => [name.replace("package/", ""), text])));
  symlinkSync(join(PROJECT, "node_modules"), join(installed, "node_modules"), "junction");
  const built = spawnSync(process.execPath, [join(installed, "dist/cli.js"), "build"], {
    cwd: src,
    env: ENV,
    encoding: "utf8",
  });
  expect(built).toMatchObject({ status: 0, stderr: "" });
  expect(textsOf(readFileSync(join(src, "_site/index.html"), "utf8"), "h1")).toEqual(["My blog"]);
});

test("a README stays the home page, and a mkdocs.yml the config", () => {
  const site = starter("docs", { "README.md": "# Mine", "mkdocs.yml": "site_name: Mine", "package.json": "{}" });
  expect(readdirSync(site.src).filter((name) => /^(index|burin)/.test(name))).toEqual([]);
});

test("when one file cannot be written, none is left", () => {
  const site = project({ _packages: "a file where a folder is needed" });
  expect(site.run("init src --template blog")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("cannot be written"),
  });
  expect(Object.keys(readTree(site.src))).toEqual(["_packages"]);
});

test("an unknown template is refused with the names of the real ones", () => {
  const site = project();
  expect(site.run("init new --template shop")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("plain, blog, docs"),
  });
  expect(readdirSync(site.folder)).not.toContain("new");
});
