// Footnotes, in GitHub's markup.
import { blocksOf, type TreeNode } from "../parse/node.js";
import { escapeUrl } from "./spelling.js";

/** Definitions by their identifier in upper case. Of two with the same, the first counts. */
export function byIdentifier(definitions: TreeNode[]): Map<string, TreeNode> {
  return new Map(definitions.reverse().map((node) => [(node.identifier as string).toUpperCase(), node]));
}

interface Note {
  readonly number: number;
  /** The part of its ids that comes from its name. */
  readonly name: string;
  references: number;
}

function referenceId({ name }: Note, count: number): string {
  return `user-content-fnref-${name}${count > 1 ? `-${count}` : ""}`;
}

function linksBack(note: Note): string {
  const links = Array.from({ length: note.references }, (_, index) => {
    const count = index + 1;
    const label = `Back to reference ${note.number}${count > 1 ? `-${count}` : ""}`;
    const attributes = `data-footnote-backref="" aria-label="${label}" class="data-footnote-backref"`;
    return `<a href="#${referenceId(note, count)}" ${attributes}>↩${count > 1 ? `<sup>${count}</sup>` : ""}</a>`;
  });
  return links.join(" ");
}

/** Numbers the footnotes of one document in the order in which they are referred to. */
export class Footnotes {
  readonly #tree: TreeNode;
  readonly #notes = new Map<string, Note>();

  constructor(tree: TreeNode) {
    this.#tree = tree;
  }

  /** The HTML of a reference. */
  reference({ identifier = "" }: TreeNode): string {
    const key = identifier.toUpperCase();
    const note = this.#notes.get(key) ?? {
      number: this.#notes.size + 1,
      name: escapeUrl(key.toLowerCase()),
      references: 0,
    };
    this.#notes.set(key, note);
    const link = `href="#user-content-fn-${note.name}" id="${referenceId(note, ++note.references)}"`;
    return `<sup><a ${link} data-footnote-ref aria-describedby="footnote-label">${note.number}</a></sup>`;
  }

  /** The list of notes that ends the document, if any was referred to. */
  section(printBlocks: (definition: TreeNode) => string): string {
    if (this.#notes.size === 0) return "";
    const definitions = byIdentifier(blocksOf(this.#tree, "footnoteDefinition"));
    // A note may refer to others, so all are printed before the links back are counted.
    const printed: [Note, TreeNode, string][] = [];
    for (const [key, note] of this.#notes) {
      const definition = definitions.get(key);
      if (definition) printed.push([note, definition, printBlocks(definition)]);
    }
    if (printed.length === 0) return "";
    const items = printed.map(([note, { children = [] }, html]) => {
      const links = linksBack(note);
      const last = children.findLast(({ type }) => !/definition$/i.test(type));
      const body =
        last?.type === "paragraph"
          ? `${html.slice(0, -"</p>\n".length)} ${links}</p>`
          : html + links.replaceAll("</a> ", "</a>\n \n");
      return `<li id="user-content-fn-${note.name}">\n${body}\n</li>\n`;
    });
    const heading = '<h2 class="sr-only" id="footnote-label">Footnotes</h2>';
    return `\n<section data-footnotes class="footnotes">${heading}\n<ol>\n${items.join("")}</ol>\n</section>`;
  }
}
