// Times cold builds of MkDocs projects by `burin build` and by `mkdocs build`, in turns, each with its search index.
// `mkdocs` must be on PATH, with whatever the projects ask of it. CPU time counts every thread and child process.
import { equal } from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { positiveInteger } from "../options.mjs";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const command = new Command("node bench/site/mkdocs.mjs")
  .argument("<projects...>", "folders with a mkdocs.yml")
  .option("--runs <count>", "builds of each site, of which the median counts", positiveInteger, 3)
  .parse();

const BUILDS = {
  Burin: (out) => [process.execPath, CLI, "build", ".", join(out, "site"), "--cache-dir", join(out, "cache")],
  MkDocs: (out) => ["mkdocs", "build", "--quiet", "--site-dir", out],
};

/** The seconds that one build takes, by the clock and of the processors. */
function time(cwd, build) {
  const out = mkdtempSync(join(tmpdir(), "burin-bench-"));
  const script = 'TIMEFORMAT="%R %U %S"; time "$@"';
  const env = { ...process.env, LC_NUMERIC: "C" };
  const { status, stderr, error } = spawnSync("bash", ["-c", script, "bash", ...build(out)], {
    cwd,
    env,
    encoding: "utf8",
  });
  rmSync(out, { recursive: true });
  equal(status, 0, error ?? stderr);
  const [wall, user, system] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  return { wall, CPU: user + system };
}

function compare(folder) {
  const runs = Array.from({ length: command.opts().runs }, () => [
    time(folder, BUILDS.Burin),
    time(folder, BUILDS.MkDocs),
  ]);
  const median = (tool, kind) => runs.map((run) => run[tool][kind]).sort((a, b) => a - b)[runs.length >> 1];
  const columns = ["CPU", "wall"].flatMap((kind) => [
    [`Burin ${kind}, s`, median(0, kind)],
    [`MkDocs ${kind}, s`, median(1, kind)],
    [`${kind} ratio`, median(1, kind) / median(0, kind)],
  ]);
  return Object.fromEntries(columns.map(([name, value]) => [name, Number(value.toFixed(2))]));
}

console.table(Object.fromEntries(command.args.map((folder) => [basename(resolve(folder)), compare(folder)])));
