// Times whole processes of `burin build` beside Eleventy, and beside Hugo where that is installed.
import { equal, ok } from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { positiveInteger } from "../options.mjs";
import { blogFiles, documents } from "./blog.mjs";
import { timeReloads } from "./reload.mjs";
import { pageName, templateFiles } from "./templates.mjs";

const TEMPLATES = 1000;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const CLI = here("../../dist/cli.js");
const NODE = [process.execPath, "--require", here("peak-memory.cjs")];
const ELEVENTY = here("../../node_modules/@11ty/eleventy/cmd.cjs");
const COMMANDS = {
  burin: (out) => [...NODE, CLI, "build", "src", out, "--log-level", "error"],
  eleventy: (out) => [...NODE, ELEVENTY, "--input=src", `--output=${out}`, "--quiet"],
  hugo: (out) => ["hugo", "--quiet", "--destination", out],
};

// Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS are no default, and slow the start of any Node process.
const ENV = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

const flags = new Command("npm run bench:site --")
  .option("--runs <count>", "builds of each site, of which the median counts", positiveInteger, 5)
  .option("--posts <folder>", "the Markdown files of a real blog, in place of the installed packages' READMEs")
  .option("--quick", "only the blog")
  .option("--json <file>", "write the results as JSON")
  .parse()
  .opts();
const scratch = mkdtempSync(join(tmpdir(), "burin-bench-"));
const hugoVersion = /v[\d.]+/.exec(spawnSync("hugo", ["version"]).stdout ?? "")?.[0];
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const rows = {};

function makeSite(tool, files) {
  const cwd = mkdtempSync(join(scratch, tool));
  for (const [name, text] of files) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return { tool, cwd, cold: [], again: [], megabytes: 0 };
}

/** Each run has an output folder of its own, and with it an empty cache. Nothing is deleted between timings. */
function time(site, state, run) {
  const [command, ...args] = COMMANDS[site.tool](`out-${run}`);
  const start = performance.now();
  const { status, output } = spawnSync(command, args, { cwd: site.cwd, env: ENV, stdio: [0, "pipe", "pipe", "pipe"] });
  site[state].push(performance.now() - start);
  equal(status, 0, `${site.tool} failed: ${output[2]}`);
  site.megabytes = Math.max(site.megabytes, Number(output[3]) / 1024);
}

/** The tools take turns, so that a busy moment of the machine costs all alike. The first site is Burin's. */
function race(workload, sites, states, runs = flags.runs) {
  for (let run = 0; run < runs; run++) for (const state of states) for (const site of sites) time(site, state, run);
  for (const state of states) {
    const ours = median(sites[0][state]);
    const row = { "burin ms": Math.round(ours) };
    for (const { tool, [state]: times } of sites.slice(1)) {
      row[`${tool} ms`] = Math.round(median(times));
      row[`${tool} / burin`] = Number((median(times) / ours).toFixed(2));
    }
    if (state === "cold") row["burin MB"] = Math.round(sites[0].megabytes);
    rows[`${workload}, ${state === "cold" ? "cold" : "nothing changed"}`] = row;
  }
}

const read = (site, name) => readFileSync(join(site.cwd, "out-0", name), "utf8");

/** The tools' Markdown differs in details, so this checks only that each wrote the same pages. */
function checkBlog(site, posts) {
  for (let number = 0; number < posts; number++) {
    ok(read(site, `posts/post-${number}/index.html`).includes(`<p>This is post ${number}.</p>`));
  }
  ok(read(site, "tags/topic-1/index.html").includes('href="/posts/post-31/"'));
  const lastPage = Math.ceil(posts / 20);
  const last = site.tool === "eleventy" ? `${lastPage - 1}` : `page/${lastPage}`;
  ok(existsSync(join(site.cwd, "out-0", last, "index.html")));
}

function raceBlogs(workload, tools, texts, { isFull, states = ["cold"], runs }) {
  const installed = tools.filter((tool) => tool !== "hugo" || hugoVersion);
  const sites = installed.map((tool) => makeSite(tool, blogFiles(tool, texts, isFull)));
  race(workload, sites, states, runs);
  for (const site of sites) checkBlog(site, texts.length);
  return sites[0];
}

function raceTemplates() {
  const [burin, eleventy] = ["burin", "eleventy"].map((tool) => makeSite(tool, templateFiles(tool, TEMPLATES)));
  race(`${TEMPLATES} templates`, [burin, eleventy], ["cold", "again"]);
  const squeezed = (site, name) => read(site, name).replace(/\s+/g, "");
  for (let number = 0; number < TEMPLATES; number++) {
    equal(squeezed(burin, `${pageName(number)}.html`), squeezed(eleventy, `${pageName(number)}/index.html`));
  }
}

const texts = documents(flags.posts);
try {
  // Eleventy highlights only with a plugin, and is timed without one.
  const blog = raceBlogs("blog", ["burin", "eleventy", "hugo"], texts, { states: ["cold", "again"] });
  raceBlogs("blog without highlighting or link checks", ["burin", "eleventy", "hugo"], texts, { isFull: false });
  if (!flags.quick) {
    raceBlogs("blog with ten times the posts", ["burin"], Array(10).fill(texts).flat(), { runs: 1 });
    raceTemplates();
    for (const [client, times] of Object.entries(await timeReloads(CLI, blog.cwd))) {
      if (times) rows[`blog, from a save to the new page, ${client}`] = { "burin ms": Math.round(median(times)) };
      else console.log("No Chromium was found, so the reload in a browser is not timed.");
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

const versions = `Node ${process.version}, ${hugoVersion ? `Hugo ${hugoVersion}` : "no Hugo"}`;
const machine = `${cpus()[0].model}, ${availableParallelism()} cores, ${versions}`;
const megabytes = (Buffer.byteLength(texts.join("")) / 1e6).toFixed(1);
console.log(`The blog has ${texts.length} documents, ${megabytes} MB. Median of ${flags.runs} runs; ${machine}`);
console.table(rows);
if (flags.json) writeFileSync(flags.json, `${JSON.stringify({ machine, rows }, null, 2)}\n`);
