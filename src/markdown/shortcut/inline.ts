// Inline Markdown in its everyday forms. Anything whose meaning takes the full grammar gives `undefined`.
import { restoreText } from "../protect.js";
import { authoredHtml, escapeHtml } from "../spelling.js";
import { isSafeUrl } from "../urls.js";
import { Emphasis } from "./emphasis.js";
import { trimSpacesEnd } from "./lines.js";

const SPECIAL = /[\t\n"&*<>@[\\\]_`~]|!\[|https?:\/\/|www\./gi;
/** A label of text, code spans and plain images, then a destination that needs no encoding, and perhaps a title. */
const LINK =
  /(!?)\[((?:[^[\]\\`]|`[^[\]`]+`(?!`)|(?<=!)\[[\w ]*\]\([\w./:=?-]+\)){0,500})\]\(((?:[\w!#$&*+,./:;=?@~-]|%[\dA-Fa-f]{2}){1,2000})(?: "([^"&\\\t\n]+)")?\)/y;
/** An HTML tag on one line, with its attributes in double quotes. */
export const TAG = /<(?:[a-z][a-z\d-]*(?: [a-z][a-z-]*(?:="[^"\t\n<>]*")?){0,20}(?: ?\/)?|\/[a-z][a-z\d-]*)>/y;
const AUTOLINK = /<(https?:\/\/[\w#./=?-]+)>/y;
const BARE_LINK =
  /(?<=^|[ \n])https?:\/\/[a-z\d]+(?:[.-][a-z\d]+){1,20}(?:\/(?:[\w#./=?-]*[A-Za-z\d/])?)?(?=[,.]?(?:[ \n]|$))/y;
const CODE = /`([^`\t\n]+)`(?!`)/y;
const ENTITY = /&(?:#00000(?:3[489]|6[02]);|(?:amp|lt|gt|quot);|(?![#\w]+;))(?!#00000)/y;
/** Without the characters of a bare link, which GFM finds even where they are escaped. */
const ESCAPE = /\\([!"#$%'()*+,;<=>?[\\\]^_`{|}~])/y;

/** What an inline conversion needs to know of its surroundings. */
export interface InlineContext {
  /** Whether the document may define references, so that any brackets may be a link. */
  readonly hasDefinitions: boolean;
  /** Whether HTML passes through. */
  readonly trusted: boolean;
  /** Whether the text is a link's label, in which URLs are plain text. */
  readonly inLabel?: boolean;
}

/** Converts the text of a paragraph, heading or cell. */
export function convertInline(text: string, context: InlineContext): string | undefined {
  return new InlineScanner(text, context).convert();
}

class InlineScanner {
  readonly #text: string;
  readonly #context: InlineContext;
  readonly #pieces: string[] = [];
  #emphasis: Emphasis | undefined;
  #position = 0;
  #hasLooseBracket = false;

  constructor(text: string, context: InlineContext) {
    this.#text = text;
    this.#context = context;
  }

  convert(): string | undefined {
    for (;;) {
      SPECIAL.lastIndex = this.#position;
      const special = SPECIAL.exec(this.#text);
      this.#pieces.push(this.#text.slice(this.#position, special?.index));
      if (!special) return this.#pieces.join("");
      this.#position = special.index;
      const html = this.#construct(special[0]);
      if (html === undefined) return undefined;
      this.#pieces.push(html);
    }
  }

  #construct(start: string): string | undefined {
    switch (start) {
      case "\t":
        return undefined;
      case "\n":
        return this.#lineEnd();
      case '"':
      case ">":
        return this.#literal(start);
      case "&":
        return this.#entity();
      case "*":
      case "_":
      case "~":
        return this.#delimiter(start);
      case "<":
        return this.#angleBracket();
      case "@":
        return /[ \n(]/.test(this.#text[this.#position - 1] ?? " ") ? this.#literal(start) : undefined;
      case "[":
      case "![":
        return this.#link(start);
      case "]":
        return this.#text[this.#position + 1] === "(" ? undefined : this.#literal(start);
      case "\\":
        return this.#escape();
      case "`":
        return this.#code();
      default:
        return this.#context.inLabel ? this.#literal(start) : this.#bareLink();
    }
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.#text);
    if (match) this.#position += match[0].length;
    return match;
  }

  #literal(text: string): string {
    this.#position += text.length;
    return escapeHtml(text);
  }

  #lineEnd(): string {
    const line = this.#pieces.pop() as string;
    const kept = trimSpacesEnd(line);
    this.#position++;
    return line.length - kept.length >= 2 ? `${kept}<br />\n` : `${kept}\n`;
  }

  #entity(): string | undefined {
    const entity = this.#take(ENTITY)?.[0];
    if (entity === undefined) return undefined;
    return entity === "&" || entity[1] === "#" ? escapeHtml(restoreText(entity)) : entity;
  }

  #escape(): string | undefined {
    const match = this.#take(ESCAPE);
    return match ? escapeHtml(match[1] as string) : undefined;
  }

  #code(): string | undefined {
    const code = this.#take(CODE)?.[1];
    if (code === undefined || (code.startsWith(" ") && code.endsWith(" "))) return undefined;
    return `<code>${escapeHtml(restoreText(code))}</code>`;
  }

  #delimiter(mark: string): string | undefined {
    const start = this.#position;
    while (this.#text[this.#position] === mark) this.#position++;
    this.#emphasis ??= new Emphasis(this.#pieces);
    const run = this.#text.slice(start, this.#position);
    return this.#emphasis.add(run, this.#text[start - 1] ?? " ", this.#text[this.#position] ?? " ");
  }

  #angleBracket(): string | undefined {
    const tag = this.#context.trusted && this.#take(TAG);
    if (tag) return authoredHtml(tag[0]);
    if (/[ \d=]/.test(this.#text[this.#position + 1] ?? " ") && !this.#context.inLabel) return this.#literal("<");
    return this.#linkTo(this.#take(AUTOLINK)?.[1]);
  }

  #bareLink(): string | undefined {
    const url = this.#take(BARE_LINK)?.[0];
    return this.#hasLooseBracket || !/\/\/[^./]+\./.test(url ?? "") ? undefined : this.#linkTo(url);
  }

  #linkTo(url: string | undefined): string | undefined {
    return url === undefined || this.#context.inLabel ? undefined : `<a href="${url}">${url}</a>`;
  }

  #link(start: string): string | undefined {
    if (this.#text[this.#position + start.length] === "^") return undefined;
    const match = this.#take(LINK);
    if (!match) {
      this.#hasLooseBracket = true;
      return this.#context.hasDefinitions ? undefined : this.#literal(start);
    }
    const [, isImage, label = "", url = "", title] = match;
    if (/&[#\w]+;/.test(url) || !isSafeUrl(url)) return undefined;
    const ending = title === undefined ? "" : ` title="${escapeHtml(title)}"`;
    if (isImage) {
      return /[\t\n&*<[_`~]/.test(label)
        ? undefined
        : `<img src="${escapeHtml(url)}" alt="${escapeHtml(label)}"${ending} />`;
    }
    const html = convertInline(label, { ...this.#context, inLabel: true });
    return html === undefined ? undefined : `<a href="${escapeHtml(url)}"${ending}>${html}</a>`;
  }
}
