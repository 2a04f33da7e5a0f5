// The HTML of one conversion may be printed into the source of another. Its plugins have run and its ids are taken, so
// the outer conversion must not work on it again. It gets a placeholder instead, and the HTML goes back in afterwards.
import { tryFindCode } from "../parse/code.js";
import { rangeAt } from "../parse/ranges.js";
import { protect, protectCode } from "../protect.js";

/** The length of `<p>a</p>`. Finished HTML is looked up by so many characters from its first tag on. */
const KEY_LENGTH = 8;
const STARTS_BLOCK = /^<(?:p|h\d|[ou]l|div|pre|table|blockquote|hr|section|figure)[\s>]/;
/** A plugin may have added white space or attributes, or removed the element. */
const PLACEHOLDER = /<(div|span)(?: [^<>]*)?>\s*\ufdd4(\d+)\ufdd4\s*<\/\1>|\ufdd4(\d+)\ufdd4/g;

interface Piece {
  readonly html: string;
  /** The HTML as it stands in Markdown source. */
  readonly printed: string;
}

/** The finished conversions of one render. */
export class FinishedHtml {
  readonly #unindexed = new Set<string>();
  readonly #byStart = new Map<string, Piece[]>();

  add(html: string): void {
    this.#unindexed.add(html);
  }

  /** The source with placeholders, and the function that puts the HTML back in the output. */
  hide(text: string, parser: string | undefined): [source: string, reveal: (html: string) => string] {
    const found = this.#find(text);
    if (found.length === 0) return [text, (html) => html];
    // In code, the HTML is there to be shown.
    const code = /`|~~~| {4}|\t/.test(text) ? tryFindCode(text, parser) : [];
    const hidden: string[] = [];
    let source = "";
    let copied = 0;
    for (const [at, { html, printed }] of found) {
      if (rangeAt(code, at)) continue;
      const name = STARTS_BLOCK.test(html) ? "div" : "span";
      source += `${text.slice(copied, at)}<${name}>\ufdd4${hidden.push(html) - 1}\ufdd4</${name}>`;
      copied = at + printed.length;
    }
    const reveal = (html: string): string =>
      html.replace(PLACEHOLDER, (match, _name, inElement, bare) => hidden[Number(inElement ?? bare)] ?? match);
    return [source + text.slice(copied), reveal];
  }

  #find(text: string): [at: number, piece: Piece][] {
    const found: [number, Piece][] = [];
    if (this.#unindexed.size + this.#byStart.size === 0) return found;
    for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1)) {
      this.#index();
      let longest: Piece | undefined;
      for (const piece of this.#byStart.get(text.slice(at, at + KEY_LENGTH)) ?? []) {
        if (piece.printed.length > (longest?.printed.length ?? 0) && text.startsWith(piece.printed, at))
          longest = piece;
      }
      if (!longest) continue;
      found.push([at, longest]);
      at += longest.printed.length - 1;
    }
    return found;
  }

  /** This waits until a source has a tag, as most pages never nest conversions. */
  #index(): void {
    for (const whole of this.#unindexed) {
      const html = whole.slice(whole.indexOf("<"), whole.lastIndexOf(">") + 1);
      if (html.length < KEY_LENGTH) continue;
      for (const printed of new Set([protect(html), protectCode(html), html])) {
        const key = printed.slice(0, KEY_LENGTH);
        if (!this.#byStart.get(key)?.push({ html, printed })) this.#byStart.set(key, [{ html, printed }]);
      }
    }
    this.#unindexed.clear();
  }
}
