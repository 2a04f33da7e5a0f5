// Converts the READMEs in node_modules with the cache off, in Burin and in markdown-it.
import MarkdownIt from "markdown-it";
import { Environment } from "../../dist/index.js";
import { readmes } from "./readmes.mjs";

const doNothing = () => () => {};

function burin(markdown, autoescape = false) {
  const env = new Environment({ autoescape, markdown: { cacheSize: 0, ...markdown } });
  const template = env.fromString("{{ text|markdown }}");
  return (text) => template.render({ text });
}

function markdownIt() {
  // Burin links bare URLs, as GFM asks. markdown-it is left without that work, which would slow it down.
  const parser = new MarkdownIt({ html: true, xhtmlOut: true });
  return (text) => parser.render(text);
}

const CASES = {
  "markdown-it": markdownIt,
  Burin: () => burin({}),
  "Burin, untrusted text": () => burin({}, true),
  "Burin, headingIds and alerts": () => burin({ headingIds: true, alerts: true }),
  "Burin, a remark plugin that does nothing": () => burin({ remarkPlugins: [doNothing] }),
  "Burin, a rehype plugin that does nothing": () => burin({ rehypePlugins: [doNothing] }),
};

const SLOW_CASES = {
  "Burin, highlight": () => burin({ highlight: true }),
  'Burin, parser: "remark"': () => burin({ parser: "remark" }),
};

function cpuMilliseconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function bestTimes(cases, texts, rounds) {
  const runs = Object.entries(cases).map(([name, make]) => ({ name, convert: make(), times: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const { convert, times } of runs) times.push(cpuMilliseconds(() => texts.forEach(convert)));
  }
  return runs.map(({ name, times }) => ({ name, milliseconds: Math.min(...times) }));
}

/**
 * The CPU time that each converter takes for all documents, and its ratio to markdown-it's. The converters take turns,
 * and the best round of each counts. `slow` adds one round of highlighting and of remark-parse.
 */
export function measureMarkdown({ rounds = 7, slow = true } = {}) {
  const texts = readmes().map(({ text }) => text);
  // The slow cases come last, since they leave the heap large and the compiled code more general.
  const best = [...bestTimes(CASES, texts, rounds), ...(slow ? bestTimes(SLOW_CASES, texts, 1) : [])];
  return {
    documents: texts.length,
    characters: texts.reduce((sum, text) => sum + text.length, 0),
    results: best.map((each) => ({ ...each, ratio: each.milliseconds / best[0].milliseconds })),
  };
}

/** What `measureMarkdown` gave, as a Markdown table. */
export function markdownTable({ documents, characters, results }) {
  return [
    `| ${documents} READMEs, ${(characters / 1e6).toFixed(1)} MB | CPU time | Against markdown-it |`,
    "|---|--:|--:|",
    ...results.map(
      ({ name, milliseconds, ratio }) => `| ${name} | ${milliseconds.toFixed(0)} ms | ${ratio.toFixed(2)}x |`,
    ),
  ].join("\n");
}
