// Times whole processes of `burin build` on a flat folder of docs, with search, to show how the time grows with its size.
import { equal } from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { positiveInteger } from "../options.mjs";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
// Variables such as NODE_EXTRA_CA_CERTS are no default, and slow the start of any Node process.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));
const command = new Command("node bench/site/flat-folder.mjs")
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

try {
  console.table(Object.fromEntries([50, 500, 5000].map((size) => [`${size} pages`, flatFolder(size)])));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
