// The public types of extensions. Nothing here runs, so the runtime entry can export those of the parser too.

export type { Extension } from "../environment/extension.js";
export type { Token, TokenType } from "../lexer/token.js";
export type { ArgumentsInit, NodeBuilder } from "../parser/builder.js";
export type { TagHandler, TagParser } from "../parser/tag.js";
export type { FragmentCacheOptions, FragmentStore } from "./fragment-cache.js";
export type { ExtractedMessage } from "./i18n/extract.js";
export type { Translations } from "./i18n/gettext.js";
export type { I18nOptions } from "./i18n/i18n.js";
