// The blocks of a text: CommonMark's, and among them the containers of the writers' syntax, which no parser here knows.
// This is how Burin knows where a template has code, and where a marker is a marker.
import { Line } from "./line.js";
import { type Extensions, type Marker, markerOf, readSetting } from "./markers.js";

/**
 * Lines that belong together. A `tag` is an HTML tag that asks for Markdown inside, and an `element` is a whole one on
 * the line after that, such as a `<summary>`. `other` is a heading or a rule.
 */
export interface Leaf {
  readonly type: "paragraph" | "fence" | "code" | "math" | "html" | "tag" | "element" | "other" | "blank";
  readonly lines: Line[];
  /** For a block that runs until a certain text: what its last line has. */
  readonly closer?: RegExp | undefined;
  isClosed?: boolean;
}

/** A line, and the markers of the quotes and lists that are open at some point of it. */
export interface Place {
  readonly line: Line;
  readonly prefix: string;
}

/** A block that holds others. `margin` is indentation that means nothing, such as that of a Jinja block's body. */
export interface Container {
  readonly type: "root" | "quote" | "item" | "margin" | "marked";
  readonly children: Block[];
  /** The columns by which its body is indented. */
  readonly width: number;
  readonly marker?: Marker;
  /** Where the marker stands. */
  readonly opening?: Place;
  isClosed?: boolean;
}

export type Block = Leaf | Container;

/** Whether the indentation of a line is only a margin, and so makes no code. */
export type HasMargin = (line: Line) => boolean;

/** Deeper markers are read as text. The parser refuses quotes and lists that nest so deep. */
const MAX_DEPTH = 200;
const ITEM = /^(?:[-+*]|\d{1,9}[.)])(?=[ \t]|$)/;
const FOOTNOTE = /^\[\^[^\s\]]{1,999}\]: ?/;
const FENCE = /^(?:`{3,}(?!.*`)|~{3,})/;
const RULE = /^([-*_])(?:[ \t]*\1){2}(?:[ \t]|\1)*$/;
const BLOCK_TAGS =
  "address|article|aside|blockquote|body|caption|center|col|colgroup|d[dlt]|details|dialog|div|fieldset|figcaption|" +
  "figure|footer|form|h[1-6r]|head|header|html|iframe|legend|li|link|main|menu|nav|[ou]l|option|p|search|section|" +
  "summary|t[dhr]|table|tbody|tfoot|thead|title";
/** The start of a block of HTML that may interrupt a paragraph, and that a blank line ends. */
export const BLOCK_TAG = new RegExp(`^</?(?:${BLOCK_TAGS})(?:\\s|/?>|$)`, "i");
const LONE_TAG = /^<\/?[a-z][a-z\d-]*(?:\s+[\w:][\w.:-]*(?:\s*=\s*(?:[^\s"'=<>`]+|'[^']*'|"[^"]*"))?)*\s*\/?>$/i;
/** The blocks of HTML that only a certain text ends. */
const LONG_HTML: readonly (readonly [start: RegExp, end: RegExp])[] = [
  [/^<(?:pre|script|style|textarea)(?:[\s>]|$)/i, /<\/(?:pre|script|style|textarea)>/i],
  [/^<!--/, /-->/],
  [/^<\?/, /\?>/],
  [/^<!\[CDATA\[/, /\]\]>/],
  [/^<![a-z]/i, />/],
];
/** A tag with the attribute `markdown`, perhaps after others: what precedes the attribute, and what follows it. */
export const MARKDOWN_TAG =
  /^((?:<[a-z][^<>]*>\s*)*?<[a-z](?:[^<>"]|"[^"]*")*?)\smarkdown(?:=(["']?)(?:1|block|span)\2)?((?:\s(?:[^<>"]|"[^"]*")*)?>)/i;

class Scanner {
  readonly #lines: readonly string[];
  readonly #extensions: Extensions;
  readonly #hasMargin: HasMargin | undefined;
  readonly #open: Container[] = [{ type: "root", children: [], width: 0 }];
  /** How many of the open containers the line is in. */
  #depth = 1;
  /** The leaf that the line may go on with. */
  #leaf: Leaf | undefined;
  /** Whether the line follows a tag that asks for Markdown, whose content is often indented. */
  #followsTag = false;

  constructor(text: string, extensions: Extensions, hasMargin: HasMargin | undefined) {
    this.#lines = text.split("\n");
    this.#extensions = extensions;
    this.#hasMargin = hasMargin;
  }

  run(): Container {
    let end = -1;
    this.#lines.forEach((text, index) => {
      end += text.length + 1;
      if (text !== "" || index < this.#lines.length - 1) this.#read(new Line(text, index, end));
    });
    return this.#open[0];
  }

  #read(line: Line): void {
    const open = this.#open;
    for (this.#depth = 1; this.#depth < open.length && continues(open[this.#depth], line); ) this.#depth++;
    const leaf = this.#depth === open.length ? this.#leaf : undefined;
    if (leaf?.closer) this.#append(leaf, line);
    else if (line.isBlank) this.#addLeaf({ type: "blank", lines: [line] });
    else if (this.#closesContainer(line) || this.#isSetting(line)) this.#leaf = undefined;
    else if (leaf?.type === "html" && !this.#asksForMarkdown(line.text.trim())) this.#append(leaf, line);
    else {
      while (open.length < MAX_DEPTH && this.#opensContainer(line));
      this.#readLeaf(line);
    }
  }

  #append(leaf: Leaf, line: Line): void {
    leaf.lines.push(line);
    if (!leaf.closer?.test(line.text)) return;
    leaf.isClosed = true;
    this.#leaf = undefined;
  }

  #add(block: Block): void {
    this.#open.length = this.#depth;
    this.#open[this.#depth - 1].children.push(block);
  }

  #addLeaf(leaf: Leaf): void {
    this.#add(leaf);
    this.#leaf = leaf.isClosed ? undefined : leaf;
    if (leaf.type !== "blank") this.#followsTag = leaf.type === "tag" || leaf.type === "element";
  }

  #addContainer(container: Omit<Container, "children">): true {
    const added = { ...container, children: [] };
    this.#add(added);
    this.#depth = this.#open.push(added);
    this.#leaf = undefined;
    this.#followsTag &&= container.type === "margin";
    return true;
  }

  /** A closer ends the innermost container that was opened with as many marks, or else with the same mark. */
  #closesContainer({ text }: Line): boolean {
    const closer = /^\s*(:{3,}|\/{3,})\s*$/.exec(text)?.[1];
    if (!closer) return false;
    const closers = this.#open.slice(0, this.#depth).map(({ marker }) => marker?.closer);
    const same = closers.lastIndexOf(closer);
    const index = same >= 0 ? same : closers.findLastIndex((each) => each?.[0] === closer[0]);
    if (index < 0) return false;
    this.#open[index].isClosed = true;
    this.#open.length = index;
    return true;
  }

  #isSetting({ text }: Line): boolean {
    const { marker, children } = this.#open[this.#depth - 1];
    return marker?.closer?.[0] === "/" && children.length === 0 && readSetting(marker, text);
  }

  #asksForMarkdown(text: string): boolean {
    const isLikely = this.#extensions.markdownInHtml && text.length < 1000 && text.includes("markdown");
    return Boolean(isLikely) && MARKDOWN_TAG.test(text) && !/^<(?:span|a|b|i|em|strong|small|su[bp])\b/.test(text);
  }

  #isInParagraph(): boolean {
    return this.#leaf?.type === "paragraph" && this.#depth === this.#open.length;
  }

  #opensContainer(line: Line): boolean {
    const { indent } = line;
    if (indent >= 4) {
      if (line.isBlank || this.#leaf?.type === "code" || !(this.#followsTag || this.#hasMargin?.(line))) return false;
      line.drop(indent);
      return this.#addContainer({ type: "margin", width: indent });
    }
    const text = line.text.trim();
    if (takeQuote(line)) return this.#addContainer({ type: "quote", width: 0 });
    const item = ITEM.exec(text)?.[0];
    if (item && !RULE.test(text)) {
      // Only an item with text can interrupt a paragraph, and a numbered one only as the first.
      if (this.#isInParagraph() && (item === text || !/^(?:\D|1\D)/.test(item))) return false;
      line.keep(indent + item.length);
      const spaces = line.isBlank || line.indent > 4 ? 1 : line.indent;
      line.keep(spaces);
      return this.#addContainer({ type: "item", width: indent + item.length + spaces });
    }
    const footnote = FOOTNOTE.exec(text)?.[0];
    if (footnote) {
      line.keep(indent + footnote.length);
      line.keep(line.indent);
      return this.#addContainer({ type: "item", width: 4 });
    }
    if (this.#extensions.leavesColons && text[0] === ":") return false;
    const opening = { line, prefix: line.prefix };
    if (this.#extensions.definitionLists && this.#isDefinition(text)) {
      line.drop(indent + 1);
      const spaces = line.drop(Math.min(line.indent, 3)).length;
      const marker = { role: "definition", classes: [] } as const;
      return this.#addContainer({ type: "marked", width: indent + 1 + spaces, marker, opening });
    }
    const marker = markerOf(text, this.#extensions);
    if (marker) this.#addContainer({ type: "marked", width: marker.closer ? 0 : indent + 4, marker, opening });
    return false;
  }

  /** With its body at the fourth column, a definition needs no term: a plugin of MkDocs may be meant to make that. */
  #isDefinition(text: string): boolean {
    if (!/^:[ \t]/.test(text)) return false;
    if (text.startsWith(":   ")) return true;
    const last = this.#open[this.#depth - 1].children.findLast(({ type }) => type !== "blank");
    return last?.type === "paragraph" || (last?.type === "marked" && last.marker?.role === "definition");
  }

  #readLeaf(line: Line): void {
    const { opening, marker } = this.#open[this.#depth - 1];
    if (opening?.line === line && marker?.role !== "definition") return;
    const leaf = line.indent < 4 || line.isBlank ? this.#leafStartedBy(line) : undefined;
    const paragraph = this.#leaf?.type === "paragraph" ? this.#leaf : undefined;
    // A paragraph may go on without the markers of its quotes and lists. An admonition ends with its indentation.
    const isLazy = ({ type, marker }: Container): boolean =>
      type !== "margin" && (!marker || marker.closer !== undefined || marker.role === "definition");
    if (leaf) this.#addLeaf(leaf);
    else if (paragraph && this.#open.slice(this.#depth).every(isLazy)) paragraph.lines.push(line);
    else this.#addLeaf({ type: line.indent < 4 ? "paragraph" : "code", lines: [line] });
  }

  /** The leaf that a line starts, unless that is a paragraph. */
  #leafStartedBy(line: Line): Leaf | undefined {
    const text = line.text.trim();
    const lines = [line];
    if (text === "") return { type: "blank", lines };
    const fence = FENCE.exec(text)?.[0];
    if (fence) return { type: "fence", lines, closer: new RegExp(`^ {0,3}${fence}+\\s*$`) };
    if (/^#{1,6}(?:\s|$)/.test(text) || RULE.test(text) || (this.#isInParagraph() && /^(?:=+|-+)$/.test(text))) {
      return { type: "other", lines };
    }
    if (this.#extensions.math && this.#startsFormula(text, line.index)) return { type: "math", lines, closer: /\$\$/ };
    if (text[0] !== "<") return undefined;
    if (this.#asksForMarkdown(text)) return { type: "tag", lines };
    if (this.#followsTag && /^<(summary|figcaption)[\s>].*<\/\1>$/i.test(text)) return { type: "element", lines };
    const closer = LONG_HTML.find(([start]) => start.test(text))?.[1];
    if (closer) return { type: "html", lines, closer, isClosed: closer.test(text) };
    const isBlock = BLOCK_TAG.test(text) || (this.#leaf?.type !== "paragraph" && LONE_TAG.test(text));
    return isBlock ? { type: "html", lines } : undefined;
  }

  /** Whether `$$` opens a formula that ends a later line. Only one that stands alone may have blank lines. */
  #startsFormula(text: string, index: number): boolean {
    if (!text.startsWith("$$") || text.includes("$$", 2)) return false;
    for (let at = index + 1; at < this.#lines.length; at++) {
      const next = this.#lines[at].trimEnd();
      if (next.includes("$$")) return next.indexOf("$$") === next.length - 2;
      if ((next === "" && text !== "$$") || next.includes("```")) break;
    }
    return false;
  }
}

function takeQuote(line: Line): boolean {
  const { indent } = line;
  if (indent > 3 || line.text.trimStart()[0] !== ">") return false;
  line.keep(indent + 1);
  if (line.indent > 0) line.keep(1);
  return true;
}

/** Takes what a container wants of a line, and says whether the line is in it. */
function continues({ type, width }: Container, line: Line): boolean {
  if (type === "quote") return takeQuote(line);
  const { indent } = line;
  if (indent < width && !line.isBlank) return false;
  if (type === "item") line.keep(width);
  else line.drop(width);
  return true;
}

/** The blocks of a text with `\n` line ends. */
export function scanBlocks(text: string, extensions: Extensions, hasMargin?: HasMargin): Container {
  return new Scanner(text, extensions, hasMargin).run();
}

/** The leaves under a block, in order. */
export function leavesOf(block: Block, found: Leaf[] = []): Leaf[] {
  if ("lines" in block) found.push(block);
  else for (const child of block.children) leavesOf(child, found);
  return found;
}
