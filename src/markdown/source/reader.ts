// What the compiler needs to know about Markdown in a template's source. It gets this as an object, so that a bundle
// without Markdown holds none of it.
import { TemplateError } from "../../errors/errors.js";
import { locate, type Origin } from "../../errors/report.js";
import type { Syntax } from "../../lexer/syntax.js";
import { isMarkdownName } from "../../loaders/kinds.js";
import type { Root } from "../../parser/ast.js";
import type { TemplateCode } from "../../runtime/templates/loaded-template.js";
import type { MarkdownOptions } from "../options.js";
import { type Range, rangeAt } from "../parse/ranges.js";
import type { Code } from "../syntax/code.js";
import { findLostText, type LostText } from "./lost-text.js";
import { markTree } from "./marks.js";
import { codeIn, falseComments, tagBodies } from "./regions.js";

/** A template's source, and how `markdown()` asked for it, if it did. */
export interface MarkdownSource extends Origin {
  readonly bodyStart?: number | undefined;
  /** Whether `markdown()` converts its output, whatever its name. */
  readonly isConverted?: boolean | undefined;
  /** The argument of `markdown()`, which overrides the option. */
  readonly jinjaInCode?: boolean | undefined;
}

/** What a template offers to the Markdown functions. */
export interface MarkdownTemplate extends TemplateCode, MarkdownSource {
  /** The template as `markdown()` renders it, if that is compiled apart. */
  asMarkdown?(jinjaInCode: boolean | undefined): MarkdownTemplate | undefined;
  /** Whether it has anything for Jinja to run. */
  hasTags?(): boolean;
  lostText?(): readonly LostText[];
  hintAt?(offset: number): string | undefined;
}

const HINT_IN_CODE =
  "Braces count in code too. Set jinjaInCode to false, as a Markdown option or an argument of markdown(). " +
  "Or put the code in {% raw %}...{% endraw %}, or call markdown(path, jinja=false).";

function isWholeFile({ name = "", isConverted }: MarkdownSource): boolean {
  return isConverted === true || isMarkdownName(name);
}

/** Reads the Markdown in templates under one environment's options. */
export class MarkdownReader {
  readonly #options: MarkdownOptions;
  readonly #syntax: Syntax;
  /** All that can start a tag, an output or a comment. */
  readonly #openers: readonly string[];
  readonly #syntaxes = new WeakMap<MarkdownSource, Syntax>();

  constructor(options: MarkdownOptions | undefined, syntax: Syntax) {
    this.#options = { ...options };
    this.#syntax = syntax;
    this.#openers = [
      syntax.variableStartString,
      syntax.blockStartString,
      syntax.commentStartString,
      syntax.lineStatementPrefix,
      syntax.lineCommentPrefix,
    ].filter((opener): opener is string => Boolean(opener));
  }

  /** The syntax with which to lex a source. It keeps code, and what only looks like a comment, from being read as Jinja. */
  syntaxFor(source: MarkdownSource): Syntax {
    if (!this.#syntaxes.has(source)) this.#syntaxes.set(source, this.#readSyntax(source));
    return this.#syntaxes.get(source) as Syntax;
  }

  /** Whether a tag or a comment opens anywhere but in the text that is left as written. */
  #hasTags(origin: MarkdownSource): boolean {
    const { source, bodyStart } = origin;
    return this.#openers.some((opener) => {
      for (let at = source.indexOf(opener, bodyStart); at >= 0; at = source.indexOf(opener, at + 1)) {
        if (!rangeAt(this.syntaxFor(origin).verbatim ?? [], at)) return true;
      }
      return false;
    });
  }

  #readSyntax(source: MarkdownSource): Syntax {
    const code: Range[] = this.#hasJinjaInCode(source) ? [] : this.#code(source);
    const braces = this.#regions(source).flatMap((region) => falseComments(source.source, region));
    const verbatim = code.concat(braces.filter(({ start }) => !rangeAt(code, start)));
    return verbatim.length > 0
      ? { ...this.#syntax, verbatim: verbatim.sort((a, b) => a.start - b.start) }
      : this.#syntax;
  }

  /** The tree to compile. `isConverted` says whether all of the template's output is Markdown source. */
  treeFor(source: MarkdownSource, tree: Root, isConverted: boolean): Root {
    const isWhole = isConverted && isWholeFile(source);
    if (!isWhole && !source.source.includes("markdown")) return tree;
    // A dialect has its own rules for undefined values.
    const code = this.#syntax.Lexer ? [] : this.#codeWithJinja(source);
    return markTree(tree, isWhole, { source: source.source, hasMargins: !this.#hasJinjaInCode(source), code });
  }

  /** Where Jinja would take text out of code spans and fences. */
  lostText(source: MarkdownSource): LostText[] {
    const code = this.#codeWithJinja(source);
    return code.length > 0 ? findLostText(source.source, source.bodyStart ?? 0, this.syntaxFor(source), code) : [];
  }

  /** A template with all that it offers to the Markdown functions. `make` gives a new one, which compiles itself. */
  template(
    make: () => TemplateCode,
    asked: Pick<MarkdownSource, "isConverted" | "jinjaInCode"> = {},
  ): MarkdownTemplate {
    const template: MarkdownTemplate = Object.assign(make(), asked);
    let hasTags: boolean | undefined;
    let code: Range[] | undefined;
    let lost: LostText[] | undefined;
    return Object.assign<MarkdownTemplate, Partial<MarkdownTemplate>>(template, {
      asMarkdown: (jinjaInCode) => this.template(make, { isConverted: true, jinjaInCode }),
      hasTags: () => {
        hasTags ??= this.#hasTags(template);
        return hasTags;
      },
      lostText: () => {
        lost ??= this.lostText(template);
        return lost;
      },
      hintAt: (offset) => {
        code ??= this.#codeWithJinja(template);
        return rangeAt(code, offset) ? HINT_IN_CODE : undefined;
      },
    });
  }

  #hasJinjaInCode(source: MarkdownSource): boolean {
    return source.jinjaInCode ?? this.#options.jinjaInCode ?? true;
  }

  #regions(origin: MarkdownSource): Range[] {
    const { source, bodyStart = 0 } = origin;
    if (isWholeFile(origin)) return [{ start: bodyStart, end: source.length }];
    // Most templates stop here, and so never load the rest of Markdown.
    return source.includes("endmarkdown") ? tagBodies(source, bodyStart, this.#syntax) : [];
  }

  /** The code and the formulas. A source in which nothing could open a tag is not searched for them. */
  #code(origin: MarkdownSource): Code[] {
    return this.#regions(origin).flatMap((region) => {
      const text = origin.source.slice(region.start, region.end);
      if (!this.#openers.some((opener) => text.includes(opener))) return [];
      try {
        return codeIn(origin.source, region, !isWholeFile(origin), this.#syntax, this.#options);
      } catch (error) {
        const { name, filename, source } = origin;
        throw error instanceof TemplateError ? locate(error, { name, filename, source }, region.start) : error;
      }
    });
  }

  /** The code spans, fences and formulas in which Jinja runs. This serves warnings and hints, which must not fail in their turn. */
  #codeWithJinja(source: MarkdownSource): Range[] {
    try {
      const code = this.#hasJinjaInCode(source) ? this.#code(source) : [];
      return code.filter(({ kind }) => kind !== "indented" && kind !== "pre");
    } catch (error) {
      if (error instanceof TemplateError) return [];
      throw error;
    }
  }
}
