import { escapeHtml } from "../html/spelling.js";

/** A plugin may have added white space or attributes, or removed the element. In code, the element is escaped. */
const PLACEHOLDER =
  /<(div|span)(?: [^<>]*)?>\s*\ufdd4(\d+)\ufdd4\s*<\/\1>|&lt;(?:div|span)(?:>|&gt;)\ufdd4(\d+)\ufdd4&lt;\/\w+(?:>|&gt;)|\ufdd4(\d+)\ufdd4/g;

/** The HTML that is kept out of one conversion. Its source has a placeholder for each piece. */
export class Concealed {
  readonly #pieces: string[] = [];

  /** Keeps some HTML, and gives the placeholder. */
  add(html: string, isBlock: boolean): string {
    const name = isBlock ? "div" : "span";
    return `<${name}>\ufdd4${this.#pieces.push(html) - 1}\ufdd4</${name}>`;
  }

  /** Puts the pieces back into the converted text. */
  reveal(html: string): string {
    if (this.#pieces.length === 0) return html;
    return html.replace(PLACEHOLDER, (_, _name, inElement, inCode, bare) => {
      const piece = this.#pieces[Number(inElement ?? inCode ?? bare)] ?? "";
      return inCode ? escapeHtml(piece) : piece;
    });
  }
}
