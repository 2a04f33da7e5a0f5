// Files and folders that vanish, come back or are swapped, under a watcher and between builds.
import { renameSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { writeFiles } from "../support/scratch.js";
import { eventually, isWindows, project, watch } from "./support.js";

const shows = (site, files) => eventually(() => expect(site.output()).toEqual(files));

describe("a watcher that has lost", () => {
  test.each(["burin.config.mjs", "src/burin.config.mjs"])("%s keeps it in force until it is back", async (name) => {
    const config = (n) => ({ [name]: `export default { exclude: ["drafts/"], define: { n: ${n} } };` });
    const site = project({ "a.html": "{{ n }}", "drafts/b.html": "secret" }, config(0));
    const running = await site.start("watch src out --log-level debug", /Watching/);
    rmSync(join(site.folder, name));
    await eventually(() => expect(running.printed).toContain("stays in use"));
    site.write({ "a.html": "{{ n }}!" });
    await shows(site, { "a.html": "0!" });
    for (const n of [1, 2]) {
      writeFiles(site.folder, config(n));
      await shows(site, { "a.html": `${n}!` });
    }
    expect(running.printed).not.toContain("written drafts/b.html");
  });

  test("its config to another name takes that one", async () => {
    const site = project({ "a.html": "{{ n }}", "burin.config.js": "export default { define: { n: 1 } };" });
    await site.start("watch src out", /Watching/);
    rmSync(join(site.src, "burin.config.js"));
    site.write({ "burin.config.mjs": "export default { define: { n: 2 } };" });
    await shows(site, { "a.html": "2" });
  });

  test.each(["data/d.yaml", "data"])("%s, for --data, watches it again", async (lost) => {
    const site = project({ "a.html": "{{ n }}" }, { "data/d.yaml": "n: 0" });
    await watch(site, { data: [join(site.folder, "data/d.yaml")] });
    rmSync(join(site.folder, lost), { recursive: true });
    await setTimeout(250);
    for (const text of ["1", "2"]) {
      writeFiles(site.folder, { "data/d.yaml": `n: ${text}` });
      await shows(site, { "a.html": text });
    }
  });

  test.skipIf(isWindows).each([
    ["a symlink to a folder", "link", "../shared", "src/link"],
    ["a symlink to a file", "link/a.css", "../../shared/a.css", "src/link/a.css"],
    ["the folder behind a symlink", "link", "../shared", "shared"],
    ["the file behind a symlink", "link/a.css", "../../shared/a.css", "shared/a.css"],
  ])("%s watches it again", async (_, link, target, lost) => {
    const site = project(link === "link" ? {} : { "link/.keep": "" }, { "shared/a.css": "0", "src/.keep": "" });
    symlinkSync(target, join(site.src, link));
    await watch(site, { copy: ["link"], followSymlinks: true });
    rmSync(join(site.folder, lost), { recursive: true });
    await setTimeout(250);
    if (lost.startsWith("src/")) symlinkSync(target, join(site.src, link));
    for (const text of ["1", "2", "3"]) {
      writeFiles(site.folder, { "shared/a.css": text });
      await shows(site, { "link/a.css": text });
    }
  });

  test.skipIf(isWindows)("the template behind a symlink in another root watches it again", async () => {
    const site = project({ "a.html": '{% include "_p.html" %}' }, { "shared/p.html": "0", "theme/.keep": "" });
    symlinkSync("../shared/p.html", join(site.folder, "theme/_p.html"));
    await watch(site, { roots: [join(site.folder, "theme")], followSymlinks: true });
    rmSync(join(site.folder, "shared"), { recursive: true });
    await setTimeout(250);
    for (const text of ["1", "2", "3"]) {
      writeFiles(site.folder, { "shared/p.html": text });
      await shows(site, { "a.html": text });
    }
  });
});

describe.each(["a watcher", "the next build"])("%s sees past equal sizes and times", (who) => {
  async function twins(arrange) {
    const site = project({ "index.html": "" }, { "one/deep/a.css": "one", "two/deep/a.css": "two" });
    for (const name of ["one", "two"]) utimesSync(join(site.folder, name, "deep/a.css"), 1e9, 1e9);
    const path = (name) => join(site.folder, name);
    arrange(path);
    const options = { copy: ["assets"], followSymlinks: true };
    await (who === "a watcher" ? watch(site, options) : site.build(options));
    const holds = async (text) => {
      if (who !== "a watcher") await site.build(options);
      await shows(site, { "assets/deep/a.css": text, "index.html": "" });
    };
    return { site, path, holds };
  }

  test("when a folder is swapped", async () => {
    const { site, path, holds } = await twins((path) => renameSync(path("one"), path("src/assets")));
    renameSync(path("src/assets"), path("one"));
    renameSync(path("two"), path("src/assets"));
    await holds("two");
    site.write({ "assets/deep/a.css": "later" });
    await holds("later");
  });

  test.skipIf(isWindows)("when a symlink is pointed elsewhere", async () => {
    const { site, path, holds } = await twins((path) => symlinkSync("../one", path("src/assets")));
    symlinkSync("../two", path("link"));
    renameSync(path("link"), path("src/assets"));
    await holds("two");
    writeFiles(site.folder, { "two/deep/a.css": "later" });
    await holds("later");
  });
});

test("the server builds again what has been deleted from DEST", async () => {
  const site = project({ "index.html": "home", "docs/index.html": "docs", "a.css": "css" });
  const { url } = await site.serve("--copy a.css");
  for (const [deleted, path, text] of [
    ["", "/", "home"],
    ["", "/a.css", "css"],
    ["docs", "/docs", "docs"],
  ]) {
    rmSync(join(site.dest, deleted), { recursive: true });
    const response = await fetch(url + path);
    expect([response.status, await response.text()]).toEqual([200, expect.stringContaining(text)]);
    expect(Object.keys(site.output())).toHaveLength(3);
  }
});
