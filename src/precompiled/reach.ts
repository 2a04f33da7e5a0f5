// Which methods of Python's types some templates can reach. A name that is computed can reach any.
import * as everyMethod from "../builtins/methods/all.js";
import type { Arguments, Expression, Node } from "../parser/ast.js";
import type { Builtin } from "../runtime/calls/builtin.js";

/** The position of the attribute's name, for the filters that do not call that parameter `attribute`. */
const ATTRIBUTE_AT: Record<string, number> = { attr: 0, selectattr: 0, rejectattr: 0 };

/** Whether a value is surely not a string. `a[key]` can only reach a method if the key is one. */
function neverText(node: Expression): boolean {
  if (node.type === "Literal") return typeof node.value !== "string";
  if (node.type === "Unary") return true;
  if (node.type === "Arithmetic") return /^(-|\/\/?|\*\*)$/.test(node.rest.at(-1)?.operator ?? "");
  return false;
}

export class Reach {
  readonly #words = new Set<string>();
  #everything = false;

  addAll(): void {
    this.#everything = true;
  }

  /** Whether a template spells out this name where it could name a method. */
  names(word: string): boolean {
    return this.#words.has(word);
  }

  /** Records the names in a subscript, a path such as "author.name", or a format string. */
  #addNamesIn(node: Expression): void {
    if (neverText(node)) return;
    if (node.type === "Literal") for (const word of String(node.value).split(/\W+/)) this.#addName(word);
    else this.addAll();
  }

  #addName(name: string): void {
    // The fields of a format string can name attributes too.
    if (name === "format" || name === "format_map") this.addAll();
    this.#words.add(name);
  }

  addNode(node: Node): void {
    if (node.type === "Item") this.#addNamesIn(node.key);
    if (node.type !== "Attribute") return;
    if (node.object.type === "Literal" && node.name.startsWith("format")) {
      this.#words.add(node.name);
      this.#addNamesIn(node.object);
    } else this.#addName(node.name);
  }

  /** Records the attributes that a built-in filter looks up. `args` is `undefined` if they are not known. */
  addFilter(name: string, filter: Builtin, args: Arguments | undefined): void {
    const index = Object.hasOwn(ATTRIBUTE_AT, name) ? ATTRIBUTE_AT[name] : (filter.params?.indexOf("attribute") ?? -1);
    if (index < 0 && name !== "map") return;
    if (!args || args.spread || args.keywordSpread) {
      this.addAll();
      return;
    }
    const keyword = name === "attr" ? "name" : "attribute";
    const given = args.positional[index] ?? args.keywords.find((each) => each.name === keyword)?.value;
    if (given) this.#addNamesIn(given);
  }

  /** The exports of `burin/runtime/core` to import. */
  methods(): string[] {
    return Object.keys(everyMethod).filter((key) => {
      const name = /^[a-z]+_(\w+)$/.exec(key)?.[1];
      return name !== undefined && (this.#everything || this.#words.has(name));
    });
  }
}
