// Tells the texts that may use the writers' syntax from the many that need no rewriting.
import { MARGIN } from "../protect.js";
import { matchesAt } from "../search.js";
import type { Rewriting } from "./rewrite.js";

const FENCE_SETTINGS = /[`~]{3}[^\n`]{0,1000}?(?:[={[]|line)/iy;
const MORE_THAN_A_LANGUAGE = /[`~]{3}(?![`~]|[ \t]*(?:[\w+#.-]+[ \t]*)?\n)/y;

/** A feature, a text that it needs, and a pattern that has to match there. */
const CLUES: readonly (readonly [keyof Rewriting, string, RegExp])[] = [
  ["admonitions", "!!!", /(?<![^\s>])!!! ?\w/y],
  ["admonitions", "???", /(?<![^\s>])\?\?\?\+? ?[\w"']/y],
  ["admonitions", ":::", /::: *[a-z]/iy],
  ["admonitions", "///", /\/\/\/ *[\w-]+ *[|\n]/y],
  ["tabs", "===", /===[+!]{0,2} +"/y],
  ["tabs", ":::", /::: *(?:code-group|tab)/y],
  ["tabs", "///", /\/\/\/ *tab/y],
  ["math", "$", /(?<![^\s(>])\$(?:\$|(?!\s)(?:[^$`\n]|\n(?!\n))+(?<![^\S\\])\$(?!\w))/y],
  ["definitionLists", ":", /(?<![^\s>]):[ \t](?<=\n[ \t>]{0,99}..)/y],
  ["markdownInHtml", "markdown", /(?<=\s)markdown(?:=|[^<>\n]{0,200}>)/y],
  ["fences", "```", FENCE_SETTINGS],
  ["fences", "~~~", FENCE_SETTINGS],
  ["passesMeta", "```", MORE_THAN_A_LANGUAGE],
  ["passesMeta", "~~~", MORE_THAN_A_LANGUAGE],
];

/** Whether `rewrite` could change a text. */
export function mayNeedRewriting(text: string, rewriting: Rewriting): boolean {
  return text.includes(MARGIN) || CLUES.some(([name, ...clue]) => rewriting[name] && matchesAt(text, ...clue));
}
