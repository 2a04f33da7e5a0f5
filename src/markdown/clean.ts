// The pass between the parser and the plugins, after which the tree holds the real text and no unsafe URL.
import type { TreeNode } from "./parse/node.js";
import { authoredHtml } from "./print/spelling.js";
import { PROTECTED, restoreText } from "./protect.js";
import { isSafeUrl } from "./urls.js";

/** Gives printed values their characters back and empties unsafe URLs. */
export function cleanMarkdown(node: TreeNode, hasValues: boolean): void {
  if (node.type === "html") {
    node.value = authoredHtml(node.value as string);
    return;
  }
  if (hasValues) restoreFields(node);
  if (node.url && !isSafeUrl(node.url)) node.url = "";
  const { children } = node;
  if (!children) return;
  for (let index = 0; index < children.length; index++) {
    if (hasValues && children[index].type === "link") trimBareLink(children[index], children[index + 1]);
    if (hasValues || children[index].type !== "text") cleanMarkdown(children[index], hasValues);
  }
}

/** A plugin that adds syntax may keep text anywhere in a node: remark-math copies it into `data`. */
function restoreFields(node: object, seen?: Set<object>): void {
  const fields = node as Record<string, unknown>;
  for (const name in fields) {
    const value = fields[name];
    if (typeof value === "string") {
      const restored = name === "value" && fields.type === "raw" ? authoredHtml(value) : restoreText(value);
      if (restored !== value) fields[name] = restored;
    } else if (typeof value === "object" && value && name !== "position" && (seen || name !== "children")) {
      if (!seen?.has(value)) restoreFields(value, (seen ?? new Set<object>()).add(value));
    }
  }
}

/** A bare URL that ends in a value's quote or bracket is cut inside the entity: move all of that out of the link. */
function trimBareLink(link: TreeNode, next: TreeNode | undefined): void {
  const label = link.children?.[0];
  const text = label?.value;
  if (!label || !text || !next?.value?.startsWith(";") || !/&#00000\d\d$/.test(text)) return;
  let end = text.lastIndexOf(PROTECTED);
  for (;;) {
    const tail = /(?:&#00000\d\d;|[!,.:?])$/.exec(text.slice(Math.max(0, end - 10), end));
    if (!tail) break;
    end -= tail[0].length;
  }
  if (!link.url?.endsWith(text.slice(end))) return;
  link.url = link.url.slice(0, end - text.length);
  label.value = text.slice(0, end);
  next.value = text.slice(end) + next.value;
}
