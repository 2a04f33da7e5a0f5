// Writes YAML that is the same as Ansible's to the byte, so that a file does not change with the tool that renders it.
// The YAML library cannot be set to do that: it quotes, indents and wraps in other ways.
import type { RenderContext } from "../../../runtime/state/public-types.js";
import { isFloat, numeric } from "../../../runtime/values/values.js";
import { type Entry, isSequence, isText, sortedByKey, wrongType } from "../values.js";
import { hasLineBreak, Page, type Place } from "./page.js";
import { resolvePlain } from "./plain.js";

export interface YamlLayout {
  /** Whether lists and dicts go in brackets. If `undefined`, those do that hold only scalars. */
  readonly flow: boolean | undefined;
  readonly indent: number;
  readonly width: number;
  readonly sortKeys: boolean;
  /** Whether the document starts with `---`, and whether it ends with `...`. */
  readonly marksStart: boolean;
  readonly marksEnd: boolean;
  /** The quote or `|` for every scalar, or `""` to quote only what needs it. */
  readonly style: string;
}

/** A longer key is written after a `?`. */
const LONGEST_KEY = 128;

/** A list or dict. */
interface Collection {
  readonly isDict: boolean;
  /** The items of a list, or the keys and values of a dict in turn. */
  readonly nodes: Node[];
}

type Node = Collection | { readonly text: string; readonly isText: boolean };

function scalarText(context: RenderContext, value: unknown): string {
  if (value === null || typeof value === "boolean") return String(value);
  if (numeric(value) === undefined && !(value instanceof Date))
    throw wrongType(context, value, "data that YAML can hold");
  const text = context.str(value);
  return isFloat(value) ? text.replace(/inf|nan/, ".$&").replace(/^(-?\d+)e/, "$1.0e") : text;
}

function toTree(context: RenderContext, value: unknown, sortKeys: boolean): Node {
  context.spend(1);
  if (isText(value)) return { text: String(value), isText: true };
  const entries: readonly Entry[] | undefined = context.entries(value);
  if (!entries && !isSequence(context, value)) return { text: scalarText(context, value), isText: false };
  const members = entries ? (sortKeys ? sortedByKey(entries) : entries).flat() : context.items(value);
  return { isDict: entries !== undefined, nodes: members.map((member) => toTree(context, member, sortKeys)) };
}

function isShortKey(key: Node): boolean {
  return "text" in key && !hasLineBreak(key.text) && Buffer.byteLength(key.text) <= LONGEST_KEY;
}

class Writer {
  readonly #page: Page;
  readonly #layout: YamlLayout;

  constructor(page: Page, layout: YamlLayout) {
    this.#page = page;
    this.#layout = layout;
  }

  /** `outer` is the margin of the list or dict that holds the node, if any does. */
  write(node: Node, outer: number | undefined, inFlow: boolean, role?: "key" | "value"): void {
    const page = this.#page;
    const { indent, flow, style } = this.#layout;
    const margin = (outer ?? 0) + indent;
    if ("text" in node) {
      this.#scalar(node.text, node.isText, { margin, inFlow, isKey: role === "key" });
      return;
    }
    const prefersFlow = flow ?? (style === "" && node.nodes.every((member) => "text" in member));
    if (inFlow || prefersFlow || node.nodes.length === 0) this.#flow(node, margin);
    // The dashes of a list stand right below the key that it belongs to.
    else if (!node.isDict && role === "value" && !page.isIndentation()) this.#block(node, outer ?? 0);
    else this.#block(node, outer === undefined ? 0 : margin);
  }

  #scalar(text: string, isText: boolean, place: Place): void {
    const { style, indent } = this.#layout;
    // The tag "!" tells a reader to work the type out in spite of the quotes.
    if (style !== "" && !isText) this.#page.word("!");
    const isAmbiguous = isText && (resolvePlain(text) !== text || text === "<<" || text === "=");
    const isQuotedDate = !isText && style === "" && place.inFlow && text.includes(":");
    if (isQuotedDate) this.#page.word("!");
    this.#page.scalar(text, style || (isAmbiguous ? "'" : ""), place, indent);
  }

  #flow({ isDict, nodes }: Collection, margin: number): void {
    const page = this.#page;
    page.open(isDict ? "{" : "[");
    for (let index = 0; index < nodes.length; index++) {
      if (index > 0) page.add(",");
      if (page.isFull()) page.moveTo(margin);
      if (isDict) {
        const key = nodes[index++];
        const isShort = isShortKey(key);
        if (!isShort) page.word("?");
        this.write(key, margin, true, isShort ? "key" : undefined);
        if (!isShort && page.isFull()) page.moveTo(margin);
        if (isShort) page.add(":");
        else page.word(":");
      }
      this.write(nodes[index], margin, true);
    }
    page.add(isDict ? "}" : "]");
  }

  #block({ isDict, nodes }: Collection, margin: number): void {
    const page = this.#page;
    for (let index = 0; index < nodes.length; index++) {
      if (!isDict) page.mark("-", margin);
      else if (isShortKey(nodes[index])) {
        page.moveTo(margin);
        this.write(nodes[index++], margin, false, "key");
        page.add(":");
      } else {
        page.mark("?", margin);
        this.write(nodes[index++], margin, false);
        page.mark(":", margin);
      }
      this.write(nodes[index], margin, false, isDict ? "value" : undefined);
    }
  }
}

/** A value as a YAML document, which ends with a newline. */
export function writeYaml(context: RenderContext, value: unknown, layout: YamlLayout): string {
  const page = new Page(context, layout.width);
  if (layout.marksStart) page.word("---");
  new Writer(page, layout).write(toTree(context, value, layout.sortKeys), undefined, false);
  page.moveTo(0);
  return layout.marksEnd ? `${page.text}...\n` : page.text;
}
