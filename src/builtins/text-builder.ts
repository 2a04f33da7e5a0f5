// Making long text within the limits, in memory near the size of the result.
import { checkText, spend, spendText } from "../runtime/state/limits.js";

const PIECES_PER_BLOCK = 2048;
const PIECE_LENGTH = 1 << 14;

/** Collects pieces of text, counting the work and refusing a result that is too long. */
export class TextBuilder {
  #blocks = "";
  #block = "";
  #pieces = 0;

  add(piece: string): void {
    checkText(this.#blocks.length + this.#block.length + piece.length);
    this.#block += piece;
    if (++this.#pieces === PIECES_PER_BLOCK) this.#close();
  }

  #close(): void {
    spend(this.#pieces);
    spendText(this.#block.length);
    // Reading a character makes V8 join the pieces of a concatenation, which take 32 bytes each.
    if (this.#pieces === PIECES_PER_BLOCK) Number(this.#block[0]);
    this.#blocks += this.#block;
    this.#block = "";
    this.#pieces = 0;
  }

  text(): string {
    this.#close();
    return this.#blocks;
  }
}

/** Like `text.replace(pattern, change)`, which would hold every match at once. The global pattern never matches "". */
export function replaceEach(text: string, pattern: RegExp, change: (match: string) => string): string {
  spendText(text.length);
  let match = pattern.exec(text);
  if (!match) return text;
  const result = new TextBuilder();
  let copied = 0;
  for (; match; match = pattern.exec(text)) {
    result.add(text.slice(copied, match.index) + change(match[0]));
    copied = pattern.lastIndex;
  }
  result.add(text.slice(copied));
  return result.text();
}

/** Applies a change that treats each code point by itself, a piece at a time. */
export function changeInPieces(text: string, change: (piece: string) => string): string {
  const result = new TextBuilder();
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + PIECE_LENGTH;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    const piece = text.slice(start, end);
    spend(piece.length / 4);
    result.add(change(piece));
  }
  return result.text();
}

/** Visits the lines that Python's `splitlines` gives, without holding them all. */
export function forEachLine(text: string, visit: (line: string, ending: string, isLast: boolean) => void): void {
  spendText(text.length);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Python ends lines at these too
  const endings = /\r\n|[\n-\r\x1c-\x1e\x85\u2028\u2029]/g;
  for (let start = 0; start < text.length; ) {
    spend(1);
    const ending = endings.exec(text);
    const next = ending ? endings.lastIndex : text.length;
    visit(text.slice(start, ending?.index), ending?.[0] ?? "", next === text.length);
    start = next;
  }
}
