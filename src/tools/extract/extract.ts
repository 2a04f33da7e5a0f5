// Finds the messages in a folder of templates, with the roots and syntax that a build would use.

import { findReferences } from "../../compiler/analyze/references.js";
import { parseSource } from "../../compiler/compile.js";
import { COMPILER } from "../../environment/environment.js";
import { TemplateError } from "../../errors/errors.js";
import { findMessages } from "../../extensions/i18n/extract.js";
import { i18nExtension } from "../../extensions/i18n/i18n.js";
import { isMarkdownName, isTemplateName } from "../../loaders/kinds.js";
import { normalizeName } from "../../loaders/names.js";
import type { Sources } from "../../project/config/settings.js";
import { createEnvironment } from "../../project/environment.js";
import { SiteLoader } from "../../project/sources/loader.js";
import { isHtml, nameWithin, shown } from "../../system/paths.js";
import { asTemplateError, UsageError, type Warn } from "../../system/problems.js";
import { commentsFor } from "./comments.js";
import { type Use, writePot } from "./pot.js";

/** The flags of `burin extract` that say how templates are written. */
export interface ExtractOptions {
  /** As the options of `i18n()`. They win over those of an `i18n()` in the config. */
  readonly newstyle?: boolean | undefined;
  readonly trimmed?: boolean | undefined;
  /** The words with which a comment for translators starts. */
  readonly commentTags?: readonly string[] | undefined;
}

/** The `.pot` file, which lacks messages if any template has an error. */
export interface ExtractResult {
  readonly text: string;
  readonly messages: number;
  readonly errors: TemplateError[];
}

const COMMENT_TAGS = ["Translators", "NOTE:"];
const MENTIONS_MESSAGE = /\btrans\b|gettext\s*\(|\b_\s*\(/;

/** Whether a file is read even if no template names it. */
function isSource({ config, copy, render, exclude }: Sources, name: string): boolean {
  const matches = (patterns: Sources["copy"]): boolean => patterns.some((pattern) => pattern.test(name));
  if (matches(exclude) || /(^|\/)node_modules\//.test(name) || (!config.dotfiles && /(^|\/)\./.test(name)))
    return false;
  if (isHtml(name) || matches(render)) return true;
  return !matches(copy) && (isTemplateName(name) || isMarkdownName(name));
}

/** Reads every template of a site, and every file that one of them extends, includes or imports by a fixed name. */
export function extractSite(sources: Sources, options: ExtractOptions, warn: Warn): ExtractResult {
  const { newstyle, trimmed, commentTags = COMMENT_TAGS } = options;
  const loader = new SiteLoader(sources);
  const configured = sources.config.extensions ?? [];
  const own = i18nExtension(newstyle ? "new" : "old", trimmed);
  // Of two extensions with the same tag, the later one reads it.
  const extensions = newstyle || trimmed ? [...configured, own] : [own, ...configured];
  const { grammar } = createEnvironment({ ...sources.config, extensions }, { loader })[COMPILER];
  const names = new Set(loader.list().filter((name) => isSource(sources, name)));
  if (names.size === 0) throw new UsageError(`SRC ${shown(sources.src)} holds no templates`);

  const usesIn = (name: string): Use[] => {
    const found = loader.load(name);
    if (!found) return [];
    const origin = { name, source: found.source, filename: found.filename, bodyStart: found.bodyStart };
    if (mayBeProse(name) && !MENTIONS_MESSAGE.test(origin.source)) return [];
    const tree = parseSource(origin, grammar);
    for (const reference of findReferences(tree, origin.source)) {
      if (reference.kind !== "markdown") for (const each of reference.names) names.add(normalizeName(each) ?? each);
    }
    const messages = findMessages(tree, origin.source);
    const offsets = messages.map(([offset]) => offset);
    const comments = commentsFor(offsets, origin, grammar.syntax, commentTags);
    // A translator's editor opens references from the project's folder. No path above that belongs in a catalog.
    const file = (found.filename && nameWithin(process.cwd(), found.filename)) ?? name;
    return messages.map(([, message], index) => ({ ...message, file, comments: comments[index] }));
  };

  const uses: Use[][] = [];
  const errors: TemplateError[] = [];
  for (const name of names) {
    try {
      uses.push(usesIn(name));
    } catch (error) {
      if (!mayBeProse(name) || !(error instanceof TemplateError)) errors.push(asTemplateError(error, name));
      else warn(`${name}:${error.line ?? 1}: the file is left out, as it is not a valid template. ${error.reason}`);
    }
  }
  return { ...writePot(uses.flat(), warn), errors };
}

/** A README or a licence has the ending of a template, but its braces need not be Jinja. */
function mayBeProse(name: string): boolean {
  return isMarkdownName(name) || /\.txt$/i.test(name);
}
