/** The exports that the engine's own code reads on the way through a typical render. */
const HOT = `active after checkItems checkText counted defined escapeText Float HostFunction htmlOf importFixed
  isAwaitable isMarkdownName isPlainObject isPromise isUndefined itemsOf Macro markedLike Markup reserveItems reserveText
  slice spend spendText str Task textOf toHtml toList Tuple Unit`.split(/\s+/);

/**
 * V8 reads an exported binding anew each time, even a `const`, which is another 3% of a render. So the hot ones are
 * exported under a copy. Copies of all would only add to users' bundles.
 */
function exportsByCopy(specifiers) {
  let copies = "";
  const names = specifiers.map(({ local: { name }, exported }, index) => {
    // The bundler numbers the names that two files share.
    if (!HOT.includes(name.replace(/\$\d+$/, ""))) return name === exported.name ? name : `${name} as ${exported.name}`;
    copies += `const copy$${index} = ${name};\n`;
    return `copy$${index} as ${exported.name}`;
  });
  return `${copies}export { ${names.join(", ")} };`;
}

const NAMESPACE = /^var (\w+) = \S+ @__PURE__ \S+ __exportAll\((\{.*\})\);$/s;

/** The bundler makes an `import * as` of getters, which takes a millisecond. At the end of the file, values will do. */
function asPlainObject(code) {
  const [, name, members] = NAMESPACE.exec(code);
  return `const ${name} = ${members.replaceAll(": () => ", ": ")};`;
}

/**
 * V8 inlines a call of a `const` without a check, while it has to guard each use of a declared function or a `var`,
 * which could be assigned to. That is 3% of a render. The functions go early, as declarations are hoisted.
 * Numbers go before them, where a user's minifier can inline them.
 */
export const constantBindings = {
  name: "constant-bindings",
  generateBundle(_options, bundle) {
    const chunk = bundle["_engine.js"];
    const parts = { imports: [], numbers: [], functions: [], others: [], namespaces: [] };
    const exported = [];
    for (const { type, id, start, end, specifiers } of this.parse(chunk.code).body) {
      const code = chunk.code.slice(start, end);
      if (type === "ImportDeclaration") parts.imports.push(code);
      else if (/^const [\w$]+ = [\de]+;$/.test(code)) parts.numbers.push(code);
      else if (NAMESPACE.test(code)) parts.namespaces.push(asPlainObject(code));
      else if (type === "ExportNamedDeclaration") exported.push(...specifiers);
      else if (type !== "FunctionDeclaration") parts.others.push(code.replace(/^var (?=\S+ = class)/, "const "));
      else parts.functions.push(`const ${id.name} = ${code.replace(` ${id.name}(`, " (")};`);
    }
    const code = Object.values(parts).flat().join("\n");
    chunk.code = `${code}\n${exportsByCopy(exported)}\n`;
  },
};
