// dist/*.cjs: the package as Node and Jest load it. It is CommonJS because `require` can load a file late and at once,
// so a program pays only for the parts that it uses. Each entry has an ES module too, which re-exports it.
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { isAbsolute, relative, resolve } from "node:path";
import { build } from "rolldown";
import { ENTRIES, INPUT_OPTIONS, NODE_ENTRIES, OUTPUT_OPTIONS } from "./entries.mjs";
import { loadOnFirstUse } from "./first-use.mjs";
import { importThroughFile } from "./native-import.mjs";

/** The libraries that are copied in. Jest cannot `require` an ES module, and one file loads faster than a hundred. */
const BUNDLED =
  /^(unified|remark-|rehype-|mdast-|hast-|unist-|micromark|character-entities|github-slugger|htmlparser2|lru-cache|stubborn-fs|yaml|commander)/;

/** The files of dist/, and the sources that go into each. The first match counts, and `$1` is its first group. */
const PARTS = [
  ["entities", /^node_modules\/character-entities/],
  ["html", /^node_modules\/(htmlparser2|entities|dom[\w-]+)\//],
  ["$1", /^node_modules\/(yaml|commander|lru-cache|github-slugger|stubborn)\b/],
  ["remark", /^node_modules\//],
  ["code-cache", /^src\/system\/code-cache\./],
  ["command", /^src\/cli\/main\./],
  ["thread", /^src\/site\/content\/conversion-thread\./],
  [
    "seldom",
    /^src\/builtins\/(json|globals\/lipsum|filters\/(addresses|aggregate|partition|pprint|urlize|wordwrap))\./,
  ],
  ["seldom", /^src\/runtime\/operators\/(format\/|strftime|power)/],
  ["seldom", /^src\/(parser\/(recovery|unknown-tag)|lexer\/(character-names|hints))\./],
  ["emit", /^src\/compiler\/emit\//],
  ["engine", /^src\/markdown\/(filter|global|protect|features\/(escape|toc)|source\/reader)\./],
  ["engine", /^src\/(errors|support|lexer|parser|runtime|builtins|loaders|abi|compiler|environment)\//],
  ["$1", /^src\/extensions\/(\w+)\//],
  ["site", /^src\/(system|data|project|site|cli)\//],
  ["$1", /^src\/(\w+)\//],
];

const IMPORTS = {
  "#markdown": resolve("src/markdown/load/markdown.ts"),
  "#pipeline": resolve("src/markdown/load/pipeline.ts"),
  "#installed": resolve("src/markdown/load/installed-listed.ts"),
};

/** These builds of two libraries need no module of Node, and unlike CommonJS can be loaded on first use. */
const LEANER = {
  "lru-cache": resolve("node_modules/lru-cache/dist/esm/browser/index.min.js"),
  yaml: resolve("node_modules/yaml/browser/index.js"),
};

const INPUT = { ...ENTRIES, ...NODE_ENTRIES, cli: "src/cli/launch.ts" };

function partOf(id) {
  const path = relative(".", id)
    .replaceAll("\\", "/")
    .replace(/^.*node_modules\//, "node_modules/");
  if (Object.values(INPUT).includes(path)) return null;
  const [name, pattern] = PARTS.find(([, pattern]) => pattern.test(path)) ?? ["engine", /^/];
  return name.replace("$1", pattern.exec(path)[1]);
}

function isExternal(id, importer) {
  if (importer === undefined || id.startsWith(".") || isAbsolute(id) || id in IMPORTS) return false;
  return importer.includes("node_modules") ? isBuiltin(id) : !BUNDLED.test(id);
}

/** Hosts disagree on what the default export of a CommonJS module is, so that one passes under another name. */
function writeEsModule({ name, fileName, exports }) {
  const names = exports.map((each) => (each === "default" ? "__default as default" : each));
  writeFileSync(`dist/${name}.js`, `export { ${names.join(", ")} } from "./${fileName}";\n`);
  if (exports.includes("default"))
    appendFileSync(`dist/${fileName}`, 'Object.defineProperty(exports, "__default", { value: exports.default });\n');
}

const COMMAND = `#!/usr/bin/env node
import { createRequire } from "node:module";
createRequire(import.meta.url)("./cli.cjs");
`;

/** Bundlers and tracers follow a `require` only if it spells out its name, so this module has one for each name. */
function listedPackages() {
  const languages = readdirSync("node_modules/highlight.js/lib/languages").filter((file) => !file.endsWith(".js.js"));
  const names = [
    "temml",
    "highlight.js/lib/core",
    ...languages.map((file) => `highlight.js/lib/languages/${file.slice(0, -3)}`),
  ];
  return `module.exports = {\n${names.map((name) => `  "${name}": () => require("${name}"),\n`).join("")}};\n`;
}

function licencesOf(chunks) {
  const ids = chunks.flatMap(({ moduleIds }) => moduleIds);
  const folders = new Set(ids.flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name} ${version}\n\n${file ? readFileSync(`${folder}/${file}`, "utf8").trim() : license}\n`;
  });
  return ["The files of this folder hold copies of these packages.\n", ...notices].join(`\n${"-".repeat(80)}\n`);
}

/** The other files take the engine's exports as they load, so they would get nothing if it loaded one before its end. */
function checkEngineLoadsAlone() {
  const require = createRequire(import.meta.url);
  const engine = resolve("dist/_engine.cjs");
  const advice = "The top level of a module in _engine.cjs must use no other file of dist/. See PARTS in this script.";
  try {
    require(engine);
  } catch (cause) {
    throw new Error(advice, { cause });
  }
  const others = require.cache[engine].children.filter(({ id }) => !id.endsWith("_rolldown-runtime.cjs"));
  if (others.length > 0) throw new Error(`${advice} It used ${others.map(({ id }) => id).join(", ")}.`);
}

export async function buildForNode() {
  const { output } = await build({
    ...INPUT_OPTIONS,
    input: INPUT,
    resolve: { alias: { ...IMPORTS, ...LEANER } },
    plugins: [importThroughFile(), loadOnFirstUse({ isExternal, eager: /_(engine|rolldown-runtime)\./ })],
    preserveEntrySignatures: "allow-extension",
    checks: { ineffectiveDynamicImport: false },
    output: {
      ...OUTPUT_OPTIONS,
      dir: "dist",
      format: "cjs",
      exports: "named",
      entryFileNames: "[name].cjs",
      chunkFileNames: "_[name].cjs",
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: partOf, debugName: "parts" }] },
    },
  });
  for (const chunk of output.filter(({ isEntry, name }) => isEntry && name !== "cli")) writeEsModule(chunk);
  // Only a tracer should follow this one, and no bundler reads these files.
  appendFileSync("dist/_markdown.cjs", 'exports.forTracers = () => require("satteri");\n');
  writeFileSync("dist/cli.js", COMMAND, { mode: 0o755 });
  writeFileSync("dist/listed.cjs", listedPackages());
  writeFileSync("dist/LICENSES.txt", licencesOf(output.filter(({ type }) => type === "chunk")));
  checkEngineLoadsAlone();
}
