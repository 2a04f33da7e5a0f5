// Sätteri, a native parser of CommonMark and GFM. It is an optional dependency.
// The caller checks a text's size and nesting first, since a crash in an addon ends the process.

import { requireInstalled, resolveInstalled } from "#installed";
import { escapeBrackets } from "../html/spelling.js";
import { matchesAt } from "../search.js";
import type { TreeNode } from "./node.js";

interface Binding {
  parseToHtml(text: string, options: number): string;
}

interface Satteri {
  markdownToMdast(text: string, options: { features: object; position: boolean }): TreeNode;
}

/** The one version whose binding is known to be as above. A bundled app might find another beside it. */
export const SATTERI_VERSION = "0.11.7";

/** The binding's switches for tables, footnotes, strikethrough, task lists and bare links. */
const GFM = (1 << 1) | (1 << 2) | (1 << 3) | (1 << 4) | (1 << 11);
/** The attributes into which Sätteri writes angle brackets as they are. */
const TEXT_ATTRIBUTES = /<(?:a href="[^"]*" title|img src="[^"]*" alt|code class)="[^"]*"(?: title="[^"]*")?/g;
const BRACKET_IN_VALUE = /(?<=title|alt|code class)="[^"<>]*[<>]/y;
/** A strict content security policy would ignore the style. */
const ALIGNED_CELL = /(<t[dh]) style="text-align: (\w+)">(?!\ufdd9)/g;

let binding: Binding | null | undefined;

/** The addon alone, which loads in a fraction of the time of its package. `null` where it does not load. */
export function loadSatteri(): Binding | null {
  if (binding !== undefined) return binding;
  try {
    const folder = resolveInstalled("satteri").replace(/dist[\\/]index\.js$/, "");
    const { version } = requireInstalled(`${folder}package.json`) as { version?: string };
    binding = version === SATTERI_VERSION ? (requireInstalled(`${folder}index.js`) as Binding) : null;
  } catch {
    binding = null;
  }
  return binding;
}

/** Sätteri resolves no more references once they have expanded to the length of the text, or to 100,000 bytes. */
function referenceBudget(text: string): number {
  return Math.max(text.length, 100_000);
}

/** Whether references that expand to so many characters may have used up the budget. A character is up to 3 bytes. */
export function mayHaveDroppedReferences(text: string, referenced: number): boolean {
  return 3 * referenced >= referenceBudget(text);
}

function hasSpentBudget(text: string, html: string): boolean {
  if (!mayHaveDroppedReferences(text, html.length) || !text.includes("]:")) return false;
  let bytes = 0;
  for (const [, url, title = ""] of html.matchAll(/ (?:href|src)="([^"]*)"(?: alt="[^"]*")?(?: title="([^"]*)")?/g)) {
    bytes += url.length + 3 * title.length;
  }
  return bytes >= referenceBudget(text);
}

/** The HTML of a text, unless the addon is missing or may have left out links. */
export function satteriHtml(text: string): string | undefined {
  const html = loadSatteri()?.parseToHtml(text, GFM);
  if (html === undefined || hasSpentBudget(text, html)) return undefined;
  const escaped = matchesAt(html, "=", BRACKET_IN_VALUE)
    ? html.replace(TEXT_ATTRIBUTES, (tag) => `<${escapeBrackets(tag.slice(1))}`)
    : html;
  return matchesAt(text, ":", /:-|(?<=-):/y) ? escaped.replace(ALIGNED_CELL, '$1 align="$2">') : escaped;
}

/** The tree of a text, with positions, unless the addon is missing. */
export function satteriTree(text: string): TreeNode | undefined {
  if (!loadSatteri()) return undefined;
  const features = { gfm: true, frontmatter: false };
  return (requireInstalled("satteri") as Satteri).markdownToMdast(text, { features, position: true });
}
