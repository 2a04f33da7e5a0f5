// The option `headingIds`.
import { loadSlugger } from "../load/libraries.js";
import { blocksOf, type TreeNode } from "../parse/node.js";
import { restoreText } from "../protect.js";

/** Gives each heading the id written after it, or else GitHub's. */
export function addHeadingIds(tree: TreeNode): void {
  const headings = blocksOf(tree, "heading");
  if (headings.length === 0) return;
  const slugger = new (loadSlugger())();
  const written = headings.map(takeWrittenId);
  // An id that the author chose is never given to another heading, not even an earlier one.
  for (const id of written) if (id) slugger.occurrences[id] = 0;
  headings.forEach((heading, index) => {
    const id = written[index] ?? slugger.slug(restoreText(textOf(heading)));
    if (id) heading.data = { ...heading.data, hProperties: { ...heading.data?.hProperties, id } };
  });
}

/** Removes `{#setup}` from the end of a heading, and gives the id. */
function takeWrittenId({ children = [] }: TreeNode): string | undefined {
  const last = children.at(-1);
  const match = last?.type === "text" && /\{#([^\s{}]+)\}$/.exec(last.value as string);
  if (!match) return undefined;
  last.value = match.input.slice(0, match.index).trimEnd();
  if (last.value === "") children.pop();
  return restoreText(match[1]);
}

/** The text that a reader sees, which has neither tags nor the descriptions of images. */
function textOf({ type, value, children }: TreeNode): string {
  return type === "html" ? "" : (value ?? children?.map(textOf).join("") ?? "");
}
