// Rewrites that shorten the time to import the package, and change nothing else.

/** Tables that never change, and would take longer to find in node_modules than to read. */
export const INLINED = ["character-entities", "character-entities-legacy"];

/** V8 reads JSON several times faster than the same data as code. */
export const tablesAsJson = {
  name: "tables-as-json",
  resolveId: (id) => (INLINED.includes(id) ? `\0${id}` : null),
  async load(id) {
    if (!INLINED.includes(id.slice(1))) return null;
    const declare = ([name, table]) =>
      `export const ${name} = /* @__PURE__ */ JSON.parse(${JSON.stringify(JSON.stringify(table))});`;
    return Object.entries(await import(id.slice(1)))
      .map(declare)
      .join("\n");
  },
};

function* literalsInFunctions(node, inFunction) {
  if (typeof node !== "object" || node === null) return;
  if (node.regex && inFunction) yield node;
  for (const child of Object.values(node)) yield* literalsInFunctions(child, inFunction || /Function/.test(node.type));
}

/** V8 looks up the Unicode properties of every regular expression while it parses a file, used or not. */
export const lateUnicodePatterns = {
  name: "late-unicode-patterns",
  transform(source, id) {
    if (!id.endsWith(".ts") || !/\\p\{/i.test(source)) return null;
    const literals = [...literalsInFunctions(this.parse(source, { lang: "ts" }), false)]
      .filter(({ regex }) => /\\p\{/i.test(regex.pattern))
      .sort((a, b) => b.start - a.start);
    let code = source;
    for (const [index, { regex, start, end }] of literals.entries()) {
      const kept = `(latePattern${index} ??= new RegExp(${JSON.stringify(regex.pattern)}, "${regex.flags}"))`;
      // A literal is a new object each time, which shows if it keeps a position. `replace` starts afresh.
      const keepsPosition = /y/.test(regex.flags) || (/g/.test(regex.flags) && !source.endsWith(".replace(", start));
      const value = keepsPosition ? `new RegExp(${kept})` : kept;
      code = `${code.slice(0, start)}${value}${code.slice(end)}\nvar latePattern${index};`;
    }
    return code;
  },
};

/** One character past Latin-1 makes V8 hold and scan a whole file in two bytes a character. No name in src/ has one. */
export const asciiOnly = {
  name: "ascii-only",
  generateBundle(_options, bundle) {
    const spell = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const chunk of Object.values(bundle)) chunk.code = chunk.code.replace(/[\x80-\uffff]/g, spell);
  },
};
