import type { Extension } from "../../environment/extension.js";
import { BOOLEAN, checkOptions, type Rule } from "../../support/options.js";
import { type CallStyle, checkTranslations, gettextFunctions, type Translations, trusted } from "./gettext.js";
import { transTag } from "./trans.js";

/** The options of {@link i18n}. */
export interface I18nOptions {
  /** Let `gettext` and its kin fill in keyword arguments, and take their result as HTML. Default `false`. */
  newstyle?: boolean;
  /** The translations for renders that are given none. Without any, messages are printed as they are written. */
  translations?: Translations;
  /** Treat every `trans` tag as `trimmed`, unless it says `notrimmed`. Default `false`. */
  trimmed?: boolean;
}

/** The extension, for options that have been checked. */
export function i18nExtension(calls: CallStyle, trimmed = false, translations?: Translations): Extension {
  return {
    name: "i18n",
    tags: { trans: (parser) => transTag(parser, { calls, trimmed }) },
    functions: gettextFunctions(calls, translations),
    helpers: { "i18n.trusted": { context: true, raw: true, run: trusted } },
  };
}

/** Jinja's i18n extension: the `trans` tag, `_`, `gettext`, `ngettext`, `pgettext` and `npgettext`. */
export function i18n(options: I18nOptions = {}): Extension {
  const translations: Rule = ["an object", (value) => typeof value === "object"];
  checkOptions(options, { newstyle: BOOLEAN, translations, trimmed: BOOLEAN });
  return i18nExtension(options.newstyle ? "new" : "old", options.trimmed, checkTranslations(options.translations));
}
