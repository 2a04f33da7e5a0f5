// Which built-in filters, tests and globals some templates can reach, so that a bundle needs only those.
import { forEachNode } from "../compiler/introspect.js";
import { quote, quoteKey } from "../compiler/quote.js";
import { LIBRARY } from "../library.js";
import type { Application, Node, Root } from "../parser/ast.js";
import { HostFunction } from "../runtime/call.js";
import type { Engine, FunctionKind, Library } from "../runtime/engine.js";

type Kind = keyof Library;

/** The filters that take the name of another function: its kind, and which argument it is. */
const TAKES_NAME: Record<string, [FunctionKind, number]> = {
  map: ["filter", 0],
  select: ["test", 0],
  reject: ["test", 0],
  selectattr: ["test", 1],
  rejectattr: ["test", 1],
};

export class Usage {
  /** The filters and tests that the compiling environment does not have. */
  readonly unknown = new Set<string>();
  readonly #engine: Engine;
  readonly #used: Record<Kind, Set<string>> = { filter: new Set(), test: new Set(), global: new Set() };

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  addTree(tree: Root): void {
    forEachNode(tree, (node) => this.#visit(node));
  }

  #visit(node: Node): void {
    if (node.type === "Name") this.#add("global", node.name, this.#engine.global(node.name));
    else if (node.type === "Helper") this.#addUses(this.#engine.helper(node.name));
    else if (node.type === "Filter" || node.type === "Test")
      this.#apply(node.type === "Test" ? "test" : "filter", node);
    else if ("filters" in node) for (const filter of node.filters) this.#apply("filter", filter);
    // These two methods of markup borrow the filter.
    else if (node.type === "Attribute" && /^(striptags|unescape)$/.test(node.name)) this.#add("filter", "striptags");
  }

  #addUses(found: unknown): void {
    for (const name of (found instanceof HostFunction && found.definition().uses) || []) this.#add("filter", name);
  }

  #add(kind: Kind, name: string, found?: unknown): void {
    if (Object.hasOwn(LIBRARY[kind], name)) this.#used[kind].add(name);
    this.#addUses(found);
  }

  #addAll(kind: FunctionKind): void {
    for (const name of this.#engine.names(kind)) this.#add(kind, name);
    if (kind === "filter") this.#addAll("test");
  }

  #apply(kind: FunctionKind, { name, args }: Pick<Application, "name" | "args">): void {
    const found = this.#engine.function(kind, name);
    if (!found) this.unknown.add(`${kind} "${name}"`);
    this.#add(kind, name, found);
    if (kind === "test" && (name === "filter" || name === "test")) this.#addAll(name);
    if (kind !== "filter" || !Object.hasOwn(TAKES_NAME, name)) return;
    const [otherKind, index] = TAKES_NAME[name];
    const argument = args.positional[index];
    if (argument?.type === "Literal") {
      this.#apply(otherKind, {
        name: String(argument.value),
        args: { ...args, positional: args.positional.slice(index + 1) },
      });
    } else if (argument || args.spread) this.#addAll(otherKind);
  }

  /** The import statements, and the expression for the library that they make. */
  code(): [imports: string, library: string] {
    let imports = "";
    const tables = Object.entries(this.#used).map(([kind, used]) => {
      const names = [...used].sort();
      const specifiers = names.map((name, index) => `${/^\w+$/.test(name) ? name : quote(name)} as ${kind}${index}`);
      if (names.length > 0) imports += `import { ${specifiers.join(", ")} } from "burin/runtime/${kind}s";\n`;
      return `${kind}:{${names.map((name, index) => `${quoteKey(name)}:${kind}${index}`).join()}}`;
    });
    return [imports, `{${tables.join()}}`];
  }
}
