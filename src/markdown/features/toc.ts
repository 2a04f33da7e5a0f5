import type { Builtin } from "../../runtime/calls/builtin.js";
import { spendText } from "../../runtime/state/limits.js";
import { htmlOf } from "../../runtime/values/markup.js";
import { str } from "../../runtime/values/print.js";
import { loadHtmlParser } from "../load/libraries.js";

/** A heading, with those of lower rank that follow it. */
export interface TocEntry {
  /** Its `id` attribute, or `null` if it has none. */
  id: string | null;
  /** Plain text, which is escaped when it is printed. */
  text: string;
  level: number;
  children: TocEntry[];
}

const HEADING = /^h[1-6]$/;
const UNSEEN_ELEMENTS = new Set(["script", "style", "template"]);

/** The headings in order. What plugins and footnotes add to a heading, such as a `#` link, is not part of its text. */
function headingsOf(html: string): TocEntry[] {
  const headings: TocEntry[] = [];
  let open: TocEntry | undefined;
  /** How many elements are open from the outermost unseen one down. */
  let unseen = 0;
  const Parser = loadHtmlParser();
  new Parser({
    onopentag(name, attributes) {
      const isDecoration = open && (attributes["aria-hidden"] === "true" || "data-footnote-ref" in attributes);
      if (unseen > 0 || isDecoration || UNSEEN_ELEMENTS.has(name)) unseen++;
      else if (open && name === "br") open.text += " ";
      else if (HEADING.test(name) && !/^footnote-label(?:-\d+)?$/.test(attributes.id ?? "")) {
        open = { id: attributes.id ?? null, text: "", level: Number(name[1]), children: [] };
        headings.push(open);
      }
    },
    ontext(text) {
      if (open && unseen === 0) open.text += text;
    },
    onclosetag(name) {
      if (unseen > 0) unseen--;
      else if (HEADING.test(name)) open = undefined;
    },
  }).end(html);
  return headings;
}

/** The headings of some HTML, nested by level. */
export function tableOfContents(html: string): TocEntry[] {
  const top: TocEntry[] = [];
  const parents: TocEntry[] = [];
  for (const heading of /<h[1-6]/i.test(html) ? headingsOf(html) : []) {
    heading.text = heading.text.replace(/[ \t\r\n]+/g, " ").trim();
    while ((parents.at(-1)?.level ?? 0) >= heading.level) parents.pop();
    (parents.at(-1)?.children ?? top).push(heading);
    parents.push(heading);
  }
  return top;
}

/**
 * Lists the headings of HTML as nested dicts with the keys `id`, `text`, `level` and `children`.
 * @example {{ ('<h2 id="a">One</h2><h3 id="b">Two</h3>'|toc)[0].children[0].text }} => Two
 */
export const tocFilter: Builtin = {
  run(value: unknown): TocEntry[] {
    const html = htmlOf(value) ?? str(value);
    spendText(html.length);
    return tableOfContents(html);
  },
};
