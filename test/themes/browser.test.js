// The themes in a real browser, served under a path by `burin server`.
import axe from "axe-core";
import { expect, test } from "vitest";
import { eventually, project } from "../site/support.js";
import { browserFor } from "../support/browser.js";
import { page as withMatter } from "./support.js";

const PHONE = { viewport: { width: 320, height: 640 }, hasTouch: true, isMobile: true };

const EVERYTHING = `# Everything

Text with [a link](/), \`code\` and notes.[^1][^2]

## Code

\`\`\`js title="a.js" {2}
// ${"A long comment. ".repeat(12)}
const a = "text" + f(1);
\`\`\`

${["note", "tip", "important", "warning", "danger"].map((kind) => `!!! ${kind}\n    [A link](/) and \`code\`.\n`).join("\n")}
??? note "Folded"
    Inside.

=== "Linux"
    Penguin
=== "Windows"
    Pane

## Table

| ${"Unbreakable | ".repeat(12)}
|${"---|".repeat(12)}
| ${"a | ".repeat(12)}

$$x^2$$

${"Filler.\n\n".repeat(30)}
## The \`<u>\` tag

A zeppelin \`<u>underlined</u>\` here.

[^1]: One.
[^2]: Two.
`;

/** Opens a page. `faults` collects script errors, failed requests and requests to other sites. */
async function visit(context, theme, files, { path = "", config = {}, ...device } = {}) {
  const browser = await browserFor(context);
  const site = project({ ...files, "burin.config.mjs": `export default ${JSON.stringify({ theme, ...config })}` });
  const { origin } = new URL((await site.serve("--base-url https://example.com/under/")).url);
  const page = await browser.newPage({ viewport: { width: 1400, height: 700 }, ...device });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("response", (response) => response.status() >= 400 && faults.push(response.url()));
  await page.route(
    (url) => url.origin !== origin,
    (route) => faults.push(route.request().url()) && route.abort(),
  );
  const home = `${origin}/under/`;
  await page.goto(home + path);
  return { page, faults, home };
}

/** What axe finds wrong, in light and in dark mode. */
async function violations(page) {
  await page.evaluate(axe.source);
  const found = [];
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await page.waitForSelector(`[data-scheme=${colorScheme}]`);
    const results = await page.evaluate("axe.run()");
    found.push(
      ...results.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme} ${id}: ${html}`)),
    );
  }
  return found;
}

const MANUAL = { "index.md": "# Home\n\nWelcome.", "guide/index.md": "# Guide", "guide/everything.md": EVERYTHING };
const widthOf = (page) => page.evaluate(() => document.documentElement.scrollWidth);

test("a reader searches the docs by keyboard", async (context) => {
  const { page, faults, home } = await visit(context, "docs", MANUAL, {
    path: "guide/everything/",
    config: { site: { color: "yellow" } },
  });
  expect(await violations(page)).toEqual([]);
  await page.evaluate(() => scrollTo(0, 600));
  await page.keyboard.press("/");
  await page.keyboard.type("zeppelin");
  await eventually(async () => expect(await page.locator("dialog mark").allTextContents()).toEqual(["zeppelin"]));
  expect(await page.getByRole("option").textContent()).toMatch(/^The <u> tag.*<u>underlined<\/u>/);
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press("ArrowDown");
  expect(await page.evaluate(() => scrollY)).toBe(600);

  // Enter comes in the same task as the new query, while the old result still shows.
  await page.getByRole("combobox").evaluate((input) => {
    input.value = "welcome";
    input.dispatchEvent(new Event("input"));
    input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
  });
  await page.waitForURL(home);
  expect(faults).toEqual([]);
});

test("a search that cannot load says so, and works once it can", async (context) => {
  const { page, home } = await visit(context, "docs", MANUAL);
  await page.context().route("**/text.json", (route) => route.abort());
  await page.keyboard.press("Control+k");
  await page.keyboard.type("zeppelin");
  await page.getByText("could not be loaded").waitFor();
  await page.context().unrouteAll();
  await page.keyboard.press("Enter");
  await page.waitForURL(`${home}guide/everything/#the-u-tag`);
});

test("Pagefind answers in the same dialog", async (context) => {
  const { page, faults, home } = await visit(context, "docs", MANUAL, { config: { search: true } });
  await page.keyboard.press("/");
  await page.keyboard.type("zeppelin\n");
  await page.waitForURL(`${home}guide/everything/#the-u-tag`);
  expect(faults).toEqual([]);
});

test("on a phone, the menu keeps taps and the focus to itself, and code can be copied", async (context) => {
  const { page, home } = await visit(context, "docs", MANUAL, { path: "guide/everything/", ...PHONE });
  expect(await widthOf(page)).toBe(320);
  await page.getByRole("button", { name: "Menu" }).tap();
  await eventually(async () => expect(await page.locator(":focus").textContent()).toBe("Everything"));
  expect(await page.$$eval("main, header", (parts) => parts.every((part) => part.closest("[inert]")))).toBe(true);
  // The switch for dark mode is under this spot.
  await page.touchscreen.tap(295, 30);
  await page.locator(".site-sidebar").waitFor({ state: "hidden" });
  expect(await page.getAttribute("html", "data-scheme")).toBe("light");
  expect(await violations(page)).toEqual([]);

  await page.context().grantPermissions(["clipboard-read"], { origin: home });
  const copy = page.getByRole("button", { name: "Copy the code" });
  expect(await copy.evaluate((button) => getComputedStyle(button).opacity)).toBe("1");
  await copy.tap();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /comment\. ?\nconst a = "text" \+ f\(1\);\n?$/,
  );
});

test("without scripts, and on a page that hides the sidebar, the menu still leads to the other pages", async (context) => {
  const files = { ...MANUAL, "index.md": withMatter("hide: [navigation]") };
  const { page, home } = await visit(context, "docs", files, { javaScriptEnabled: false });
  expect([await page.isVisible(".site-sidebar"), await page.isVisible(".site-search-button")]).toEqual([false, false]);
  await page.getByRole("button", { name: "Menu" }).click();
  await page.locator(".site-sidebar").getByText("Everything").click();
  await page.waitForURL(`${home}guide/everything/`);
  expect([await page.isVisible(".site-sidebar"), await page.isVisible(".site-open-menu")]).toEqual([true, false]);
});

test("the choice of dark mode and of a tab lasts, and print is light", async (context) => {
  const { page } = await visit(context, "docs", MANUAL, { path: "guide/everything/" });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.getByRole("button", { name: "Dark mode" }).click();
  await page.getByText("Windows").click();
  await page.reload();
  expect(await background()).not.toBe(light);
  expect([await page.getByText("Penguin").isVisible(), await page.getByText("Pane").isVisible()]).toEqual([
    false,
    true,
  ]);
  await page.emulateMedia({ media: "print" });
  expect([
    await background(),
    await page.getByText("Penguin").isVisible(),
    await page.isVisible(".site-sidebar"),
  ]).toEqual([light, true, false]);
});

test("the blog fits a phone, with a long tag too", async (context) => {
  const files = { "posts/a.md": withMatter(`date: 2024-01-01\ntags: [${"Long".repeat(20)}]`, EVERYTHING) };
  const { page, faults, home } = await visit(context, "blog", files, PHONE);
  for (const path of ["", "tags/", `tags/${"long".repeat(20)}/`, "archive/", "posts/a/"]) {
    await page.goto(home + path);
    expect([await widthOf(page), await violations(page)], path).toEqual([320, []]);
  }
  expect(await page.$eval("[data-footnote-ref]", (mark) => getComputedStyle(mark, "::after").content)).toBe('"]"');
  expect(faults).toEqual([]);
});
