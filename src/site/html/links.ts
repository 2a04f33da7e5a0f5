// The URLs and ids in HTML, style sheets and scripts.
import { type Tag, TagFinder, withChanges } from "./tags.js";

/** Each match of these ends with a URL, which is its first group. */
const WHOLE_VALUE = /(\S(?:.*\S)?)/gs;
const IN_SOURCE_SET = /(?:^|,)\s*([^\s,](?:\S*[^\s,])?)/g;
const IN_STYLE = /(?:url\(\s*["']?|@import\s*["'])((?<=")[^"\n]+|(?<=')[^'\n]+|[^\s"'()]+)/gi;
const IN_REFRESH = /^\s*\d+\s*[;,]\s*url\s*=\s*["']?([^\s"']+)/gi;
/** A string that looks like the path of a file. */
const IN_SCRIPT =
  /["'`]((?:https?:)?[\p{L}\p{N}_./@%~+-]{1,300}\.[a-z][a-z\d]{0,10})(?:[?#][^\s"'`]{0,200})?(?=["'`])/giu;

const PATTERNS = new Map([
  ...["href", "src", "poster", "action", "formaction", "cite", "xlink:href", "data-src"].map(
    (name) => [name, WHOLE_VALUE] as const,
  ),
  ...["srcset", "imagesrcset", "data-srcset"].map((name) => [name, IN_SOURCE_SET] as const),
  ["style", IN_STYLE],
]);

/** What some HTML refers to. */
export interface References {
  readonly links: string[];
  /** The fragments that lead to a place in it. */
  readonly ids: string[];
  /** What looks like a path in its scripts and in other attributes. It may be none, so it is never changed or checked. */
  readonly mentions: string[];
}

type Change = (url: string) => string;

function patternFor(tag: Tag, attribute: string): RegExp | undefined {
  if (attribute === "data" && tag.name === "object") return WHOLE_VALUE;
  if (attribute !== "content" || tag.name !== "meta") return PATTERNS.get(attribute);
  const isMedia = /^(?:og|twitter):(?:image|video|audio)$/.test(tag.get("property") ?? tag.get("name") ?? "");
  return isMedia ? WHOLE_VALUE : IN_REFRESH;
}

function changeUrls(text: string, pattern: RegExp, change: Change): string {
  if (pattern === WHOLE_VALUE && text !== "" && text === text.trim()) return change(text);
  return text.replace(pattern, (match, url: string) => match.slice(0, -url.length) + change(url));
}

/** The URLs that a style sheet loads. */
export function urlsInStyle(css: string): string[] {
  return Array.from(css.matchAll(IN_STYLE), (match) => match[1]);
}

/** A style sheet with each URL that it loads replaced by what `change` makes of it. */
export function rewriteStyle(css: string, change: Change): string {
  return css
    .split(/(\/\*[\s\S]*?\*\/|url\(\s*["']data:[^\n]*?["']\s*\))/)
    .map((part, place) => (place % 2 ? part : changeUrls(part, IN_STYLE, change)))
    .join("");
}

/** The strings of a script, or of JSON, that look like paths. */
export function pathsInScript(code: string): string[] {
  return Array.from(code.matchAll(IN_SCRIPT), (match) => match[1]);
}

/** Lists what some tags refer to, once `change` has had its way with each URL. */
export function readTags(tags: readonly Tag[], change?: Change): References {
  const found: References = { links: [], ids: [], mentions: [] };
  const visit: Change = (written) => {
    const url = change ? change(written) : written;
    found.links.push(url);
    return url;
  };
  for (const tag of tags) {
    for (const { name, value } of tag.attributes) {
      if (value === undefined || name === "class") continue;
      const pattern = patternFor(tag, name);
      const changed = pattern ? changeUrls(value, pattern, visit) : value;
      if (changed !== value) tag.set(name, changed);
      if (name === "id" || (name === "name" && tag.name === "a")) found.ids.push(value);
      else if (!pattern && /^(?:data-|hx-|x-|on|url$)/.test(name)) found.mentions.push(...pathsInScript(`"${value}"`));
    }
    if (tag.name === "script") for (const path of pathsInScript(tag.rawText)) found.mentions.push(path);
    const style = tag.name === "style" ? rewriteStyle(tag.rawText, visit) : tag.rawText;
    if (style !== tag.rawText) Object.assign(tag, { rawText: style, isChanged: true });
  }
  return found;
}

const finder = new TagFinder();

/** What some HTML refers to. */
export function referencesOf(html: string): References {
  return readTags(finder.find(html));
}

/** Some HTML with each URL replaced by what `change` makes of it. */
export function rewriteLinks(html: string, change: Change): string {
  const tags = finder.find(html);
  readTags(tags, change);
  return withChanges(html, tags);
}
