// The HTML of one conversion may be printed into the source of another. Its plugins have run and its ids are taken, so
// the outer conversion must not work on it again. It gets a placeholder instead, and the HTML goes back in afterwards.
import { rangeAt } from "../parse/ranges.js";
import { protect, protectCode } from "../protect.js";
import { findBackticks } from "../syntax/code.js";
import type { Extensions } from "../syntax/markers.js";
import type { Concealed } from "./concealed.js";

/** The length of `<p>a</p>`. Finished HTML is looked up by so many characters from its first tag on. */
const KEY_LENGTH = 8;
const STARTS_BLOCK = /^<(?:p|h\d|[ou]l|div|pre|table|blockquote|hr|section|figure)[\s>]/;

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

  /** The source with a placeholder for each finished conversion. */
  hide(text: string, extensions: Extensions, concealed: Concealed): string {
    const found = this.#find(text);
    if (found.length === 0) return text;
    // In code, the HTML is there to be shown.
    const code = findBackticks(text, extensions);
    let [source, copied] = ["", 0];
    for (const [at, { html, printed }] of found) {
      if (rangeAt(code, at)) continue;
      source += text.slice(copied, at) + concealed.add(html, STARTS_BLOCK.test(html));
      copied = at + printed.length;
    }
    return source + text.slice(copied);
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
