import type { TreeNode } from "./node.js";

export function isDisputedText(text: string): boolean {
  return /[\0\ufeff]/.test(text);
}

export function isDisputedTree(node: TreeNode, allowsHtml: boolean): boolean {
  if (node.type === "html") return !allowsHtml;
  return node.children?.some((child) => isDisputedTree(child, allowsHtml)) ?? false;
}
