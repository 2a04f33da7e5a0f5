import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { eventually, project } from "../site/support.js";
import { PROJECT, writeFiles } from "../support/scratch.js";

const IMPORT = `import * as burin from "${pathToFileURL(join(PROJECT, "dist/index.js"))}";`;

/** The members of `Views`, where each fits on a line. */
function viewsIn(text) {
  return Object.fromEntries(
    [...text.matchAll(/^ {2}(".*?"): (.*);$/gm)].map(([, name, type]) => [JSON.parse(name), type]),
  );
}

const written = (app) => readFileSync(join(app.folder, "views.d.ts"), "utf8");

test("it lists the templates of any ending, and no assets", () => {
  const app = project(
    {
      "a b/é.html": "{{ title }}",
      "_part.html": "{{ note if note }}",
      "plain.html": "<p>Hello</p>",
      "query.sql": "select {{ column }}",
      "post.md": "By {{ author }}",
      "style.css": "a { color: red }",
      "logo.png": "{{ bytes }}",
      ".hidden.html": "",
      "drafts/old.html": "{{ broken",
    },
    { "theme/base.html": "{{ site }}" },
  );
  const { status, stdout, stderr } = app.run("types src --root theme --exclude drafts/");
  expect([status, stderr]).toEqual([0, ""]);
  expect(viewsIn(stdout)).toEqual({
    "_part.html": "Has<{ note?: unknown }>",
    "a b/é.html": "Has<{ title: unknown }>",
    "base.html": "Has<{ site: unknown }>",
    "plain.html": "Has<{}>",
    "post.md": "Has<{ author: unknown }>",
    "query.sql": "Has<{ column: unknown }>",
  });
});

test("--check fails until the file is written, and again once a template reads something else", () => {
  const app = project({ "page.html": "{{ a }}" });
  const check = () => app.run("types src -o views.d.ts --check");
  expect(check()).toMatchObject({ status: 1, stderr: expect.stringContaining("views.d.ts is not up to date") });
  expect(existsSync(join(app.folder, "views.d.ts"))).toBe(false);
  expect(app.run("types src -o views.d.ts").status).toBe(0);
  expect(check().status).toBe(0);

  app.write({ "page.html": "<p>\n{{ a }}</p>" });
  writeFiles(app.folder, { "views.d.ts": `\uFEFF${written(app).replaceAll("\n", "\r\n")}` });
  expect(check().status).toBe(0);
  app.write({ "page.html": "{{ b }}" });
  expect(check().status).toBe(1);
  expect(written(app)).toContain("a: unknown");
});

test("a file that is up to date is not written again", () => {
  const app = project({ "page.html": "{{ a }}" });
  const run = () => app.run("types src -o views.d.ts") && statSync(join(app.folder, "views.d.ts")).mtimeMs;
  expect(run()).toBe(run());
});

test("a broken template is reported once, and the file is kept", () => {
  const app = project({ "page.html": "{% include 'part.html' %}", "part.html": "{{ a }}" });
  app.run("types src -o views.d.ts");
  const before = written(app);
  app.write({ "part.html": "\n{{ a b }}" });
  const { status, stderr } = app.run("types src -o views.d.ts");
  expect([status, stderr.match(/part\.html:2:\d/g).length, written(app)]).toEqual([1, 1, before]);
});

test("a broken file that may be no template is left out with a warning", () => {
  const { status, stdout, stderr } = project({ "page.html": "", "notes.txt": "{% braces" }).run("types src");
  expect([status, Object.keys(viewsIn(stdout))]).toEqual([0, ["page.html"]]);
  expect(stderr).toContain("notes.txt is left out");
});

test.each([
  ["types src --check", "--check needs a file"],
  ["types src --watch", "--watch needs a file"],
  ["types src -o v.d.ts --watch --check", "cannot be used with"],
  ["types nowhere", "nowhere"],
  ["types assets", "holds no templates"],
  ["types --environment none.mjs", "none.mjs does not exist"],
])("%s is refused", (args, words) => {
  const app = project({ "page.html": "{{ a }}" }, { "assets/a.css": "" });
  expect(app.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

describe("--environment", () => {
  test("gives the loader, the globals and the syntax", () => {
    const module = `${IMPORT} const loader = new burin.PrefixLoader({ shop: new burin.FileSystemLoader("src") });
      export const env = new burin.Environment({ loader, variableStartString: "[[", variableEndString: "]]" });
      env.addGlobal("year", 2000);`;
    const app = project({ "page.html": "[[ year ]] [[ title ]] {{ text }}" }, { "env.mjs": module });
    expect(viewsIn(app.run("types --environment env.mjs").stdout)).toEqual({
      "shop/page.html": "Has<{ title: unknown }>",
    });
  });

  test("may be set in the config, and takes SRC where it has no loader", () => {
    const app = project(
      { "page.html": "{{ year }} {{ title }}" },
      {
        "env.mjs": `${IMPORT} export default new burin.Environment().addGlobal("year", 2000);`,
        "burin.config.mjs": 'export default { check: { environment: "env.mjs" } };',
      },
    );
    expect(viewsIn(app.run("types src").stdout)).toEqual({ "page.html": "Has<{ title: unknown }>" });
  });

  test("waits for a loader that gives promises", () => {
    const module = `${IMPORT} const all = { "a.html": "{% include 'b' %}", b: "{{ x }}", "c.sql": "{{ y }}" };
      const loader = { list: () => ["a.html", "c.sql"], load: async (name) => all[name] && { source: all[name] } };
      export default new burin.Environment({ loader });`;
    expect(viewsIn(project({}, { "env.mjs": module }).run("types --environment env.mjs").stdout)).toEqual({
      "a.html": "Has<{ x: unknown }>",
      "c.sql": "Has<{ y: unknown }>",
    });
  });
});

describe("--watch", () => {
  test("follows edits, new files and deletions, and outlives a syntax error", async () => {
    const app = project({ "page.html": "{% include 'part.html' %}", "part.html": "{{ a }}" });
    const running = await app.start("types src -o views.d.ts --watch", /Watching/);
    const becomes = (views) => eventually(() => expect(viewsIn(written(app))).toEqual(views));
    await becomes({ "page.html": "Has<{ a: unknown }>", "part.html": "Has<{ a: unknown }>" });
    app.write({ "part.html": "{{ b" });
    await eventually(() => expect(running.printed).toContain("part.html:1"));
    app.write({ "part.html": "{{ b }}", "new/one.html": "" });
    await becomes({
      "new/one.html": "Has<{}>",
      "page.html": "Has<{ b: unknown }>",
      "part.html": "Has<{ b: unknown }>",
    });
    rmSync(join(app.src, "page.html"));
    await becomes({ "new/one.html": "Has<{}>", "part.html": "Has<{ b: unknown }>" });
  });

  test("follows an environment's templates and its module", async () => {
    const module = `${IMPORT} export default new burin.Environment({ loader: new burin.FileSystemLoader("src") })`;
    const app = project({ "page.html": "{{ a }}" }, { "env.mjs": module });
    await app.start("types --environment env.mjs -o views.d.ts --watch", /Watching/);
    const becomes = (view) => eventually(() => expect(viewsIn(written(app))).toEqual({ "page.html": view }));
    app.write({ "page.html": "{{ a }}{{ b }}" });
    await becomes("Has<{ a: unknown; b: unknown }>");
    writeFiles(app.folder, { "env.mjs": `${module}.addGlobal("a", 1)` });
    await becomes("Has<{ b: unknown }>");
  });
});
