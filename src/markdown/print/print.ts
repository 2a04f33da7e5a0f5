// From the Markdown tree to HTML in one walk. With no plugin there is no use for an HTML tree, and building and printing
// one takes several times as long as parsing. The bytes are those of remark-rehype and rehype-stringify.
import { blocksOf, type TreeNode } from "../parse/node.js";
import { byIdentifier, Footnotes } from "./footnotes.js";
import { escapeHtml, escapeUrl } from "./spelling.js";

const SPACE_AT_LINE_END = /[\r\n](?:[ \t]|(?<=[ \t].))/s;

/** The HTML for a tree that only Burin has changed since it was parsed. It has no final newline. */
export function printHtml(tree: TreeNode): string {
  return new Printer(tree).document();
}

function attribute(name: string, value: string | null | undefined): string {
  return value === null || value === undefined ? "" : ` ${name}="${escapeHtml(value)}"`;
}

/** The attributes that heading ids and alerts have asked for. */
function ownAttributes({ data }: TreeNode): string {
  if (!data?.hProperties) return "";
  return attribute("id", data.hProperties.id) + attribute("class", data.hProperties.className?.join(" "));
}

function isPrinted({ type }: TreeNode): boolean {
  return type !== "definition" && type !== "footnoteDefinition";
}

/** Markdown drops the spaces around a line end, also those that entities spell. */
function trimLines(text: string): string {
  return SPACE_AT_LINE_END.test(text) ? text.replace(/(?:(?<![ \t])[ \t]+)?([\r\n])[ \t]*/g, "$1") : text;
}

class Printer {
  readonly #tree: TreeNode;
  readonly #footnotes: Footnotes;
  #definitions: Map<string, TreeNode> | undefined;

  constructor(tree: TreeNode) {
    this.#tree = tree;
    this.#footnotes = new Footnotes(tree);
  }

  document(): string {
    const body = this.#blocks(this.#tree).slice(0, -1);
    return body + this.#footnotes.section((note) => this.#blocks(note));
  }

  /** Each block ends in a newline. */
  #blocks(parent: TreeNode): string {
    let html = "";
    for (const node of parent.children as TreeNode[]) if (isPrinted(node)) html += `${this.#block(node)}\n`;
    return html;
  }

  #block(node: TreeNode): string {
    switch (node.type) {
      case "paragraph":
        return `<p${ownAttributes(node)}>${this.#inlines(node)}</p>`;
      case "heading":
        return `<h${node.depth}${ownAttributes(node)}>${this.#inlines(node)}</h${node.depth}>`;
      case "code": {
        const language = node.lang ? attribute("class", `language-${node.lang.split(/\s/, 1)[0]}`) : "";
        return `<pre><code${language}>${node.value ? `${escapeHtml(node.value)}\n` : ""}</code></pre>`;
      }
      case "blockquote": {
        const name = node.data?.hName ?? "blockquote";
        return `<${name}${ownAttributes(node)}>\n${this.#blocks(node)}</${name}>`;
      }
      case "list":
        return this.#list(node);
      case "table":
        return this.#table(node);
      case "thematicBreak":
        return "<hr />";
      default:
        return node.value as string;
    }
  }

  #list({ children: items = [], ordered, start, spread }: TreeNode): string {
    const name = ordered ? "ol" : "ul";
    const isLoose = spread === true || items.some((item) => item.spread);
    let html = `<${name}${typeof start === "number" && start !== 1 ? ` start="${start}"` : ""}`;
    html += items.some((item) => typeof item.checked === "boolean") ? ' class="contains-task-list">\n' : ">\n";
    for (const item of items) html += `${this.#item(item, isLoose)}\n`;
    return `${html}</${name}>`;
  }

  /** In a tight list, paragraphs lose their tags, and touch the tags of the item. */
  #item({ children = [], checked }: TreeNode, isLoose: boolean): string {
    const blocks = children.filter(isPrinted);
    const isTask = typeof checked === "boolean";
    if (isTask && blocks[0]?.type !== "paragraph") blocks.unshift({ type: "paragraph", children: [] });
    let html = isTask ? '<li class="task-list-item">' : "<li>";
    for (let index = 0; index < blocks.length; index++) {
      const block = blocks[index];
      const isBare = !isLoose && block.type === "paragraph";
      if (index > 0 || !isBare) html += "\n";
      if (block.type !== "paragraph") html += this.#block(block);
      else {
        const box = isTask && index === 0 ? `<input type="checkbox"${checked ? " checked" : ""} disabled />` : "";
        const text = box + (box && block.children?.length ? " " : "") + this.#inlines(block);
        html += isBare ? text : `<p>${text}</p>`;
      }
      if (index === blocks.length - 1 && !isBare) html += "\n";
    }
    return `${html}</li>`;
  }

  #table({ children: rows = [], align = [] }: TreeNode): string {
    const aligned = align.map((side) => attribute("align", side));
    const row = ({ children: cells = [] }: TreeNode, name: string): string => {
      const printed = aligned.map(
        (side, at) => `<${name}${side}>${cells[at] ? this.#inlines(cells[at]) : ""}</${name}>\n`,
      );
      return `<tr>\n${printed.join("")}</tr>\n`;
    };
    let html = `<table>\n<thead>\n${row(rows[0], "th")}</thead>\n`;
    if (rows.length === 1) return `${html}</table>`;
    html += "<tbody>\n";
    for (let index = 1; index < rows.length; index++) html += row(rows[index], "td");
    return `${html}</tbody>\n</table>`;
  }

  #inlines(parent: TreeNode): string {
    const nodes = parent.children as TreeNode[];
    let html = "";
    for (let index = 0; index < nodes.length; index++) {
      html += this.#inline(nodes[index], index > 0 && nodes[index - 1].type === "break");
    }
    return html;
  }

  #inline(node: TreeNode, followsBreak: boolean): string {
    switch (node.type) {
      case "text": {
        const text = trimLines(node.value as string);
        return escapeHtml(followsBreak ? text.replace(/^[ \t]+/, "") : text);
      }
      case "inlineCode":
        return `<code>${escapeHtml((node.value as string).replace(/\r?\n|\r/g, " "))}</code>`;
      case "emphasis":
        return `<em>${this.#inlines(node)}</em>`;
      case "strong":
        return `<strong>${this.#inlines(node)}</strong>`;
      case "delete":
        return `<del>${this.#inlines(node)}</del>`;
      case "link":
      case "linkReference": {
        const { url = "", title } = this.#target(node);
        return `<a href="${escapeUrl(url)}"${attribute("title", title)}>${this.#inlines(node)}</a>`;
      }
      case "image":
      case "imageReference": {
        const { url = "", title } = this.#target(node);
        return `<img src="${escapeUrl(url)}"${attribute("alt", node.alt)}${attribute("title", title)} />`;
      }
      case "break":
        return "<br />\n";
      case "footnoteReference":
        return this.#footnotes.reference(node);
      default:
        return node.value as string;
    }
  }

  /** The node that has the URL and the title of a link or image. */
  #target(node: TreeNode): TreeNode {
    if (node.identifier === undefined) return node;
    this.#definitions ??= byIdentifier(blocksOf(this.#tree, "definition"));
    return this.#definitions.get(node.identifier.toUpperCase()) ?? node;
  }
}
