// The two parsers agree on ordinary documents, but not in every corner of the grammar. The output must not depend on
// which is installed, so a text that touches such a corner goes to remark-parse. Each rule shows a text on which they
// differ, and may well catch more than it has to. fuzz/markdown.mjs finds such texts.
// The rules here look at the text, and those in disputed-tree.ts at Sätteri's tree.

/** Text that is disputed, unless it stands inside a fence or a block of HTML. A pattern runs only if its clue is there. */
const CORNERS: readonly (readonly [clue: string, pattern: RegExp])[] = [
  // A task's box with nothing after it: "- [x]\n-".
  ["]", /\[[ \txX\n]\](?=[ \t]*\n)(?<=[-*+.)][ \t]+...)/gs],
  // Two empty lines that end a quote: "> - a\n>\n>". An empty one with much indentation: ">     a\n>      ".
  [">", />(?:[ \t]*\n[ \t>]*>[ \t]*|[ \t]{5,}|[ \t]*\t[ \t]*)\n(?<=(?:^|\n)[ \t>]*\n)/g],
  // A definition that goes on in the next line, or has an underline: "[a]:\n:-", "[a]: b\n---\n2.".
  ["]:", /\]:(?:[ \t]*\n[ \t>]*[-=:|]|.*\n[ \t>]*[-=:|][-=:| \t]*\n)/g],
  // A list's marker alone on its line: "    a\n-".
  ["", /\n[ \t>]*(?:[-*+]|\d{1,9}[.)])[ \t]*(?=\n)/g],
  // A bare link that touches the start of its cell: "|www.a.b*".
  ["|www", /\|www\./g],
  // A footnote inside brackets: "[[^a]](b)". One that starts with a list or a quote: "[^a]: 1.\nb".
  ["[^", /\[\^(?:(?<=\[[^\]\n]{0,200}\[\^)|[^\]\n]{1,200}\]:[ \t]*(?:[-*+>]|\d+[.)]))/g],
  // An escaped mark beside the same mark: "*\**a". A line break that ends a link's text: "[\\\n](a)".
  ["\\", /\\(?:([*_~])\1|\n[ \t>]*\])/g],
  // Different marks side by side, other than two at the edge of a word: "a**_**".
  [
    "",
    /(?:\*[_~]|_[*~]|~[*_])(?:(?<=[^\s([][*_~]{2,9})(?<=[^\s([*_~][*_~]*)[*_~]{0,9}[^\s*_~.,:;!?)\]]|(?<=(.))\1{0,9}(?!\1)[*_~])/g,
  ],
  // An emoji beside a mark, which remark-parse takes for a letter: "😀_a_".
  [
    "",
    /[\ud800-\udfff](?:(?=[*_~]+[^\s*_~]|[*_~]*(?:\*[_~]|_[*~]|~[*_])|www|http)|(?<=[^\s*_~][*_~]{1,9}.|(?:\*[_~]|_[*~]|~[*_])[*_~]{0,9}.))/gi,
  ],
];

/** The row of dashes under the head of a table, with what comes before it on its line. */
const TABLE_RULE = /\n([ \t>]*)(?=[-:| \t]*[:|])[-:|][-:| \t]*(?=\n)/g;

/** Whether a text has characters that the addon does not take as remark-parse does. */
export function hasDisputedCharacters(text: string): boolean {
  return text.includes("\ufeff") || !(text as string & { isWellFormed(): boolean }).isWellFormed();
}

/** The offsets of all that is disputed if it is read as Markdown. */
export function disputedOffsets(text: string): number[] {
  const offsets: number[] = [];
  for (const [clue, pattern] of CORNERS) {
    if (text.includes(clue)) for (const { index } of text.matchAll(pattern)) offsets.push(index);
  }
  for (const { 0: rule, 1: prefix, index } of text.matchAll(TABLE_RULE)) {
    if (rule.includes("-") && !isPlainTable(text, index, rule.slice(1), prefix)) offsets.push(index + 1);
  }
  return offsets;
}

function lineBefore(text: string, end: number): string {
  return end > 0 ? text.slice(text.lastIndexOf("\n", end - 1) + 1, end) : "";
}

/** A table is disputed if its rule could be a list, or if its head may be a lazy line, as in "- a\nb|c\n  -|-". */
function isPlainTable(text: string, headEnd: number, rule: string, prefix: string): boolean {
  if (!rule.includes("|") || /^-[ \t]/.test(rule.slice(prefix.length))) return false;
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
