// What a site gives each of its templates: its data, the page, and whatever the templates around it have set.

import { type Definition, definitionOf, isFromData, keyOf } from "../../check/definitions.js";
import type { TemplateFile } from "../../check/file.js";
import type { Templates } from "../../check/templates.js";
import { traitsOf } from "../../check/traits.js";
import type { Expression, Name } from "../../parser/ast.js";
import { HostFunction } from "../../runtime/calls/call.js";
import { fieldOf, type Page } from "../../site/model/page.js";
import type { Graph } from "./graph.js";
import { itemsOf, membersOf, type Values, valuesIn } from "./values.js";

/** What is the same for all the templates of a site. */
export interface SiteFacts {
  readonly templates: Templates;
  readonly graph: Graph;
  /** The variables that every template sees, each as a list of its one value. */
  readonly variables: ReadonlyMap<string, Values>;
  /** The pages of each source. One that is broken, or paginates an empty list, has none. */
  readonly pages: ReadonlyMap<string, readonly Page[]>;
  readonly isContent: boolean;
}

const KEEPS_ITEMS = /^(sort|reverse|list|unique|select|reject|selectattr|rejectattr)$/;
const PICKS_ITEM = /^(first|last|random)$/;
const ADDS = /^(update|setdefault|append|extend|insert|push|unshift|splice)$/;
/** Two variables can be set from each other. */
const MOST_STEPS = 40;

/** Whether a template may add to the data. Adding to a list or dict that it has made itself is not that. */
function changesData(file: TemplateFile): boolean {
  return file.all("Call").some(({ callee }) => {
    if (callee.type !== "Attribute" || !ADDS.test(callee.name)) return false;
    const writes = file.variableOf(callee.object)?.writes ?? [];
    return writes.length === 0 || !writes.every(({ by }) => by.type === "Assign" && /List|Dict/.test(by.value.type));
  });
}

export class TemplateData {
  /** The other templates whose variables this one may see: those that lead to it, and their parents. */
  readonly surrounding: readonly TemplateFile[];
  readonly #file: TemplateFile;
  readonly #site: SiteFacts;
  readonly #pages: readonly Page[];
  readonly #given = new Map<string, Values | undefined>();
  readonly #set = new Map<string, boolean>();
  #isChanged: boolean | undefined;

  private constructor(file: TemplateFile, site: SiteFacts, names: ReadonlySet<string>) {
    const { templates, pages } = site;
    this.#file = file;
    this.#site = site;
    this.#pages = [...names].flatMap((name) => pages.get(name) ?? []);
    const users = [...names].flatMap((name) => (site.graph.reached.has(name) && templates.get(name)) || []);
    const all = new Set([...users, ...users.flatMap((user) => templates.ancestry(user).files)]);
    all.delete(file);
    this.surrounding = [...all];
  }

  /** The data of a template, unless no page is known to lead to it, or something on the way is broken or computed. */
  static of(file: TemplateFile, site: SiteFacts): TemplateData | undefined {
    const { graph, pages, templates } = site;
    const users = graph.withUsers([file.name]);
    if (![...users].some((name) => pages.has(name))) return undefined;
    // Any layout or partial may be the one that a computed name means.
    const names = pages.has(file.name) ? users : graph.withUsers([...users, ...graph.computed.keys()]);
    if ([...names].some((name) => pages.get(name)?.length === 0)) return undefined;
    const data = new TemplateData(file, site, names);
    return data.surrounding.some(({ isBroken }) => isBroken) || !templates.ancestry(file).isComplete ? undefined : data;
  }

  /** What a template is sure to get, though it may get more. This serves a new page or partial in an editor. */
  static atLeast(file: TemplateFile, site: SiteFacts): TemplateData {
    return TemplateData.of(file, site) ?? new TemplateData(file, site, site.graph.withUsers([file.name]));
  }

  /** Whether a template around this one, or the front matter of a Markdown file, sets a variable. */
  #isSet(name: string): boolean {
    const inMatter = ({ origin }: TemplateFile): boolean => Object.hasOwn(origin.variables ?? {}, name);
    const sets = (file: TemplateFile): boolean =>
      file.analysis.declared.has(name) || (inMatter(file) && !this.#isLayoutOf(file));
    if (!this.#set.has(name)) this.#set.set(name, inMatter(this.#file) || this.surrounding.some(sets));
    return this.#set.get(name) === true;
  }

  /** A Markdown page's own variables reach what it includes, but not its layout. */
  #isLayoutOf(file: TemplateFile): boolean {
    return this.#site.pages.has(file.name) && file.references.length === 0;
  }

  /** The names of the variables that the site gives. */
  names(): string[] {
    const { variables, isContent } = this.#site;
    const paged = this.#pages.flatMap((page) => Object.keys(page.variables ?? {}));
    const own = Object.keys(this.#file.origin.variables ?? {});
    const content = isContent && this.#pages.some(({ layout }) => layout) ? ["content"] : [];
    return [...new Set([...variables.keys(), "page", ...content, ...paged, ...own])];
  }

  mayGive(name: string): boolean {
    return this.variable(name)?.length !== 0;
  }

  /** The values of a variable that the template does not set. The list is empty if nothing gives it. */
  variable(name: string): Values | undefined {
    if (!this.#given.has(name)) this.#given.set(name, this.#isSet(name) ? undefined : this.#find(name));
    return this.#given.get(name);
  }

  #find(name: string): Values | undefined {
    const { variables, templates, isContent } = this.#site;
    if (name === "page") return this.#pages.map(({ data }) => data);
    if (name === "content" && isContent && this.#pages.some(({ layout }) => layout)) return undefined;
    const paged = this.#pages.flatMap(({ variables: own }) => (own && Object.hasOwn(own, name) ? [own[name]] : []));
    const global = templates.compiler.engine.global(name);
    const shared = variables.get(name) ?? (global === undefined ? [] : [global]);
    // Front matter is there by its bare names too, below all other data.
    const bare =
      isContent && shared.length === 0
        ? this.#pages.flatMap((page) => [fieldOf(page, name)].filter((value) => value !== undefined))
        : [];
    return [...paged, ...shared, ...bare];
  }

  #ofDefinition({ file, variable, write }: Definition, steps: number): Values | undefined {
    const { by } = write;
    if (by.type === "Assign" && by.target.type === "Name") return this.valuesOf(by.value, file, steps);
    if (by.type === "With") {
      const binding = by.bindings.find(({ target }) => target.type === "Name" && target.name === variable.name);
      return binding && this.valuesOf(binding.value, file, steps);
    }
    if (by.type !== "For" || by.recursive) return undefined;
    const { target, iterable } = by;
    const isPair = target.type === "Unpack" && target.targets.length === 2;
    const item = isPair ? target.targets[1] : target;
    if (item.type !== "Name" || item.name !== variable.name) return undefined;
    const { callee } = iterable.type === "Call" ? iterable : {};
    if (callee?.type === "Attribute" && callee.name === (isPair ? "items" : "values")) {
      const dicts = this.valuesOf(callee.object, file, steps);
      return dicts && valuesIn(dicts);
    }
    const lists = isPair ? undefined : this.valuesOf(iterable, file, steps);
    return lists && itemsOf(lists);
  }

  #ofName(node: Name, file: TemplateFile, steps: number): Values | undefined {
    const { templates } = this.#site;
    if (isFromData(file, node, templates)) return this.variable(node.name);
    const definition = definitionOf(file, node, templates);
    return definition && this.#ofDefinition(definition, steps);
  }

  /** The values of an expression. The list is empty if it reads a name or key that nothing defines. */
  valuesOf(node: Expression, file = this.#file, steps = 0): Values | undefined {
    if (steps > MOST_STEPS) return undefined;
    if (node.type === "Name") return this.#ofName(node, file, steps + 1);
    const isOwnFilter =
      node.type === "Filter" &&
      this.#site.templates.compiler.engine.function("filter", node.name) instanceof HostFunction;
    const inner = "object" in node ? node.object : node.type === "Filter" && !isOwnFilter ? node.value : undefined;
    const owners = inner && this.valuesOf(inner, file, steps + 1);
    this.#isChanged ??= [this.#file, ...this.surrounding].some(changesData);
    if (!owners?.length || this.#isChanged) return undefined;
    const key = keyOf(node);
    const { builtinMember } = traitsOf(this.#site.templates.compiler);
    if (key !== undefined) {
      const isBuiltin = owners.some((owner) => owner != null && builtinMember?.(owner, key) !== undefined);
      return isBuiltin ? undefined : membersOf(owners, key);
    }
    const filter = node.type === "Filter" ? node.name : "";
    // If no item has the key that selects them, nothing shows what the selected ones would hold.
    const [chosen] = node.type === "Filter" && filter === "selectattr" ? node.args.positional : [];
    if (chosen?.type === "Literal" && !membersOf(itemsOf(owners) ?? [], `${chosen.value}`)?.length) return undefined;
    if (node.type === "Slice" || KEEPS_ITEMS.test(filter)) return itemsOf(owners) && owners;
    const isIndex = node.type === "Item" && node.key.type === "Literal";
    return isIndex || PICKS_ITEM.test(filter) ? itemsOf(owners) : undefined;
  }
}
