// One converter's passes over the documents, for measure.mjs: node passes.mjs CONVERTER [FOLDER]
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readmes } from "./readmes.mjs";

const [name, folder] = process.argv.slice(2);
const CONTENT_SITE = Object.fromEntries(
  "headingIds alerts admonitions tabs math fences attributes definitionLists markdownInHtml shorthands"
    .split(" ")
    .map((option) => [option, true]),
);

async function burin(markdown, autoescape = false) {
  const { Environment } = await import("../../dist/index.js");
  const env = new Environment({ autoescape, markdown: { cacheSize: 0, ...markdown } });
  const template = env.fromString("{{ text|markdown }}");
  return (text) => template.render({ text });
}

async function markdownIt(highlight) {
  // Burin links bare URLs, as GFM asks. markdown-it is left without that work, which would slow it down.
  const parser = new (await import("markdown-it")).default({ html: true, highlight });
  return (text) => parser.render(text);
}

const CONVERTERS = {
  "markdown-it": markdownIt,
  async "markdown-it with highlight.js"() {
    const { default: hljs } = await import("highlight.js");
    return markdownIt((code, language) => hljs.getLanguage(language) && hljs.highlight(code, { language }).value);
  },
  Burin: () => burin({}),
  "Burin, untrusted text": () => burin({}, true),
  "Burin, a content site's options but highlight": () => burin(CONTENT_SITE),
  "Burin, a content site's options": () => burin({ ...CONTENT_SITE, highlight: true }),
  "Burin, a remark plugin that does nothing": () => burin({ remarkPlugins: [() => () => {}] }),
  'Burin, parser: "remark"': () => burin({ parser: "remark" }),
};

function textsUnder(root) {
  return readdirSync(root, { recursive: true })
    .filter((path) => path.endsWith(".md") && !path.includes("node_modules"))
    .map((path) => readFileSync(join(root, path), "utf8").replace(/^(---|\+\+\+)\n.*?\n\1\n/s, ""));
}

async function cpuMilliseconds(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const texts = folder ? textsUnder(folder) : readmes().map(({ text }) => text);
let convert;
const pass = () => cpuMilliseconds(() => texts.forEach(convert));
const first = await cpuMilliseconds(async () => {
  convert = await CONVERTERS[name]();
  await pass();
});
const later = first > 5000 ? await pass() : Math.min(await pass(), await pass(), await pass());
console.log(JSON.stringify({ documents: texts.length, characters: texts.join("").length, first, later }));
