import { expect, test } from "vitest";
import { bundle, gzipped, typicalPage, withRuntime } from "../../bench/size.mjs";
import { page } from "../../bench/workloads/page.mjs";
import { listen } from "../integrations/support.js";
import { browserFor } from "../support/browser.js";

const evaluate = (code) => import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`);

/** Runs a bundle in a page with this policy. Gives what it put into the body, and what the browser objected to. */
async function inChromium(context, script, policy) {
  const tab = await (await browserFor(context)).newPage();
  const url = await listen((request, response) => {
    const isScript = request.url === "/main.js";
    const type = `text/${isScript ? "javascript" : "html"}; charset=utf-8`;
    response.writeHead(200, { "content-type": type, "content-security-policy": policy });
    response.end(isScript ? script : '<!doctype html><script type="module" src="/main.js"></script><body></body>');
  });
  const errors = [];
  tab.on("pageerror", (error) => errors.push(error.message));
  await tab.goto(url);
  await expect.poll(async () => errors.length > 0 || (await tab.title()) === "done", { timeout: 30_000 }).toBe(true);
  return { body: await tab.innerHTML("body"), errors };
}

const FILES = {
  "base.html": "<main>{% block body %}{% endblock %}</main>",
  "page.html":
    "{% extends 'base.html' %}{% block body %}{{ name|shout }} {{ 4 / 2 }}{{ markdown('a.md') }}{% endblock %}",
  "a.md": "*{{ name }}* &copy; [a][b]\n\n[b]: /c",
};
const SHOW = `env.addFilter("shout", (text) => text + "!");
  const outputs = [env.render("page.html", { name: "<b>" }), await env.renderAsync("page.html", { name: Promise.resolve("é") })];
  document.body.innerHTML = outputs.join("");
  document.title = "done";`;
const shown = (name) => `<main>${name}! 2.0<p><em>${name}</em> © <a href="/c">a</a></p>\n</main>`;
const SHOWN = { body: shown("&lt;b&gt;") + shown("é"), errors: [] };
const WHOLE = `import { DictLoader, Environment } from "burin";
  export const env = new Environment({ loader: new DictLoader(${JSON.stringify(FILES)}) });`;

test("precompiled templates run in Chromium under a policy without unsafe-eval", async (context) => {
  expect(await inChromium(context, await bundle(withRuntime(FILES) + SHOW), "default-src 'self'")).toEqual(SHOWN);
});

test("the whole engine runs in Chromium, with or without unsafe-eval", async (context) => {
  const script = await bundle(WHOLE + SHOW);
  expect(await inChromium(context, script, "default-src 'self' 'unsafe-eval'")).toEqual(SHOWN);
  expect(await inChromium(context, script, "default-src 'self'")).toEqual(SHOWN);
});

test.each(["burin", "burin/runtime", "burin/chat"])("all of %s bundles with no module of Node", async (entry) => {
  expect(await bundle(`export * from "${entry}";`)).not.toMatch(/(from|import\(|require\() ?"node:/);
});

test("a typical page with its runtime is within 31 KB gzipped, and renders", async () => {
  const code = await bundle(withRuntime(typicalPage));
  expect(gzipped(code)).toBeLessThanOrEqual(31_000);
  expect((await evaluate(code)).env.render("main.html", page.data)).toBe(page.js(page.data));
});

test("unified is in a bundle only if it can be used", async () => {
  const hasUnified = (code) => code.includes("gfmFootnoteCallMarker");
  const without = await bundle(`${WHOLE} export { Environment };`, { conditions: ["burin-no-remark"] });
  const others = [bundle(WHOLE), bundle(withRuntime(FILES)), bundle(withRuntime({ "a.html": "{{ a|upper }}" }))];
  expect([without, ...(await Promise.all(others))].map(hasUnified)).toEqual([false, true, true, false]);

  const { Environment } = await evaluate(without);
  expect(() => new Environment().renderString("{{ 'a'|markdown }}")).toThrow("converter was left out of this bundle");
  const own = new Environment({ markdown: { toHtml: (text) => `<p>${text}</p>` } });
  expect(own.renderString("{{ 'a'|markdown }}")).toBe("<p>a</p>\n");
});

test.each([
  ["burin", true],
  ["burin/chat", false],
  ["burin/nunjucks", false],
])("under burin-no-markdown, %s holds no Markdown; the checker: %s", async (entry, hasChecker) => {
  const whole = await bundle('export * from "burin";', { minify: false });
  const code = await bundle(`export * from "${entry}";`, { minify: false, conditions: ["burin-no-markdown"] });
  const partsIn = (text) => ["MarkdownConverter", "function checkTemplate("].map((part) => text.includes(part));
  expect([partsIn(whole), partsIn(code)]).toEqual([
    [true, true],
    [false, hasChecker],
  ]);
});
