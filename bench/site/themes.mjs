// Times whole processes of `burin build` with the docs theme, search included: how it grows in a flat folder, or beside
// MkDocs on each project that is named. `mkdocs` must then be on PATH, with whatever those projects ask of it.
import { equal } from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { positiveInteger } from "../options.mjs";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
// Variables such as NODE_EXTRA_CA_CERTS are no default, and slow the start of any Node process.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));
const command = new Command("node bench/site/themes.mjs")
  .argument("[projects...]", "folders with a mkdocs.yml")
  .option("--runs <count>", "builds of each site, of which the median counts", positiveInteger, 3)
  .parse();
const scratch = mkdtempSync(join(tmpdir(), "burin-bench-"));
const median = (numbers) => Math.round(numbers.toSorted((a, b) => a - b)[numbers.length >> 1]);
const fresh = () => mkdtempSync(join(scratch, "run"));

const burin = (folder) => [
  process.execPath,
  CLI,
  "build",
  "--dir-dest",
  join(folder, "out"),
  "--cache-dir",
  join(folder, "cache"),
  "--log-level",
  "error",
];
const mkdocs = (folder) => ["mkdocs", "build", "--quiet", "--site-dir", join(folder, "out")];

function milliseconds(cwd, [program, ...args]) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  equal(status, 0, error ?? stderr);
  return performance.now() - start;
}

/** The median of each time that `run` gives. */
function medians(run) {
  const runs = Array.from({ length: command.opts().runs }, run);
  return Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((each) => each[key]))]));
}

function flatFolder(size) {
  const cwd = fresh();
  mkdirSync(join(cwd, "docs"));
  for (let number = 0; number < size; number++) {
    const section = (name) =>
      `## ${name}\n\n${`The tide of day ${number} turns [later](p${(number + 1) % size}.md). `.repeat(15)}\n\n`;
    writeFileSync(
      join(cwd, `docs/p${number}.md`),
      `# Page ${number}\n\n${["Ebb", "Flood", "Slack"].map(section).join("")}`,
    );
  }
  return medians(() => {
    const build = burin(fresh());
    const cold = milliseconds(cwd, build);
    appendFileSync(join(cwd, "docs/p0.md"), "More.\n");
    return { "cold, ms": cold, "after one edit, ms": milliseconds(cwd, build) };
  });
}

function besideMkDocs(cwd) {
  const times = medians(() => ({
    "Burin, ms": milliseconds(cwd, burin(fresh())),
    "MkDocs, ms": milliseconds(cwd, mkdocs(fresh())),
  }));
  return { ...times, ratio: Number((times["MkDocs, ms"] / times["Burin, ms"]).toFixed(1)) };
}

try {
  const rows =
    command.args.length > 0
      ? command.args.map((folder) => [basename(resolve(folder)), besideMkDocs(folder)])
      : [50, 500, 5000].map((size) => [`${size} pages`, flatFolder(size)]);
  console.table(Object.fromEntries(rows));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
