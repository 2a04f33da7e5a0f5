// The option `alerts`: a quote whose first line is `[!NOTE]` or the like gets the markup that GitHub gives it.
import { blocksOf, type TreeNode } from "../parse/node.js";

const MARKER = /^\[!(note|tip|important|warning|caution)\](?:\n|$)/i;

/** Turns the quotes that are alerts into `<div>` elements with a title. */
export function markAlerts(tree: TreeNode): void {
  for (const quote of blocksOf(tree, "blockquote")) {
    const kind = takeMarker(quote.children as TreeNode[]);
    if (!kind) continue;
    quote.data = { hName: "div", hProperties: { className: ["markdown-alert", `markdown-alert-${kind}`] } };
    quote.children?.unshift({
      type: "paragraph",
      data: { hProperties: { className: ["markdown-alert-title"] } },
      children: [{ type: "text", value: kind[0].toUpperCase() + kind.slice(1) }],
    });
  }
}

/** Removes the marker, and gives its kind. As on GitHub, it needs a line of its own and something after it. */
function takeMarker(blocks: TreeNode[]): string | undefined {
  const inlines = blocks[0]?.type === "paragraph" ? (blocks[0].children as TreeNode[]) : [];
  const [first, second] = inlines;
  const match = first?.type === "text" && MARKER.exec(first.value as string);
  if (!match) return undefined;
  if (match[0].endsWith("\n")) first.value = match.input.slice(match[0].length);
  else if (second?.type === "break") inlines.splice(0, 2);
  else if (!second && blocks.length > 1) blocks.shift();
  else return undefined;
  if (first.value === "") inlines.shift();
  return match[1].toLowerCase();
}
