// The title of a page whose front matter has none. It is read from the source, and not from the rendered page,
// so that a list of titles does not depend on the whole text of every page.
import { isMarkdownName } from "../../loaders/kinds.js";
import type { SiteSource } from "../../project/sources/loader.js";
import type { Evaluator, Surroundings } from "./evaluator.js";
import type { SourcePage } from "./source-page.js";

const FENCE = /^ {0,3}(`{3,}(?!.*`)|~{3,})/;
const HTML_HEADING = /<h([1-6])(?:\s[^<>]*)?>((?:(?!<h\d)[\s\S]){0,2000}?)<\/h\1\s*>/i;
/** What a heading's line may hold besides its text: an attribute list, and the mark of a footnote. */
const NOT_TITLE = /\s*\{:?\s*[#.][^{}]*\}\s*$|\[\^[^\]\s]+\]/g;

interface Heading {
  readonly level: number;
  readonly source: string;
  readonly isHtml: boolean;
}

function htmlHeading(text: string): Heading | undefined {
  const [, level, source] = HTML_HEADING.exec(text) ?? [];
  return source === undefined ? undefined : { level: Number(level), source, isHtml: true };
}

/** The first heading of a Markdown text, outside code and comments. If that is in HTML, the next one too. */
function markdownHeadings(text: string): Heading[] {
  const found: Heading[] = [];
  let closes: ((line: string) => boolean) | undefined;
  let paragraph: string[] = [];
  for (const { 0: line, index } of text.matchAll(/^.*$/gm)) {
    const fence = FENCE.exec(line)?.[1];
    const above = paragraph;
    paragraph = [];
    let heading: Heading | undefined;
    if (closes) {
      if (closes(line)) closes = undefined;
    } else if (fence) closes = (later) => later.trimStart().startsWith(fence) && /^[\s`~]+$/.test(later);
    else if (/^ {0,3}<!--(?!.*-->)/.test(line)) closes = (later) => later.includes("-->");
    else if (/^ {0,3}#{1,6}[ \t]/.test(line)) {
      heading = {
        level: line.trim().search(/[^#]|$/),
        source: line.trim().replace(/^#+|[ \t]#+$/g, ""),
        isHtml: false,
      };
    } else if (above.length > 0 && /^ {0,3}(?:=+|-+)[ \t]*$/.test(line)) {
      heading = { level: line.includes("=") ? 1 : 2, source: above.join(" "), isHtml: false };
    } else if (/^ {0,3}<.*(?<=<)h[1-6][\s>]/i.test(line)) heading = htmlHeading(text.slice(index));
    else if (/^ {0,3}(?![-*+] |[<>|]|\d+[.)] |[-*_]{3})\S/.test(line)) paragraph = [...above.slice(-9), line.trim()];
    if (heading && (found.push(heading) > 1 || !heading.isHtml)) break;
  }
  return found;
}

/** The first heading of an HTML page, and its `<title>` if that is plain text. */
function headingsOfHtml(text: string): Heading[] {
  const [, title] = /<title>([^<{]+)<\/title>/i.exec(text) ?? [];
  return [htmlHeading(text) ?? [], title ? { level: 1, source: title, isHtml: true } : []].flat();
}

const known = new WeakMap<SiteSource, Heading[]>();

function headingsOf({ source, text }: SourcePage): Heading[] {
  const body = (): string => text.source.slice(text.bodyStart);
  const headings = known.get(text) ?? (isMarkdownName(source) ? markdownHeadings(body()) : headingsOfHtml(body()));
  known.set(text, headings);
  return headings;
}

/** The letters and digits of a text, by which two spellings of one title are known. */
export function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
}

/** `Getting started` for `02-getting-started`. A date or a range keeps its hyphens. */
export function readable(name: string): string {
  const words = name
    .replace(/^\d{1,3}[-_. ]+(?=\p{L})/u, "")
    .replace(/(?<!\d)-|-(?!\d)|_/g, " ")
    .replace(/\s+/g, " ")
    .trim();
  return words.replace(/^\p{Ll}(?!\S*\p{Lu})/u, (letter) => letter.toUpperCase());
}

/** Works out the titles of the pages of one site. */
export class Titles {
  readonly #evaluator: Evaluator;
  /** The HTML headings that open more than one page of a language. Such a one is the project's banner. */
  readonly #banners = new Set<string>();

  constructor(pages: readonly SourcePage[], evaluator: Evaluator) {
    this.#evaluator = evaluator;
    const seen = new Set<string>();
    for (const page of pages) {
      const [first] = page.matter.title == null && page.isText ? headingsOf(page) : [];
      if (!first?.isHtml) continue;
      const key = `${page.arranged.language} ${first.source}`;
      (seen.has(key) ? this.#banners : seen).add(key);
    }
  }

  /** The page's own heading, or else its name made readable. `surroundings` are for a heading that holds Jinja. */
  async of(page: SourcePage, surroundings: Surroundings | undefined): Promise<string> {
    const headings = headingsOf(page);
    const isBanner = ({ isHtml, source }: Heading): boolean =>
      isHtml && page.bareName !== "" && this.#banners.has(`${page.arranged.language} ${source}`);
    const heading =
      headings.find(({ level, isHtml }) => level === 1 && !isHtml) ??
      headings.find((each) => each.level === 1 && !isBanner(each)) ??
      headings.find(({ source }) => lettersOf(source) === lettersOf(readable(page.bareName)));
    return (heading && (await this.#textOf(heading, surroundings))) || readable(page.bareName) || "Home";
  }

  async #textOf({ source, isHtml }: Heading, surroundings: Surroundings | undefined): Promise<string | undefined> {
    const evaluator = this.#evaluator;
    let text = isHtml ? source : source.replace(NOT_TITLE, "");
    try {
      const prose = isHtml ? text : text.replace(/`[^`]*`/g, "");
      if (surroundings && evaluator.hasTags(prose)) text = await evaluator.renderText(text, surroundings);
      return /[\\`*_~[<&\n]/.test(text) ? await evaluator.textOf(text, !isHtml) : text.trim();
    } catch {
      // The heading needs more than its own line, such as a variable that the page sets. The page's render will tell.
      return undefined;
    }
  }
}
