// Finds the links and the ids of an HTML text, and changes links without touching anything else.
import { createRequire } from "node:module";
import type * as HtmlParser from "htmlparser2";

/** A URL as it is written in an attribute or a style sheet, and the offset at which it starts. */
export interface Link {
  readonly url: string;
  readonly start: number;
}

const WHOLE_VALUE = /\S(?:.*\S)?/gs;
const IN_SOURCE_SET = /(?:^|,)\s*([^\s,](?:\S*[^\s,])?)/g;
const IN_STYLE = /(?:url\(\s*(?:["']|&quot;|&#3[49];)?|@import\s*["'])((?:(?!&quot;|&#3[49];)[^\s"'()])+)/gi;
const IN_REFRESH = /^\s*\d+\s*[;,]\s*url\s*=\s*["']?([^\s"']+)/gi;

/** The attributes that hold URLs, and a pattern whose matches end with one. */
const PATTERNS = new Map([
  ...["href", "src", "poster", "action", "formaction", "cite", "xlink:href"].map(
    (name) => [name, WHOLE_VALUE] as const,
  ),
  ["object data", WHOLE_VALUE],
  ["srcset", IN_SOURCE_SET],
  ["imagesrcset", IN_SOURCE_SET],
  ["style", IN_STYLE],
  ["meta content", IN_REFRESH],
]);

let library: typeof HtmlParser | undefined;

/** The library is loaded on first use, which a site without links to change or check never has. */
export function htmlParser(): typeof HtmlParser {
  library ??= createRequire(import.meta.url)("htmlparser2") as typeof HtmlParser;
  return library;
}

const ignore = (): void => {};

/** The links of a text in their order, and the fragments that lead to a place in it. */
export function scanHtml(html: string): { links: Link[]; ids: string[] } {
  const links: Link[] = [];
  const ids: string[] = [];
  let [tag, attribute] = ["", ""];
  const find = (pattern: RegExp, start: number, end: number): void => {
    for (const match of html.slice(start, end).matchAll(pattern)) {
      const url = match[match.length - 1];
      links.push({ url, start: start + match.index + match[0].length - url.length });
    }
  };
  const tokenizer = new (htmlParser().Tokenizer)(
    { decodeEntities: false },
    {
      onopentagname(start, end) {
        tag = html.slice(start, end).toLowerCase();
      },
      onattribname(start, end) {
        attribute = html.slice(start, end).toLowerCase();
      },
      // With entities left as they are, a value comes in one piece.
      onattribdata(start, end) {
        if (attribute === "class") return;
        const pattern = PATTERNS.get(attribute) ?? PATTERNS.get(`${tag} ${attribute}`);
        if (pattern) find(pattern, start, end);
        else if (attribute === "id" || (attribute === "name" && tag === "a")) ids.push(html.slice(start, end));
      },
      ontext(start, end) {
        if (tag === "style") find(IN_STYLE, start, end);
      },
      onclosetag() {
        tag = "";
      },
      onattribentity: ignore,
      onattribend: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onopentagend: ignore,
      onprocessinginstruction: ignore,
      onselfclosingtag: ignore,
      ontextentity: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  return { links, ids };
}

/** A text with each link replaced by what `change` makes of it. */
export function rewriteLinks(html: string, change: (url: string) => string): string {
  let [result, copied] = ["", 0];
  for (const { url, start } of scanHtml(html).links) {
    const changed = change(url);
    if (changed === url) continue;
    result += html.slice(copied, start) + changed;
    copied = start + url.length;
  }
  return result + html.slice(copied);
}

/** The text that an attribute's value stands for. */
export function decodeEntities(value: string): string {
  if (!value.includes("&")) return value;
  let decoded = value;
  const onattribute = (_: string, text: string): void => {
    decoded = text;
  };
  new (htmlParser().Parser)({ onattribute }).end(`<a b="${value.replaceAll('"', "&quot;")}">`);
  return decoded;
}
