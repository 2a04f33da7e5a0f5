// The two parsers agree on ordinary documents, but not in every corner of the grammar. The output must not depend on
// which is installed, so a text that touches such a corner goes to remark-parse. Each rule shows a text on which they
// differ, and may well catch more than it has to. fuzz/markdown.mjs finds such texts.
// The rules here look at the text, and those in disputed-tree.ts at Sätteri's tree.

/** Text that is disputed, unless it stands inside a fence or a block of HTML. A pattern runs only if a clue is there. */
const CORNERS: readonly (readonly [clues: readonly string[], pattern: RegExp])[] = [
  // A task's box with nothing after it: "- [x]\n-".
  [["[ ]", "[x]", "[X]", "[\t]", "[\n]"], /\[[ \txX\n]\](?=[ \t]*\n)(?<=[-*+.)][ \t]+...)/gs],
  // A definition that goes on in the next line, or has an underline: "[a]:\n:-", "[a]: b\n---\n2.".
  [["]:"], /\]:(?:[ \t]*\n[ \t>]*[-=:|]|(?:[^\]\n]|\](?!:))*\n[ \t>]*[-=:|][-=:| \t]*\n)/g],
  // A bare link that touches the start of its cell: "|www.a.b*".
  [["|www"], /\|www\./g],
  // A footnote inside brackets: "[[^a]](b)". One that starts with a list or a quote: "[^a]: 1.\nb".
  [["[^"], /\[\^(?:(?<=\[[^\]\n]{0,200}\[\^)|[^\]\n]{1,200}\]:[ \t]*(?:[-*+>]|\d+[.)]))/g],
  // An escaped mark beside the same mark: "*\**a". A line break that ends a link's text: "[\\\n](a)".
  [["\\"], /\\(?:([*_~])\1|\n[ \t>]*\])/g],
  // Different marks side by side, other than two at the edge of a word: "a**_**".
  [
    [""],
    /(?:\*[_~]|_[*~]|~[*_])(?:(?<=[^\s([][*_~]{2,9})(?<=[^\s([*_~][*_~]*)[*_~]{0,9}[^\s*_~.,:;!?)\]]|(?<=(.))\1{0,9}(?!\1)[*_~])/g,
  ],
  // An emoji beside a mark, which remark-parse takes for a letter: "😀_a_".
  [
    [""],
    /[\ud800-\udfff](?:(?=[*_~]+[^\s*_~]|[*_~]*(?:\*[_~]|_[*~]|~[*_])|www|http)|(?<=[^\s*_~][*_~]{1,9}.|(?:\*[_~]|_[*~]|~[*_])[*_~]{0,9}.))/gi,
  ],
];

/** The marker of a list's item, alone on its line: "    a\n-". */
const EMPTY_ITEM = /(?:[-*+]|\d{1,9}[.)])[ \t]*\n/y;
/** What may be the row of dashes under the head of a table. */
const TABLE_RULE = /[-:| \t]+\n/y;

/** Whether a text has characters that the addon does not take as remark-parse does. */
export function hasDisputedCharacters(text: string): boolean {
  return text.includes("\ufeff") || !(text as string & { isWellFormed(): boolean }).isWellFormed();
}

/** The offsets of all that is disputed if it is read as Markdown. */
export function disputedOffsets(text: string): number[] {
  const offsets: number[] = [];
  for (const [clues, pattern] of CORNERS) {
    if (!clues.some((clue) => text.includes(clue))) continue;
    for (const { index } of text.matchAll(pattern)) offsets.push(index);
  }
  let isAfterEmptyQuote = false;
  for (let start = 0, end = text.indexOf("\n"); end >= 0; start = end + 1, end = text.indexOf("\n", start)) {
    let at = start;
    let quoteEnd = -1;
    for (let code = text.charCodeAt(at); code === 32 || code === 9 || code === 62; code = text.charCodeAt(++at)) {
      if (code === 62) quoteEnd = at + 1;
    }
    // In a quote, two empty lines, or one with much indentation: "> - a\n>\n>", ">     a\n>      ".
    const isEmptyQuote = at === end && quoteEnd >= 0;
    if (isEmptyQuote && (isAfterEmptyQuote || /\t| {5}/.test(text.slice(quoteEnd, end)))) offsets.push(start);
    isAfterEmptyQuote = isEmptyQuote;
    if (at < end && isDisputedLine(text, start, at, end)) offsets.push(at);
  }
  return offsets;
}

/** `at` is where the line goes on after its indentation and its quote marks. */
function isDisputedLine(text: string, start: number, at: number, end: number): boolean {
  const code = text.charCodeAt(at);
  // Markers, digits and `:` come before `;`. 124 is `|`.
  if (code > 58 && code !== 124) return false;
  EMPTY_ITEM.lastIndex = at;
  if (EMPTY_ITEM.test(text)) return true;
  TABLE_RULE.lastIndex = at;
  if (!TABLE_RULE.test(text)) return false;
  const rule = text.slice(at, end);
  return rule.includes("-") && /[:|]/.test(rule) && !isPlainTable(text, start - 1, rule, text.slice(start, at));
}

function lineBefore(text: string, end: number): string {
  return end > 0 ? text.slice(text.lastIndexOf("\n", end - 1) + 1, end) : "";
}

/** A table is disputed if its rule could be a list, or if its head may be a lazy line, as in "- a\nb|c\n  -|-". */
function isPlainTable(text: string, headEnd: number, rule: string, prefix: string): boolean {
  if (!rule.includes("|") || /^-[ \t]/.test(rule)) return false;
  const head = lineBefore(text, headEnd);
  const above = lineBefore(text, headEnd - head.length - 1);
  const [headPrefix, abovePrefix] = [head, above].map((line) => line.slice(0, line.search(/[^ \t>]|$/)));
  if ((abovePrefix !== headPrefix && abovePrefix !== above) || above.includes("]:")) return false;
  return headPrefix === prefix || (/^ ?$/.test(prefix) && /^ {0,3}$/.test(headPrefix));
}

/** Sätteri resolves no more references once they have expanded to the length of the text, or to 100,000 bytes. */
export function mayHaveDroppedReferences(text: string, referenced: number): boolean {
  return referenced > Math.max(text.length, 100_000) / 3;
}
