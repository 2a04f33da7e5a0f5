// Where Python-Markdown and kramdown take text that CommonMark would show raw, this spells it as CommonMark wants it.
import { contentMarkdownOptions } from "../../markdown/options.js";
import { rangeAt } from "../../markdown/parse/ranges.js";
import { findCode } from "../../markdown/syntax/code.js";

/** A heading with no plain space after its marks. `#1` and `#!` more likely start a sentence. */
const TIGHT_HEADING = String.raw`(?<=^|\n\n)(#{1,6})(?:\u00a0|(?=\p{L}))`;
/** The closing marks of a heading, before its attributes. */
const CLOSING_MARKS = String.raw` #{1,6}(?= \{[^{}\n]*\}[ \t]*(?:\n|$))(?<=(?:^|\n)#.{1,300})`;
/** CommonMark reads the second pair of brackets as the link's label, and not as a footnote. */
const LINK_BEFORE_NOTE = String.raw`\](?=\[\^)(?<=\[[^[\]^\n]{1,200}\])`;
/** CommonMark lets HTML go on to the next empty line, and would not see a fence that starts straight after it. */
const FENCE_OR_END_OF_HTML =
  /^(`{3,}|~{3,})[^`\n]*\n[\s\S]*?(?:^\1|(?![\s\S]))|^<\/(?:div|p|table|figure|aside|details|center)>\n(?=[^\s<{])/gm;
const SPELLINGS = new RegExp([TIGHT_HEADING, CLOSING_MARKS, LINK_BEFORE_NOTE].join("|"), "gu");
const BLOCK_TAG =
  /<(\/?)(?:div|p|table|figure|center|section|ul|ol|dl|details|video|picture|form|svg|blockquote)(?=[\s>])([^<>]*)>/gi;
const INDENTED_TAG = /\n[ \t]*\n(?: {4}|\t)[ \t]*</;

/** An HTML element lasts until its end tag, so an indented tag after an empty line in it is no code. */
function withWholeElements(text: string): string {
  const code = findCode(text, contentMarkdownOptions());
  const tags = [...text.matchAll(BLOCK_TAG)];
  /** For each open element, whether its content is HTML. */
  const open: boolean[] = [];
  let [result, copied, next] = ["", 0, 0];
  for (const { kind, start, end } of code) {
    const pass = (limit: number, counts: boolean): void => {
      for (; next < tags.length && tags[next].index < limit; next++) {
        const [, slash, attributes] = tags[next];
        if (counts && slash) open.pop();
        else if (counts) open.push(!/\bmarkdown\b/.test(attributes));
      }
    };
    pass(start, true);
    const isHtml = kind === "indented" && open.at(-1) === true && /^\s*</.test(text.slice(start, end));
    pass(end, isHtml);
    if (!isHtml) continue;
    const from = text.lastIndexOf("\n", start) + 1;
    result += text.slice(copied, from) + text.slice(from, end).replace(/^[ \t]+(?=<)/gm, "");
    copied = end;
  }
  return result + text.slice(copied);
}

/** The text of a Markdown page as CommonMark spells it. */
export function asCommonMark(written: string): string {
  const parted = written.includes("\n</")
    ? written.replace(FENCE_OR_END_OF_HTML, (found, fence) => (fence ? found : `${found}\n`))
    : written;
  const text = INDENTED_TAG.test(parted) ? withWholeElements(parted) : parted;
  let code: ReturnType<typeof findCode> | undefined;
  return text.replace(SPELLINGS, (found, marks: string | undefined, at: number) => {
    code ??= findCode(text, contentMarkdownOptions());
    if (rangeAt(code, at)) return found;
    if (found !== "]") return marks ? `${marks} ` : "";
    const label = text.slice(text.lastIndexOf("[", at), at + 1);
    return text.includes(`${label}:`) ? "][]" : found;
  });
}
