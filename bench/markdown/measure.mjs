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

/**
 * The CPU time that each converter takes for all documents, and its ratio to markdown-it's. The converters take turns,
 * and the best round of each counts. `slow` adds highlighting and remark-parse.
 */
export function measureMarkdown({ rounds = 5, slow = true } = {}) {
  const texts = readmes().map(({ text }) => text);
  const cases = Object.entries({ ...CASES, ...(slow && SLOW_CASES) }).map(([name, make]) => ({
    name,
    convert: make(),
    times: [],
  }));
  for (let round = 0; round < rounds; round++) {
    for (const { name, convert, times } of cases) {
      if (round < 2 || !(name in SLOW_CASES)) times.push(cpuMilliseconds(() => texts.forEach(convert)));
    }
  }
  const best = cases.map(({ times }) => Math.min(...times));
  return {
    documents: texts.length,
    characters: texts.reduce((sum, text) => sum + text.length, 0),
    results: cases.map(({ name }, index) => ({ name, milliseconds: best[index], ratio: best[index] / best[0] })),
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
