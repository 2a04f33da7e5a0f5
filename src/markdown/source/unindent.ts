import { tryFindCode } from "../parse/code.js";
import { protectCode } from "../protect.js";
import { INDENTED_HTML } from "./indented-html.js";

/** How often the text is parsed: HTML that is unindented may end a list, and so turn what follows into code. */
const ROUNDS = 3;

/**
 * Unindents the marked lines of HTML that would be read as a code block, and removes the marks. Only the parser can tell
 * which those are: in a fence or a list, the same indentation has to stay.
 */
export function unindentHtml(marked: string, parser: string | undefined): string {
  if (!marked.includes(INDENTED_HTML)) return marked;
  let text = marked;
  for (let round = 0; round < ROUNDS && /(?: {4}|\t *)\ufdd2/.test(text); round++) {
    const lines = text.split(/\r\n?|\n/);
    if (!unindentBlocks(lines, parser)) break;
    text = lines.join("\n");
  }
  const plain = text.replaceAll(INDENTED_HTML, "");
  return text === marked ? plain : protectCode(plain);
}

/** Changes the lines in place, and says whether it changed any. */
function unindentBlocks(lines: string[], parser: string | undefined): boolean {
  const plain = lines.map((line) => line.replaceAll(INDENTED_HTML, ""));
  let [index, lineStart, isChanged] = [0, 0, false];
  for (const { kind, start, end } of tryFindCode(plain.join("\n"), parser)) {
    if (kind !== "indented") continue;
    while (lineStart + plain[index].length < start) lineStart += plain[index++].length + 1;
    // What stands before the block on its line belongs to the lists and quotes around it.
    const margin = start - lineStart;
    if (!/^[ \t]*\ufdd2/.test(lines[index].slice(margin))) continue;
    isChanged = true;
    for (; lineStart < end; lineStart += plain[index++].length + 1) {
      lines[index] = lines[index].slice(0, margin) + lines[index].slice(margin).replace(/^[ \t]*\ufdd2/, "");
    }
  }
  return isChanged;
}
