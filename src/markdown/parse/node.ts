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
  label?: string | null;
  url?: string;
  title?: string | null;
  alt?: string | null;
  lang?: string | null;
  meta?: string | null;
  depth?: number;
  ordered?: boolean;
  start?: number | null;
  spread?: boolean;
  checked?: boolean | null;
  align?: (string | null)[];
  /** The element and attributes that a Markdown node is to get in place of its usual ones. */
  data?: { hName?: string; hProperties?: { id?: string; className?: string[] } };
  tagName?: string;
  properties?: Record<string, unknown>;
}

/** Calls `visit` for a node and all below it, parents first. */
export function walk(node: TreeNode, visit: (node: TreeNode) => void): void {
  visit(node);
  if (node.children) for (const child of node.children) walk(child, visit);
}

const CONTAINERS = new Set(["root", "blockquote", "list", "listItem", "footnoteDefinition"]);

/** The blocks of one type, in the order of the text. It does not look into paragraphs, which hold most of the nodes. */
export function blocksOf(node: TreeNode, type: string, found: TreeNode[] = []): TreeNode[] {
  for (const child of node.children ?? []) {
    if (child.type === type) found.push(child);
    if (CONTAINERS.has(child.type) || child.type.endsWith("Directive")) blocksOf(child, type, found);
  }
  return found;
}
