// The timed cases. Each takes an engine's name and gives the function to time, or nothing if it can't take part.
import { ENGINES } from "./engines.mjs";
import { TEMPLATES } from "./workloads/index.mjs";
import { article, intricate } from "./workloads/markdown.mjs";

const warm = (workload) => async (name) => {
  const { language, load } = ENGINES[name];
  if (!workload[language]) return undefined;
  const render = (await load())(workload);
  const data =
    workload.helpers && ["eta", "pug"].includes(language)
      ? { ...workload.data, helpers: workload.helpers }
      : workload.data;
  return () => render(data);
};

const promised = (workload) => async (name) => {
  if (name !== "burin") return undefined;
  const render = (await ENGINES.burin.load())(workload, "", "renderAsync");
  return () => render(workload.data);
};

const cold = (workload) => async (name) => {
  const { language, module, load } = ENGINES[name];
  if (!module || !workload[language]) return undefined;
  const compile = await load();
  let count = 0;
  return () => {
    const render = compile(workload, `[mark ${count++}]`);
    const output = render(workload.data);
    render.free?.();
    return output;
  };
};

async function throughFilter(markdown) {
  const { Environment } = await import("burin");
  const template = new Environment({ markdown }).fromString("{{ text|markdown }}");
  return (text) => template.render({ text });
}

const CONVERTERS = {
  burin: () => throughFilter({}),
  "burin-markdown-it": async () => throughFilter({ toHtml: await CONVERTERS["markdown-it"]() }),
  async "markdown-it"() {
    const { default: MarkdownIt } = await import("markdown-it");
    const parser = new MarkdownIt({ html: true, xhtmlOut: true });
    return (text) => parser.render(text);
  },
  async unified() {
    const { unified } = await import("unified");
    const plugins = ["remark-parse", "remark-gfm", "remark-rehype", "rehype-stringify"];
    const [parse, gfm, rehype, stringify] = await Promise.all(
      plugins.map(async (name) => (await import(name)).default),
    );
    const raw = { allowDangerousHtml: true };
    const processor = unified()
      .use([parse, gfm, [rehype, raw], [stringify, { ...raw, closeSelfClosing: true }]])
      .freeze();
    return (text) => `${processor.processSync(text)}\n`;
  },
};

const uncached = (text) => async (name) => {
  const convert = await CONVERTERS[name]?.();
  let count = 0;
  return convert && (() => convert(`${text}\nRevision ${count++}.\n`));
};

async function cached(name) {
  if (!name.startsWith("burin")) return undefined;
  const convert = await CONVERTERS[name]();
  return () => convert(article);
}

const fixtures = (waits) => async (name) => {
  if (!name.endsWith("nunjucks")) return undefined;
  const { allFixtures } = await import("./workloads/govuk.mjs");
  return allFixtures((await import(ENGINES[name].module)).default, waits);
};

export const CASES = {
  ...Object.fromEntries(Object.entries(TEMPLATES).map(([name, workload]) => [name, warm(workload)])),
  "async-line": promised(TEMPLATES.line),
  "async-table": promised(TEMPLATES.table),
  "async-page": promised(TEMPLATES.page),
  "cold-table": cold(TEMPLATES.table),
  "cold-page": cold(TEMPLATES.page),
  "cold-chat": cold(TEMPLATES.chat),
  govuk: fixtures(false),
  "govuk-callback": fixtures(true),
  markdown: uncached(article),
  "markdown-intricate": uncached(intricate),
  "markdown-cached": cached,
};
