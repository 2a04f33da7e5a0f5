// Rewrites that shorten the time to import the package, and change nothing else.

const TABLES = ["character-entities", "character-entities-legacy"];

/** Packages that would take longer to find in node_modules than to read. */
export const INLINED = [...TABLES, "lru-cache"];

/** V8 passes over a string many times faster than over the same data as code. A table is parsed when it is first read. */
export const lateTables = {
  name: "late-tables",
  async transform(source, id) {
    if (!id.endsWith(".ts")) return null;
    let code = source;
    for (const [statement, name, from] of source.matchAll(/^import \{ (\w+) \} from "([^"]+)";$/gm)) {
      if (!TABLES.includes(from)) continue;
      const json = JSON.stringify(JSON.stringify((await import(from))[name]));
      code = code.replace(statement, "").replaceAll(new RegExp(`\\b${name}\\b`, "g"), `${name}()`);
      code += `\nvar ${name}Table;\nfunction ${name}() { return ${name}Table ??= JSON.parse(${json}); }`;
    }
    return code === source ? null : code;
  },
};

/** lru-cache is part of the engine's file. As one expression without effects, it is left out of bundles that don't use it. */
export const detachableCache = {
  name: "detachable-cache",
  transform(source, id) {
    if (!/node_modules.lru-cache/.test(id)) return null;
    const [, code, name] = /^(.*)export ?\{ ?(\w+) as LRUCache ?\};/s.exec(source);
    return `export const LRUCache = /* @__PURE__ */ (() => { ${code}; return ${name}; })();`;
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

/** The bundler's helpers would be one more file to import. Each file that needs them gets a copy. */
export const ownHelpers = {
  name: "own-helpers",
  generateBundle(_options, bundle) {
    const file = "_rolldown-runtime.js";
    const helpers = bundle[file].code.replace(/^(export|\/\/) .*\n?/gm, "");
    delete bundle[file];
    for (const chunk of Object.values(bundle))
      chunk.code = chunk.code.replace(/^import (.* from )?"\.\/_rolldown-runtime\.js";\n/m, (_, names) =>
        names ? helpers : "",
      );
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
