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

test.each(["module", "burin-eager"])("the same parts work as plain imports, under the condition %s", (condition) => {
  const script = `import * as burin from "burin"; ${LATE_USES} for (const use of uses) console.log(use());`;
  expect(printedBy(script, `--conditions=${condition}`)).toEqual(RESULTS);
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

test("a failure to load unified names the way round it", () => {
  const script = `import Module from "node:module";
    import { Environment } from "burin";
    const { require } = Module.prototype;
    Module.prototype.require = function (id) {
      if (id === "./unified.js") throw new Error("Must use import");
      return require.call(this, id);
    };
    await new Environment({ markdown: { parser: "remark" } }).renderStringAsync("{{ '&copy;'|markdown }}").catch((error) => console.log(error.reason + "\\n" + error.hint));`;
  expect(printedBy(script)).toEqual([
    "unified could not be loaded: Error: Must use import",
    expect.stringContaining('"burin-eager"'),
  ]);
});

test("Node itself honours the condition burin-no-markdown", () => {
  const script = `import { Environment } from "burin";
    await new Environment().renderStringAsync("{{ 'a'|markdown }}").catch((error) => console.log(error.reason));`;
  expect(printedBy(script, "--conditions=burin-no-markdown")).toEqual(["Markdown was left out of this bundle"]);
});

test("importing needs no TextDecoder, which jsdom lacks", () => {
  const script = `delete globalThis.TextDecoder;
    console.log(new (await import("burin")).Environment().renderString("{{ 1 + 1 }}"));`;
  expect(printedBy(script)).toEqual(["2"]);
});

test.each([0, 1, 2, 4, 8])("they load while another entry has been importing for %i turns", (turns) => {
  const script = `import * as burin from "burin";
    import { setImmediate } from "node:timers/promises";
    ${LATE_USES}
    const others = ["burin/runtime/core", "burin/runtime/filters", "burin/runtime"].map((entry) => import(entry));
    for (let turn = 0; turn < ${turns}; turn++) await setImmediate();
    for (const use of uses) console.log(use());
    await Promise.all(others);`;
  expect(printedBy(script)).toEqual(RESULTS);
});
