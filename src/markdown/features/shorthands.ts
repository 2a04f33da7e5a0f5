// The option `shorthands`: the small pieces of syntax that manuals use within a line, and `[TOC]`.
import { literally } from "../../support/literally.js";
import { escapeHtml, unescapeHtml } from "../html/spelling.js";
import { matchesAt } from "../search.js";
import { requirePackage } from "./packages.js";
import { type TocEntry, tableOfContents } from "./toc.js";

/** What holds no prose: code, a bare link, a comment or a tag. */
const MARKUP =
  /(<(?:pre|code|kbd|script|style|textarea)[\s>][\s\S]*?(?:<\/(?:pre|code|kbd|script|style|textarea)>|$)|>https?:\/\/[^<]*|<!--[\s\S]*?(?:-->|$)|<[^<>]*(?:>(?!https?:\/\/))?)/;
const ICON = /:((?:material|fontawesome|octicons|simple|lucide)-[\w-]+):/;
const EMOJI = /:(?<![\w:].)([a-z\d_+-]+):(?![\w:])/;
const KEYS = /\+\+(?<![\w+]..)((?:[\w-]+|"[^"]+")(?:\+(?:[\w-]+|"[^"]+")){0,9})\+\+(?![\w+])/;
const MARKED = /==(?<![^\s(>]..)([^\s=\ufdd9](?:[^=<]*[^\s=<])?)==(?![\w=])/;
const INSERTED = /\^\^(?<![^\s(>]..)([^\s^\ufdd9](?:[^^<]*[^\s^<])?)\^\^(?![\w^])/;
const ABBREVIATION = /(?<=<p>|\n)\*\[([^\]<\n]{1,100})\]: *([^\n<]*)(?:\n|(?=<\/p>))/g;
const TOC = /<p>(?:\[toc\]|\[\[toc\]\])<\/p>/gi;
/** Burin has no sets of icons. Those that carry meaning, as in a table of features, get a character instead. */
const GLYPHS: readonly (readonly [name: RegExp, glyph: string])[] = [
  [/-check(?!box-blank)/, "✓"],
  [/-(?:close|x|xmark)\b/, "✗"],
  [/-(?:arrow|chevron)-right/, "→"],
  [/-(?:arrow|chevron)-left/, "←"],
  [/-plus\b/, "+"],
  [/-minus\b/, "−"],
  [/-star\b/, "★"],
  [/-heart\b/, "♥"],
  [/-(?:alert|warning)\b/, "⚠"],
];

/** Replaces a pattern in the prose of some HTML. */
function inProse(html: string, pattern: RegExp, replace: (match: string, inside: string) => string): string {
  const everywhere = new RegExp(pattern, `g${pattern.flags}`);
  return html
    .split(MARKUP)
    .map((part, index) => (index % 2 === 0 ? part.replace(everywhere, replace) : part))
    .join("");
}

/** The same, for a pattern that starts with `clue` and that most texts lack. */
function rule(clue: string, pattern: RegExp, replace: (match: string, inside: string) => string) {
  const sticky = new RegExp(pattern, "y");
  return (html: string): string => (matchesAt(html, clue, sticky) ? inProse(html, pattern, replace) : html);
}

/** Turns `:material-check:` into an element that a theme can draw. It may have attributes, so this runs before those. */
export const markIcons = /* @__PURE__ */ rule(":", ICON, (_, name) => {
  const glyph = GLYPHS.find(([pattern]) => pattern.test(name))?.[1] ?? "";
  return `<span class="markdown-icon" data-icon="${name}">${glyph}</span>`;
});

function emojiOf(written: string, name: string): string {
  const { nameToEmoji } = requirePackage("gemoji", "shorthands", "use a remark plugin") as typeof import("gemoji");
  return Object.hasOwn(nameToEmoji, name) ? nameToEmoji[name] : written;
}

function keysOf(_: string, names: string): string {
  const keys = (names.match(/"[^"]+"|[\w-]+/g) as string[]).map((name) =>
    name[0] === '"' ? name.slice(1, -1) : name.replaceAll("-", " ").replace(/\b\w/g, (first) => first.toUpperCase()),
  );
  return keys.map((key) => `<kbd>${key}</kbd>`).join("+");
}

const RULES = [
  /* @__PURE__ */ rule(":", EMOJI, emojiOf),
  /* @__PURE__ */ rule("++", KEYS, keysOf),
  /* @__PURE__ */ rule("==", MARKED, (_, text) => `<mark>${text}</mark>`),
  /* @__PURE__ */ rule("^^", INSERTED, (_, text) => `<ins>${text}</ins>`),
];

/** Takes out each `*[HTML]: Hypertext Markup Language`, and explains the word wherever it stands. */
function explainAbbreviations(html: string): string {
  if (!html.includes("*[")) return html;
  const titles = new Map<string, string>();
  const rest = html.replace(/<p>\*\[[^<]*<\/p>\n?/g, (paragraph) => {
    const left = paragraph.replace(ABBREVIATION, (_, word: string, title: string) => {
      if (titles.size < 1000) titles.set(word, escapeHtml(unescapeHtml(title)));
      return "";
    });
    return left.startsWith("<p></p>") ? "" : left;
  });
  if (titles.size === 0) return html;
  const words = [...titles.keys()].sort((a, b) => b.length - a.length).map(literally);
  const word = new RegExp(`(?<![\\p{L}\\p{N}_&#\ufdd4\ufdd7])(?:${words.join("|")})(?![\\p{L}\\p{N}_\ufdd7])`, "u");
  return inProse(rest, word, (match) => `<abbr title="${titles.get(match)}">${match}</abbr>`);
}

function listOf(entries: readonly TocEntry[]): string {
  const items = entries.map(({ id, text, children }) => {
    const label = id === null ? escapeHtml(text) : `<a href="#${escapeHtml(id)}">${escapeHtml(text)}</a>`;
    return `<li>${label}${listOf(children)}</li>`;
  });
  return items.length > 0 ? `<ul>${items.join("")}</ul>` : "";
}

/** Expands the shorthands in a parser's HTML, once its headings have their ids. */
export function expandShorthands(parsed: string): string {
  const html = RULES.reduce((text, expand) => expand(text), explainAbbreviations(parsed));
  if (!matchesAt(html, "[", /\[toc\]/iy)) return html;
  // Only the first is filled in, so that the output can't grow with the square of the text.
  let count = 0;
  return html.replace(TOC, () =>
    count++ > 0 ? "" : `<nav class="markdown-toc">${listOf(tableOfContents(html))}</nav>`,
  );
}
