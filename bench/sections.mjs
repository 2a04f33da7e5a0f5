// The sections of `npm run bench`. Each takes the flags, prints its figures, and gives them for the JSON file.
import { measureCases, measureImports, measureScaling } from "./measure.mjs";
import { formatRatios, formatScaling, formatTable } from "./print.mjs";
import { TEMPLATES } from "./workloads/index.mjs";

const WARM = Object.keys(TEMPLATES);
const COLD = ["cold-table", "cold-page", "cold-chat"];
const ASYNC = ["async-line", "async-table", "async-page"];
const COMPILING = ["js", "burin", "pug", "eta", "nunjucks", "minijinja"];

const only = (names, chosen = names) => names.filter((name) => chosen.includes(name));

/** A section in which engines take turns at cases. Its second table compares the others with the engine `subject`. */
const race = (subject, engines, cases) => async (flags) => {
  const { engine, workload, rounds, time: milliseconds } = flags;
  const times = await measureCases({
    engines: only(engines, engine),
    cases: only(cases, workload),
    rounds,
    milliseconds,
  });
  if (Object.keys(times).length > 0) console.log(`${formatTable(times)}\n\n${formatRatios(times, subject)}`.trimEnd());
  return times;
};

export const SECTIONS = {
  templates: race("burin", COMPILING, [...WARM, ...ASYNC, ...COLD]),
  interpreter: race("interpreter", ["burin", "interpreter", "nunjucks", "liquid", "huggingface"], [...WARM, ...COLD]),
  nunjucks: race("burin-nunjucks", ["burin-nunjucks", "nunjucks"], ["govuk", "govuk-callback", ...WARM, ...COLD]),
  import({ engine, rounds }) {
    const times = measureImports(only([...COMPILING, "burin-nunjucks", "burin-chat"], engine), rounds);
    console.log(formatTable(times));
    return times;
  },
  markdown: race(
    "burin",
    ["burin", "burin-markdown-it", "markdown-it", "unified"],
    ["markdown", "markdown-intricate", "markdown-cached"],
  ),
  async readmes() {
    const { markdownTable, measureMarkdown } = await import("./markdown/measure.mjs");
    const figures = measureMarkdown();
    console.log(markdownTable(figures));
    return figures;
  },
  scaling() {
    const figures = measureScaling();
    console.log(formatScaling(figures));
    return figures;
  },
};
