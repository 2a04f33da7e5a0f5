// Times `burin check` beside a cold `burin build` of the same site, and a keystroke's diagnostics in `burin lsp`.
import { deepEqual, equal } from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { startServer } from "../../test/lsp/client.js";
import { positiveInteger } from "../options.mjs";
import { writeSite } from "./site.mjs";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const KEYSTROKES = 21;
const flags = new Command("npm run bench:checker --")
  .option("--runs <count>", "builds and checks, of which the median counts", positiveInteger, 5)
  .option("--pages <count>", "size of the site", positiveInteger, 1000)
  .parse()
  .opts();
const cwd = realpathSync(mkdtempSync(join(tmpdir(), "burin-bench-")));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function timeCommand(...args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: "utf8" });
  deepEqual({ status, stderr }, { status: 0, stderr: "" });
  return performance.now() - start;
}

/** The time from sending a change to getting its diagnostics. Each change has one mistake, which must be found. */
async function timeKeystrokes(server, name, textAt) {
  const times = [];
  for (let count = 0; count <= KEYSTROKES; count++) {
    const start = performance.now();
    const found = await server.type(
      `src/${name}`,
      `${textAt("x".repeat(count))}{% block typo %}{{ site.titel }}{% endblock %}`,
    );
    times.push(performance.now() - start);
    equal(found.filter(({ code }) => code === "undefined-key").length, 1);
  }
  server.close(`src/${name}`);
  // The first one opens the document, which reads the disk.
  return median(times.slice(1));
}

try {
  const files = writeSite(join(cwd, "src"), flags.pages);
  const [builds, checks] = [[], []];
  for (let run = 0; run < flags.runs; run++) {
    builds.push(timeCommand("build", "src", `out-${run}`, "--cache-dir", `cache-${run}`));
    checks.push(timeCommand("check", "src"));
  }
  const times = { "cold build": median(builds), check: median(checks) };
  const server = await startServer(cwd);
  const page = "section-0/page-0.html";
  for (const [what, name, textAt] of [
    ["a page", page, (typed) => `${files[page]}{# ${typed} #}`],
    ["a page's front matter", page, (typed) => files[page].replace("title: Page", `title: Page${typed}`)],
    ["the layout of all pages", "_base.html", (typed) => `${files["_base.html"]}${typed}`],
  ]) {
    times[`keystroke in ${what}`] = await timeKeystrokes(server, name, textAt);
  }
  await server.stop();
  const row = (time) => ({ ms: Math.round(time), "of a cold build": Number((time / times["cold build"]).toFixed(3)) });
  console.table(Object.fromEntries(Object.entries(times).map(([name, time]) => [name, row(time)])));
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
