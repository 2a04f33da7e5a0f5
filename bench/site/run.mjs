// Times whole processes of `burin build` beside Eleventy, both on default settings.
// Flags: --runs N (default 5; the median counts), --quick (no 10,000 pages, no reload), --json FILE.
import { equal } from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { timeReloads } from "./reload.mjs";
import { pageName, writeSite } from "./sites.mjs";

const PAGES = 1000;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const CLI = here("../../dist/cli.js");
const COMMANDS = {
  burin: (out) => [CLI, "build", "src", out],
  eleventy: (out) => [here("../../node_modules/@11ty/eleventy/cmd.cjs"), "--input=src", `--output=${out}`, "--quiet"],
};

// Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS are no default, and slow the start of any Node process.
const ENV = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

const { values: flags } = parseArgs({
  options: { runs: { type: "string", default: "5" }, quick: { type: "boolean" }, json: { type: "string" } },
});
const scratch = mkdtempSync(join(tmpdir(), "burin-bench-"));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function makeSite(tool, kind, pages) {
  const cwd = join(scratch, `${tool}-${kind}-${pages}`);
  writeSite(join(cwd, "src"), tool, kind, pages);
  return { tool, cwd, cold: [], again: [], megabytes: 0 };
}

/** Each run has an output folder of its own, and with it an empty cache. Nothing is deleted between timings. */
function time(site, state, run) {
  const args = ["--require", here("peak-memory.cjs"), ...COMMANDS[site.tool](`out-${run}`)];
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, args, {
    cwd: site.cwd,
    env: ENV,
    stdio: [0, "pipe", "pipe", "pipe"],
  });
  site[state].push(performance.now() - start);
  equal(status, 0, `${site.tool} failed: ${output[2]}`);
  site.megabytes = Math.max(site.megabytes, Number(output[3]) / 1024);
}

function checkSamePages(burin, eleventy) {
  const read = (site, name) => readFileSync(join(site.cwd, "out-0", name), "utf8").replace(/\s+/g, "");
  for (let number = 0; number < PAGES; number++) {
    equal(read(burin, `${pageName(number)}.html`), read(eleventy, `${pageName(number)}/index.html`));
  }
}

const rows = [];
function report(workload, burin, eleventy, figure, target, isMet) {
  const [ours, theirs] = [burin, eleventy].map((time) => time && Math.round(time));
  rows.push({ workload, "Burin ms": ours, "Eleventy ms": theirs ?? "", figure, target, met: isMet });
}

function compare(workload, burin, eleventy, wanted) {
  const ratio = median(eleventy) / median(burin);
  report(workload, median(burin), median(eleventy), `${ratio.toFixed(2)}x faster`, `${wanted}x`, ratio >= wanted);
}

try {
  for (const kind of ["plain", "markdown"]) {
    const [burin, eleventy] = ["burin", "eleventy"].map((tool) => makeSite(tool, kind, PAGES));
    // The tools take turns, so that a busy moment of the machine costs both alike.
    for (let run = 0; run < Number(flags.runs); run++) {
      for (const state of ["cold", "again"]) for (const site of [burin, eleventy]) time(site, state, run);
    }
    checkSamePages(burin, eleventy);
    compare(`${kind}, cold`, burin.cold, eleventy.cold, kind === "plain" ? 3 : 1);
    compare(`${kind}, nothing changed`, burin.again, eleventy.again, 5);
    if (flags.quick) continue;

    const large = makeSite("burin", kind, PAGES * 10);
    for (const state of ["cold", "again"]) time(large, state, 0);
    const growth = large.cold[0] / median(burin.cold);
    const figure = `${growth.toFixed(1)}x the time, ${Math.round(large.megabytes)} MB`;
    report(
      `${kind}, 10,000 pages`,
      large.cold[0],
      undefined,
      figure,
      "12x, 500 MB",
      growth <= 12 && large.megabytes < 500,
    );
    if (kind !== "markdown") continue;

    for (const [client, times] of Object.entries(await timeReloads(CLI, burin.cwd))) {
      if (!times) console.log("No Chromium was found, so the reload in a browser is not timed.");
      else report(`save to new page, ${client}`, median(times), undefined, "", "100 ms", median(times) <= 100);
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

const machine = `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`;
console.log(`${PAGES} pages, median of ${flags.runs} runs; ${machine}`);
console.table(Object.fromEntries(rows.map(({ workload, ...rest }) => [workload, rest])));
if (flags.json) writeFileSync(flags.json, `${JSON.stringify({ machine, rows }, null, 2)}\n`);
