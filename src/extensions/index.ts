// Everything public about extensions. Only types come from the parser, so the runtime entry can export this too.
export type { Token, TokenType } from "../lexer/token.js";
export type { ArgumentsInit, NodeBuilder } from "../parser/builder.js";
export type { TagHandler, TagParser } from "../parser/tag.js";
export type { Extension } from "./extension.js";
export { extras } from "./extras/extras.js";
export { type FragmentCacheOptions, type FragmentStore, fragmentCache } from "./fragment-cache.js";
export { type ExtractedMessage, extractMessages } from "./i18n/extract.js";
export type { Translations } from "./i18n/gettext.js";
export { type I18nOptions, i18n } from "./i18n/i18n.js";
