// Run in a process of their own, so that running out of memory or time fails one test and nothing else.
import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { PROJECT } from "../support/scratch.js";

const SCRIPT = `import { readFileSync } from "node:fs";
import { Environment } from "burin";
const env = new Environment({ autoescape: true, markdown: { cacheSize: 0, parser: process.argv[1] } });
const outcomes = JSON.parse(readFileSync(0, "utf8")).map((runs) => {
  const text = runs.map(([piece, times]) => piece.repeat(times)).join("");
  try {
    return env.renderString("{{ text|safe|markdown }}", { text }).slice(0, 12);
  } catch (error) {
    return error.name + " at line " + error.line;
  }
});
console.log(JSON.stringify(outcomes));`;

/** Converts each text, given as pieces and how often they repeat, and gives the start of the HTML or the error. */
function outcomesOf(texts, parser = "satteri") {
  const args = ["--max-old-space-size=256", "--input-type=module", "-e", SCRIPT, parser];
  return JSON.parse(
    execFileSync(process.execPath, args, { cwd: PROJECT, input: JSON.stringify(texts), timeout: 280_000 }),
  );
}

it("hostile Markdown is a LimitError, or else no great work for Sätteri, in a heap of 256 MB", () => {
  const pieces = [
    "[",
    "![",
    "*",
    "_",
    ">",
    "> ",
    "- ",
    "1. ",
    "a]",
    "*a ",
    "[a](",
    "&copy;",
    "&copy;\n\n",
    "a\n=\n",
    "a b c ",
  ];
  const texts = [
    ...pieces.map((piece) => [
      [piece, 400_000],
      ["&copy;", 1],
    ]),
    [["a", 5_000_000]],
    [["- a\n", 975_000]],
  ];
  const refused = "LimitError at line 1";
  expect(outcomesOf(texts, "remark")).toEqual(texts.map(() => refused));
  const last = ["<p>©©©©©©©©©", "<p>©</p>\n<p>", refused, "<p>a b c a b"];
  expect(outcomesOf(texts)).toEqual([...Array(11).fill(refused), ...last, refused, refused]);
}, 300_000);

it("long everyday Markdown, and nesting up to the limits, converts in the same heap", () => {
  const outcomes = outcomesOf([
    [["Some *words* and a [link](/a).\n\n", 120_000]],
    [
      ["> ", 100],
      ["*", 500],
      ["a", 1],
      ["*", 500],
    ],
    [
      ["[", 500],
      ["&copy;", 1],
      ["]", 500],
    ],
  ]);
  expect(outcomes).toEqual(["<p>Some <em>", "<blockquote>", "<p>[[[[[[[[["]);
}, 300_000);

it("the native parser survives generated floods, under a cap on the memory of its process", () => {
  const args = ["fuzz/markdown.mjs", "--seed=1", "--documents=50", "--floods=40", "--size=20000", "--megabytes=1024"];
  const output = execFileSync(process.execPath, args, { cwd: PROJECT, encoding: "utf8" });
  expect(output).toContain("Seed 1: 90 texts, 0 faults");
}, 300_000);
