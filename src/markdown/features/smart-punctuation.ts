// The option `smartPunctuation`. It works on the tree, so both parsers give the same, and code and URLs are left alone.
import type { TreeNode } from "../parse/node.js";

const MARKS = /["']|-{2,}|\.\.\./g;
const BEFORE_OPENING = /[\s([{<“‘—–/=-]/;
/** An apostrophe that stands for dropped letters or digits at the start of a word, as in '90s and 'tis. */
const ELISION = /^(?:\d\ds?(?![\w'])|(?:tis|twas|em|til)\b(?!')|n'?(?!\S))/i;
const CODE_TAG = /^<(\/?)(?:code|kbd|samp|pre|script|style|math)[\s>]/i;
const HOLDS_TEXT = new Set(["paragraph", "heading", "tableCell"]);

/** Curls the quotes of a tree's prose, and gives it dashes and ellipses. */
export function smartenPunctuation(node: TreeNode): void {
  if (!HOLDS_TEXT.has(node.type)) {
    node.children?.forEach(smartenPunctuation);
    return;
  }
  // Whether a quote opens depends on its neighbours, which may be in other nodes.
  const pieces = piecesOf(node, []);
  let before = " ";
  let codeDepth = 0;
  pieces.forEach((piece, index) => {
    if (piece.type === "html") {
      const tag = CODE_TAG.exec(piece.value as string);
      if (tag) codeDepth = Math.max(0, codeDepth + (tag[1] ? -1 : 1));
      if (/^<br/i.test(piece.value as string)) before = " ";
    } else if (piece.type === "text" && codeDepth === 0) {
      piece.value = smarten(piece.value as string, before, firstCharacter(pieces[index + 1]));
      before = piece.value.at(-1) ?? before;
    } else before = piece.type === "break" ? " " : "a";
  });
}

function isBareLink({ type, url, children }: TreeNode): boolean {
  const label = type === "link" && children?.length === 1 ? children[0].value : undefined;
  return label !== undefined && [label, `http://${label}`, `mailto:${label}`].includes(url as string);
}

function piecesOf(parent: TreeNode, pieces: TreeNode[]): TreeNode[] {
  for (const node of parent.children ?? []) {
    if (node.children && !isBareLink(node)) piecesOf(node, pieces);
    else pieces.push(node);
  }
  return pieces;
}

function firstCharacter(piece: TreeNode | undefined): string {
  if (!piece || piece.type === "break") return " ";
  return piece.type === "text" ? (piece.value?.[0] ?? " ") : "a";
}

function smarten(text: string, before: string, after: string): string {
  let openedAt = -2;
  return text.replace(MARKS, (mark: string, at: number) => {
    if (mark === "...") return "…";
    if (mark[0] === "-") return mark === "--" ? "–" : mark === "---" ? "—" : mark;
    const previous = text[at - 1] ?? before;
    const next = text[at + 1] ?? after;
    // Speech that breaks off ends in a dash and a quote, which closes.
    const closesAnyway = /\s/.test(next) || (/[-—–]/.test(previous) && /[,.;:!?)]/.test(next));
    const opens = (BEFORE_OPENING.test(previous) || (openedAt === at - 1 && previous !== mark)) && !closesAnyway;
    if (!opens || (mark === "'" && ELISION.test(text.slice(at + 1, at + 7)))) return mark === '"' ? "”" : "’";
    openedAt = at;
    return mark === '"' ? "“" : "‘";
  });
}
