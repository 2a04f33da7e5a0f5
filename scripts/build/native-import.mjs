// A script that V8 restores from its code cache has no `import()`. This plugin leaves each one to a file that is never
// cached, unless it names a source of the package and so becomes a `require`.

const HELPER = "importNatively";

function* nodesIn(value) {
  if (typeof value !== "object" || value === null) return;
  yield value;
  for (const each of Object.values(value)) yield* nodesIn(each);
}

export function importThroughFile() {
  return {
    name: "import-through-file",
    transform: {
      filter: { id: /\.ts$/, code: "import(" },
      handler(code) {
        const starts = [...nodesIn(this.parse(code, { lang: "ts" }))]
          .filter(({ type, source }) => type === "ImportExpression" && !source.value?.startsWith("."))
          .map(({ start }) => start);
        const replace = (text, start) => text.slice(0, start) + HELPER + text.slice(start + "import".length);
        return starts.sort((a, b) => b - a).reduce(replace, code);
      },
    },
    renderChunk: (code) => code.replaceAll(`${HELPER}(`, 'require("./import.cjs")('),
    generateBundle() {
      this.emitFile({ type: "asset", fileName: "import.cjs", source: "module.exports = (name) => import(name);\n" });
    },
  };
}
