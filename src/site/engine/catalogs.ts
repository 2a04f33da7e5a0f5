// The messages of each language: from the config's `translations`, and from `_locales/` of the site and its theme.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCatalog } from "../../extensions/i18n/catalog/load.js";
import type { Translations } from "../../extensions/i18n/gettext.js";
import type { Sources } from "../../project/config/settings.js";
import { digest, statOf } from "../../project/disk.js";
import { catalogIn } from "../../project/translations.js";
import { shown } from "../../system/paths.js";
import type { Ledger } from "../ledger/ledger.js";

const METHODS = ["gettext", "ngettext", "pgettext", "npgettext"] as const;

/** Asks each catalog in turn. One that lacks a message gives it back untranslated, or gives nothing. */
function chained(catalogs: readonly Required<Translations>[]): Translations {
  const methods = METHODS.map((method) => {
    const lookUp = (...args: unknown[]): unknown =>
      catalogs
        .map((catalog) => Reflect.apply(catalog[method], catalog, args))
        .find((text) => text && !args.includes(text));
    return [method, lookUp];
  });
  return Object.fromEntries(methods);
}

export class Catalogs {
  readonly #sources: Sources;
  readonly #ledger: Ledger;
  /** By the digest of their files, so that they outlast a build. */
  readonly #loaded = new Map<string, Translations>([["", chained([])]]);

  constructor(sources: Sources, ledger: Ledger) {
    this.#sources = sources;
    this.#ledger = ledger;
    ledger.register("catalog", (locale) =>
      this.filesOf(locale)
        .map((file) => digest(readFileSync(file)))
        .join(),
    );
  }

  #folders(): string[] {
    const { src, config } = this.#sources;
    const own =
      config.translations !== undefined && statOf(config.translations)?.isDirectory() ? [config.translations] : [];
    return [...own, ...[src, ...config.themes].map((root) => join(root, "_locales"))];
  }

  /** The messages of a locale, as an input of the work in progress. */
  of(locale: string): Translations {
    const key = this.#ledger.ask("catalog", locale);
    if (!this.#loaded.has(key))
      this.#loaded.set(
        key,
        chained(this.filesOf(locale).map((file) => loadCatalog(readFileSync(file), { name: shown(file) }))),
      );
    return this.#loaded.get(key) as Translations;
  }

  /** The catalogs of a locale. An earlier one wins. */
  filesOf(locale: string): string[] {
    const { language } = this.#sources.config;
    const named = language?.file !== undefined && (language.locale ?? "en") === locale ? [language.file] : [];
    return [...new Set([...named, ...this.#folders().flatMap((folder) => catalogIn(folder, locale) ?? [])])];
  }
}
