// remark takes many times as long as is needed for everyday Markdown. So a document is cut into sections, the
// simple ones are converted here, and the others go to unified together, in one call. The output is the same.
import { NO_TAG, PROTECTED } from "../protect.js";
import { convertSimple } from "./blocks.js";
import { findClosingFence, isBlank, LIST_MARKER, openingFence } from "./lines.js";

/** A noncharacter, which no entity can spell. As a paragraph, it holds the place of sections converted here. */
const GAP = "\ufdd0";

/** Converts a text with `\n` line ends, passing to `full` only what needs it. */
export function convertInSections(text: string, trusted: boolean, full: (text: string) => string): string {
  if (["\0", "\ufeff", GAP, NO_TAG].some((character) => text.includes(character))) return full(text);
  // Only trusted text has values in it. unified also takes `&amp;#0000060;` for one, if the text has any.
  if (text.includes(PROTECTED) && (!trusted || /(?<!&#)00000(?:10|3[489]|6[02])/.test(text))) return full(text);
  const context = { hasDefinitions: text.includes("]:"), trusted };
  const fillings: string[][] = [];
  let rest = "";
  let filling: string[] | undefined;
  let needsFull = false;
  for (const lines of splitSections(text)) {
    const html = convertSimple(lines, context);
    if (html === undefined) {
      rest += `${lines.join("\n")}\n`;
      filling = undefined;
      needsFull = true;
    } else if (filling) {
      filling.push(html);
    } else {
      filling = [html];
      fillings.push(filling);
      rest += `${GAP}\n\n`;
    }
  }
  if (!needsFull) return filling?.join("\n") ?? "";
  const pieces = full(rest).split(`<p>${GAP}</p>`);
  // A gap that did not come out as a paragraph was inside a block, such as an HTML comment: that cut was wrong.
  if (pieces.length !== fillings.length + 1) return full(text);
  return pieces.map((piece, index) => piece + (fillings[index]?.join("\n") ?? "")).join("");
}

/** Cuts before each unindented line that follows a blank one, unless a list may affect it or it is in a fence. */
function splitSections(text: string): string[][] {
  const lines = text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  const sections: string[][] = [];
  let start = 0;
  let hasText = false;
  let afterBlank = false;
  let mayHaveList = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] as string;
    if (isBlank(line)) {
      afterBlank = hasText;
      continue;
    }
    const isIndented = line.startsWith(" ") || line.startsWith("\t");
    const isItem = LIST_MARKER.test(line);
    if (afterBlank && !isIndented && !(mayHaveList && (isItem || line.startsWith(">")))) {
      sections.push(lines.slice(start, index));
      start = index;
      mayHaveList = false;
    }
    mayHaveList ||= isItem || isIndented || line.startsWith("[^");
    hasText = true;
    afterBlank = false;
    const fence = openingFence(line);
    if (fence) index = findClosingFence(lines, index, fence);
    if (index < 0) break;
  }
  sections.push(lines.slice(start));
  return sections;
}
