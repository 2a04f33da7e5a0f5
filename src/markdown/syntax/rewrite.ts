// Rewrites the writers' syntax as plain Markdown with placeholders, which either parser can read.
import { type Fence, readFence } from "../features/fence-info.js";
import { formulaHtml } from "../features/math.js";
import { escapeHtml } from "../html/spelling.js";
import { MARGIN, restoreHtml, restoreText, STASHED } from "../protect.js";
import { type Block, type Container, type Leaf, MARKDOWN_TAG, type Place, scanBlocks } from "./blocks.js";
import { spansOf } from "./inline.js";
import { continuationOf, type Line } from "./line.js";
import type { Extensions, Marker } from "./markers.js";
import type { Stash } from "./stash.js";

/** What is to be rewritten. */
export interface Rewriting extends Extensions {
  /** Whether the settings after a fence's language are read. */
  readonly fences?: boolean | undefined;
  /** Whether a highlighter is given what follows a fence's language. The parser's HTML does not have that. */
  readonly passesMeta?: boolean | undefined;
  /** Whether the text may choose the classes of an element. */
  readonly isTrusted?: boolean | undefined;
}

/** A text as the parser is to read it. */
export interface Rewritten {
  readonly text: string;
  /** For each of its lines, the index of the line that it came from. Absent if nothing was changed. */
  readonly origins?: readonly number[];
  /** The fences that have more than a language, by the number in the comment before each. */
  readonly fences: readonly Fence[];
  readonly problems: readonly { readonly reason: string; readonly index: number }[];
}

function roleOf(block: Block | undefined): Marker["role"] | undefined {
  if (block?.type !== "marked" || (block.marker?.needsCloser && !block.isClosed)) return undefined;
  return block.marker?.needsBody && block.children.every(({ type }) => type === "blank")
    ? undefined
    : block.marker?.role;
}

/** A short name for a text, so that the tabs of two texts on one page do not switch each other. */
function digestOf(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return (hash >>> 0).toString(36);
}

class Writer {
  readonly #source: string;
  readonly #rewriting: Rewriting;
  readonly #stash: Stash;
  readonly #lines: string[] = [];
  readonly #origins: number[] = [];
  readonly #fences: Fence[] = [];
  readonly #problems: Rewritten["problems"][number][] = [];
  /** The leaf that was written last, as long as the parser would take the next line for a part of it. */
  #unfinished: Leaf | undefined;
  /** The lines whose list markers have been written. */
  readonly #begun = new Set<Line>();
  #digest: string | undefined;
  #tabSets = 0;

  constructor(source: string, rewriting: Rewriting, stash: Stash) {
    this.#source = source;
    this.#rewriting = rewriting;
    this.#stash = stash;
  }

  run(root: Container): Rewritten {
    this.#blocks(root.children);
    const text = `${this.#lines.join("\n")}\n`;
    return { text, origins: this.#origins, fences: this.#fences, problems: this.#problems };
  }

  #write(line: Line, text: string, prefix = line.prefix): void {
    this.#lines.push((this.#begun.has(line) ? continuationOf(prefix) : prefix) + text);
    this.#origins.push(line.index);
    if (/[^\s>]/.test(prefix)) this.#begun.add(line);
  }

  /** Writes a line of Burin's own, which a fence or a block of HTML that was left open must not swallow. */
  #insert(line: Line, text: string, prefix = line.prefix): void {
    const [first] = this.#unfinished?.lines ?? [];
    if (first) this.#write(first, this.#unfinished?.type === "fence" ? (/[`~]+/.exec(first.text)?.[0] ?? "") : "");
    this.#unfinished = undefined;
    this.#write(line, text, prefix);
  }

  #html({ line, prefix }: Place, html: string): void {
    this.#insert(line, this.#stash.block(html), prefix);
  }

  /** Writes a line of Markdown between two tags, as a block of its own. */
  #wrapped(at: Place, opening: string, markdown: string, closing: string): void {
    this.#html(at, "");
    this.#write(at.line, this.#stash.wrapped(opening, this.#withFormulas(markdown, at.line), closing), at.prefix);
    this.#html(at, "");
  }

  #blocks(all: readonly Block[]): void {
    const filled = all.flatMap((block, index) => (block.type === "blank" ? [] : index));
    let written = 0;
    const writeUpTo = (end: number): void => {
      for (; written < end; written++) this.#block(all[written]);
    };
    for (let next = 0; next < filled.length; next++) {
      const at = (offset: number): Block | undefined => all[filled[next + offset]];
      const isInList = (offset: number): boolean =>
        roleOf(at(at(offset)?.type === "paragraph" ? offset + 1 : offset)) === "definition";
      let count = 1;
      const isTabs = roleOf(at(0)) === "tab";
      if (isTabs) while (roleOf(at(count)) === "tab" && !(at(count) as Container).marker?.startsSet) count++;
      else if (isInList(0)) while (isInList(count)) count++;
      else continue;
      writeUpTo(filled[next]);
      next += count - 1;
      const group = all.slice(written, filled[next] + 1);
      written += group.length;
      if (isTabs) this.#tabs(group.filter((block) => block.type === "marked") as Container[]);
      else this.#definitions(group);
    }
    writeUpTo(all.length);
  }

  #block(block: Block): void {
    const role = roleOf(block);
    if ("lines" in block) this.#leaf(block);
    else if (role === "code-group") this.#codeGroup(block);
    else if (role) this.#box(block);
    else {
      if (block.opening) this.#write(block.opening.line, block.opening.line.text);
      this.#blocks(block.children);
    }
  }

  #leaf(leaf: Leaf): void {
    const { type, lines, isClosed } = leaf;
    const [line] = lines;
    const at = { line, prefix: line.prefix };
    const text = (): string => lines.map((each) => each.text).join("\n");
    if (type === "math" && isClosed) this.#html(at, this.#formula(text().trim(), line));
    else if (type === "element") this.#html(at, restoreHtml(line.text.trim()));
    else if (type === "tag") {
      const [tag, before, , after] = MARKDOWN_TAG.exec(line.text.trim()) as RegExpExecArray;
      const [, inside, closing = ""] = /^(.*?)((?:<\/\w+>)*)$/.exec(line.text.trim().slice(tag.length)) as string[];
      const last = closing.lastIndexOf("</");
      const html = restoreHtml(before + after);
      if (inside === "") this.#html(at, html + closing);
      else this.#wrapped(at, html, inside + closing.slice(0, Math.max(0, last)), closing.slice(last));
    } else {
      if (type === "fence") this.#announceFence(line);
      const isProse = type === "paragraph" || type === "other";
      const texts = isProse ? this.#withFormulas(text(), line).split("\n") : lines.map((each) => each.text);
      for (let index = 0; index < texts.length; index++) this.#write(lines[index], texts[index]);
      this.#unfinished = (type === "fence" && !isClosed) || (type === "html" && !leaf.closer) ? leaf : undefined;
    }
  }

  #announceFence(line: Line): void {
    const info = line.text.trim().replace(/^(?:`+|~+)\s*/, "");
    if (!(this.#rewriting.fences || this.#rewriting.passesMeta) || /^[\w+#.-]*$/.test(info)) return;
    const fence = readFence(restoreText(info), Boolean(this.#rewriting.fences));
    this.#unfinished = undefined;
    const number = this.#fences.push(fence) - 1;
    this.#write(line, `<!--${STASHED}fence ${number}-->`);
  }

  #formula(written: string, line: Line): string {
    const source = restoreText(written);
    const marks = source.startsWith("$$") ? 2 : 1;
    const { html, problem } = formulaHtml(source.slice(marks, -marks), marks === 2);
    if (problem) this.#problems.push({ reason: problem, index: line.index });
    return html ?? escapeHtml(source);
  }

  #withFormulas(text: string, line: Line): string {
    if (!this.#rewriting.math || !text.includes("$")) return text;
    let [result, copied] = ["", 0];
    for (const { kind, start, end } of spansOf(text, true)) {
      if (kind !== "math") continue;
      const written = text.slice(start, end);
      result += text.slice(copied, start) + this.#stash.inline(this.#formula(written, line), restoreText(written));
      copied = end;
    }
    return result + text.slice(copied);
  }

  /** An admonition, details or a plain container. */
  #box({ marker, opening, children }: Container): void {
    const { role, classes, isOpen } = marker as Marker;
    const at = opening as Place;
    const [kind, ...more] = classes;
    const own = role === "plain" ? classes : more;
    const all = [
      ...(role === "plain" ? [] : ["markdown-alert", `markdown-alert-${kind}`]),
      ...(this.#rewriting.isTrusted ? own : []),
    ];
    const [element, heading] = role === "details" ? ["details", "summary"] : ["div", "p"];
    const title = marker?.title ?? (role === "plain" ? "" : kind[0].toUpperCase() + kind.slice(1));
    this.#html(at, `<${element}${all.length > 0 ? ` class="${all.join(" ")}"` : ""}${isOpen ? " open" : ""}>`);
    if (title) this.#wrapped(at, `<${heading} class="markdown-alert-title">`, title, `</${heading}>`);
    this.#blocks(children);
    this.#html(at, `</${element}>`);
  }

  /** Writes a set of tabs. Radio buttons switch them, so they need no script. */
  #tabSet(tabs: readonly { at: Place; title: string; body(): void }[], chosen = 0): void {
    this.#digest ??= digestOf(this.#source);
    const name = `tabs-${this.#digest}-${++this.#tabSets}`;
    this.#html(tabs[0].at, '<div class="markdown-tabs">');
    tabs.forEach(({ at, title, body }, index) => {
      const input = `<input type="radio" name="${name}"${index === chosen ? " checked" : ""}>`;
      this.#wrapped(at, `<label class="markdown-tab-label">${input}`, title, "</label>");
      this.#html(at, '<div class="markdown-tab">');
      body();
      this.#html(at, index < tabs.length - 1 ? "</div>" : "</div>\n</div>");
    });
  }

  #tabs(tabs: readonly Container[]): void {
    const parts = tabs.map(({ opening, marker, children }) => ({
      at: opening as Place,
      title: marker?.title ?? "",
      body: () => this.#blocks(children),
    }));
    this.#tabSet(
      parts,
      Math.max(
        0,
        tabs.findLastIndex(({ marker }) => marker?.isOpen),
      ),
    );
  }

  /** Each fence is a tab, with whatever follows it. */
  #codeGroup({ opening, children }: Container): void {
    const starts = children.flatMap(({ type }, index) => (type === "fence" ? index : []));
    this.#html(opening as Place, "");
    this.#blocks(children.slice(0, starts[0]));
    const tabs = starts.map((start, index) => {
      const [line] = (children[start] as Leaf).lines;
      const { title, language } = readFence(restoreText(line.text.trim().replace(/^[`~]+/, "")), true);
      const body = (): void => {
        const before = this.#fences.length;
        this.#blocks(children.slice(start, starts[index + 1]));
        if (this.#fences[before] && title) this.#fences[before] = { ...this.#fences[before], title: undefined };
      };
      const label = title ?? (language || "text");
      return { at: { line, prefix: line.prefix }, title: this.#stash.inline(escapeHtml(label), label), body };
    });
    if (tabs.length > 0) this.#tabSet(tabs);
  }

  /** Each line of a paragraph is a term. A definition right under its term, with one paragraph, has no `<p>`. */
  #definitions(group: readonly Block[]): void {
    const [first] = group;
    const at = "lines" in first ? { line: first.lines[0], prefix: first.lines[0].prefix } : (first.opening as Place);
    this.#html(at, "<dl>");
    group.forEach((block, index) => {
      if (block.type === "paragraph") {
        for (const term of block.lines) this.#wrapped(at, "<dt>", term.text.trim(), "</dt>");
      } else if (block.type === "marked") {
        const [only, ...others] = block.children.filter(({ type }) => type !== "blank");
        if ((group[index - 1]?.type ?? "blank") !== "blank" && only?.type === "paragraph" && others.length === 0) {
          this.#wrapped(at, "<dd>", only.lines.map(({ text }) => text.trim()).join(" "), "</dd>");
          return;
        }
        this.#html(at, "<dd>");
        this.#blocks(block.children);
        this.#html(at, "</dd>");
      }
    });
    this.#html(at, "</dl>");
  }
}

/** Rewrites a text with `\n` line ends. The HTML that this makes goes into the stash. */
export function rewrite(marked: string, rewriting: Rewriting, stash: Stash): Rewritten {
  const margins = new Set(
    marked.includes(MARGIN) ? marked.split("\n").map((line, at) => line.includes(MARGIN) && at) : [],
  );
  const text = marked.replaceAll(MARGIN, "");
  return new Writer(text, rewriting, stash).run(scanBlocks(text, rewriting, ({ index }) => margins.has(index)));
}
