// Markdown in the places that load modules in their own way.
import { once } from "node:events";
import { cpSync, readdirSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { browserFor } from "../support/browser.js";
import { PROJECT, run, scratch } from "./support.js";

const RENDER = `(markdown) => new Environment({ markdown: { headingIds: true, ...markdown } }).renderString(
  "{% set html = '# A &copy; &nope;'|markdown %}{{ html }}{{ (html|toc)[0].id }}")`;
const HTML = '<h1 id="a--nope">A © &amp;nope;</h1>\na--nope';

test("an install without the optional addon gives the same HTML", () => {
  const cwd = scratch({ "app.mjs": `import { Environment } from "burin"; console.log((${RENDER})());` });
  for (const name of ["dist", "package.json"]) {
    cpSync(join(PROJECT, name), join(cwd, "node_modules/burin", name), { recursive: true });
  }
  for (const name of readdirSync(join(PROJECT, "node_modules"))) {
    if (/^\.|^burin$|satteri/.test(name)) continue;
    symlinkSync(join(PROJECT, "node_modules", name), join(cwd, "node_modules", name), "junction");
  }
  expect(run(["app.mjs"], cwd)).toBe(`${HTML}\n`);
});

test.for([
  ["module", "esm"],
  ["classic", "iife"],
])("the main entry loads in a %s Web Worker, with no addon in the bundle", async ([type, format], context) => {
  const contents = `import { Environment } from "burin"; postMessage([(${RENDER})(), typeof document]);`;
  const stdin = { contents, resolveDir: PROJECT };
  const bundle = await build({ stdin, format, bundle: true, write: false, metafile: true, tsconfigRaw: {} });
  expect(Object.keys(bundle.metafile.inputs).filter((path) => /satteri|highlight\.js/.test(path))).toEqual([]);
  const page = await (await browserFor(context)).newPage();
  const server = createServer(({ url }, response) => {
    response.setHeader("content-type", `text/${url === "/" ? "html" : "javascript"}; charset=utf-8`);
    response.end(url === "/" ? "" : bundle.outputFiles[0].text);
  }).listen(0, "127.0.0.1");
  context.onTestFinished(() => server.close());
  await once(server, "listening");
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const answer = await page.evaluate(
    (type) =>
      new Promise((resolve) => {
        const worker = new Worker("/worker.js", { type });
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => resolve(message);
      }),
    type,
  );
  expect(answer).toEqual([HTML, "undefined"]);
});
