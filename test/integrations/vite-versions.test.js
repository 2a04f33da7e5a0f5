// The built package as a user has it: copied into node_modules. Vite prepares only such packages, not linked ones.
import { cpSync, readdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { burin } from "../../dist/vite.js";
import { browserFor } from "../support/browser.js";
import { PROJECT, scratch } from "../support/scratch.js";

const PAGE = '<!doctype html><body><script type="module" src="/main.js"></script>';
const LOOPBACK = { host: "127.0.0.1", port: 0 };

function installed(files) {
  const root = scratch({ "package.json": '{ "type": "module" }', "index.html": PAGE, ...files });
  for (const name of ["dist", "package.json"]) {
    cpSync(join(PROJECT, name), join(root, "node_modules/burin", name), {
      recursive: true,
      filter: (path) => !path.endsWith(".d.ts"),
    });
  }
  for (const name of Object.keys(JSON.parse(readFileSync(join(PROJECT, "package.json"), "utf8")).dependencies)) {
    symlinkSync(realpathSync(join(PROJECT, "node_modules", name)), join(root, "node_modules", name), "junction");
  }
  return { root, configFile: false, logLevel: "silent", server: LOOPBACK, preview: LOOPBACK };
}

/** One browser serves all tests, as starting it takes longer than most of them. */
let browser;
afterAll(() => browser?.close());

async function expectShown(context, server, html) {
  browser ??= await browserFor({ task: context.task, skip: context.skip, onTestFinished() {} });
  const tab = await browser.newPage();
  onTestFinished(() => tab.close());
  await tab.goto(server.resolvedUrls.local[0]);
  await expect.poll(() => tab.innerHTML("body").catch(() => ""), { timeout: 20_000 }).toBe(html);
}

async function expectBuilt(context, vite, config, html) {
  await vite.build(config);
  const server = await vite.preview(config);
  onTestFinished(() => server.close());
  await expectShown(context, server, html);
}

describe.each(["vite6", "vite7", "vite"])("%s", (name) => {
  const HTML = "<p>Hi &lt;b&gt;</p><i>Hi 1[2]</i>";
  const project = () => ({
    ...installed({
      "main.js": `import card from "./views/card.html.j2"; import note from "./views/note.html";
        document.body.innerHTML = card.render({ name: "<b>" }) + note.render({ name: 1 });`,
      "views/card.html.j2": '<p>{% include "hello.html" %}</p>',
      "views/note.html": '<i>{% include "hello.html" %}{{ [1, 2]|select("!=", 1)|list }}</i>',
      "views/hello.html": "Hi {{ name }}",
    }),
    plugins: [burin({ roots: ["views"], include: /\.(j2|html)$/ })],
  });

  test("serves templates, .html ones too", async (context) => {
    const server = await (await import(name)).createServer(project());
    onTestFinished(() => server.close());
    await expectShown(context, await server.listen(), HTML);
  });

  test.each([false, true])("finds the layout of a root that is a link, with preserveSymlinks: %s", async (keeps) => {
    const config = installed({
      "entry.js": 'export { default } from "./views/blog/post.j2";',
      "views/blog/post.j2": '{% extends "base.j2" %}',
      "views/blog/base.j2": "wrong",
      "views/base.j2": "right",
    });
    const root = join(scratch(), "link");
    symlinkSync(config.root, root, "junction");
    const [{ output }] = await (await import(name)).build({
      ...config,
      root,
      plugins: [burin({ roots: ["views"] })],
      resolve: { preserveSymlinks: keeps },
      build: { lib: { entry: "entry.js", formats: ["es"], fileName: "a" }, write: false, minify: false },
    });
    expect(output[0].code.match(/source: "(right|wrong)"/)[1]).toBe("right");
  });

  test("builds them, and leaves the page a page", async (context) => {
    await expectBuilt(context, await import(name), project(), HTML);
  });
});

describe("in a Web Worker under a default build", () => {
  const withWorker = (code) =>
    installed({
      "main.js": `const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
        worker.onmessage = worker.onerror = ({ data, message }) => { document.body.textContent = data ?? message; };`,
      "worker.js": code,
    });

  test("burin/chat renders, and brings no Markdown", async (context) => {
    const config = withWorker(`import { chatTemplate, parseJson } from "burin/chat";
      const source = "{{ x|tojson }} {{ 'yes' if markdown else 'no' }} [{{ strftime_now('%z') }}]";
      postMessage(chatTemplate(source).render(parseJson('{ "x": 1.0 }')));`);
    await expectBuilt(context, await import("vite"), config, "1.0 no []");
    const assets = join(config.root, "dist/assets");
    const code = readdirSync(assets).map((name) => readFileSync(join(assets, name), "utf8"));
    // A node type that only a Markdown parser knows.
    expect(code.filter((text) => text.includes("thematicBreak"))).toHaveLength(0);
  });

  test("the main entry renders Markdown", async (context) => {
    const config = withWorker(`import { Environment } from "burin";
      postMessage(new Environment().renderString("{{ text|markdown|trim }}", { text: "*a* &copy;" }));`);
    await expectBuilt(context, await import("vite"), config, "&lt;p&gt;&lt;em&gt;a&lt;/em&gt; ©&lt;/p&gt;");
  });
});
