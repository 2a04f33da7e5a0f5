// HTML that Burin makes before the parser runs waits here. The text has a placeholder for it meanwhile.
import { escapeHtml } from "../html/spelling.js";
import { STASHED } from "../protect.js";

const PLACEHOLDER =
  /<!--\ufdd7(\d+)-->\n?|(?:<p>\s*)?\ufdd7(\d+)\(\s?|\s?\)(\d+)\ufdd7(?:\s*<\/p>)?|\ufdd7(\d+)\ufdd7/g;

export class Stash {
  readonly #html: string[] = [];
  /** What the author wrote for each piece that stands within a line. */
  readonly #written = new Map<number, string>();

  /** A line that becomes some HTML. As a comment it ends a paragraph, and leaves the next line to be Markdown. */
  block(html: string): string {
    return `<!--${STASHED}${this.#html.push(html && `${html}\n`) - 1}-->`;
  }

  /** A paragraph whose Markdown is converted, and gets other tags around it. */
  wrapped(opening: string, markdown: string, closing: string): string {
    const index = this.#html.push(opening, closing) - 2;
    return `${STASHED}${index}( ${markdown} )${index + 1}${STASHED}`;
  }

  /** A word that becomes some HTML, or else what was written where only text can stand. */
  inline(html: string, written: string): string {
    const index = this.#html.push(html) - 1;
    this.#written.set(index, written);
    return `${STASHED}${index}${STASHED}`;
  }

  /** A text with what was written in place of each word. */
  written(text: string): string {
    return text.replace(/\ufdd7(\d+)\ufdd7/g, (_, index) => this.#written.get(Number(index)) ?? "");
  }

  /** The HTML with all that was kept here. */
  reveal(html: string): string {
    if (this.#html.length === 0) return html;
    const inAttributes = (tag: string): string =>
      tag.replace(/\ufdd7\d+\ufdd7/g, (word) => escapeHtml(this.written(word)));
    const text = this.#written.size > 0 ? html.replace(/<[^<>\ufdd7]*\ufdd7[^<>]*>/g, inAttributes) : html;
    return text.replace(PLACEHOLDER, (_, a, b, c, d) => this.#html[Number(a ?? b ?? c ?? d)] ?? "");
  }
}
