import { join } from "node:path";
import { expect, test } from "vitest";
import { project, readTree } from "../support.js";
import { adopt } from "./support.js";

test("with no SRC, docs/ is the site, and the README its home page", () => {
  const site = project(undefined, {
    "package.json": '{ "name": "plate", "repository": "github:a/plate" }',
    "README.md": "# Plate\n\n[a](docs/a.md) [b](./LICENSE) ![](logo.png)",
    LICENSE: "",
    "logo.png": "",
    "docs/a.md": "# Ab\n\n[r](../README.md) [s](/docs/a.md#ab) [l](../lib) [c](#Ab) {{ name }} [t](/README.md)",
    "lib/a.js": "",
  });
  expect(site.run("build")).toMatchObject({ status: 0, stderr: "" });
  const output = readTree(join(site.folder, "_site"));
  expect(output["index.html"]).toMatch(/"\/a\/">a<.*plate\/blob\/HEAD\/LICENSE.*"\/repository\/logo\.png"/);
  expect(output["a/index.html"]).toMatch(
    /"\/">r<.*"\/a\/#ab".*plate\/tree\/HEAD\/lib.*"#ab">c<\/a> \{\{ name \}\} <a href="\/">t/,
  );
});

test("a link from the repository's root reaches its page, with or without a slash in front", async () => {
  const links = "[b](docs/b.md) [c](/docs/b) [d](/docs/) [e](/docs/gone.md)";
  const site = await adopt(
    { "README.md": "", "docs/index.md": "", "docs/a.md": links, "docs/b.md": "" },
    { src: "docs" },
  );
  expect(site.content("a/")).toMatch(/"\/b\/">b<.*"\/b\/?">c<.*"\/">d</);
  expect(site.warnings).toEqual(expect.arrayContaining([expect.stringContaining("/docs/gone.md leads to no page")]));
});

test("with no SRC, mkdocs.yml comes before docs/, and names DEST", () => {
  const site = project(undefined, {
    "mkdocs.yml": "docs_dir: manual\nsite_dir: www",
    "manual/m.md": "",
    "docs/d.md": "",
  });
  expect(site.run("build").status).toBe(0);
  expect(Object.keys(readTree(join(site.folder, "www")))).toContain("m/index.html");
});

test("a page that is named like a folder with an index gets an address of its own", async () => {
  const site = await adopt({ "guide.md": "[in](guide/README.md)", "guide/README.md": "[out](../guide.md)" });
  expect([site.messages, site.warnings]).toEqual([[], []]);
  expect(site.content("guide/")).toContain('href="/guide_1/"');
});

test("headings have the ids of VitePress beside its folder", async () => {
  const site = await adopt({ ".vitepress/config.ts": "", "a.md": "## build.outDir\n\n## 2. What's new?" });
  expect(site.content("a/")).toMatch(/id="build-outdir".*id="_2-what-s-new"/s);
});
