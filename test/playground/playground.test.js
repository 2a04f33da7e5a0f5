import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { deflateSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { browserFor } from "../support/browser.js";
import { servePlayground } from "./site.js";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

let site;
beforeAll(async () => {
  site = await servePlayground();
});
afterAll(() => site.close());

const pack = (value) => `#${deflateSync(JSON.stringify(value)).toString("base64url")}`;
const linkTo = (source, dialect = "jinja") => pack({ dialect, templates: [{ name: "a.html", source }], data: "" });

async function open(context, fragment = "", options = {}) {
  const page = await (await browserFor(context)).newPage(options);
  await page.goto(site.url + fragment);
  await page.locator("#summary", { hasNotText: "Loading" }).waitFor();
  return page;
}

const shown = (page, text) => page.frameLocator("#page").getByText(text).waitFor();
const listed = (page, text) => page.locator("#findings").getByText(text).waitFor();

async function write(page, label, text) {
  await page.getByRole("textbox", { name: label, exact: true }).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

test("each example renders, and Back returns to what was written", async (context) => {
  const page = await open(context);
  await shown(page, "Etching ink: €12.50 (sold out)");
  await write(page, "Template", "Mine");
  const examples = {
    Components: "Sold out",
    Markdown: "This post has 3 tags",
    "A text file": "port=8080",
    Nunjucks: "Order 1 for ANN",
  };
  for (const [title, text] of Object.entries(examples)) {
    await page.getByLabel("Example").selectOption(title);
    await shown(page, text);
    expect(await page.locator("#summary").textContent()).toBe("No problems");
  }
  for (const _ of Object.keys(examples)) await page.goBack();
  await shown(page, "Mine");
  await page.getByLabel("Example").selectOption("Three mistakes");
  await page.getByText("1 error, 2 warnings").waitFor();
  expect(await page.locator(".cm-lintRange").allTextContents()).toEqual(["contnet", "total", "uper"]);
});

test("a visitor writes, mends and shares templates by keyboard alone", async (context) => {
  const page = await open(context, "", { permissions: ["clipboard-read", "clipboard-write"] });
  const { keyboard } = page;
  const tabTo = async (selector) => {
    for (let step = 0; step < 20; step++) {
      await keyboard.press("Tab");
      if (await page.locator(`${selector}:focus`).count()) return;
    }
    throw new Error(`Tab does not reach ${selector}`);
  };
  await tabTo("#add");
  await keyboard.press("Enter");
  await keyboard.type("row.html");
  await keyboard.press("Shift+Tab");
  await keyboard.insertText("😀 {{ shop|uper }}");
  await tabTo("#names input");
  await keyboard.press("ArrowRight");
  await tabTo("#source .cm-content");
  await keyboard.press("ControlOrMeta+a");
  await keyboard.insertText('<p>{% include "row.html" %}');
  await page.locator('#findings:not(:has-text("page.html"))').getByText("row.html:1").waitFor();
  await tabTo("#findings button");
  await keyboard.press("Enter");
  await keyboard.insertText("upper");
  await shown(page, "😀 INK & COPPER");
  await tabTo("#views input");
  await keyboard.press("ArrowRight");
  expect(await page.getByRole("textbox", { name: "Output" }).innerText()).toBe("<p>😀 INK &amp; COPPER");
  await keyboard.press("ArrowRight");
  expect(await page.getByRole("textbox", { name: "Generated code" }).innerText()).toMatch(/function.*shop/s);
  await tabTo("#share");
  await keyboard.press("Enter");
  await page.getByText("The link is copied.").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(link);
  await shown(page, "😀 INK & COPPER");
  expect(await page.locator("#names label").allTextContents()).toEqual(["page.html", "layout.html", "row.html"]);
});

test("mistakes in the data or in a link are named, and endless work is stopped", async (context) => {
  const page = await open(
    context,
    linkTo("{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}"),
  );
  await listed(page, "took more milliseconds");
  await write(page, "Template", "{{ a.b.c }}");
  await listed(page, "undefined");
  await write(page, "Data", "a: 1\na: 2");
  await listed(page, "Data:2");
  await write(page, "Data", "[1]");
  await listed(page, "must give names");

  const huge = linkTo("a".repeat(3_000_000));
  for (const fragment of [linkTo("Cut short").slice(0, -9), huge, pack({ templates: [null] }), "#%"]) {
    await page.goto(site.url + linkTo("Sound"));
    await shown(page, "Sound");
    await page.goto(site.url + fragment);
    await page.getByText("This link is incomplete or too large").waitFor();
  }
});

test("a worker that does not answer is replaced", async (context) => {
  const page = await open(context);
  await page.clock.install();
  await page.workers()[0].evaluate(() => {
    globalThis.postMessage = () => {};
  });
  await write(page, "Template", "Lost");
  await page.clock.fastForward(5000);
  await listed(page, "stopped after 5 seconds");
  await write(page, "Template", "Again");
  await shown(page, "Again");
});

test("a link runs no script and loads nothing from another origin", async (context) => {
  const elsewhere = site.url.replace("127.0.0.1", "localhost");
  const source = `<p>Shown</p><script>document.write("Ran"); fetch("/leak")</script><img src="${elsewhere}leak"
    onerror="fetch('/leak')"><meta http-equiv="refresh" content="0; url=/leak"><a href="/leak" target="_top">Go</a>`;
  const name = '<img src="/leak">.html';
  const page = await open(context, pack({ dialect: "jinja", templates: [{ name, source }], data: "" }));
  await page.frameLocator("#page").getByText("Go").click();
  expect(await page.frameLocator("#page").locator("body").innerText()).toMatch(/^Shown\s+Go$/);
  expect(await page.locator("#names").textContent()).toBe(name);
  await page.goto(site.url + linkTo('{{ range.constructor("fetch(`/leak`)")() }}', "nunjucks"));
  await listed(page, "constructor");
  expect(site.requests.filter((url) => url.includes("leak"))).toEqual([]);
});

test.for([
  ["a desktop", { viewport: { width: 1280, height: 720 } }],
  ["a phone in dark mode", { viewport: { width: 320, height: 600 }, colorScheme: "dark" }],
])("on %s it fits the screen, and axe finds nothing", async ([, options], context) => {
  const page = await open(
    context,
    linkTo('<a href="a">{{ 1|round }}{# a #}{% if true %}{{ "b"|uper }}{% endif %}'),
    options,
  );
  await page.evaluate(AXE);
  for (const view of ["Page", "Text", "Generated code"]) {
    await page.getByRole("radio", { name: view, exact: true }).check();
    const { violations } = await page.evaluate(() => globalThis.axe.run({ iframes: false }));
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(options.viewport.width);
  }
});
