import { build, createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { extras } from "../../dist/index.js";
import { burin } from "../../dist/vite.js";
import { browserFor } from "../support/browser.js";
import { scratchProject, writeFiles } from "../support/scratch.js";

const FILES = {
  "index.html": '<!doctype html><body><script type="module" src="/main.js"></script>',
  "main.js": 'import page from "./views/page.html.j2"; document.body.innerHTML = page.render({ name: "<b>" });',
  "views/page.html.j2": '{% extends "views/base.html" %}{% block body %}{% include "part.html.j2" %}{% endblock %}',
  "views/base.html": "<main>{% block body %}{% endblock %}</main>",
  "views/part.html.j2": "Hi {{ name }}",
};
const config = (root, options) => ({ root, configFile: false, logLevel: "silent", plugins: [burin(options)] });

/** Builds for browsers, and gives the code and what its default export is. */
async function built(files, options) {
  const lib = { entry: "entry.js", formats: ["es"] };
  const [{ output }] = await build({
    ...config(scratchProject({ ...FILES, ...files }), options),
    build: { lib, write: false },
  });
  const [{ code }] = output;
  return { code, value: (await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`)).default };
}

test("an imported template is built with what it uses, and with no compiler", async () => {
  const { code, value } = await built({ "entry.js": 'export { default } from "./views/page.html.j2";' });
  expect(value.render({ name: "<b>" })).toBe("<main>Hi &lt;b&gt;</main>");
  expect(code).not.toMatch(/\bFunction\(|footnoteDefinition/);
});

test("roots, include, syntax options and a setup module", async () => {
  const files = {
    "entry.js": 'export { default } from "./views/mail.tpl";',
    "views/mail.tpl": "{% include 'sign.txt' %}\n{{ 'A b'|slugify|shout }}{{ markdown('a.md') }}",
    "views/a.md": "*a*",
    "theme/sign.txt": "Ada ",
    "env.js": `import { Environment, extras } from "burin/runtime";
      export default (templates) => new Environment({ templates, extensions: [extras()] }).addFilter("shout", (text) => text + "!");`,
  };
  const options = {
    roots: ["views", "theme"],
    include: /\.tpl$/,
    trimBlocks: true,
    extensions: [extras()],
    setup: "env.js",
  };
  // The build for browsers decodes entities with an element, which it makes when it loads.
  globalThis.document = { createElement: () => ({}) };
  onTestFinished(() => delete globalThis.document);
  expect((await built(files, options)).value.render()).toBe("Ada a-b!<p><em>a</em></p>\n");
});

test("a computed name brings the other templates, but not the site's pages", async () => {
  const files = {
    "entry.js": 'export { default } from "./a.j2";',
    "a.j2": "{% include name ignore missing %}",
    "b.j2": "B",
    "dist/c.html": "C",
  };
  const { value } = await built(files);
  expect(["b.j2", "dist/c.html", "index.html"].map((name) => value.render({ name }))).toEqual(["B", "", ""]);
});

test("?raw gives the source", async () => {
  expect((await built({ "entry.js": 'export { default } from "./views/part.html.j2?raw";' })).value).toBe(
    "Hi {{ name }}",
  );
});

test.each(["\n{% if %}", "\n{{ name|uper }}"])(
  "the error in a layout with %j fails the build, with its place",
  async (source) => {
    const files = { "entry.js": 'export { default } from "./views/page.html.j2";', "views/base.html": source };
    await expect(built(files)).rejects.toThrow(/views\/base\.html:2:\d+: /);
  },
);

test("options that could not work are refused", () => {
  expect(() => burin({ root: "views" })).toThrow('no option "root"');
  expect(() => burin({ roots: "views" })).toThrow('"roots" must be an array');
  expect(() => burin({ markdown: {} })).toThrow('Use "setup"');
  expect(() => burin({ extensions: [extras()] })).toThrow('needs a "setup" module');
});

test("in development, the page reloads when a file that it uses changes, is mended or appears", async (context) => {
  const tab = await (await browserFor(context)).newPage();
  const root = scratchProject(FILES);
  const server = await createServer({ ...config(root), server: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  const shows = (html) => expect.poll(() => tab.content().catch(() => ""), { timeout: 15_000 }).toContain(html);
  const change = async (files, html) => {
    // A change made before the page has connected again would reach nobody, and the watcher drops a quick second one.
    await expect.poll(() => server.ws.clients.size, { timeout: 15_000 }).toBe(1);
    await tab.waitForTimeout(200);
    writeFiles(root, files);
    await shows(html);
  };
  await tab.goto(server.resolvedUrls.local[0]);
  await shows("<main>Hi &lt;b&gt;</main>");
  await change({ "views/part.html.j2": "Bye" }, "<main>Bye</main>");
  await change({ "views/base.html": "<p>{% block body %}{% endblock %}</p>" }, "<p>Bye</p>");
  await change({ "views/base.html": "{% if %}" }, "<vite-error-overlay");
  await change({ "views/base.html": "<i>{% include 'views/new.html' ignore missing %}</i>" }, "<i></i>");
  await change({ "views/new.html": "new" }, "<i>new</i>");
});

// Vite runs the files of a linked package itself, and has no `require` for them.
test("the development server renders Markdown on the server", async () => {
  const root = scratchProject({ "page.html.j2": '{{ "[a][b]\\n\\n[b]: /c"|markdown }}' });
  const server = await createServer({ ...config(root), server: { middlewareMode: true, ws: false } });
  onTestFinished(() => server.close());
  expect((await server.ssrLoadModule("/page.html.j2")).default.render()).toBe('<p><a href="/c">a</a></p>\n');
});
