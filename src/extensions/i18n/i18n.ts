import type { Extension } from "../../environment/extension.js";
import { checkOptions } from "../support.js";
import { checkTranslations, gettextFunctions, type Translations, trusted } from "./gettext.js";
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

/** Jinja's i18n extension: the `trans` tag, `_`, `gettext`, `ngettext`, `pgettext` and `npgettext`. */
export function i18n(options: I18nOptions = {}): Extension {
  checkOptions("i18n", options, { newstyle: "boolean", translations: "object", trimmed: "boolean" });
  const { newstyle = false, trimmed = false, translations } = options;
  checkTranslations(translations);
  return {
    name: "i18n",
    tags: { trans: (parser) => transTag(parser, { newstyle, trimmed }) },
    functions: gettextFunctions(newstyle, translations),
    helpers: { "i18n.trusted": { context: true, raw: true, run: trusted } },
  };
}
