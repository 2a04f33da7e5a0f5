import type { TreeNode } from "./node.js";

export function isDisputedText(text: string): boolean {
  return /[\0\ufeff]/.test(text);
}

export function isDisputedTree(node: TreeNode, allowsHtml: boolean): boolean {
  if (node.type === "html") return !allowsHtml;
  return node.children?.some((child) => isDisputedTree(child, allowsHtml)) ?? false;
}

/** Sätteri resolves no more references once they have expanded to the length of the text, or to 100,000 bytes. */
export function mayHaveDroppedReferences(text: string, referenced: number): boolean {
  return referenced > Math.max(text.length, 100_000) / 3;
}
