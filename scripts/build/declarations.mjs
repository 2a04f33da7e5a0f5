// Writes dist/types: the declarations that the package's entries reach, and no others.
// Rolling each entry up into one file would declare the classes twice, and TypeScript would hold the two apart.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";

const TYPES = "./dist/types/";
/** tsc indents all but the first and last line of a statement. This takes the comments before it too. */
const STATEMENT = /((?:\/\*\*[\s\S]*?\*\/\n)*)([a-z].*(?:\n[ }\])].*)*)\n/g;
const DECLARATION = /^(?:export )?(?:declare )?(?:abstract )?(?:class|interface|type|function|const|namespace) (\w+)/;
const LINK = /^(import|export) (type )?(?:\{(.*)\}|\*(?: as (\w+))?)( from "(.+)")?;$/;

/** A statement, with the names that it brings into the file or exports, and for each the name that it has in `from`. */
function parse(file, [, comment, code]) {
  const [, verb, type = "", list, namespace, tail = "", path] = LINK.exec(code) ?? [];
  if (!verb) return { comment, code, declares: DECLARATION.exec(code)?.[1] };
  const from = !path
    ? file
    : path.startsWith(".")
      ? posix.join(posix.dirname(file), path.replace(/\.js$/, ".d.ts"))
      : undefined;
  const specifiers = list?.split(",").flatMap((each) => each.trim() || []) ?? [];
  const names = specifiers.map((text) => {
    const [original, name = original] = text.replace(/^type /, "").split(" as ");
    return { text, original, name };
  });
  if (namespace) names.push({ original: "*", name: namespace });
  return {
    comment,
    code,
    from,
    names,
    star: list === undefined && !namespace,
    list: list && [`${verb} ${type}{ `, ` }${tail};`],
  };
}

class Shaker {
  files = new Map();
  #asked = new Set();
  #folder;

  constructor(folder) {
    this.#folder = folder;
  }

  #statements(file) {
    if (!this.files.has(file)) {
      const text = readFileSync(join(this.#folder, file), "utf8");
      this.files.set(
        file,
        Array.from(text.matchAll(STATEMENT), (match) => parse(file, match)),
      );
    }
    return this.files.get(file);
  }

  /** Keeps a name of a file and what that mentions. `*` is all its exports. */
  keep(file, name) {
    if (!file || this.#asked.has(`${file} ${name}`)) return;
    this.#asked.add(`${file} ${name}`);
    for (const statement of this.#statements(file)) {
      const wanted = (each) => each === name || (name === "*" && statement.code.startsWith("export"));
      if (statement.star) {
        statement.kept = true;
        this.keep(statement.from, name);
      } else if (statement.names) {
        for (const each of statement.names.filter((each) => wanted(each.name))) {
          statement.kept = each.kept = true;
          this.keep(statement.from, each.original);
        }
      } else if (wanted(statement.declares)) this.#keepMentioned(file, statement);
    }
  }

  #keepMentioned(file, statement) {
    statement.kept = true;
    // Members and parameters have names too, which stand before a colon or a bracket.
    const code = statement.code.replace(/\/\*\*[\s\S]*?\*\/|\b[a-z]\w*\??[:(<]/g, "");
    for (const word of code.match(/\w+/g)) this.keep(file, word);
  }
}

function print({ comment, code, list, names }) {
  if (!list) return `${comment}${code}\n`;
  return `${comment}${list.join(names.flatMap((each) => (each.kept ? each.text : [])).join(", "))}\n`;
}

/** The types of an entry's ES module. A default export needs `require`, which every resolution reads the same way. */
function reexport(file) {
  const path = `./${posix.relative("dist", file).replace(/\.d\.ts$/, ".js")}`;
  const all = `export * from "${path}";\n`;
  if (!/^export default /m.test(readFileSync(file, "utf8"))) return all;
  return `${all}import entry = require("${path}");\nexport default entry.default;\n`;
}

export function writeDeclarations({ exports }) {
  const entries = Object.values(exports).flatMap(({ types }) => types ?? []);
  const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  const all = mkdtempSync(join(tmpdir(), "burin-types-"));
  try {
    execFileSync(process.execPath, [join(typescript, "bin/tsc"), "--outDir", all], { stdio: "inherit" });
    const shaker = new Shaker(all);
    for (const types of entries) shaker.keep(types.require.slice(TYPES.length), "*");
    for (const [file, statements] of shaker.files) {
      // Without `export {}`, a declaration file exports even what is not marked so.
      const header = statements[0].kept
        ? ""
        : (/^.*?@packageDocumentation.*?\*\/\n/s.exec(statements[0].comment)?.[0] ?? "");
      const kept = statements.filter((statement) => statement.kept || statement.code === "export {};");
      mkdirSync(dirname(TYPES + file), { recursive: true });
      writeFileSync(TYPES + file, header + kept.map(print).join(""));
    }
    // An ES module can import the types of CommonJS, but under `module: node16` not the other way round.
    writeFileSync(`${TYPES}package.json`, '{ "type": "commonjs" }\n');
    for (const types of entries) writeFileSync(types.default, reexport(types.require));
  } finally {
    rmSync(all, { recursive: true, force: true });
  }
}
