import { once } from "node:events";
import { rmSync, symlinkSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { browserFor, findBrowser } from "../support/browser.js";
import { writeFiles } from "../support/scratch.js";
import { eventually, isWindows, project } from "./support.js";

/** Sends a path as it is written, where `fetch` would tidy it. */
async function open(url, path, options = {}) {
  const [response] = await once(request(url, { path, agent: false, ...options }).end(), "response");
  return response;
}

async function get(url, path, options) {
  const response = await open(url, path, options);
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

/** Gives a function that lists the changes sent so far. */
async function listen(url, path) {
  const response = await open(url, path);
  expect(response.headers["content-type"]).toMatch(/^text\/event-stream/);
  let received = "";
  response.on("data", (chunk) => {
    received += chunk;
  });
  onTestFinished(() => void response.destroy());
  return () => [...received.matchAll(/^event: change\ndata: (.*)\n\n/gm)].flatMap(([, data]) => JSON.parse(data));
}

test("serves pages, folders and files", async () => {
  const site = project({
    "index.html": "<body>home</body>",
    "docs/index.html": "docs",
    "404.html": "own 404",
    "a #1 100%.html": "odd",
    "cafe\u0301.html": "accent",
    "UP.HTML": "upper",
    "a.css": "0123456789",
    "a b#%.svg": "<svg/>",
    "a.mjs": "",
  });
  const { url } = await site.serve("--copy .*");
  const page = (body) => ({
    headers: { "content-type": "text/html; charset=utf-8" },
    body: expect.stringMatching(body),
  });
  const file = (type) => ({ status: 200, headers: { "content-type": expect.stringContaining(type) } });
  const answers = {
    "/?q": { status: 200, ...page(/^<body>home<script>.*EventSource.*<\/script><\/body>$/s) },
    "/docs?q=1": { status: 301, headers: { location: "/docs/?q=1" } },
    "//docs": { status: 301, headers: { location: "/docs/" } },
    "/docs/": page(/^docs/),
    "/a%20%231%20100%25.html": page(/^odd/),
    "/caf%C3%A9.html": page(/^accent/),
    "/UP.HTML": page(/^upper/),
    "/missing": { status: 404, ...page(/^own 404/) },
    "/a.css": file("text/css"),
    "/a%20b%23%25.svg": file("image/svg+xml"),
    "/a.mjs": file("javascript"),
    "/%ff": { status: 400 },
  };
  for (const [path, answer] of Object.entries(answers)) expect(await get(url, path), path).toMatchObject(answer);
  expect(await get(url, "/a.css", { headers: { range: "bytes=2-4" } })).toMatchObject({ status: 206, body: "234" });
  expect(await get(url, "/a.css", { method: "HEAD" })).toMatchObject({ headers: { "content-length": "10" }, body: "" });
  expect(await get(url, "/", { method: "HEAD" })).toMatchObject({ status: 200, body: "" });
  expect((await get(url, "/", { method: "POST" })).status).toBe(405);
  expect(site.output()["index.html"]).toBe("<body>home</body>");
});

test("serves nothing outside DEST, and nothing to a foreign host name", async () => {
  const site = project({ "index.html": "home" }, { "key.txt": "secret", "out/.git/config": "secret" });
  // On Windows this is the file .env in a folder, and elsewhere a file with a backslash in its name.
  writeFiles(site.dest, { [isWindows ? "d/.env" : "d\\.env"]: "secret" });
  if (!isWindows) symlinkSync("../key.txt", join(site.dest, "link.txt"));
  const { url } = await site.serve();
  for (const path of [
    "/../key.txt",
    "/%2e%2e/key.txt",
    "/..%2fkey.txt",
    "/..%5ckey.txt",
    "/link.txt",
    "/.git/config",
    "/d%5C.env",
  ]) {
    expect((await get(url, path)).status, path).toBe(404);
  }
  const hosts = { "site.example": 403, "localhost.example:80": 403, "localhost:1": 200, "[::1]:1": 200 };
  for (const [host, status] of Object.entries(hosts))
    expect((await get(url, "/", { headers: { host } })).status).toBe(status);
});

test.each(["/events", "events"])("sends Engrave's events under --sse-url %s", async (path) => {
  const site = project({ "a.html": "a", "b.html": "b", "a.css": "a" }, { "notes/a.txt": "" });
  const { url } = await site.serve(`--copy .*css --watch-add notes/.* --sse-url ${path}`);
  const changes = await listen(url, "/events");
  const steps = [
    [() => site.write({ "a.html": "A" }), { path: "a.html", type: "build", change: 2 }],
    [() => site.write({ "d/c.html": "c" }), { path: "d/c.html", type: "build", change: 1 }],
    [() => rmSync(join(site.src, "b.html")), { path: "b.html", type: "build", change: 3 }],
    [() => site.write({ "a.css": "A" }), { path: "a.css", type: "copy", change: 2 }],
    [() => rmSync(join(site.src, "a.css")), { path: "a.css", type: "copy", change: 3 }],
    [() => writeFiles(site.folder, { "notes/b.txt": "b" }), { path: "notes/b.txt", type: "watch", change: 1 }],
  ];
  for (const [edit, change] of steps) {
    edit();
    await eventually(() => expect(changes()).toContainEqual(change));
  }
  await eventually(() => expect(site.output()).toEqual({ "a.html": "A", "d/c.html": "c" }));
});

test("a busy port is a clear message, and Ctrl-C ends the server while a stream is open", async () => {
  const site = project({ "a.html": "" });
  const { url, child, exited } = await site.serve();
  const { port } = new URL(url);
  const stderr = expect.stringMatching(`^error: port ${port} is already in use`);
  expect(site.run(`serve src out --port ${port}`)).toMatchObject({ status: 1, stderr });
  (await open(url, "/__engrave/watch")).on("error", () => {});
  child.kill("SIGINT");
  expect(await exited).toEqual([null, "SIGINT"]);
});

test("in Chromium a page reloads on a save, shows its error as text, and recovers", async (context) => {
  const browser = await browserFor(context);
  const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'self'">`;
  const site = project({
    "index.html": '<body>{{ markdown("a.md") }}</body>',
    "a.md": "# One",
    "strict.html": `${policy}<h1>A</h1>`,
  });
  const { url } = await site.serve();
  const page = await browser.newPage();
  const shows = (name) => page.getByRole("heading", { name, exact: true }).waitFor();
  await page.goto(url);
  site.write({ "a.md": "# Two" });
  await shows("Two");

  site.write({ "a.md": '<img id="injected"> {{ 1 / 0 }}' });
  await shows("The site could not be built");
  await eventually(async () => expect(await page.textContent("pre")).toMatch(/a\.md:1:.*> 1 \| <img id="injected">/s));
  expect(await page.locator("#injected").count()).toBe(0);
  expect((await get(url, "/")).status).toBe(500);
  site.write({ "a.md": "# Three" });
  await shows("Three");

  await page.goto(`${url}/strict.html`);
  site.write({ "strict.html": `${policy}<h1>B</h1>` });
  await shows("B");
});

test("in Chromium an error lies over the open page, which keeps its place, and the page follows baseUrl", async (context) => {
  const browser = await browserFor(context);
  const config = (more) => ({ "burin.config.mjs": `export default { content: true, ${more} };` });
  const long = "<body><h1>Top</h1><div style='height: 5000px'></div></body>";
  const site = project({ "a.html": long, "b.md": "", ...config("") });
  const { url } = await site.serve();
  const page = await browser.newPage({ viewport: { width: 360, height: 640 } });
  const dialog = page.getByRole("dialog");
  await page.goto(`${url}/a.html`);
  await page.evaluate(() => scrollTo(0, 2000));

  site.write({ "b.md": `${"word ".repeat(40)}{{ 1 / 0 }}` });
  await dialog.getByText("b.md:1:").waitFor();
  expect(await dialog.evaluate((element) => element.scrollWidth <= element.clientWidth)).toBe(true);
  site.write({ "b.md": "", ...config("nope: 1") });
  await dialog.getByText('unknown option "nope"').waitFor();
  site.write(config(""));
  await dialog.waitFor({ state: "detached" });
  await eventually(async () => expect(await page.evaluate(() => scrollY)).toBe(2000));

  site.write(config('baseUrl: "/docs/"'));
  await page.waitForURL(`${url}/docs/a.html`);
});

test("with no browser such a test is skipped, or fails under CI_REQUIRE_BROWSER", async () => {
  const env = { CHROMIUM_PATH: join(project().folder, "none") };
  const skip = () => {
    throw new Error("skipped");
  };
  const context = { task: { name: "(a check of skipping itself)" }, skip };
  expect(findBrowser(env)).toBeUndefined();
  await expect(browserFor(context, { ...env, CI_REQUIRE_BROWSER: "1" })).rejects.toThrow("CI_REQUIRE_BROWSER is set");
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  await expect(browserFor(context, env)).rejects.toThrow("skipped");
  expect(write).toHaveBeenCalledWith(expect.stringContaining("no Chromium was found"));
});
