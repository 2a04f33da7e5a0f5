// Which templates lead to which, by the names that are written out in them.

import { componentsCalled } from "../../check/components.js";
import type { TemplateFile } from "../../check/file.js";
import type { Finding } from "../../check/findings.js";
import { follow, type Search } from "../../check/references.js";
import { rendersThroughSelf } from "../../check/rules/inheritance.js";
import type { MarkdownForm, Templates } from "../../check/templates.js";
import type { TemplateReference } from "../../compiler/analyze/references.js";
import { isMarkdownName } from "../../loaders/kinds.js";
import { foldName } from "../../system/paths.js";

function add<Key, Value>(map: Map<Key, Set<Value>>, key: Key, value: Value): void {
  map.set(key, (map.get(key) ?? new Set<Value>()).add(value));
}

export class Graph {
  /** The templates that were reached, each with the pages beside which its `markdown()` calls look. */
  readonly reached = new Map<string, Set<string | undefined>>();
  /** The references whose names are only known when rendering, by the template that holds them. */
  readonly computed = new Map<string, TemplateReference[]>();
  /** The files that a call of `markdown()` reads in another way than their names would have them read. */
  readonly forms = new Map<string, MarkdownForm>();
  readonly #users = new Map<string, Set<string>>();
  readonly #used = new Set<string>();
  readonly #missing = new Map<string, Map<string, Finding>>();
  readonly #templates: Templates;
  readonly #search: Search;
  #blockReaders: TemplateFile[] | undefined;

  constructor(templates: Templates, search: Search) {
    this.#templates = templates;
    this.#search = search;
  }

  /** Notes that `user` names a file. */
  link(user: string, name: string): void {
    if (!this.#users.has(name)) this.#used.add(foldName(name));
    add(this.#users, name, user);
  }

  /** Notes a call of `markdown()`. Where calls disagree or compute the argument, code is taken to hold no Jinja. */
  convert(name: string, { jinjaInCode }: TemplateReference): void {
    if ((jinjaInCode === undefined && isMarkdownName(name)) || this.forms.get(name)?.jinjaInCode === false) return;
    this.forms.set(name, { isConverted: true, jinjaInCode: jinjaInCode === null ? false : jinjaInCode });
  }

  isUsed(name: string): boolean {
    return this.#used.has(foldName(name));
  }

  /**
   * Follows all that a template refers to. `page` is what `markdown()` looks beside: the page, for a layout.
   * It is `undefined` where no page leads here, and then a Markdown file that is not beside the call proves nothing.
   */
  visit(name: string, page: string | undefined): void {
    if (this.reached.get(name)?.has(page)) return;
    add(this.reached, name, page);
    const file = this.#templates.get(name);
    if (!file) return;
    const computed = file.references.filter(({ names }) => names.length === 0);
    if (computed.length > 0) this.computed.set(name, computed);
    for (const { callee } of file.all("Call")) {
      for (const component of componentsCalled(file, callee, this.#templates)) {
        this.link(name, component.file.name);
        this.visit(component.file.name, page);
      }
    }
    for (const reference of file.references) {
      const { kind, jinja } = reference;
      const found = follow(this.#templates, file, reference, { ...this.#search, page });
      if (typeof found === "string") {
        this.link(name, found);
        if (jinja && kind === "markdown") this.convert(found, reference);
        if (jinja) this.visit(found, kind === "extends" || kind === "import" ? page : found);
      } else if (found) {
        const doubted = kind === "markdown" && page === undefined ? { ...found, severity: "warning" as const } : found;
        const known = this.#missing.get(name) ?? new Map<string, Finding>();
        const key = `${found.start} ${found.reason}`;
        if (!known.has(key)) this.#missing.set(name, known.set(key, doubted));
      }
    }
  }

  /** The findings for the files that a template names and that are not there. */
  missingFrom(name: string): Finding[] {
    return [...(this.#missing.get(name)?.values() ?? [])];
  }

  /** Some templates, and all that lead to them. */
  withUsers(names: Iterable<string>): Set<string> {
    const all = new Set(names);
    for (const name of all) for (const user of this.#users.get(name) ?? []) all.add(user);
    return all;
  }

  /** Whether a child renders a block through `self`, or any template reads it as `page.blocks.NAME`. */
  rendersBlock(name: string, block: string): boolean {
    const files = (names: Iterable<string>): TemplateFile[] =>
      [...names].flatMap((each) => this.#templates.get(each) ?? []);
    if (files(this.withUsers([name])).some((file) => rendersThroughSelf(file, block))) return true;
    this.#blockReaders ??= files(this.reached.keys()).filter(({ source }) => source.includes("blocks"));
    const pattern = new RegExp(`\\bblocks(?:\\[|\\.${block}\\b)`);
    return this.#blockReaders.some(({ source }) => pattern.test(source));
  }
}
