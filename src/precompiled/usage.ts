// Which parts of the runtime some templates can reach, so that a bundle needs only those.

import { TAKES_NAME } from "../compiler/analyze/references.js";
import { forEachNode } from "../compiler/analyze/tree.js";
import type { DialectParts } from "../compiler/dialect.js";
import { quoteKey } from "../compiler/emit/quote.js";
import { wholeLibrary } from "../environment/library.js";
import type { Arguments, Node, Root } from "../parser/ast.js";
import { HostFunction } from "../runtime/calls/call.js";
import type { Engine, FunctionKind, Library } from "../runtime/calls/engine.js";
import { Reach } from "./reach.js";

type Kind = keyof Library;

/** The name under which an entry exports a built-in. It is always a word: the test `>=` is exported as `ge`. */
function exportName(kind: Kind, name: string): string {
  const table = wholeLibrary()[kind];
  return [name, ...Object.keys(table)].find((each) => /^\w+$/.test(each) && table[each] === table[name]) as string;
}

export class Usage {
  /** The filters and tests that the compiling environment does not have. */
  readonly unknown = new Set<string>();
  /** The exports of abi.ts that the code calls. */
  readonly helpers = new Set<string>();
  readonly #engine: Engine;
  readonly #used: Record<Kind, Set<string>> = { filter: new Set(), test: new Set(), global: new Set() };
  readonly #reach = new Reach();
  readonly #dialect: DialectParts | undefined;

  constructor(engine: Engine, dialect: DialectParts | undefined) {
    this.#dialect = dialect;
    this.#engine = engine;
  }

  addTree(tree: Root): void {
    forEachNode(tree, (node) => this.#visit(node));
  }

  #visit(node: Node): void {
    // A dialect has methods of its own, and has the `%` that the tag of an extension builds done by a filter.
    if (!this.#dialect) this.#reach.addNode(node);
    else if (node.type === "Helper") this.#used.filter.add("format");
    if (node.type === "Name") this.#addGlobal(node.name);
    else if (node.type === "Helper") this.#addUses(this.#engine.helper(node.name));
    else if (node.type === "Filter") this.#apply("filter", node.name, node.args);
    else if (node.type === "Test") this.#apply("test", node.name, node.args);
    else if ("filters" in node) for (const { name, args } of node.filters) this.#apply("filter", name, args);
  }

  #addGlobal(name: string): void {
    if (Object.hasOwn(wholeLibrary().global, name) && (!this.#dialect || name === "markdown"))
      this.#used.global.add(name);
    this.#addUses(this.#engine.global(name));
  }

  #addUses(found: unknown): void {
    for (const name of (found instanceof HostFunction && found.definition().uses) || []) {
      if (Object.hasOwn(wholeLibrary().filter, name)) this.#applyBuiltin("filter", name, undefined);
    }
  }

  #addAll(kind: FunctionKind): void {
    for (const name of Object.keys(wholeLibrary()[kind])) this.#used[kind].add(name);
    if (kind === "test") return;
    this.#addAll("test");
    this.#reach.addAll();
  }

  /** A built-in that the environment replaced is left out, so that it cannot stand in if the replacement is forgotten. */
  #apply(kind: FunctionKind, name: string, args: Arguments): void {
    const found = this.#engine.function(kind, name);
    if (!found) this.unknown.add(`${kind} "${name}"`);
    else if (found instanceof HostFunction) this.#addUses(found);
    else {
      // A full name, such as `ansible.builtin.default`, ends in that of the built-in.
      const own = name.slice(name.lastIndexOf(".") + 1);
      if (!this.#dialect || found === wholeLibrary()[kind][own]) this.#applyBuiltin(kind, own, args);
    }
  }

  /** Records the use of a built-in. `args` is `undefined` if the arguments are not known until run time. */
  #applyBuiltin(kind: FunctionKind, name: string, args: Arguments | undefined): void {
    this.#used[kind].add(name);
    if (kind === "test") {
      if (name === "filter" || name === "test") this.#addAll(name);
      return;
    }
    this.#reach.addFilter(name, wholeLibrary().filter[name], args);
    if (!Object.hasOwn(TAKES_NAME, name)) return;
    const [otherKind, index] = TAKES_NAME[name];
    const argument = args?.positional[index];
    if (args && argument?.type === "Literal") {
      this.#apply(otherKind, String(argument.value), { ...args, positional: args.positional.slice(index + 1) });
    } else if (!args || argument || args.spread) this.#addAll(otherKind);
  }

  /** The import statements, and the expression for the library that they make. */
  code(): [imports: string, library: string] {
    // These two methods of markup call the `striptags` filter. Its table of entities is large, so it is bundled only
    // if a template spells out one of their names.
    if (this.#reach.names("striptags") || this.#reach.names("unescape")) this.#used.filter.add("striptags");
    const dialect = this.#dialect;
    const own = dialect ? ["link as linkDialect", "library as dialectLibrary"] : [];
    const helpers = [...[...this.helpers].sort(), ...own].join(", ");
    let imports = helpers && `import { ${helpers} } from "${dialect?.entry ?? "burin/runtime/core"}";\n`;
    const table = (key: string, entry: string, names: string[], exported = (name: string) => name): string => {
      const specifiers = names.sort().map((name, index) => `${exported(name)} as ${key}${index}`);
      if (names.length > 0) imports += `import { ${specifiers.join(", ")} } from "burin/runtime/${entry}";\n`;
      return `${key}:{${names.map((name, index) => `${quoteKey(name)}:${key}${index}`).join()}}`;
    };
    const tables = [
      table("method", "core", this.#reach.methods()),
      ...(["filter", "test", "global"] as const).map((kind) =>
        table(kind, `${kind}s`, [...this.#used[kind]], (name) => exportName(kind, name)),
      ),
    ];
    return [imports, dialect ? `dialectLibrary({${tables.join()}})` : `{${tables.join()}}`];
  }
}
