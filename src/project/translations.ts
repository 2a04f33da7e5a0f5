// What `--locale` and `--translations` do, for every command that reads templates.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Extension } from "../environment/extension.js";
import type { Translations } from "../extensions/i18n/gettext.js";
import { i18nExtension } from "../extensions/i18n/i18n.js";
import type { FunctionDefinition, RenderContext } from "../runtime/state/public-types.js";
import { LOCALE } from "../support/options.js";
import { shown } from "../system/paths.js";
import { causeOf, fileError, UsageError } from "../system/problems.js";
import { digest } from "./disk.js";

/** The language that a command renders in. */
export interface Language {
  readonly locale: string | undefined;
  /** The catalog's file, which a watcher treats like the config file. */
  readonly file?: string;
  readonly translations?: Translations;
  /** Text that changes whenever the locale or the catalog does, for the keys of caches. */
  readonly key: string;
}

/** A locale as a BCP 47 tag. It may be spelt as in `LANG`: `pt_BR.UTF-8`. */
function tagOf(locale: string): string {
  const tag = locale.replace(/[.@].*/s, "").replaceAll("_", "-");
  const [expected, isLocale] = LOCALE;
  if (!isLocale(tag)) throw new UsageError(`the locale must be ${expected}, not "${locale}"`);
  return Intl.getCanonicalLocales(tag)[0];
}

/** The catalog for a locale in a folder. One for `pt-BR` may be named `pt_BR`, `pt-BR` or `pt`. */
function findInFolder(folder: string, locale: string | undefined): string {
  if (locale === undefined)
    throw new UsageError(`${shown(folder)} is a folder, so --locale must say which catalog to use`);
  const parts = locale.split("-");
  const names = parts.flatMap((_, dropped) =>
    ["_", "-"].map((mark) => parts.slice(0, parts.length - dropped).join(mark)),
  );
  const found = names
    .flatMap((name) => [join(folder, name), join(folder, name, "LC_MESSAGES", "messages")])
    .flatMap((stem) => [`${stem}.po`, `${stem}.mo`])
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  if (found) return found;
  throw new UsageError(
    `${shown(folder)} has no catalog for "${locale}", such as ${names[0]}.po or ${names[0]}/LC_MESSAGES/messages.po`,
  );
}

/** Reads the catalog that a config names. Gives `undefined` if it names neither a catalog nor a locale. */
export async function loadLanguage(config: { locale?: string; translations?: string }): Promise<Language | undefined> {
  const locale = config.locale === undefined ? undefined : tagOf(config.locale);
  const path = config.translations;
  if (path === undefined) return locale === undefined ? undefined : { locale, key: locale };
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`the catalog ${shown(path)} does not exist`);
  const file = stats.isDirectory() ? findInFolder(path, locale) : path;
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
      definition.run({ ...context, options: { ...context.options, translations } }, ...args);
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
