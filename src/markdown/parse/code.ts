// Where a text has code, as the parser sees it.
import { TemplateError } from "../../errors/errors.js";
import { checkLength } from "./cost.js";
import { type TreeNode, walk } from "./node.js";
import { parseMarkdown } from "./parse.js";

/** A code span or a code block, with its backticks or its indentation. */
export interface Code {
  readonly kind: "span" | "fence" | "indented";
  readonly start: number;
  readonly end: number;
}

function kindOf({ type }: TreeNode, text: string, start: number): Code["kind"] {
  if (type === "inlineCode") return "span";
  return /^ {0,3}(?:```|~~~)/.test(text.slice(start, start + 6)) ? "fence" : "indented";
}

/** The code in a text, in order. */
export function findCode(text: string, parser: string | undefined): Code[] {
  checkLength(text);
  // Both replacements keep every offset.
  const source = text.replace(/^\ufeff/, "\n").replace(/\r\n?/g, (end) => (end === "\r" ? "\n" : " \n"));
  const found: Code[] = [];
  walk(parseMarkdown(source, { allowsHtml: true, position: true, needsRemark: parser === "remark" }), (node) => {
    if ((node.type !== "code" && node.type !== "inlineCode") || !node.position) return;
    const { start, end } = node.position;
    found.push({ kind: kindOf(node, source, start.offset), start: start.offset, end: end.offset });
  });
  return found;
}

/** `findCode` for a caller that can do without: it finds nothing if the text is refused or the parser was left out. */
export function tryFindCode(text: string, parser: string | undefined): Code[] {
  try {
    return findCode(text, parser);
  } catch (error) {
    if (error instanceof TemplateError) return [];
    throw error;
  }
}
