// Each engine, on its fastest documented settings. `load` gives a function that compiles a workload to
// `render(data)`. `mark` is text added to every template, because V8 caches `new Function` by its source.

const extensionOf = (workload) => (workload.plainText ? "txt" : "html");
const named = (sources, name, mark) =>
  Object.fromEntries(Object.entries(sources).map(([key, source]) => [name(key), source + mark]));
const jinjaFiles = (workload, mark) => named(workload.jinja, (key) => `${key}.${extensionOf(workload)}`, mark);

async function burin(mode) {
  const { DictLoader, Environment } = await import("burin");
  return (workload, mark = "", method = "render") => {
    const env = new Environment({ mode, loader: new DictLoader(jinjaFiles(workload, mark)) });
    const template = env.getTemplate(`main.${extensionOf(workload)}`);
    return method === "render" ? (data) => template.render(data) : (data) => template.renderAsync(data);
  };
}

async function pug() {
  const { default: engine } = await import("pug");
  return (workload, mark = "") => {
    // Pug compiles a page and its includes to one function, so one mark is enough.
    const files = named(workload.pug, (key) => `${key}.pug`, "");
    if (mark) files["main.pug"] += `\n  | ${mark}`;
    const plugins = [{ resolve: (name) => name, read: (name) => files[name] }];
    return engine.compile(files["main.pug"], { filename: "main.pug", self: true, compileDebug: false, plugins });
  };
}

async function eta() {
  const { Eta } = await import("eta");
  return (workload, mark = "") => {
    const engine = new Eta({ cache: true, debug: false, useWith: false, autoTrim: false });
    const { "@main": main, ...partials } = named(workload.eta, (key) => `@${key}`, mark);
    for (const [name, source] of Object.entries(partials)) engine.loadTemplate(name, source);
    const template = engine.compile(main);
    return (data) => engine.render(template, data);
  };
}

const nunjucksFrom = (module) => async () => {
  const { default: engine } = await import(module);
  return (workload, mark = "") => {
    const files = jinjaFiles(workload, mark);
    const loader = { getSource: (path) => ({ src: files[path], path, noCache: false }) };
    const env = new engine.Environment(loader, { autoescape: !workload.plainText });
    const template = env.getTemplate(`main.${extensionOf(workload)}`, true);
    return (data) => template.render(data);
  };
};

async function minijinja() {
  const { Environment } = await import("minijinja-js");
  return (workload, mark = "") => {
    const env = new Environment();
    env.debug = false;
    for (const [name, source] of Object.entries(jinjaFiles(workload, mark))) env.addTemplate(name, source);
    const main = `main.${extensionOf(workload)}`;
    return Object.assign((data) => env.renderTemplate(main, data), { free: () => env.free() });
  };
}

async function liquid() {
  const { Liquid } = await import("liquidjs");
  return (workload, mark = "") => {
    const templates = named(workload.liquid, (key) => key, mark);
    const outputEscape = workload.plainText ? undefined : "escape";
    const engine = new Liquid({ templates, outputEscape, cache: true, ownPropertyOnly: false });
    const template = engine.parse(templates.main);
    return (data) => engine.renderSync(template, data);
  };
}

async function huggingface() {
  const { Template } = await import("@huggingface/jinja");
  return (workload, mark = "") => {
    const template = new Template(workload.jinja.main + mark);
    return (data) => template.render(data);
  };
}

/** `language` is the key of a workload that the engine needs, and `module` is what its import time is taken of. */
export const ENGINES = {
  js: { label: "hand-written JS", language: "js", load: async () => (workload) => workload.js },
  burin: { label: "Burin", language: "jinja", module: "burin", load: burin },
  interpreter: { label: "Burin, interpreted", language: "jinja", module: "burin", load: () => burin("interpret") },
  pug: { label: "Pug", language: "pug", module: "pug", load: pug },
  eta: { label: "Eta", language: "eta", module: "eta", load: eta },
  nunjucks: { label: "Nunjucks", language: "jinja", module: "nunjucks", load: nunjucksFrom("nunjucks") },
  "burin-nunjucks": {
    label: "burin/nunjucks",
    language: "jinja",
    module: "burin/nunjucks",
    load: nunjucksFrom("burin/nunjucks"),
  },
  "burin-chat": { label: "burin/chat", module: "burin/chat" },
  minijinja: { label: "minijinja-js", language: "jinja", module: "minijinja-js", load: minijinja },
  liquid: { label: "LiquidJS", language: "liquid", module: "liquidjs", load: liquid },
  // It can neither escape nor load other templates, so it renders only the workloads that are plain text.
  huggingface: { label: "@huggingface/jinja", language: "plainText", module: "@huggingface/jinja", load: huggingface },
  "burin-markdown-it": { label: "Burin + markdown-it" },
  "markdown-it": { label: "markdown-it" },
  unified: { label: "unified" },
};
