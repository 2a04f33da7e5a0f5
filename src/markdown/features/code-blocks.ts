// What becomes of a fence once it is HTML: highlighted code with its title and marked lines, a formula or a diagram.
// Plugins have run by then, so one that draws a fence or highlights it has the first word.
import { isPromise, whenReady } from "../../support/promises.js";
import { escapeHtml, unescapeHtml } from "../html/spelling.js";
import type { MarkdownOptions } from "../options.js";
import { INERT } from "../protect.js";
import { type Fence, readFence } from "./fence-info.js";
import { highlighted } from "./highlight.js";
import { formulaHtml } from "./math.js";

/** A block of plain code, with the comment that announces it. The author's own have a mark after `<pre>`. */
const CODE_BLOCK =
  /(?:<!--\ufdd7fence (\d+)-->\s*)?<pre( [^<>]*)?><code( [^<>]*)?>([^<]*)<\/code><\/pre>|<!--\ufdd7fence \d+-->\n?/g;
/** VitePress' comment at the end of a line, which marks the line. */
const NOTATION =
  /[ \t]?(?:\/\/|#|--|\/\*|<!--) ?\[!code (\+\+|--|highlight|hl|focus|error|warning)\](?: ?\*\/| ?-->)?[ \t]*$/;
const NOTATION_CLASSES: Readonly<Record<string, string>> = { "++": "added", "--": "removed" };

/** The code without its notations, and the class that each line gets. */
function markLines(code: string, { marked = [] }: Fence): [code: string, classes: (string | undefined)[]] {
  if (marked.length === 0 && !code.includes("[!code ")) return [code, []];
  const lines = code.split("\n");
  const classes = lines.map((line, index) => {
    const notation = NOTATION.exec(line);
    if (!notation) return marked.some(([from, to]) => from <= index + 1 && index < to) ? "marked" : undefined;
    lines[index] = line.slice(0, notation.index);
    return NOTATION_CLASSES[notation[1]] ?? "marked";
  });
  return [lines.join("\n"), classes];
}

/** Puts each line in an element. A highlighter's span that runs over several lines is cut at each. */
function wrapLines(html: string, classes: readonly (string | undefined)[], firstNumber: number | undefined): string {
  const open: string[] = [];
  const lines = html.split("\n").map((line, index) => {
    const reopened = open.join("");
    for (const [tag] of line.matchAll(/<\/?span[^<>]*>/g)) {
      if (tag[1] === "/") open.pop();
      else open.push(tag);
    }
    const number = firstNumber === undefined ? "" : ` data-line="${firstNumber + index}"`;
    const content = reopened + line + "</span>".repeat(open.length);
    return `<span class="line${classes[index] ? ` ${classes[index]}` : ""}"${number}>${content}\n</span>`;
  });
  return lines.join("");
}

function withClass(attributes: string, name: string): string {
  if (name === "") return attributes;
  return attributes.includes(' class="')
    ? attributes.replace(' class="', () => ` class="${name} `)
    : ` class="${name}"${attributes}`;
}

function finishBlock(
  [element, number, preAttributes = "", codeAttributes = "", escaped]: RegExpMatchArray,
  fences: readonly Fence[],
  options: MarkdownOptions,
  warn: (reason: string) => void,
): string | Promise<string> {
  if (escaped === undefined) return "";
  const named = /(?<=[" ])language-([^\s"]*)/.exec(codeAttributes);
  const fence = fences[Number(number)] ?? readFence(unescapeHtml(named?.[1] ?? ""), Boolean(options.fences));
  const { language, title, firstNumber } = fence;
  if (language === "" && number === undefined) return element;
  const written = unescapeHtml(escaped).replaceAll(INERT, "").replace(/\n$/, "");
  if (options.fences && language === "mermaid") return `<pre class="mermaid">${escaped}</pre>`;
  if (options.math && language === "math") {
    const { html, problem } = formulaHtml(written, true);
    if (html) return html;
    warn(problem as string);
  }
  const [code, classes] = options.fences ? markLines(written, fence) : [written, []];
  return whenReady(highlighted(code, fence, options.highlight), (html) => {
    let block = html?.trim() ?? "";
    if (!/^<(?:pre|div|figure)[\s>]/.test(block)) {
      const inside = html?.replace(/\n$/, code.endsWith("\n") ? "\n" : "") ?? escapeHtml(code);
      const hasLines = classes.length > 0 || firstNumber !== undefined;
      const names = [
        html !== undefined && options.highlight === true && "hljs",
        language && `language-${escapeHtml(language)}`,
      ];
      const others = named ? codeAttributes.replace(named[0], "").replace(' class=""', "") : codeAttributes;
      const pre = withClass(preAttributes, firstNumber === undefined ? "" : "line-numbers");
      const body = hasLines ? wrapLines(inside, classes, firstNumber) : inside + (escaped && "\n");
      block = `<pre${pre}><code${withClass(others, names.filter(Boolean).join(" "))}>${body}</code></pre>`;
    }
    return title
      ? `<figure class="markdown-code"><figcaption>${escapeHtml(title)}</figcaption>${block}</figure>`
      : block;
  });
}

/** Finishes the code blocks of a parser's HTML. Gives a promise if the highlighter does. */
export function finishCodeBlocks(
  html: string,
  fences: readonly Fence[],
  options: MarkdownOptions,
  warn: (reason: string) => void,
): string | Promise<string> {
  if (!(options.highlight || options.fences || options.math) || !html.includes("<pre")) return html;
  const pieces: (string | Promise<string>)[] = [];
  let copied = 0;
  try {
    for (const match of html.matchAll(CODE_BLOCK)) {
      pieces.push(html.slice(copied, match.index), finishBlock(match, fences, options, warn));
      copied = match.index + match[0].length;
    }
  } catch (error) {
    // The conversion fails with this error. A later rejection must not end the process as well.
    void Promise.allSettled(pieces);
    throw error;
  }
  pieces.push(html.slice(copied));
  return pieces.some(isPromise) ? Promise.all(pieces).then((settled) => settled.join("")) : pieces.join("");
}
