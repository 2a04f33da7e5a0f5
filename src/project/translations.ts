// What `--locale` and `--translations` do, for every command that reads templates.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Extension } from "../environment/extension.js";
import type { Translations } from "../extensions/i18n/gettext.js";
import { i18nExtension } from "../extensions/i18n/i18n.js";
import type { FunctionDefinition, RenderContext } from "../runtime/state/public-types.js";
import { LOCALE } from "../support/options.js";
import { shown } from "../system/paths.js";
import { causeOf, fileError, UsageError } from "../system/problems.js";
import type { SiteConfig } from "./config/options.js";
import { digest, statOf } from "./disk.js";

/** The language that a command renders in. */
export interface Language {
  readonly locale: string | undefined;
  /** The catalog's file, which a watcher treats like the config file. */
  readonly file?: string;
  readonly translations?: Translations;
  /** Text that changes whenever the locale or the catalog does, for the keys of caches. */
  readonly key: string;
}

const tags = new Map<unknown, string | undefined>();

/** A locale as a BCP 47 tag, if it is one. It may be spelt as in `LANG`: `pt_BR.UTF-8`. */
export function localeOf(locale: unknown): string | undefined {
  if (typeof locale !== "string" || locale === "en") return locale === "en" ? locale : undefined;
  const tag = locale.replace(/[.@].*/s, "").replaceAll("_", "-");
  if (!tags.has(tag)) tags.set(tag, LOCALE[1](tag) ? Intl.getCanonicalLocales(tag)[0] : undefined);
  return tags.get(tag);
}

/** The catalog for a locale in a folder. One for `pt-BR` may be named `pt_BR`, `pt-BR` or `pt`. */
export function catalogIn(folder: string, locale: string): string | undefined {
  const parts = locale.split("-");
  return parts
    .flatMap((_, dropped) => ["_", "-"].map((mark) => parts.slice(0, parts.length - dropped).join(mark)))
    .flatMap((name) => [name, name.toLowerCase()])
    .flatMap((name) => [join(folder, name), join(folder, name, "LC_MESSAGES", "messages")])
    .flatMap((stem) => [`${stem}.po`, `${stem}.mo`])
    .find((path) => statOf(path)?.isFile());
}

/** Reads the catalog that a config names. Gives `undefined` if it names neither a catalog nor a locale. */
export async function loadLanguage(
  config: Pick<SiteConfig, "locale" | "translations" | "languages">,
): Promise<Language | undefined> {
  const { translations: path, languages = [], locale: written = languages[0] } = config;
  const locale = localeOf(written);
  if (written !== undefined && locale === undefined)
    throw new UsageError(`the locale must be ${LOCALE[0]}, not "${written}"`);
  if (path === undefined) return locale === undefined ? undefined : { locale, key: locale };
  const stats = statOf(path);
  if (!stats) throw new UsageError(`the catalog ${shown(path)} does not exist`);
  if (stats.isDirectory() && locale === undefined) {
    throw new UsageError(`${shown(path)} is a folder, so --locale must say which catalog to use`);
  }
  const file = stats.isDirectory() ? catalogIn(path, locale as string) : path;
  // The first of a site's languages is that of its templates, and needs no catalog.
  if (file === undefined && languages.length > 0) return { locale, key: `${locale}` };
  if (file === undefined) {
    const name = locale?.replaceAll("-", "_");
    throw new UsageError(
      `${shown(path)} has no catalog for "${locale}", such as ${name}.po or ${name}/LC_MESSAGES/messages.po`,
    );
  }
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw fileError(shown(file), `cannot be read: ${causeOf(error)}`, error);
  }
  const { loadCatalog } = await import("../extensions/i18n/catalog/load.js");
  const translations = loadCatalog(bytes, { name: shown(file) });
  return { locale, file, translations, key: `${locale} ${digest(bytes.toString("latin1"))}` };
}

/** A config's own `i18n()` keeps its options, and its functions get the catalog as if each render had been given it. */
function withCatalog(extension: Extension, translations: Translations): Extension {
  const adapt = (definition: FunctionDefinition): FunctionDefinition => {
    if (typeof definition === "function" || !definition.context) return definition;
    const run = (context: RenderContext, ...args: unknown[]): unknown =>
      definition.run(
        { ...context, options: { ...context.options, translations: context.options.translations ?? translations } },
        ...args,
      );
    return { ...definition, run };
  };
  const functions = Object.entries(extension.functions ?? {}).map(([name, definition]) => [name, adapt(definition)]);
  return { ...extension, functions: Object.fromEntries(functions) };
}

/** A config's extensions. With a language, `i18n` is among them, and translates by its catalog. */
export function withLanguage(extensions: readonly Extension[], language: Language | undefined): readonly Extension[] {
  if (!language) return extensions;
  const { translations } = language;
  const isI18n = ({ name }: Extension): boolean => name === "i18n";
  // Nothing says which style the templates are written in, so both work.
  if (!extensions.some(isI18n)) return [i18nExtension("either", false, translations), ...extensions];
  return extensions.map((each) => (translations && isI18n(each) ? withCatalog(each, translations) : each));
}
