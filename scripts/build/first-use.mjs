// A plugin for CommonJS output, in which a file loads another file or a package only when it first uses one of its
// exports. So a plain `import` in the source costs nothing to a program that never reaches the code that needs it.

/** Marks the packages, so that the variables which hold them get names that nothing else has. */
const MARK = "package:";
const REQUIRE = /^(?:const|let) ((?:require|package)_[\w$]+) = require\("(?:package:)?(.+)"\);\n/gm;
const EXPORT =
  /^Object\.defineProperty\(exports, "(.+)", \{\n\tenumerable: true,\n\tget: function\(\) \{\n\t\treturn (.+);\n\t\}\n\}\);$/gm;

const uses = (variable, tail = "") => new RegExp(`(?<![\\w$])${variable.replaceAll("$", "\\$")}(?![\\w$])${tail}`, "g");

/** Takes the exports into constants, which V8 folds and inlines as it does those of the file itself. */
function loadAtOnce(code, variable, path) {
  const names = new Set();
  const body = code.replace(uses(variable, "\\.([\\w$]+)"), (_, name) => {
    names.add(`${name}: ${variable}$${name}`);
    return `${variable}$${name}`;
  });
  return `const { ${[...names].join(", ")} } = require("${path}");\n${body}`;
}

function loadLate(code, variable, path) {
  // A default import gives the whole of a CommonJS package, and the default export of an ES module.
  const interop = new RegExp(`^${variable} = (.+\\.__toESM)\\(${variable}(, 1)?\\);\n`, "m");
  const [, toModule] = interop.exec(code) ?? [];
  const required = `require("${path}")`;
  const load = toModule ? `((m) => m[Symbol.toStringTag] === "Module" ? m : ${toModule}(m, 1))(${required})` : required;
  const body = code.replace(interop, "").replace(uses(variable), () => `(${variable} ??= load_${variable}())`);
  return `let ${variable};\nconst load_${variable} = () => ${load};\n${body}`;
}

/** An entry exports a function of a file that it has no other need for as one that loads the file when it is called. */
function forwardFunctions(code, variable, target) {
  const reexport = new RegExp(`^exports\\.(\\w+) = ${variable}\\.(\\w+);$`, "gm");
  return code.replace(reexport, (line, name, original) =>
    new RegExp(`^(async )?function ${original}\\(`, "m").test(target)
      ? `exports.${name} = function ${name}(...args) { return ${variable}.${original}(...args); };`
      : line,
  );
}

/** `isExternal` says which imports are packages to leave out. `eager` matches the files that are loaded at once. */
export function loadOnFirstUse({ isExternal, eager }) {
  return {
    name: "load-on-first-use",
    resolveId(id, importer, { kind }) {
      return isExternal(id, importer) ? { id: kind === "import-statement" ? MARK + id : id, external: true } : null;
    },
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter(({ type }) => type === "chunk");
      const written = new Map(chunks.map(({ fileName, code }) => [`./${fileName}`, code]));
      for (const chunk of chunks) {
        const original = written.get(`./${chunk.fileName}`);
        // No export is ever assigned to, so none needs a getter.
        let code = original.replace(REQUIRE, "").replace(EXPORT, "exports.$1 = $2;");
        const required = [...original.matchAll(REQUIRE)];
        for (const [, variable, path] of required.filter(([, , path]) => !eager.test(path))) {
          if (chunk.isEntry && written.has(path)) code = forwardFunctions(code, variable, written.get(path));
          code = loadLate(code, variable, path);
        }
        for (const [, variable, path] of required.filter(([, , path]) => eager.test(path)))
          code = loadAtOnce(code, variable, path);
        chunk.code = `"use strict";\n${code}`;
      }
    },
  };
}
