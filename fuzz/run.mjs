#!/usr/bin/env node
// Differential fuzzing: renders generated templates with Burin and with Jinja2, until they disagree.
import { setImmediate } from "node:timers/promises";
import { parseArgs } from "node:util";
import fc from "fast-check";
import { DictLoader, Environment } from "../dist/index.js";
import { cases } from "./cases.mjs";
import { startJinja } from "./jinja.mjs";
import { warmUp } from "./warm-up.mjs";

const USAGE = `Usage: npm run fuzz -- [--count N] [--seed N] [--async] [--warm] [--interpret] [--python COMMAND]

  --count N         how many templates must agree in a row (10000)
  --seed N          the same seed gives the same templates (random)
  --async           render with renderAsync
  --warm            compare the second render of each template
  --interpret       use the interpreter, whose errors must also read as those of compiled code do
  --python COMMAND  a Python 3.11 with Jinja2 3.1 (python3)

A disagreement is shrunk and printed as a line for test/cases/fuzz-found.jsonl.`;

const BATCH = 250;
const PROGRESS_EVERY = 10_000;

function readFlags() {
  try {
    const { values } = parseArgs({
      options: {
        count: { type: "string", default: "10000" },
        seed: { type: "string", default: `${Math.floor(Math.random() * 2 ** 31)}` },
        async: { type: "boolean", default: false },
        warm: { type: "boolean", default: false },
        interpret: { type: "boolean", default: false },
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

async function render(
  { template, templates = {}, context = {}, options },
  method,
  { limits, mode = interpret ? "interpret" : "compile" } = {},
) {
  try {
    const loader = new DictLoader(templates);
    const env = new Environment({
      autoescape: false,
      ...options,
      mode,
      loader,
      limits: { valueSize: 1_000_000, ...limits },
    });
    const compiled = env.fromString(template);
    if (warm) warmUp(compiled, context);
    return { output: await compiled[method](structuredClone(context)) };
  } catch (error) {
    return { error: error?.name, why: error?.reason ?? error?.stack, message: error?.message };
  }
}

/** A loop that grows its own list never ends. Only a trial run counts steps, as that changes the generated code. */
async function endless(testCase) {
  if (!/\.(append|extend|insert)\(/.test(JSON.stringify(testCase))) return undefined;
  const trial = await render(testCase, "render", { limits: { steps: 300_000 } });
  return trial.error === "LimitError" ? trial : undefined;
}

function agree(ours, theirs) {
  return ours.error === theirs.error && ours.output === theirs.output;
}

/** Whether a guard refused a value, or Burin escaped what the filters of a block or the margin of `indent` let through. */
function isGuarded(testCase, ours, theirs) {
  if (ours.why?.includes("cannot be printed")) return true;
  const entities = ({ output = "" }) => output.split(/&|amp;/).length;
  const mayLeak = /\{%[-+]? (filter|set \w+ \|).*(striptags|default|wordwrap|replace|format|join|truncate)|indent\(/;
  return mayLeak.test(JSON.stringify(testCase)) && !theirs.error && entities(ours) > entities(theirs);
}

async function renderOurs(testCase, method) {
  return (await endless(testCase)) ?? render(testCase, method);
}

/** How a case came out: "rendered" or "failed" alike, the kind of disagreement, or why it cannot be compared. */
async function judge(testCase, ours, jinja) {
  // Every template is sandboxed here. Jinja2 would run such a one until memory or its stack ran out.
  if (ours.error === "LimitError") return { verdict: "passed a limit of the sandbox" };
  if (interpret && ours.error && ours.message !== (await render(testCase, method, { mode: "compile" })).message) {
    return { disagreement: "another message than compiled code gives" };
  }
  const theirs = await jinja.record(testCase);
  if (agree(ours, theirs)) return { verdict: ours.error ? "failed" : "rendered" };
  if (/ at 0x[\da-f]{8}/i.test(theirs.output ?? "")) return { verdict: "print an address in CPython's memory" };
  if (agree(ours, await jinja.record({ ...testCase, quirks: false }))) {
    return { verdict: "differ only by Jinja2's constant folding or by the module of a Python class" };
  }
  if (isGuarded(testCase, ours, theirs)) return { verdict: "differ only where Jinja2 lets data become markup" };
  return { disagreement: `${ours.error} for ${theirs.error}` };
}

function summary(tally, seed) {
  const { rendered = 0, failed = 0, ...apart } = tally;
  const share = ((100 * rendered) / (rendered + failed || 1)).toFixed(1);
  const notes = Object.entries(apart).map(([why, count]) => `\n  not counted: ${count} ${why}`);
  return `${rendered + failed} templates in a row agree (seed ${seed}); ${share}% rendered without error${notes.join("")}`;
}

const { count, seed, python, async, warm, interpret } = readFlags();
const method = async ? "renderAsync" : "render";
const jinja = startJinja(python);
const tally = {};
let compared = 0;

await jinja.record({ template: "" }).catch((error) => {
  console.error(error.message);
  process.exit(2);
});

/** The outcome of each case of a batch, in order. Python works on one while Burin renders the next. */
async function runBatch(batchSeed) {
  const outcomes = [];
  for (const testCase of fc.sample(cases(), { seed: batchSeed, numRuns: BATCH })) {
    outcomes.push(judge(testCase, await renderOurs(testCase, method), jinja));
    await setImmediate();
  }
  return Promise.all(outcomes);
}

/** Prints the smallest case that shows the same kind of disagreement as the one at `index` of a batch. */
async function report(batchSeed, index, kind) {
  const differs = async (testCase) => (await judge(testCase, await renderOurs(testCase, method), jinja)).disagreement;
  const property = fc.asyncProperty(cases(), async (testCase) => (await differs(testCase)) !== kind);
  const { counterexample } = await fc.check(property, { seed: batchSeed, numRuns: index + 1 });
  console.log("Then this one did not:");
  console.log(JSON.stringify(await jinja.record({ name: "", ...counterexample[0] })));
  console.log(`Burin gave ${JSON.stringify(await render(counterexample[0], method))}`);
  if (interpret)
    console.log(`Compiled, it gave ${JSON.stringify(await render(counterexample[0], method, { mode: "compile" }))}`);
}

/** Runs until enough templates agree, or gives the place and kind of the first that does not. */
async function search() {
  for (let batch = 0; ; batch++) {
    const batchSeed = (Math.imul(seed, 65_537) + batch) | 0;
    for (const [index, { verdict, disagreement }] of (await runBatch(batchSeed)).entries()) {
      if (disagreement) return [batchSeed, index, disagreement];
      tally[verdict] = (tally[verdict] ?? 0) + 1;
      if (verdict !== "rendered" && verdict !== "failed") continue;
      if (++compared === count) return undefined;
      if (compared % PROGRESS_EVERY === 0) console.error(`${compared} of ${count}`);
    }
  }
}

const found = await search();
console.log(summary(tally, seed));
if (found) await report(...found);
process.exitCode = found ? 1 : 0;
jinja.stop();
