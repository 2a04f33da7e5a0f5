// The option `attributes`. A list belongs to the link, picture, emphasis or code span that it touches, or else to the
// block that it ends or follows. One with a colon may also stand on the line above its block.

import { escapeHtml, unescapeHtml } from "../html/spelling.js";
import { INERT } from "../protect.js";
import { matchesAt } from "../search.js";
import { isSafeUrl } from "../urls.js";
import { readAttributes } from "./attribute-list.js";

/** Code, a tag, or a pair of braces that no value printed. */
const TOKEN =
  /<(pre|code|script|style|textarea)[\s>][\s\S]*?(?:<\/\1>|$)|<!--[\s\S]*?(?:-->|$)|<(\/?)([a-z][a-z\d]*)[^<>]*>(\ufdd9?)|\{[^{}<\n\ufdd9][^{}<\n]*\}/g;
/** A list on the line under a table, which the parser has taken for one more row. */
const LAST_ROW = /<tr>\n<td[^<>]*>(\{[^{}<\n]+\})<\/td>\n(?:<td[^<>]*><\/td>\n)*<\/tr>\n(<\/tbody>\n<\/table>)/g;
/** A list between a blank line and a block. The parser's HTML does not show the blank line, so the list gets a mark. */
const ABOVE_BLOCK = /\{:(?<=(?:^|\n[ \t\r]*\n)[ \t]*..)[^{}\n]+\}(?=[ \t\r]*\n[ \t]*\S)/g;
/** Such a list in the HTML: as a paragraph before its block's tag, or at the start of its own paragraph. */
const MARKED_ABOVE = /<p>(\{:[^{}<\n]+\})\ufdd9(?:<\/p>\n(<[a-z][^<>]*>)|\n)/g;
const INLINE = new Set(["a", "em", "strong", "del", "code", "img", "span"]);
const TEXT_BLOCK = /^(?:p|h[1-6]|li|t[dh])$/;
const VOID = new Set(["img", "br", "hr", "input"]);

/** An element, by the place of its opening tag among the pieces of the output. */
interface Element {
  readonly name: string;
  readonly piece: number;
  readonly isAuthors: boolean;
}

/** Marks what the parser would make indistinguishable from a list's own syntax, or would link inside a list. */
export function prepareAttributes(text: string): string {
  if (!text.includes("{")) return text;
  return text
    .replace(ABOVE_BLOCK, `$&${INERT}`)
    .replace(/\\\{|\{[^{}\n]*=[^{}\n=]*\}/g, (match) =>
      match === "\\{" ? match + INERT : match.replace(/&#000003[49];|:(?=\/\/)/g, `$&${INERT}`),
    );
}

/** A value may have been printed into the list, so it can give no script. */
function isAllowed(name: string, value: string): boolean {
  return !/^(?:on|srcdoc)/.test(name) && isSafeUrl(value);
}

function withAttributes(tag: string, attributes: ReadonlyMap<string, string>): string {
  const end = tag.search(/ ?\/?>/);
  let head = tag.slice(0, end);
  for (const [name, value] of attributes) {
    if (!isAllowed(name, value)) continue;
    const old = new RegExp(` ${name}="([^"]*)"`).exec(head);
    const added = ` ${name}="${name === "class" && old ? `${old[1]} ` : ""}${escapeHtml(value)}"`;
    if (old) head = head.slice(0, old.index) + added + head.slice(old.index + old[0].length);
    else head = name === "id" ? head.replace(/^<\w+/, (start) => start + added) : head + added;
  }
  return head + tag.slice(end);
}

/** Moves the lists of attributes in a parser's HTML into the tags that they belong to. */
export function applyAttributes(parsed: string): string {
  const isList = (braces: string): boolean => readAttributes(unescapeHtml(braces)) !== undefined;
  if (!matchesAt(parsed, "{", /\{[^{}<\n]+\}/y, isList)) return parsed;
  const html = parsed
    .replace(LAST_ROW, (row, braces, end) => (isList(braces) ? `${end}\n<p>${braces}</p>` : row))
    .replace(MARKED_ABOVE, (match, braces, tag = "<p>") => {
      const attributes = readAttributes(unescapeHtml(braces));
      return attributes ? withAttributes(tag, attributes) : match;
    });
  const pieces: string[] = [];
  const open: Element[] = [];
  /** The element that ended last. */
  let closed: Element | undefined;
  let copied = 0;
  for (const { 0: token, 1: code, 2: slash, 3: name, 4: mark, index } of html.matchAll(TOKEN)) {
    if (index < copied) continue;
    const between = html.slice(copied, index);
    copied = index + token.length;
    const attributes = token[0] === "{" ? readAttributes(unescapeHtml(token)) : undefined;
    const block = open.at(-1);
    let owner: Element | undefined;
    if (
      attributes &&
      between === "" &&
      closed &&
      INLINE.has(closed.name) &&
      /^<\/|^<(?:img|code)/.test(pieces.at(-1) ?? "")
    ) {
      owner = closed;
    } else if (attributes && block && !block.isAuthors && TEXT_BLOCK.test(block.name)) {
      const isLast = /^\s*<(?:\/(?:p|h\d|li|t[dh])|[ou]l)>/.test(html.slice(copied, copied + 40));
      const isAlone = block.name === "p" && block.piece === pieces.length - 1 && between.trim() === "";
      if (isLast && !isAlone) owner = block;
      else if (isLast && closed && !INLINE.has(closed.name)) {
        // A list on a line of its own after a heading or a fence has become a paragraph, which goes.
        owner = closed;
        pieces.length = (open.pop() as Element).piece;
        copied = html.indexOf("</p>", copied) + "</p>\n".length;
      }
    }
    if (owner && attributes) {
      pieces[owner.piece] = withAttributes(pieces[owner.piece], attributes);
      pieces.push(between.trimEnd());
      continue;
    }
    const piece = pieces.push(between, token) - 1;
    const element = { name: code ?? name, piece, isAuthors: mark === INERT };
    if (code || VOID.has(name)) closed = element;
    else if (slash) closed = block?.name === name ? open.pop() : undefined;
    else if (name) open.push(element);
  }
  return pieces.join("") + html.slice(copied);
}
