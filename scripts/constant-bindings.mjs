/**
 * V8 inlines a call of a `const` without a check, while it has to guard each use of a declared function or a `var`,
 * which could be assigned to. That is 3% of a render. The functions go first, as declarations are hoisted.
 */
export const constantBindings = {
  name: "constant-bindings",
  generateBundle(_options, bundle) {
    const chunk = bundle["_engine.js"];
    const parts = { imports: [], functions: [], others: [] };
    for (const { type, id, start, end } of this.parse(chunk.code).body) {
      const code = chunk.code.slice(start, end);
      if (type === "ImportDeclaration") parts.imports.push(code);
      else if (type !== "FunctionDeclaration") parts.others.push(code.replace(/^var (?=\S+ = class)/, "const "));
      else parts.functions.push(`const ${id.name} = ${code.replace(` ${id.name}(`, " (")};`);
    }
    chunk.code = `${Object.values(parts).flat().join("\n")}\n`;
  },
};
