// A Hugo site: its config, and the addresses that Hugo gives to its pages.
import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { entriesOf, isDict, merge } from "../../../data/values.js";
import type { PageSource, Plugin, Site } from "../../../project/config/plugin.js";
import { statOf } from "../../../project/disk.js";
import { parseBaseUrl, splitUrl, urlOf } from "../../html/urls.js";
import { folderOf, foldersUpFrom, hasExtension, portable, stemOf } from "../../model/addresses.js";
import { sectionOf } from "../../model/sections.js";
import { addressOf, listOf, type Table, tableOf, textOf, textsOf, withoutMissing } from "../loose-values.js";
import { redirectPage } from "../redirects.js";
import * as shared from "./shared.js";

const LINK = /\{\{[<%]\s*(?:rel)?ref\s+(?:path=)?(?:["`]([^"`\n]*)["`]|([^\s"`>%]+))\s*[>%]\}\}/g;
const HIGHLIGHT =
  /\{\{[<%]\s*highlight\s+"?([\w+#-]+)[^}\n]*\}\}(\n(?:(?!\{\{[<%]\s*\/?highlight)[\s\S])*)\{\{[<%]\s*\/\s*highlight\s*[>%]\}\}/g;

/** Hugo reads the keys of its config and of front matter in any case. */
function lowered(value: unknown): Table {
  const entries = [...entriesOf(tableOf(value))];
  return Object.fromEntries(
    entries.map(([key, item]) => [`${key}`.toLowerCase(), isDict(item) ? lowered(item) : item]),
  );
}

/** The config, and its files. Each file of config/_default/ but the main one holds the key of its name. */
async function readConfig({ file, top }: shared.Reading): Promise<[Table, string[]]> {
  const folder = join(top, "config/_default");
  const names = statOf(folder) ? readdirSync(folder).filter((name) => /^\w+\.(?:toml|ya?ml|json)$/.test(name)) : [];
  let config: unknown = lowered(await shared.readTable(file));
  for (const name of names) {
    const [key, table] = [stemOf(name), await shared.readTable(join(folder, name))];
    config = merge(config, lowered(key === "hugo" || key === "config" || key in table ? table : { [key]: table }));
  }
  return [tableOf(config), [...textsOf(file), ...names.map((name) => join(folder, name))]];
}

class Addresses {
  readonly #config: Table;
  readonly #languages: readonly string[];
  /** The folders that have an `_index.md`. */
  readonly #sections: ReadonlySet<string>;

  constructor(config: Table, languages: readonly string[], sources: readonly PageSource[]) {
    this.#config = config;
    this.#languages = languages;
    const names = sources.filter(isSection).map(({ name }) => shared.splitLanguage(name, languages)[0]);
    this.#sections = new Set(names.map(folderOf));
  }

  of(source: PageSource, matter: Table): string | undefined {
    const [stem, language = this.#languages[0]] = shared.splitLanguage(source.name, this.#languages);
    const path = stem.replace(/(?:^|\/)index$/, "").replaceAll(" ", "-");
    const isBelow = language !== this.#languages[0] || this.#config.defaultcontentlanguageinsubdir === true;
    const prefix = isBelow && language ? `${language.toLowerCase()}/` : "";
    const url = textOf(matter.url);
    const pattern = url ?? this.#patternFor(path, isSection(source));
    const filled = this.#filled(pattern, path, isSection(source), matter);
    if (url) return shared.outputOf((url[0] === "/" ? "" : prefix) + filled, hasExtension(filled));
    const address = prefix + this.#cleaned(filled);
    const isUgly = this.#config.uglyurls === true && !isSection(source) && path !== "";
    return shared.outputOf(isUgly ? address.replace(/\/?$/, ".html") : address, isUgly || address.endsWith(".html"));
  }

  #patternFor(path: string, isList: boolean): string {
    const permalinks = tableOf(this.#config.permalinks);
    const section = path.includes("/") || isList ? path.split("/")[0].toLowerCase() : "/";
    const patterns = isList ? tableOf(permalinks.section) : { ...permalinks, ...tableOf(permalinks.page) };
    return (path && textOf(patterns[section])) || (isList ? ":path" : ":folder/:slugorfilename");
  }

  #filled(pattern: string, path: string, isList: boolean, matter: Table): string {
    const folder = isList ? path : folderOf(path);
    const nearest = foldersUpFrom(folder).find((each) => !each.includes("/") || this.#sections.has(each)) as string;
    const takesDate = textsOf(tableOf(this.#config.frontmatter).date).includes(":filename");
    const filename = posix.basename(path);
    const [, day, rest] = (takesDate && /^(\d{4}-\d\d-\d\d)[-_ ]*(.*)/.exec(filename)) || [];
    const date = shared.partsOfDate(shared.clockOf(matter.date ?? day ?? matter.publishdate ?? matter.lastmod));
    const [slug, title] = [textOf(matter.slug) ?? rest, textOf(matter.title)?.replaceAll("+", " ") ?? ""];
    // biome-ignore format: a table
    const parts: Table = {
      path, folder, filename, title, contentbasename: filename, section: folder.split("/")[0], slug: slug ?? title,
      slugorfilename: slug ?? filename, slugorcontentbasename: slug ?? filename, sections: nearest,
      year: date.year, month: date.month, day: date.day, weekday: date.weekday, yearday: date.yearDay,
      2006: date.year, "06": date.year.slice(2), "01": date.month, 1: +date.month, "02": date.day, 2: +date.day,
    };
    return pattern.replace(/:([a-z]+|\d+)(?:\[(\w*)(:?)(\w*)\])?/g, (whole, name, from, colon, to) => {
      if (name === "monthname" || name === "weekdayname") return date.nameOf(name.slice(0, -4)).toLowerCase();
      if (!Object.hasOwn(parts, name)) return whole;
      const steps = this.#cleaned(String(parts[name])).split("/");
      const placeOf = (text: string): number => (text === "last" ? steps.length - 1 : Number(text));
      const end = colon ? (to ? placeOf(to) : undefined) : from && placeOf(from) + 1;
      return steps.slice(placeOf(from ?? ""), end).join("/");
    });
  }

  #cleaned(text: string): string {
    const { disablepathtolower: keepsCase, removepathaccents: dropsAccents } = this.#config;
    const letters = dropsAccents ? text.normalize("NFD").replace(/\p{Mn}/gu, "") : text;
    const kept = letters.replace(/[^\p{L}\p{N}\p{M}\s./_#+~@-]/gu, "").trim();
    const joined = kept.replace(/[\s-]*\s[\s-]*/g, (run) => run.replace(/\s/g, "") || "-");
    return keepsCase ? joined : joined.toLowerCase();
  }
}

const isSection = ({ path }: PageSource): boolean => /(?:^|\/)_index\./.test(path);

/** Where `ref` leads: to a path from the page, to one from the root, or to the only page of that name. */
function linkTo(site: Site, target: string): string {
  const [path, rest] = splitUrl(target.replace(/(?<=^|\/)_index(?=\.md|$)/, "index"));
  const found = [path, `/${path}`].map((each) => site.resolve(encodeURI(each))).find((url) => site.sourceAt(url));
  if (path === "" || found) return (path && found) + rest;
  const keyOf = (name: string): string => `/${name.toLowerCase().replace(/(?:\/_?index)?\.md$|\/$/, "")}`;
  const page = site.pages.find((each) => keyOf(each.path).endsWith(keyOf(path.replace(/^\.?\//, ""))));
  return (page?.url ?? encodeURI(path)) + rest;
}

/** Hugo makes a list for each top-level folder that has no index. Its address leads to the newest posts, or to its first page. */
function leadFromSections(site: Site): void {
  const { origin, path: base } = parseBaseUrl(site.config.baseUrl);
  const seen = new Set([""]);
  for (const page of site.pages) {
    const { name, language, isFromTheme } = site.origin(page);
    const section = sectionOf(name).toLowerCase().replaceAll(" ", "-");
    const isBundle = /^[^/]+\/index\./.test(name);
    if (language || isFromTheme || isBundle || seen.has(section)) continue;
    seen.add(section);
    const [output, url] = [portable(`${section}/index.html`), base + (page.date ? "" : page.url.slice(1))];
    if (site.sourceAt(urlOf(output)) === undefined) site.emit(output, redirectPage(url, origin + url));
  }
}

function reader(project: shared.Reading, config: Table, folders: shared.Folders, languages: string[]): Plugin {
  const content = new Set<string>();
  return {
    name: "Hugo",
    claim(file) {
      if (shared.claimInFolders(file, project, folders)) content.add(file.path);
    },
    arrange(sources) {
      const own = sources.filter(({ path, isFromTheme }) => content.has(path) && !isFromTheme);
      const addresses = new Addresses(config, languages, own);
      const isBundle = (path: string): boolean => /\/index\.(?:[\w-]+\.)?md$/.test(path);
      const bundles = new Set(
        own.flatMap(({ path, name }) => (isBundle(path) && isBundle(name) ? folderOf(path) : [])),
      );
      for (const source of own) {
        const [{ path, matter }, keys] = [source, lowered(source.matter)];
        const { render } = tableOf(keys.build ?? keys._build);
        // The other texts in the folder of a single page are that page's resources.
        const isResource = !isBundle(path) && foldersUpFrom(folderOf(path)).some((folder) => bundles.has(folder));
        const output = addresses.of(source, keys);
        if ((isResource && project.hasTheme) || keys.headless === true) sources.splice(sources.indexOf(source), 1);
        else if (render === false || render === "never" || render === "link") matter.permalink = false;
        if (output) source.output = output;
        const beside = folderOf(urlOf(output ?? "").replace(/\/$/, ""));
        const aliases = textsOf(matter.aliases).map((alias) =>
          posix.join(alias[0] === "/" ? "/" : `/${beside}`, alias),
        );
        Object.assign(matter, withoutMissing({ aliases, sidebar_title: keys.linktitle, updated: keys.lastmod }));
        delete matter.url;
      }
    },
    ...(project.hasTheme && { generate: leadFromSections }),
    source: (site, text) =>
      text
        .replace(LINK, (_, quoted?: string, bare?: string) => linkTo(site, quoted ?? bare ?? ""))
        .replace(HIGHLIGHT, (_, language: string, code: string) => shared.fenceOf(language, code)),
  };
}

export async function hugoOptions(project: shared.Reading): Promise<shared.Options> {
  const [config, imports] = await readConfig(project);
  const first = textOf(config.defaultcontentlanguage)?.toLowerCase() ?? "en";
  const all = Object.entries(tableOf(config.languages)).map(([code, table]) => [code, tableOf(table)] as const);
  const languages = [...new Set([first, ...all.flatMap(([code, { disabled }]) => (disabled ? [] : code))])];
  const main = tableOf(merge(config, tableOf(config.languages)[first] ?? {}));
  const mounts = listOf(tableOf(config.module).mounts).map(lowered);
  const mounted = mounts.find(({ target, lang = first }) => target === "content" && lang === first)?.source;
  const tidy = (folder: string): string => posix.join(".", folder).replace(/\/$/, "");
  const folders: shared.Folders = {
    content: [
      ...all.flatMap(([code, own]) =>
        code !== first && own.contentdir ? [[tidy(`${own.contentdir}`), `${code}/`] as const] : [],
      ),
      [tidy(textOf(main.contentdir ?? mounted) ?? "content"), ""],
    ],
    statics: textsOf(config.staticdir ?? "static").map(tidy),
    output: textOf(config.publishdir),
  };
  const params = tableOf(main.params);
  const site = withoutMissing({
    title: textOf(main.title),
    description: textOf(params.description),
    author: textOf(tableOf(params.author).name ?? params.author),
    copyright: textOf(main.copyright),
  });
  return {
    ...shared.folderOptions(project, folders),
    ...withoutMissing({ baseUrl: addressOf(config.baseurl), languages: languages.length > 1 ? languages : undefined }),
    ...(first !== "en" && { defaults: { lang: first } }),
    future: config.buildfuture === true,
    taxonomies: textsOf(Object.values(tableOf(config.taxonomies ?? { category: "categories" }))),
    imports,
    adoptedData: { site },
    plugins: [reader(project, config, folders, languages)],
  };
}
