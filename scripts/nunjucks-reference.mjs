// Writes src/nunjucks/library/reference.md, which the language server shows, from the doc comments beside it.
// `--check` writes nothing, and fails if the page is not current.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const FOLDER = `${root}src/nunjucks/library`;
const PAGE = `${FOLDER}/reference.md`;
const DECLARATION =
  /\/\*\*\n +\* (.+)\n +\* @example (.+) => (.+)\n +\*\/\n(?:\/\/.*\n)?(?:export const |function | +)(\w+)(?:\((.*?)\): )?/g;
/** The names under which templates know what JavaScript would not let be declared so. */
const RENAMED = { fallBack: "default" };

const INTRODUCTION = `# The filters, tests and globals of Nunjucks

<!-- Generated for the language server by scripts/nunjucks-reference.mjs, from the doc comments in this folder. -->`;

async function loadLibrary() {
  const stdin = { contents: 'export { library } from "./index.js";', resolveDir: FOLDER };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", platform: "node", write: false });
  const { library } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
  );
  return library({ filter: {}, test: {}, global: {} });
}

function section(title, files, table) {
  const read = (file) => readFileSync(`${FOLDER}/${file}`, "utf8").replaceAll("\r\n", "\n");
  const source = readdirSync(FOLDER)
    .filter((file) => files.test(file))
    .map(read)
    .join("\n");
  const lacking = new Set(Object.keys(table).filter((name) => /^\w/.test(name)));
  const entries = [...source.matchAll(DECLARATION)].map(([, summary, example, output, local, written]) => {
    const name = RENAMED[local] ?? local;
    const names = [...lacking].filter((each) => table[each] === table[name]);
    for (const each of names) lacking.delete(each);
    const aliases = names.filter((each) => each !== name).map((each) => `\`${each}\``);
    const declared = table[name].params ?? written.match(/[.\w]+(?=\??:)/g);
    const params = declared.map((param) => (param.startsWith("...") ? `*${param.slice(3)}` : `[${param}]`));
    return [
      `### \`${name}${params.length > 0 ? `(${params.join(", ")})` : ""}\``,
      summary + (aliases.length > 0 ? ` Also named ${aliases.join(", ")}.` : ""),
      `\`\`\`nunjucks\n${example}\n\`\`\``,
      `\`\`\`output\n${output.replaceAll("\\n", "\n")}\n\`\`\``,
    ].join("\n\n");
  });
  if (lacking.size > 0) throw new Error(`src/nunjucks/library: no summary and @example for ${[...lacking].join(", ")}`);
  return [`## ${title}`, ...entries.sort()];
}

const { filter, test, global } = await loadLibrary();
const page = `${[
  INTRODUCTION,
  ...section("Filters", /-filters\.ts$/, filter),
  ...section("Tests", /^tests\.ts$/, test),
  ...section("Globals", /^globals\.ts$/, global),
].join("\n\n")}\n`;

if (!process.argv.includes("--check")) writeFileSync(PAGE, page);
else if (readFileSync(PAGE, "utf8").replaceAll("\r\n", "\n") !== page) {
  console.error("src/nunjucks/library/reference.md is out of date. Run: node scripts/nunjucks-reference.mjs");
  process.exitCode = 1;
}
