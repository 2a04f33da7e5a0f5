// Burin's own conversion. The features work on the text before the parser and on the HTML after it, so each is written
// once, and Sätteri's HTML is used without a tree being built.
import { whenReady } from "../support/promises.js";
import { markAlerts } from "./features/alerts.js";
import { applyAttributes, prepareAttributes } from "./features/attributes.js";
import { finishCodeBlocks } from "./features/code-blocks.js";
import { addHeadingIds, addHeadingIdsToTree } from "./features/heading-ids.js";
import { expandShorthands, markIcons } from "./features/shorthands.js";
import { smartenPunctuation } from "./features/smart-punctuation.js";
import { breakTags, closeAttributes, hideSlashesInTags, markAuthorsTags } from "./html/authored.js";
import { hasPlugins, type MarkdownOptions } from "./options.js";
import { checkNesting, checkParagraphs, checkTables } from "./parse/cost.js";
import { satteriHtml } from "./parse/satteri.js";
import { type PluginMessage, Unified } from "./parse/unified.js";
import { endBareLinks, INERT, isProtected, PROTECTED, restoreHtml, TAG_BREAKER } from "./protect.js";
import { mayNeedRewriting } from "./syntax/clues.js";
import { type Rewriting, type Rewritten, rewrite } from "./syntax/rewrite.js";
import { Stash } from "./syntax/stash.js";
import { emptyUnsafeUrls } from "./urls.js";

export type { PluginMessage };

/** The file that plugins are shown, and the list that receives warnings about its text. */
export interface SourceFile {
  readonly path: string | undefined;
  readonly messages: PluginMessage[];
}

type Html = string | Promise<string>;

/** One text on its way through. */
interface Conversion extends Rewritten {
  readonly trusted: boolean;
  readonly stash: Stash;
  readonly file: SourceFile | undefined;
}

/** Stands for a tag breaker that the text itself has, until the end. */
const OWN_BREAKER = "\ufddb";

/** Converts texts under one set of options. */
export class Pipeline {
  readonly #options: MarkdownOptions;
  #unified: Unified | undefined;
  #rewriting: Rewriting | undefined;

  constructor(options: MarkdownOptions) {
    this.#options = options;
  }

  /** Converts a text that ends in a newline. The result is a promise only if a plugin or the highlighter is async. */
  toHtml(text: string, trusted: boolean, file?: SourceFile): Html {
    checkNesting(text);
    const stash = new Stash();
    const conversion = { ...this.#prepare(text, trusted, stash), trusted, stash, file };
    for (const { reason, index } of conversion.problems) file?.messages.push({ reason, line: index + 1, column: 1 });
    return whenReady(this.#parse(conversion), (html) => this.#finish(html, conversion));
  }

  #withUnified(): Unified {
    this.#unified ??= new Unified(this.#options);
    return this.#unified;
  }

  /** A plugin that reads `$` or `:::` itself has the first word. */
  #readSyntax(): Rewriting {
    const { admonitions, tabs, math, definitionLists, markdownInHtml, fences, highlight } = this.#options;
    const isFree = (character: string): boolean => !hasPlugins(this.#options) || !this.#withUnified().claims(character);
    return {
      admonitions,
      tabs,
      math: math && isFree("$"),
      leavesColons: !isFree(":"),
      definitionLists,
      markdownInHtml,
      fences,
      passesMeta: typeof highlight === "function",
    };
  }

  /** The text as the parser is to read it. */
  #prepare(given: string, isTrusted: boolean, stash: Stash): Rewritten {
    const { attributes, parser } = this.#options;
    let text = given.replaceAll(TAG_BREAKER, OWN_BREAKER);
    text = isTrusted ? hideSlashesInTags(text) : breakTags(text);
    if (isTrusted && text.includes(PROTECTED)) text = endBareLinks(text);
    if (isTrusted && attributes) text = prepareAttributes(text);
    this.#rewriting ??= this.#readSyntax();
    const rewritten = mayNeedRewriting(text, this.#rewriting)
      ? rewrite(text, { ...this.#rewriting, isTrusted }, stash)
      : { text, fences: [], problems: [] };
    if (rewritten.text !== text) checkNesting(rewritten.text);
    checkParagraphs(rewritten.text);
    checkTables(rewritten.text);
    return isTrusted ? { ...rewritten, text: markAuthorsTags(closeAttributes(rewritten.text, parser)) } : rewritten;
  }

  /** The parser's HTML, with the values restored and no unsafe URL. */
  #parse({ text, origins, trusted, stash, file }: Conversion): Html {
    const options = this.#options;
    const html = hasPlugins(options) || options.parser === "remark" ? undefined : satteriHtml(text);
    if (html !== undefined) {
      return emptyUnsafeUrls(isProtected(text) ? restoreHtml(html) : html, () => (trusted ? restoreHtml(text) : ""));
    }
    const converted = this.#withUnified().convert(text, file?.path, (tree) => {
      // Plugins such as rehype-autolink-headings need the ids.
      if (options.headingIds && hasPlugins(options)) addHeadingIdsToTree(tree, options, stash);
    });
    return whenReady(converted, ([output, messages]) => {
      for (const { reason, line, column } of messages) {
        file?.messages.push({ reason, line: line && origins ? origins[line - 1] + 1 : line, column });
      }
      return output;
    });
  }

  #finish(parsed: string, { trusted, stash, fences, file }: Conversion): Html {
    const options = this.#options;
    let html = parsed;
    if (options.shorthands) html = markIcons(html);
    if (options.attributes && trusted) html = applyAttributes(html);
    if (options.headingIds && !hasPlugins(options)) html = addHeadingIds(html, options, stash);
    if (options.alerts) html = markAlerts(html);
    if (options.shorthands) html = expandShorthands(html);
    if (options.smartPunctuation) html = smartenPunctuation(html);
    const warn = (reason: string): unknown => file?.messages.push({ reason, line: undefined, column: undefined });
    return whenReady(finishCodeBlocks(html, fences, options, warn), (finished) =>
      stash.reveal(finished).replaceAll(INERT, "").replaceAll(OWN_BREAKER, TAG_BREAKER),
    );
  }
}
