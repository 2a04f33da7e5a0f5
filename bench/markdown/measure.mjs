// Converts real documents with the cache off, in Burin and in markdown-it. Each converter runs in a process of its own,
// so that its first pass includes loading it and warming it up, as in a build.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const CHILD = fileURLToPath(new URL("passes.mjs", import.meta.url));
const CASES = ["markdown-it", "Burin", "Burin, untrusted text", "Burin, a content site's options but highlight"];
const SLOW_CASES = [
  "markdown-it with highlight.js",
  "Burin, a content site's options",
  "Burin, a remark plugin that does nothing",
  'Burin, parser: "remark"',
];

/**
 * The CPU time that each converter takes for the Markdown files under `folder`, or else for the READMEs in node_modules.
 * The converters take turns, and the best round of each counts. `slow` adds one round of highlighting and of unified.
 */
export function measureMarkdown({ folder = "", rounds = 3, slow = true } = {}) {
  const runs = [...Array(rounds).fill(CASES).flat(), ...(slow ? SLOW_CASES : [])].map((name) => ({
    name,
    ...JSON.parse(execFileSync(process.execPath, [CHILD, name, folder])),
  }));
  const best = (name, pass) => Math.min(...runs.filter((run) => run.name === name).map((run) => run[pass]));
  const results = [...new Set(runs.map(({ name }) => name))].map((name) => ({
    name,
    first: best(name, "first"),
    later: best(name, "later"),
  }));
  return { documents: runs[0].documents, characters: runs[0].characters, results };
}

/** What `measureMarkdown` gave, as a Markdown table. In brackets: how many times as fast as markdown-it. */
export function markdownTable({ documents, characters, results }) {
  const cell = (result, pass) => `${result[pass].toFixed(0)} ms (${(results[0][pass] / result[pass]).toFixed(2)}x)`;
  return [
    `| ${documents} documents, ${(characters / 1e6).toFixed(1)} MB | First pass | Later passes |`,
    "|---|--:|--:|",
    ...results.map((result) => `| ${result.name} | ${cell(result, "first")} | ${cell(result, "later")} |`),
  ].join("\n");
}
