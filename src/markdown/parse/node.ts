/** A place in the parsed text. */
export interface Point {
  line: number;
  column: number;
  offset: number;
}

/** As much of a node of the Markdown tree (mdast) or the HTML tree (hast) as Burin uses. */
export interface TreeNode {
  type: string;
  children?: TreeNode[];
  position?: { start: Point; end: Point };
  value?: string;
  identifier?: string;
  url?: string;
  title?: string | null;
  alt?: string | null;
  /** The attributes that a Markdown node is to get. */
  data?: { hProperties?: Record<string, unknown> };
  tagName?: string;
  properties?: Record<string, unknown>;
}

/** Calls `visit` for a node and all below it, parents first. */
export function walk(node: TreeNode, visit: (node: TreeNode) => void): void {
  visit(node);
  if (node.children) for (const child of node.children) walk(child, visit);
}
