// Files as people really save them, and disks as they really fail.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { buildUnprivileged, CLI, ENV, isWindows, messagesOf, project } from "./support.js";

describe("encodings and line ends", () => {
  const CLEAN = {
    "index.html": '---\ntitle: Café\n---\n{% include "_a.html" %}\n{{ page.title }} {{ j.a }} {{ y.a }} {{ t.a }}\n',
    "_a.html": '{{ markdown("a.md") }}\n',
    "a.md": "---\nwho: Zoë\n---\n# {{ who }}\n\n```\n“x” €\n```\n",
    "_data/j.json": '{\n"a": "é"\n}\n',
    "_data/y.yaml": "a: |\n  é\n  ü\n",
    "_data/t.toml": 'a = """\né\nü"""\n',
  };
  const PAGE = "<h1>Zoë</h1>\n<pre><code>“x” €\n</code></pre>\n\nCafé é é\nü\n é\nü";
  const saved = (save) => project(Object.fromEntries(Object.entries(CLEAN).map(([name, text]) => [name, save(text)])));

  test.each([
    ["clean UTF-8", (text) => text],
    ["UTF-8 with a byte order mark", (text) => `\ufeff${text}`],
    ["UTF-16LE with CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["CR", (text) => text.replaceAll("\n", "\r")],
    ["no final newline", (text) => text.trimEnd()],
  ])("%s gives the same page", async (_, save) => {
    const site = saved(save);
    expect(await site.build()).toMatchObject({ errors: [], warnings: [] });
    expect(site.output()).toEqual({ "index.html": PAGE });
  });

  test.each(Object.keys(CLEAN))("%s in Windows-1252 is an error that names it", async (name) => {
    const site = project({ ...CLEAN, [name]: Buffer.from(`${CLEAN[name]}é`, "latin1") });
    const error = { templateName: name, message: expect.stringContaining("Save it as UTF-8") };
    expect((await site.build()).errors).toMatchObject([{ error }]);
    expect(site.output()).toEqual({});
  });
});

test("odd names, upper-case extensions and empty files build", async () => {
  const site = project({
    "a b#1%20.html": '{% include "_café.html" %}',
    "_cafe\u0301.html": "accent",
    "UP.HTML": '---\na: "<"\n---\n{{ page.a }}{{ markdown("UP.MD") }}{{ markdown("empty.md") }}{{ j }}{{ y }}{{ t }}',
    "UP.MD": "---\nb: 1\n---\n{{ b }}",
    ...Object.fromEntries(
      ["empty.html", "empty.md", "_data/j.json", "_data/y.yaml", "_data/t.toml"].map((name) => [name, ""]),
    ),
  });
  expect(await site.build({ copy: [".*HTML"] })).toMatchObject({ errors: [], copied: [] });
  expect(site.output()).toEqual({ "a b#1%20.html": "accent", "UP.HTML": "&lt;<p>1</p>\n{}{}{}", "empty.html": "" });
});

describe.skipIf(isWindows)("symlinks", () => {
  const linked = (links, files = {}) => {
    const site = project(
      { "a.css": "inside", ...files },
      { "private/key.txt": "secret", "private/d.json": '"secret"' },
    );
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(site.src, name));
    return site;
  };

  test("that stay inside are followed", async () => {
    const site = linked({ "b.css": "a.css", alias: "real" }, { "real/p.html": "{{ page.path }}" });
    await site.build({ copy: ["b"] });
    expect(site.output()).toEqual({ "b.css": "inside", "alias/p.html": "alias/p.html", "real/p.html": "real/p.html" });
  });

  test.each([
    ["a copy", { "k.txt": "../private/key.txt" }, {}],
    ["a folder", { dir: "../private" }, {}],
    ["a page", { "k.html": "../private/key.txt" }, {}],
    ["an include", { _k: "../private" }, { "p.html": '{% include "_k/key.txt" %}' }],
    ["Markdown", { "k.md": "../private/key.txt" }, { "p.html": '{{ markdown("k.md") }}' }],
    ["data", { "_data/d.json": "../../private/d.json" }, { "p.html": "{{ d }}", "_data/e.json": "1" }],
  ])("to %s outside need --follow-symlinks", (_, links, files) => {
    const site = linked(links, { "index.html": "", ...files });
    expect(site.run("build src out --copy .*txt").stderr).toContain("--follow-symlinks");
    expect(JSON.stringify(site.output())).not.toContain("secret");
    expect(site.run("build src out --copy .*txt --follow-symlinks").status).toBe(0);
    expect(JSON.stringify(site.output())).toContain("secret");
  });

  test.each([false, true])("that loop give one message each (followSymlinks: %s)", async (followSymlinks) => {
    const site = linked({ self: ".", "loop.html": "loop.html" }, { "p.html": "p" });
    const result = await site.build({ followSymlinks });
    expect(result.warnings).toEqual(["self is a symlink loop, left alone"]);
    expect(messagesOf(result)).toEqual([expect.stringMatching(/^loop\.html: .*ELOOP/)]);
    expect(site.output()).toEqual({ "p.html": "p" });
  });
});

describe.skipIf(isWindows)("failing disks", () => {
  const lock = (path, mode) => {
    chmodSync(path, mode);
    onTestFinished(() => chmodSync(path, 0o755));
  };

  test.each(["b.html", "b.css", "dir", "_p.html"])(
    "an unreadable %s is one message, and loses no output",
    async (name) => {
      const site = project({
        "a.html": '{% include "_p.html" %}',
        "_p.html": "p",
        "b.html": "b",
        "b.css": "",
        "dir/c.html": "",
      });
      await buildUnprivileged(site, { copy: [".*"] });
      const before = site.output();
      site.write({ "b.css": "new" });
      lock(join(site.src, name), 0);
      const messages = messagesOf(await buildUnprivileged(site, { copy: [".*"] }));
      expect(messages).toEqual([expect.stringMatching(new RegExp(`${name}.*cannot be read: permission denied`))]);
      expect(site.output()).toEqual(name === "b.css" ? before : { ...before, "b.css": "new" });
    },
  );

  test("a read-only DEST is one message", async () => {
    const site = project({ "a.html": "a", "b/c.html": "c", "d.css": "" }, { "out/a.html": "old" });
    lock(site.dest, 0o555);
    const result = await buildUnprivileged(site, { copy: [".*"] });
    expect(messagesOf(result)).toEqual([expect.stringMatching(/out: cannot be written: permission denied/)]);
    expect(site.output()).toEqual({ "a.html": "old" });
  });

  test("a cache that cannot be written is a warning", async () => {
    const site = project({ "a.html": "a" }, { ".burin-cache": "a file in the way" });
    expect(await site.build()).toMatchObject({ errors: [], warnings: [expect.stringContaining("--cache-dir")] });
    expect(site.output()).toEqual({ "a.html": "a" });
  });

  test.skipIf(!existsSync("/dev/full"))("a full DEST is one message, and old pages stay whole", async () => {
    const site = project({ "a.html": "old" });
    await site.build();
    site.write({ "a.html": "{{ fill() }}a", "b.html": "{{ fill() }}b" });
    const fill = () => symlinkSync("/dev/full", join(site.dest, `.burin-${process.pid}.tmp`)) ?? "";
    const result = await site.build({ globals: { fill } });
    expect(messagesOf(result)).toEqual([expect.stringMatching(/a\.html: cannot be written: no space left/)]);
    expect(site.output()).toEqual({ "a.html": "old" });
  });

  test("a write that stops halfway leaves the old page", () => {
    const site = project({ "a.html": '{{ "x" * 100000 }}' }, { "out/a.html": "old" });
    const args = ["-c", 'ulimit -f 16; exec "$@"', "sh", process.execPath, CLI, "build", "src", "out", "--force"];
    const { status, stderr } = spawnSync("sh", args, { cwd: site.folder, encoding: "utf8", env: ENV });
    expect([status, stderr]).toEqual([1, "error: out/a.html: cannot be written: file too large (EFBIG)\n"]);
    expect(site.output()).toEqual({ "a.html": "old" });
  });

  test("a build that is killed in a write leaves no half page, and the next one clears up", () => {
    const killer = `const fs = require("node:fs");
      const { writeFileSync } = fs;
      fs.writeFileSync = (path, text, ...rest) => {
        if (String(text) !== "new b") return writeFileSync(path, text, ...rest);
        writeFileSync(path, "ne");
        process.kill(process.pid, "SIGKILL");
      };
      require("node:module").syncBuiltinESMExports();`;
    const site = project({ "a.html": "old a", "b.html": "old b", "c.html": "old c" }, { "killer.cjs": killer });
    site.run("build src out");
    site.write({ "a.html": "new a", "b.html": "new b" });
    expect(site.run("build src out", { env: { NODE_OPTIONS: "--require ./killer.cjs" } }).signal).toBe("SIGKILL");
    expect(site.output()).toMatchObject({ "a.html": "new a", "b.html": "old b" });
    site.write({ "a.html": "old a" });
    rmSync(join(site.src, "c.html"));
    site.run("build src out");
    expect(site.output()).toEqual({ "a.html": "old a", "b.html": "new b" });
  });
});
