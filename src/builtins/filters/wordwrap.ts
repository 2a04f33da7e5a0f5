// Filling lines as Python's textwrap does. It works on offsets, so time and memory are linear in the text.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { spend } from "../../runtime/state/limits.js";
import { intArgument } from "../../runtime/values/arguments.js";
import { lessOrEqual, truthy } from "../../runtime/values/compare.js";
import { escapeText, Markup } from "../../runtime/values/markup.js";
import { SPACE } from "../../runtime/values/strings.js";
import { hasSurrogates, sliceText, textLength } from "../../runtime/values/text.js";
import { numeric } from "../../runtime/values/values.js";
import { forEachLine, TextBuilder } from "../text-builder.js";
import { markedLike, requireText, WORD } from "./operands.js";

interface Rules {
  readonly width: unknown;
  readonly breakLongWords: boolean;
  readonly preferHyphens: boolean;
  /** Finds the next character that is not white space of any kind. */
  readonly solid: RegExp;
  /** `end` finds where a word may be broken, and `dash` matches a dash between two words. */
  readonly hyphens: { readonly end: RegExp; readonly dash: RegExp } | undefined;
}

function hyphenPatterns(): Rules["hyphens"] {
  const letter = "[\\p{L}\\p{Nl}\\p{No}_]";
  const hyphen = `-(?<=${letter}-?${letter}-)(?=${letter}-?${letter})`;
  const dash = `(?=--)(?<=[${WORD}!"'&.,?])-+(?=[${WORD}])`;
  return { end: new RegExp(`${hyphen}|(?=[ \\t]|$|${dash})`, "gu"), dash: new RegExp(dash, "uy") };
}

/** Reads a paragraph as chunks: words, parts of hyphenated words, and the gaps between them. */
class Chunks {
  start = 0;
  end = 0;
  /** The code points from `start` to `end`. */
  length = 0;
  readonly #text: string;
  readonly #rules: Rules;
  readonly #astral: boolean;
  #nextSolid = -1;

  constructor(text: string, rules: Rules) {
    this.#text = text;
    this.#rules = rules;
    this.#astral = hasSurrogates(text);
    this.advance();
  }

  done(): boolean {
    return this.start >= this.#text.length;
  }

  advance(): void {
    spend(1);
    this.start = this.end;
    this.end = this.done() ? this.start : this.#findEnd();
    this.length = this.#astral ? textLength(this.#text.slice(this.start, this.end)) : this.end - this.start;
  }

  #isGap(index: number): boolean {
    const code = this.#text.charCodeAt(index);
    return code === 32 || code === 9;
  }

  #findEnd(): number {
    const gap = this.#isGap(this.start);
    const hyphens = this.#rules.hyphens;
    let end = this.start + 1;
    if (gap || !hyphens) {
      while (end < this.#text.length && this.#isGap(end) === gap) end++;
      return end;
    }
    hyphens.dash.lastIndex = this.start;
    if (hyphens.dash.test(this.#text)) return hyphens.dash.lastIndex;
    hyphens.end.lastIndex = end;
    hyphens.end.test(this.#text);
    return hyphens.end.lastIndex;
  }

  /** Whether a stretch is all white space. `from` never goes back, so no character is searched twice. */
  isBlank(from: number, to: number): boolean {
    if (this.#nextSolid < from) {
      const solid = this.#rules.solid;
      solid.lastIndex = from;
      this.#nextSolid = solid.test(this.#text) ? solid.lastIndex - 1 : Infinity;
    }
    return this.#nextSolid >= to;
  }

  /** Takes at most `room` code points off the front of the chunk. */
  cut(room: number): void {
    let head = sliceText(this.#text.slice(this.start, Math.min(this.end, this.start + 2 * room)), 0, room);
    const hyphen = this.#rules.preferHyphens ? head.lastIndexOf("-") : -1;
    if (hyphen > 0 && /[^-]/.test(head.slice(0, hyphen))) head = head.slice(0, hyphen + 1);
    this.start += head.length;
    this.length -= textLength(head);
    if (this.start === this.end) this.advance();
  }
}

function wrap(text: string, rules: Rules, emit: (line: string) => void): void {
  if (lessOrEqual(rules.width, 0) || Number.isNaN(rules.width)) {
    throw new TemplateRuntimeError("The width of wordwrap must be above 0");
  }
  const width = Number(numeric(rules.width));
  const chunks = new Chunks(text, rules);
  let emitted = false;
  while (!chunks.done()) {
    if (emitted && chunks.isBlank(chunks.start, chunks.end)) chunks.advance();
    const from = chunks.start;
    let lastPiece = from;
    let used = 0;
    for (; !chunks.done() && used + chunks.length <= width; chunks.advance()) {
      lastPiece = chunks.start;
      used += chunks.length;
    }
    if (chunks.length > width && (rules.breakLongWords || used === 0)) {
      lastPiece = chunks.start;
      if (!rules.breakLongWords) chunks.advance();
      else chunks.cut(width < 1 ? 1 : intArgument(rules.width, "the width of wordwrap") - used);
    }
    const to = chunks.isBlank(lastPiece, chunks.start) ? lastPiece : chunks.start;
    if (to > from) {
      emit(text.slice(from, to));
      emitted = true;
    }
  }
}

/**
 * Breaks text into lines of at most `width` characters, joined by `wrapstring` or the environment's newline.
 * @example {{ "The quick brown fox"|wordwrap(10) }} => The quick\nbrown fox
 */
export const wordwrap: Builtin = {
  params: ["width", "break_long_words", "wrapstring", "break_on_hyphens"],
  run(
    value: unknown,
    width: unknown = 79,
    breakLongWords: unknown = true,
    wrapstring: unknown = null,
    breakOnHyphens: unknown = true,
  ): unknown {
    const newline = requireText(wrapstring ?? this.engine.newlineSequence, "the wrapstring of wordwrap");
    const text = requireText(value, "wordwrap");
    const rules: Rules = {
      width,
      breakLongWords: truthy(breakLongWords),
      preferHyphens: truthy(breakOnHyphens),
      solid: new RegExp(`[^${SPACE}]`, "g"),
      // textwrap splits at hyphens only for True itself, not for any true value.
      hyphens: breakOnHyphens === true && text.includes("-") ? hyphenPatterns() : undefined,
    };
    const result = new TextBuilder();
    forEachLine(text, (paragraph, _ending, isLast) => {
      let separator = "";
      wrap(paragraph, rules, (line) => {
        result.add(separator + (wrapstring instanceof Markup ? escapeText(line) : line));
        separator = newline;
      });
      if (!isLast) result.add(newline);
    });
    return markedLike(wrapstring, result.text());
  },
};
