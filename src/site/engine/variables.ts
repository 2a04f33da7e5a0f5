// What templates can read of a site: its variables, and the properties of pages that plugins and other pages give.
// Whoever reads one depends on its value.
import type { Config } from "../../project/config/load.js";
import type { Plugin, Site, SitePage } from "../../project/config/plugin.js";
import type { Tree } from "../../project/sources/scan.js";
import type { SnapshotLoader } from "../../project/sources/snapshot.js";
import { digestOfValue, unknowable } from "../ledger/digests.js";
import type { Ledger } from "../ledger/ledger.js";
import { isImpure } from "../ledger/purity.js";
import { type Page, RELATIONS, type Relation, type SiteModel } from "../model/page.js";
import { definedNames } from "./defined-names.js";

/** Runs a plugin's code for a language or a page, apart from the work in progress. */
export type Apart = <Value>(language: string, page: Page | undefined, work: (site: Site) => Value) => Value;

function split(subject: string): [string, string] {
  return [subject.slice(0, subject.indexOf(" ")), subject.slice(subject.indexOf(" ") + 1)];
}

export class SiteVariables {
  /** The names of the properties that {@link SiteVariables.property} knows. */
  readonly properties: readonly string[];
  readonly #ledger: Ledger;
  readonly #loader: SnapshotLoader;
  readonly #apart: Apart;
  readonly #ofPlugins: Required<Pick<Plugin, "variables" | "properties">>;
  /** What has been worked out from the present model. */
  readonly #values = new Map<string, unknown>();
  #data: Record<string, unknown> = {};
  #tree: Tree | undefined;
  #model: SiteModel | undefined;
  #pages: Map<string, Page> | undefined;
  #defined: Set<string> | undefined;

  constructor(config: Config, ledger: Ledger, loader: SnapshotLoader, apart: Apart) {
    const plugins = config.plugins ?? [];
    this.#ledger = ledger;
    this.#loader = loader;
    this.#apart = apart;
    this.#ofPlugins = {
      variables: Object.assign({}, ...plugins.map(({ variables }) => variables)),
      properties: Object.assign({}, ...plugins.map(({ properties }) => properties)),
    };
    this.properties = [...RELATIONS, ...Object.keys(this.#ofPlugins.properties)];
    const digestOf = (read: () => unknown): string => {
      try {
        return digestOfValue(read());
      } catch {
        // The work that reads it will meet the error too, and report it.
        return unknowable();
      }
    };
    ledger.register("variable", (subject) => {
      const [language, name] = split(subject);
      const isOwn = Object.hasOwn(config.globals ?? {}, name);
      const isVolatile = (isOwn ? isImpure(config, name) : name === "lipsum") && !Object.hasOwn(this.#data, name);
      return isVolatile ? unknowable() : digestOf(() => this.#variable(name, language));
    });
    ledger.register("property", (subject) => {
      const [name, id] = split(subject);
      const page = this.pageById(id);
      return page ? digestOf(() => this.#property(page, name)) : "";
    });
    ledger.register("page", (id) => {
      const { data, variables, layout, name, language, isVerbatim } = this.pageById(id) ?? {};
      const digests = [digestOfValue(data), digestOfValue(variables)];
      if (digests.some((digest) => digest[0] === "?")) return `?${digests}`;
      return `${digests} ${layout?.isDefault} ${isVerbatim} ${layout?.name}\n${language}\n${name}`;
    });
    ledger.register("defined", (name) => String(this.#definedNames().has(name)));
  }

  /** Sets what templates see from now on. */
  use(tree: Tree, data: Record<string, unknown>, model: SiteModel | undefined): void {
    [this.#tree, this.#data, this.#model] = [tree, data, model];
    [this.#pages, this.#defined] = [undefined, undefined];
    this.#values.clear();
  }

  pageById(id: string): Page | undefined {
    this.#pages ??= new Map(this.#model?.pages.map((page) => [page.id, page]));
    return this.#pages.get(id);
  }

  names(): string[] {
    return Object.keys({ ...this.#ofPlugins.variables, ...this.#data, ...this.#model?.listsOf("") });
  }

  /** A variable, as the pages of a language see it. */
  variable(name: string, language: string): unknown {
    this.#ledger.note("variable", `${language} ${name}`);
    return this.#variable(name, language);
  }

  property(page: Page, name: string): unknown {
    this.#ledger.note("property", `${name} ${page.id}`);
    return this.#property(page, name);
  }

  /** Whether any page, data file or template gives a value to a name. */
  isDefinedAnywhere(name: string): boolean {
    return this.#ledger.ask("defined", name) === "true";
  }

  #once(key: string, work: () => unknown): unknown {
    if (!this.#values.has(key)) this.#values.set(key, work());
    return this.#values.get(key);
  }

  #variable(name: string, language: string): unknown {
    const lists = this.#once(language, () => this.#model?.listsOf(language) ?? {}) as Record<string, unknown>;
    if (Object.hasOwn(lists, name)) return lists[name];
    if (Object.hasOwn(this.#data, name)) return this.#data[name];
    const { variables } = this.#ofPlugins;
    if (!Object.hasOwn(variables, name) || !this.#model) return undefined;
    return this.#once(`${language} ${name}`, () =>
      this.#apart(language, undefined, (site) => variables[name](site, language)),
    );
  }

  #property(page: Page, name: string): unknown {
    const { properties } = this.#ofPlugins;
    return this.#once(`${name}\n${page.id}`, () =>
      Object.hasOwn(properties, name)
        ? this.#apart(page.language, page, (site) => properties[name](site, page.data as SitePage))
        : this.#model?.relation?.(page, name as Relation),
    );
  }

  #definedNames(): Set<string> {
    this.#defined ??= definedNames(this.#model, this.#tree, this.#loader);
    return this.#defined;
  }
}
