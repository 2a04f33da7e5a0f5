// The starters in a real browser, served under a path by `burin server`.
import { expect, test } from "vitest";
import { browserFor } from "../support/browser.js";
import { eventually, project } from "./support.js";

const PHONE = { width: 320, height: 640 };

/** Opens a starter's home page. `faults` collects script errors, failed requests and requests to other sites. */
async function visit(context, template, { flags = "", files = {} } = {}) {
  const browser = await browserFor(context);
  const site = project();
  site.run(`init src --template ${template}`);
  site.write(files);
  const { url } = await site.serve(`--base-url https://example.com/under/ ${flags}`);
  const { origin } = new URL(url);
  const page = await browser.newPage({ viewport: { width: 1400, height: 700 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(origin) || faults.push(request.url()));
  page.on("response", (response) => response.status() >= 400 && faults.push(response.url().replace(origin, "")));
  await page.goto(`${origin}/under/`);
  const follow = async (name, path) => {
    await page.getByRole("link", { name }).first().click();
    await page.waitForURL(`${origin}/under/${path}`);
  };
  return { page, faults, follow, home: `${origin}/under/` };
}

async function expectToAdapt(page) {
  const colours = new Set();
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    for (const part of ["body", ".hljs-keyword"]) {
      colours.add(await page.$eval(part, (element) => getComputedStyle(element).color));
    }
  }
  expect(colours.size).toBe(4);
  await page.setViewportSize(PHONE);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
}

test("a reader pages through the blog, follows a tag and meets a missing page", async (context) => {
  const { page, faults, follow, home } = await visit(context, "blog");
  await follow("Older posts", "page/2/");
  await follow("Tags", "tags/");
  await follow("Writing", "tags/writing/");
  await follow("Pictures and links", "posts/pictures/");
  expect(await page.$eval("article img", (image) => image.naturalWidth)).toBe(720);
  await follow("Newer post", "posts/markdown/");
  await expectToAdapt(page);
  await page.goto(`${home}no/such/page/`);
  expect(await page.textContent("h1")).toBe("Page not found");
  await follow("Go to the home page", "");
  expect(faults).toEqual(["/under/no/such/page/"]);
}, 120_000);

test("a reader searches the docs by keyboard, and finds the way on a phone", async (context) => {
  const files = { "tags.md": "# About `<u>`\n\nA zeppelin `<u>underlined</u>` here." };
  const { page, faults, follow, home } = await visit(context, "docs", { files });
  await page.keyboard.press("/");
  await page.keyboard.type("zeppelin");
  await eventually(async () => expect(await page.locator(".results mark").allTextContents()).toEqual(["zeppelin"]));
  expect(await page.textContent(".results a")).toMatch(/^About <u>.*<u>underlined<\/u>/);
  await page.fill("[type=search]", "quotation");
  await page.getByText("Writing pages › Alerts").waitFor();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL(`${home}guide/writing/#alerts`);

  await follow("Code", "guide/writing/#code");
  await eventually(async () => expect(await page.textContent(".contents [aria-current]")).toBe("Code"));
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.getByRole("button", { name: "Copy" }).first().click();
  await eventually(async () => expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^\/\/ The/));

  await expectToAdapt(page);
  expect(await page.isVisible(".sidebar")).toBe(false);
  await page.getByRole("button", { name: "Menu" }).click();
  await follow("Publishing", "guide/publishing/");
  expect(faults).toEqual([]);
}, 120_000);

test("without an index, the docs' search finds titles and says so", async (context) => {
  const { page, home } = await visit(context, "docs", { flags: "--no-search" });
  await page.fill("[type=search]", "SIDEBAR arr");
  await page.getByText("Pages found: 1. Only titles were searched").waitFor();
  await page.keyboard.press("Enter");
  await page.waitForURL(`${home}guide/sidebar/`);
  expect(await page.textContent("h1")).toBe("Arranging the sidebar");
}, 120_000);
