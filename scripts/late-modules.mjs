// Makes what the library imports from src/late/ load on first use under Node, and stay a plain import for bundlers.
// Both forms are written here, and "#late" in package.json chooses between them.
import { readdirSync } from "node:fs";

const NAMES = readdirSync("src/late").map((file) => file.replace(/\.ts$/, ""));

export const LATE_ENTRIES = Object.fromEntries(NAMES.map((name) => [`_late-${name}`, `src/late/${name}.ts`]));

function reachedFrom(file, bundle, reached = new Set()) {
  if (!bundle[file] || reached.has(file)) return reached;
  reached.add(file);
  for (const imported of bundle[file].imports) reachedFrom(imported, bundle, reached);
  return reached;
}

const copyOf = (file) => `_sync-${file.slice(1)}`;

function lazyCode(entries) {
  const parts = entries.map(({ fileName, exports }, index) => {
    const path = JSON.stringify(`./${copyOf(fileName)}`);
    const stubs = exports.map(
      (name) => `export function ${name}(...args) { return (part${index} ??= load(${path})).${name}(...args); }`,
    );
    return `let part${index};\n${stubs.join("\n")}`;
  });
  const traced = entries.map(({ fileName }) => `import("./${copyOf(fileName)}")`);
  return `const load = (file) => process.getBuiltinModule("node:module").createRequire(import.meta.url)(file);
${parts.join("\n")}
// Never called. It shows these files to the tools that pick what to deploy.
export const files = () => [${traced.join(", ")}];\n`;
}

export const lateModules = {
  name: "late-modules",
  resolveId: (id, importer) => (importer && /^[./]+late\//.test(id) ? { id: "#late", external: true } : null),
  generateBundle(_options, bundle) {
    // Each entry is only there to make a layer of its name export its functions.
    const entries = NAMES.map((name) => ({ fileName: `_${name}.js`, exports: bundle[`_late-${name}.js`].exports }));
    for (const name of NAMES) delete bundle[`_late-${name}.js`];
    const emit = (fileName, source) => this.emitFile({ type: "asset", fileName, source });
    // `require` fails on a file that an `import()` is loading just then, and other entries import these. So it gets copies.
    const loaded = reachedFrom("index.js", bundle);
    const reached = entries.flatMap(({ fileName }) => [...reachedFrom(fileName, bundle)]);
    const files = new Set(reached.filter((file) => !loaded.has(file)));
    for (const file of files) {
      const toCopy = (text, imported) => (files.has(imported) ? `"./${copyOf(imported)}";` : text);
      emit(copyOf(file), bundle[file].code.replace(/"\.\/([\w-]+\.js)";$/gm, toCopy));
    }
    emit("late-lazy.js", lazyCode(entries));
    emit(
      "late-eager.js",
      entries.map(({ fileName, exports }) => `export { ${exports.join(", ")} } from "./${fileName}";\n`).join(""),
    );
  },
};
