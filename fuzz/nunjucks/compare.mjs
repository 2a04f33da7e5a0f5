// Makes random cases, compares the two engines on them, and shrinks those on which they differ.
import { MODES, withBurin, withNunjucks } from "./engines.mjs";
import { EXPRESSIONS, PYTHON } from "./expressions.mjs";
import { NESTING, STATEMENTS } from "./statements.mjs";
import { Grammar, print, randomFrom } from "./tree.mjs";

const PLAIN = new Grammar({ ...EXPRESSIONS, ...STATEMENTS }, NESTING);
const COMPATIBLE = new Grammar({ ...EXPRESSIONS, ...STATEMENTS, ...PYTHON }, NESTING);
const grammarOf = ({ compat }) => (compat ? COMPATIBLE : PLAIN);

const TAGS = {
  blockStart: "<%",
  blockEnd: "%>",
  variableStart: "<$",
  variableEnd: "$>",
  commentStart: "<#",
  commentEnd: "#>",
};
const RESPELLED = { "{%": "<%", "%}": "%>", "{{": "<$", "}}": "$>", "{#": "<#", "#}": "#>" };
/** The other templates, each with what a template that needs it holds. */
const OTHERS = { lib: /lib"/, middle: /"middle"/, base: /se"/, part: /rt"/ };

function planOf(seed, index) {
  const random = randomFrom(randomFrom(seed)() * 2 ** 32 + Math.imul(index, 0x85ebca6b));
  const chances = { autoescape: 0.6, trimBlocks: 0.4, lstripBlocks: 0.4, throwOnUndefined: 0.05, tags: 0.08 };
  const flags = Object.keys(chances).filter((name) => random() < chances[name]);
  const compat = random() < 0.15;
  const grow = (rule, depth) => [rule, grammarOf({ compat }).grow(rule, depth, random)];
  const trees = [grow("main", 2 + Math.floor(random() * 3)), ...Object.keys(OTHERS).map((rule) => grow(rule, 2))];
  return { flags, compat, trees: Object.fromEntries(trees) };
}

function sampleOf({ flags, compat, trees }) {
  const options = {
    autoescape: false,
    ...Object.fromEntries(flags.map((name) => [name, name === "tags" ? TAGS : true])),
  };
  const spell = options.tags && ((text) => text.replace(/\{[%{#]|[%}#]\}/g, (found) => RESPELLED[found]));
  const files = { main: print(trees.main, spell) };
  for (const [name, mention] of Object.entries(OTHERS))
    if (Object.values(files).some((source) => mention.test(source))) files[name] = print(trees[name], spell);
  return { files, options, compat };
}

/**
 * The verdict is "rendered" or "failed" where both engines did so, and "accepted" where only Nunjucks failed. It is
 * "differs" where Nunjucks rendered and a mode of Burin did not give that text, or where Burin's modes disagree.
 */
export async function judge({ nunjucks, burin }, sample, modes = Object.keys(MODES)) {
  const expected = await withNunjucks(nunjucks, sample);
  let first;
  for (const mode of modes) {
    const actual = await withBurin(burin, sample, mode);
    first ??= actual;
    if (actual.text !== (expected.text ?? first.text)) return { verdict: "differs", mode, expected, actual };
  }
  const verdict = expected.text !== undefined ? "rendered" : first.text === undefined ? "failed" : "accepted";
  return { verdict, expected, actual: first };
}

function* simpler(plan) {
  for (const flag of plan.flags) yield { ...plan, flags: plan.flags.filter((other) => other !== flag) };
  for (const name of Object.keys(sampleOf(plan).files))
    for (const tree of grammarOf(plan).smaller(plan.trees[name]))
      yield { ...plan, trees: { ...plan.trees, [name]: tree } };
}

async function shrink(engines, plan, mode) {
  const modes = [...new Set(["compiled", mode])];
  for (const other of simpler(plan))
    if ((await judge(engines, sampleOf(other), modes)).verdict === "differs") return shrink(engines, other, mode);
  return plan;
}

/** Runs `count` cases, or until `most` have differed. `refusals` counts why Nunjucks failed where Burin did not. */
export async function fuzz(engines, { seed, count, most = 10 }) {
  const counts = { rendered: 0, failed: 0, accepted: 0, differs: 0 };
  const differences = [];
  const refusals = new Map();
  for (let index = 0; index < count && differences.length < most; index++) {
    const plan = planOf(seed, index);
    const { verdict, mode, expected } = await judge(engines, sampleOf(plan));
    counts[verdict]++;
    if (verdict === "accepted") {
      const reason = expected.error.split("\n").at(-1).trim().slice(0, 70);
      refusals.set(reason, (refusals.get(reason) ?? 0) + 1);
    } else if (verdict === "differs") {
      const sample = sampleOf(await shrink(engines, plan, mode));
      differences.push({ index, ...sample, ...(await judge(engines, sample)) });
    }
  }
  return { counts, differences, refusals };
}
