// Makes what the library imports from src/late/ load on first use under Node, and stay a plain import for bundlers.
// Both forms are written here, and "#late" in package.json chooses between them.
import { readdirSync } from "node:fs";

const NAMES = readdirSync("src/late").map((file) => file.replace(/\.ts$/, ""));
/** The files behind "#pipeline", by the name of the function that gives each. */
const CONVERTERS = { pipeline: "_pipeline.js", shortcut: "_sections.js" };

export const LATE_ENTRIES = Object.fromEntries(NAMES.map((name) => [`_late-${name}`, `src/late/${name}.ts`]));

function reachedFrom(file, bundle, reached = new Set()) {
  if (!bundle[file] || reached.has(file)) return reached;
  reached.add(file);
  for (const imported of bundle[file].imports) reachedFrom(imported, bundle, reached);
  return reached;
}

const copyOf = (file) => `_sync-${file.slice(1, -".js".length)}.cjs`;

/**
 * A module as a CommonJS function that is handed its imports. If it imported the engine itself, a test runner with a
 * loader of its own would give it a second one, which knows neither the first one's classes nor the render's limits.
 */
function asFunction(code, pathOf) {
  const body = code
    .replace(/^import (?:\{(.*)\}|(\w+)) from "(.*)";$/gm, (_, names, whole, id) => {
      const pattern = names ? names.replaceAll(" as ", ": ") : ` default: ${whole} `;
      return `const {${pattern}} = imported("${pathOf(id)}");`;
    })
    .replace(/^export \{(.*)\};$/m, (_, names) => `return {${names.replace(/([\w$]+) as ([\w$]+)/g, "$2: $1")}};`);
  const left = /^(import|export) .*/m.exec(body);
  if (left) throw new Error(`A file that loads late cannot have: ${left[0]}`);
  return `"use strict";\nmodule.exports = (imported) => {\n${body}\n};\n`;
}

function lazyCode(entries, loaded, copies) {
  const stubs = entries.flatMap(({ fileName, exports }) =>
    exports.map((name) => `export const ${name} = (...args) => load("./${copyOf(fileName)}").${name}(...args);`),
  );
  const converters = Object.entries(CONVERTERS).map(([name, file]) => `${name}: () => load("./${copyOf(file)}")`);
  return `${loaded.map((file, index) => `import * as loaded${index} from "./${file}";`).join("\n")}
export const converters = { ${converters.join(", ")} };
const modules = {
${loaded.map((file, index) => `  "./${file}": loaded${index},`).join("\n")}
  "#pipeline": { default: converters },
};
function load(id) {
  if (!modules[id]) {
    const found = process.getBuiltinModule("node:module").createRequire(import.meta.url)(id);
    modules[id] = id.endsWith(".cjs") ? found(load) : found;
  }
  return modules[id];
}
${stubs.join("\n")}
// Never called. It shows these files, and unified, to the tools that pick what to deploy.
export const files = () => [${[...copies, "pipeline.js"].map((file) => `import("./${file}")`).join(", ")}];\n`;
}

export const lateModules = {
  name: "late-modules",
  resolveId: (id, importer) => (importer && /^[./]+late\//.test(id) ? { id: "#late", external: true } : null),
  generateBundle(_options, bundle) {
    // Each entry is only there to make a layer of its name export its functions.
    const entries = NAMES.map((name) => ({ fileName: `_${name}.js`, exports: bundle[`_late-${name}.js`].exports }));
    for (const name of NAMES) delete bundle[`_late-${name}.js`];
    const emit = (fileName, source) => this.emitFile({ type: "asset", fileName, source });
    const roots = [...entries.map(({ fileName }) => fileName), ...Object.values(CONVERTERS)];
    const late = new Set(roots.flatMap((root) => [...reachedFrom(root, bundle)]));
    const loaded = [...reachedFrom("index.js", bundle)].filter((file) => late.has(file));
    for (const file of loaded) late.delete(file);
    const pathOf = (id) => (late.has(id.slice("./".length)) ? `./${copyOf(id.slice("./".length))}` : id);
    for (const file of late) emit(copyOf(file), asFunction(bundle[file].code, pathOf));
    emit("late-lazy.js", lazyCode(entries, loaded, [...late].map(copyOf)));
    // What "#pipeline" is under Node, for `burin/runtime`, which imports Markdown without the stubs.
    // Bundlers get load-lazy.cjs. Node would spend 5 ms on that, as on any first CommonJS file that is imported.
    emit("load-lazy.js", 'export { converters as default } from "./late-lazy.js";\n');
    emit(
      "late-eager.js",
      entries.map(({ fileName, exports }) => `export { ${exports.join(", ")} } from "./${fileName}";\n`).join(""),
    );
  },
};
