// A site in several languages: which language each page is in, and which pages are translations of each other.
import type { PageSource, Plugin, Site, SitePage } from "../../project/config/plugin.js";
import { localeOf } from "../../project/translations.js";

const RIGHT_TO_LEFT = /^(?:Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg)$/;

function directionOf(language: unknown): "ltr" | "rtl" {
  const locale = localeOf(language) ?? "en";
  return locale !== "en" && RIGHT_TO_LEFT.test(new Intl.Locale(locale).maximize().script ?? "") ? "rtl" : "ltr";
}

/** What the speakers of a language call it. */
function ownNameOf(language: string): string {
  const locale = localeOf(language) ?? language;
  const name = new Intl.DisplayNames([locale, "en"], { type: "language" }).of(locale) ?? language;
  return name[0].toLocaleUpperCase(locale) + name.slice(1);
}

/** Gives each source its language, from `de/a.md`, `a.de.md` or its front matter, and takes that out of its name. */
function assign(source: PageSource, languages: readonly string[]): void {
  const named = (text: unknown): string | undefined =>
    languages.find((each) => each.toLowerCase() === String(text).toLowerCase().replace("_", "-") || each === text);
  const [, folder, inside] = /^([^/]+)\/(.*)$/s.exec(source.name) ?? [];
  const ofFolder = named(folder);
  const name = ofFolder ? inside : source.name;
  const [, stem, mark, ending] = /^(.*)\.([^./]+)(\.[^./]+)$/s.exec(name) ?? [];
  const ofMark = named(mark);
  const language = ofMark ?? ofFolder ?? named(source.matter.lang) ?? languages[0];
  source.name = ofMark ? stem + ending : name;
  source.language = language === languages[0] ? "" : language;
  source.matter.lang = language;
  source.matter.translation_key ??= source.name.replace(/(?:(?<=^|\/)readme)?\.\w+$/i, (end) =>
    end[0] === "." ? "" : "index",
  );
}

/** A page that shows lists, as the theme's do, is there for each language that has none of its own. */
function repeat(sources: PageSource[], languages: readonly string[]): void {
  const taken = new Set(sources.map(({ language, matter }) => `${language} ${matter.translation_key}`));
  for (const source of sources.filter(
    ({ language, isFromTheme, matter }) =>
      language === "" && (isFromTheme || matter.pagination || matter.every_language),
  )) {
    for (const language of languages.slice(1)) {
      if (taken.has(`${language} ${source.matter.translation_key}`)) continue;
      const { aliases: _, ...matter } = source.matter;
      sources.push({ ...source, language, matter: { ...matter, lang: language } });
    }
  }
}

/** The pages of a build by what they have in common with their translations. */
const groupings = new WeakMap<readonly SitePage[], Map<string, SitePage[]>>();

function translationsOf(site: Site, page: SitePage, languages: readonly string[]): SitePage[] {
  // One source can give many pages, which then go by their addresses.
  const keyOf = ({ translation_key: key, pagination, lang, url }: SitePage): string =>
    `${key} ${pagination ? (lang === languages[0] ? url : url.slice(`/${lang}`.length)) : ""}`;
  const groups = groupings.get(site.pages) ?? new Map<string, SitePage[]>();
  if (!groupings.has(site.pages)) {
    for (const each of site.pages) groups.set(keyOf(each), [...(groups.get(keyOf(each)) ?? []), each]);
    groupings.set(site.pages, groups);
  }
  const group = page.url ? (groups.get(keyOf(page)) ?? []) : [];
  return languages.flatMap((language) => (language !== page.lang && group.find(({ lang }) => lang === language)) || []);
}

/** `languages` is empty for a site in one language, whose pages still have `lang`, `dir` and `translations`. */
export function languagesPlugin(languages: readonly string[], locale = "en"): Plugin {
  const plugin: Plugin = {
    name: "languages",
    properties: {
      lang: () => locale,
      dir: (_site, page) => directionOf(page.lang),
      translations: (site, page) => (languages.length > 1 ? translationsOf(site, page, languages) : []),
    },
    variables: {
      languages: () =>
        languages.map((code, place) => ({
          code,
          name: ownNameOf(code),
          dir: directionOf(code),
          url: place === 0 ? "/" : `/${code}/`,
        })),
    },
  };
  if (languages.length === 0) return plugin;
  return {
    ...plugin,
    arrange(sources) {
      for (const source of sources) assign(source, languages);
      repeat(sources, languages);
    },
  };
}
