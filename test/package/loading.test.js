import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import * as filters from "../../src/builtins/filters/index.js";
import { wholeLibrary } from "../../src/environment/library.js";
import { DictLoader, Environment, precompile } from "../../src/index.js";
import { PROJECT } from "../support/scratch.js";

function printedBy(script, ...flags) {
  const args = [...flags, "--input-type=module", "-e", script];
  return execFileSync(process.execPath, args, { cwd: PROJECT, encoding: "utf8" }).slice(0, -1).split("\n");
}

const LATE_USES = `const { Environment, DictLoader, extras, precompile } = burin;
  const render = (source, options) => new Environment(options).renderString(source);
  const uses = [
    () => render("{{ {'a': 'b'}.get('a')|upper }}"),
    () => render("{{ 'a b'.split()[1] }}{{ '<i>c</i>'|striptags }}"),
    () => render("{{ 'A b'|slugify }}", { extensions: [extras()] }),
    () => render("{{ '*a*'|markdown(inline=true) }}"),
    () => precompile(new Environment({ loader: new DictLoader({ "a.html": "" }) })).slice(0, 14),
  ];`;
const RESULTS = ["B", "bc", "a-b", "<em>a</em>", "// Precompiled"];

test("the library has every filter", () => {
  const { markdown, markdown_escape, toc, ...others } = wholeLibrary().filter;
  expect(others).toEqual({ ...filters });
  for (const filter of [markdown, markdown_escape, toc]) expect(filter.run).toBeTypeOf("function");
});

test("importing leaves the methods of strings as quick as they were", () => {
  const script = 'import "burin"; console.log(String(%HasFastProperties(String.prototype)));';
  expect(printedBy(script, "--allow-natives-syntax")).toEqual(["true"]);
});

test("the build for bundlers works as plain imports", () => {
  const script = `import * as burin from "burin"; ${LATE_USES} for (const use of uses) console.log(use());`;
  expect(printedBy(script, "--conditions=module")).toEqual(RESULTS);
});

/** The names of the files of dist/, and of the other packages, that a script has required by its end. */
function requiredBy(script) {
  const report = `process.on("exit", () => console.log(Object.keys(createRequire("/").cache).join()));`;
  const paths = printedBy(`import { createRequire } from "node:module"; ${report} ${script}`).at(-1).split(",");
  const names = paths.map((path) => /(?:node_modules[\\/]|dist[\\/]_)([\w-]+)/.exec(path)?.[1]);
  return [...new Set(names)].filter((name) => name && name !== "rolldown-runtime").sort();
}

test.each([
  ["burin", `new entry.Environment().renderString("{{ a|upper }}")`, ["engine"]],
  ["burin/chat", `entry.chatTemplate("{{ 1 }}").render()`, ["emit", "engine", "integrations"]],
  ["burin/nunjucks", `entry.renderString("{{ 1 }}")`, ["engine", "nunjucks"]],
])("a render through %s loads no other part", (name, render, parts) => {
  expect(requiredBy(`import * as entry from "${name}"; ${render}`)).toEqual(parts);
});

test("the command loads no large library to print its version", () => {
  const script = `process.argv = ["node", "burin", "--version"]; await import("./dist/cli.js");`;
  expect(requiredBy(script).filter((name) => /remark|markdown|yaml|html|check|lsp|chokidar/.test(name))).toEqual([]);
});

test("import and require give one copy of the engine", () => {
  const script = `import { createRequire } from "node:module";
    import { Markup } from "burin/runtime";
    console.log(String(createRequire(import.meta.url)("burin").Markup === Markup));`;
  expect(printedBy(script)).toEqual(["true"]);
});

const OWN_RESOLVE = `export async function resolve(id, context, next) {
  const found = await next(id, context.parentURL?.startsWith("data:") ? { ...context, parentURL: ${JSON.stringify(import.meta.url)} } : context);
  return found.url.startsWith("file:") ? { ...found, url: found.url + "?own" } : found;
}`;
const OWN_LOADER = `import { register } from "node:module";
  register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(OWN_RESOLVE)}`)});`;

test("they share the engine's classes and limits under a loader that `require` knows nothing of", () => {
  const script = `${OWN_LOADER}
    const { Environment } = await import("burin");
    const env = new Environment({ autoescape: true, limits: { valueSize: 100 } });
    console.log(env.renderString("{{ {'a': 1}|pprint|safe }} {{ '[a][b]\\n\\n[b]: /c'|markdown(inline=true) }}"));
    await env.renderStringAsync("{{ 'a'.ljust(5000)|length }}").catch((error) => console.log(error.name));`;
  expect(printedBy(script)).toEqual([`{'a': 1} <a href="/c">a</a>`, "LimitError"]);
});

test("so does the Markdown of precompiled templates", () => {
  const loader = new DictLoader({ "a.html": "{{ text|markdown }}" });
  const module = `data:text/javascript,${encodeURIComponent(precompile(new Environment({ loader })))}`;
  const script = `${OWN_LOADER}
    const { Environment } = await import("burin/runtime");
    const env = new Environment({ templates: (await import(${JSON.stringify(module)})).default });
    const text = "[a] ".repeat(2000) + "\\n\\n[a]: /" + "b".repeat(20000);
    await env.renderAsync("a.html", { text }).catch((error) => console.log(error.name));`;
  expect(printedBy(script)).toEqual(["LimitError"]);
});

test("importing needs no TextDecoder, which jsdom lacks", () => {
  const script = `delete globalThis.TextDecoder;
    console.log(new (await import("burin")).Environment().renderString("{{ 1 + 1 }}"));`;
  expect(printedBy(script)).toEqual(["2"]);
});

test.each([0, 2, 8])("Markdown loads while the program has been importing remark for %i turns", (turns) => {
  const script = `import { Environment } from "burin";
    import { setImmediate } from "node:timers/promises";
    const others = ["unified", "remark-parse", "htmlparser2"].map((name) => import(name));
    for (let turn = 0; turn < ${turns}; turn++) await setImmediate();
    console.log(new Environment({ markdown: { parser: "remark" } }).renderString("{{ '*a*'|markdown(inline=true) }}"));
    await Promise.all(others);`;
  expect(printedBy(script)).toEqual(["<em>a</em>"]);
});
