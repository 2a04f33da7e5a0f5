// Burin's two passes over unified's trees: one before the user's plugins, and one after them.
import { LimitError } from "../errors/errors.js";
import { NO_TAG, PROTECTED, restoreText } from "./protect.js";
import { authoredHtml, escapeHtml } from "./spelling.js";
import { isSafeUrl } from "./urls.js";

/** As much of a Markdown or HTML node as the passes use. */
export interface TreeNode {
  type: string;
  children?: TreeNode[];
  value?: string;
  identifier?: string;
  label?: string | null;
  url?: string;
  title?: string | null;
  alt?: string | null;
  lang?: string | null;
  meta?: string | null;
  tagName?: string;
  properties?: Record<string, unknown>;
}

const MAX_DEPTH = 500;
const MAX_REFERENCED = 4_000_000;
const TEXT_FIELDS = ["value", "identifier", "label", "url", "title", "alt", "lang", "meta"] as const;
const RAW_TEXT_ELEMENTS = /^(?:iframe|noembed|noframes|plaintext|script|style|xmp)$/;

/** Gives printed values their characters back and empties unsafe URLs, so that plugins see the real text. */
export function cleanMarkdown(node: TreeNode, hasValues: boolean): void {
  if (node.type === "html") {
    node.value = authoredHtml(node.value as string);
    return;
  }
  if (hasValues) {
    for (const field of TEXT_FIELDS) {
      const text = node[field];
      if (text) node[field] = restoreText(text);
    }
  }
  if (node.url && !isSafeUrl(node.url)) node.url = "";
  node.children?.forEach((child, index, siblings) => {
    if (hasValues && child.type === "link") trimBareLink(child, siblings[index + 1]);
    cleanMarkdown(child, hasValues);
  });
}

/** Refuses a tree that would overflow the stack, or whose references would copy long definitions without measure. */
export function checkTree(tree: TreeNode): void {
  const sizes = new Map<string | undefined, number>();
  const uses: (string | undefined)[] = [];
  const visit = ({ type, identifier, url = "", title, children }: TreeNode, depth: number): void => {
    if (depth > MAX_DEPTH) throw new LimitError(`Markdown nests elements more than ${MAX_DEPTH} deep`);
    const id = identifier?.toUpperCase();
    if (type === "definition" && !sizes.has(id)) sizes.set(id, url.length + (title?.length ?? 0));
    if (type === "linkReference" || type === "imageReference") uses.push(id);
    for (const child of children ?? []) visit(child, depth + 1);
  };
  visit(tree, 0);
  if (uses.reduce((total, id) => total + (sizes.get(id) ?? 0), 0) > MAX_REFERENCED) {
    throw new LimitError(`Markdown's references expand to more than ${MAX_REFERENCED} characters`);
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

/** Has text and attributes escaped as CommonMark spells them: rehype would leave `>` and `"`, and `<` in attributes. */
export function spellHtml(node: TreeNode): void {
  if (node.type === "text") {
    node.type = "raw";
    node.value = escapeHtml(node.value as string);
    return;
  }
  for (const name in node.properties) node.properties[name] = hideBrackets(node.properties[name]);
  if (node.children && !RAW_TEXT_ELEMENTS.test(node.tagName ?? "")) node.children.forEach(spellHtml);
}

/** Attributes can't be raw, so their brackets pass through rehype as stand-ins, which no input is left with. */
function hideBrackets(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(hideBrackets);
  return typeof value === "string" ? value.replaceAll("<", `${NO_TAG}lt;`).replaceAll(">", `${NO_TAG}gt;`) : value;
}

/** Turns the stand-ins for brackets in attributes into entities. */
export function showBrackets(html: string): string {
  return html.replaceAll(NO_TAG, "&");
}
