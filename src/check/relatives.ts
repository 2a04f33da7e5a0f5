// Which templates can see each other's variables. This looks at every template, so it is worked out only when asked for.

import { isMarkdownName, isTemplateName } from "../loaders/kinds.js";
import type { TemplateFile } from "./file.js";
import type { Templates } from "./templates.js";

/** A template that a tag names, or `undefined` for one that is computed or missing. */
type Named = TemplateFile | undefined;

const known = new WeakMap<object, Relatives>();

function reachable(from: Iterable<Named>, next: (file: TemplateFile) => Iterable<Named>): Set<Named> {
  const all = new Set(from);
  for (const file of all) for (const other of file ? next(file) : []) all.add(other);
  return all;
}

function lastName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

function push<Key>(map: Map<Key, TemplateFile[]>, key: Key, file: TemplateFile): void {
  const files = map.get(key);
  if (files) files.push(file);
  else map.set(key, [file]);
}

export class Relatives {
  readonly #templates: Templates;
  readonly #lastNames: ReadonlySet<string>;
  readonly #declaring = new Map<string, TemplateFile[]>();
  /** Who extends a template, and who hands it their variables in another way. Under `undefined`: who computes a name. */
  readonly #children = new Map<Named, TemplateFile[]>();
  readonly #users = new Map<Named, TemplateFile[]>();

  private constructor(templates: Templates) {
    this.#templates = templates;
    const listed = templates.list().filter((name) => isTemplateName(name) && !/(^|\/)node_modules\//.test(name));
    const files = new Set([...listed.flatMap((name) => templates.get(name) ?? []), ...templates.loaded()]);
    this.#lastNames = new Set(listed.map(lastName));
    for (const file of files) {
      for (const name of file.analysis.declared) push(this.#declaring, name, file);
      for (const parent of this.#named(file, true)) push(this.#children, parent, file);
      for (const other of this.#named(file, false)) push(this.#users, other, file);
    }
  }

  static of(templates: Templates): Relatives {
    const { edition } = templates;
    if (!known.has(edition)) known.set(edition, new Relatives(templates));
    return known.get(edition) as Relatives;
  }

  /** The parents of a template, or the others that it hands its variables to. */
  #named(file: TemplateFile, parents: boolean): Named[] {
    const nodes = file.analysis.references
      .map(({ node }) => node)
      .filter((node) => (node.type === "Extends" ? parents : !parents && node.withContext));
    const named = nodes.map(({ template }) => this.#templates.named(template, file));
    return !parents && file.references.some(({ kind }) => kind === "markdown") ? [...named, undefined] : named;
  }

  /** Whether a parent may be any of the layouts. A missing one is some package's, unless a file here has its last name. */
  #hasUnknownParent(file: TemplateFile): boolean {
    const isAstray = (name: string): boolean =>
      !this.#templates.get(this.#templates.resolve(name, file)) && this.#lastNames.has(lastName(name));
    return file.references.some(
      ({ kind, names }) => kind === "extends" && (names.length === 0 || names.some(isAstray)),
    );
  }

  /** The templates that give a name a value. */
  declaring(name: string): readonly TemplateFile[] {
    return this.#declaring.get(name) ?? [];
  }

  /** Whether a template that renders this one, or a parent of such a template, sets a variable. */
  mayGive(file: TemplateFile, name: string): boolean {
    const above = (each: Named): TemplateFile[] => [
      ...(this.#children.get(each) ?? []),
      ...(this.#users.get(each) ?? []),
    ];
    // A template that no tag names may be the one that a computed name means. A page that has a parent is not.
    const isLoose = isMarkdownName(file.name) || (above(file).length === 0 && file.all("Extends").length === 0);
    const users = reachable([file, ...(isLoose ? above(undefined) : [])], above);
    const all = reachable(users, (each) => this.#named(each, true));
    const hasAnyParent = [...all].some((each) => each && this.#hasUnknownParent(each));
    const isLayout = (each: TemplateFile): boolean =>
      each.analysis.blocks.size > 0 && (this.#children.has(each) || each.all("Extends").length === 0);
    return this.declaring(name).some((each) => each !== file && (all.has(each) || (hasAnyParent && isLayout(each))));
  }

  /** Whether another template may read a variable that this one sets. */
  mayRead(file: TemplateFile, name: string): boolean {
    const hasBlocks = file.analysis.blocks.size > 0 && file.all("Extends").length === 0;
    const below = (each: Named): TemplateFile[] => this.#children.get(each) ?? [];
    const family = reachable([file, ...(hasBlocks ? below(undefined) : [])], below);
    const all = reachable(family, (each) => [...this.#named(each, true), ...this.#named(each, false)]);
    return [...all].some((each) => !each || each.isBroken || each.analysis.undeclared.has(name));
  }
}
