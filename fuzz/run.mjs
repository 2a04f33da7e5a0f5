#!/usr/bin/env node
// Differential fuzzing: renders generated templates with Burin and with Jinja2, until they disagree.
import { parseArgs } from "node:util";
import fc from "fast-check";
import { DictLoader, Environment } from "../dist/index.js";
import { cases } from "./cases.mjs";
import { startJinja } from "./jinja.mjs";

const USAGE = `Usage: npm run fuzz -- [--count N] [--seed N] [--async] [--python COMMAND]

  --count N         how many templates must agree in a row (10000)
  --seed N          the same seed gives the same templates (random)
  --async           render with renderAsync
  --python COMMAND  a Python 3.11 with Jinja2 3.1 (python3)

A disagreement is shrunk and printed as a line for test/cases/fuzz-found.jsonl.`;

const PROGRESS_EVERY = 10_000;

function readFlags() {
  try {
    const { values } = parseArgs({
      options: {
        count: { type: "string", default: "10000" },
        seed: { type: "string", default: `${Math.floor(Math.random() * 2 ** 31)}` },
        async: { type: "boolean", default: false },
        python: { type: "string", default: "python3" },
      },
    });
    if (!/^[1-9]\d*$/.test(values.count) || !/^\d+$/.test(values.seed))
      throw new Error("--count and --seed take a number");
    return { ...values, count: Number(values.count), seed: Number(values.seed) };
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`);
    process.exit(2);
  }
}

async function render({ template, templates = {}, context = {}, options }, method) {
  try {
    const loader = new DictLoader(templates);
    const env = new Environment({ autoescape: false, ...options, loader, limits: { valueSize: 1_000_000 } });
    return { output: await env.fromString(template)[method](structuredClone(context)) };
  } catch (error) {
    return { error: error?.name, why: error?.reason ?? error?.stack };
  }
}

function agree(ours, theirs) {
  return ours.error === theirs.error && ours.output === theirs.output;
}

/** How a case came out: "rendered" or "failed" alike, "disagreed", or why it cannot be compared. */
async function judge(testCase, jinja, method) {
  const ours = await render(testCase, method);
  // Every template is sandboxed here. Jinja2 would run such a one until memory or its stack ran out.
  if (ours.error === "LimitError") return "passed a limit of the sandbox";
  const theirs = await jinja.record(testCase);
  if (agree(ours, theirs)) return ours.error ? "failed" : "rendered";
  if (agree(ours, await jinja.record({ ...testCase, fold: false }))) return "were changed by Jinja2's constant folding";
  return "disagreed";
}

function summary(tally, seed) {
  const { rendered = 0, failed = 0, ...apart } = tally;
  const share = ((100 * rendered) / (rendered + failed || 1)).toFixed(1);
  const notes = Object.entries(apart).map(([why, count]) => `\n  not counted: ${count} ${why}`);
  return `${rendered + failed} templates in a row agree (seed ${seed}); ${share}% rendered without error${notes.join("")}`;
}

const { count, seed, python, async } = readFlags();
const method = async ? "renderAsync" : "render";
const jinja = startJinja(python);
const tally = {};
let compared = 0;
let shrinking = false;

await jinja.record({ template: "" }).catch((error) => {
  console.error(error.message);
  process.exit(2);
});

const property = fc.asyncProperty(cases(), async (testCase) => {
  const verdict = await judge(testCase, jinja, method);
  shrinking ||= verdict === "disagreed";
  if (shrinking) return verdict !== "disagreed";
  tally[verdict] = (tally[verdict] ?? 0) + 1;
  fc.pre(verdict === "rendered" || verdict === "failed");
  if (++compared % PROGRESS_EVERY === 0 && compared < count) console.error(`${compared} of ${count}`);
  return true;
});

const result = await fc.check(property, { seed, numRuns: count });
console.log(summary(tally, seed));
if (result.counterexample) {
  const [testCase] = result.counterexample;
  console.log("Then this one did not:");
  console.log(JSON.stringify(await jinja.record({ name: "", ...testCase })));
  console.log(`Burin gave ${JSON.stringify(await render(testCase, method))}`);
}
process.exitCode = result.failed ? 1 : 0;
jinja.stop();
