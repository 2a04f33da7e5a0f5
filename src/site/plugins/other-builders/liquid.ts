// The few tags of Liquid that the text of most Jekyll posts has: links, addresses, plain values and highlighted code.
import type { Site } from "../../../project/config/plugin.js";
import { stemOf } from "../../model/addresses.js";
import { RAW_BLOCK } from "../foreign-syntax.js";
import { type Table, tableOf, textOf } from "../loose-values.js";
import { fenceOf } from "./shared.js";

const tag = (inside: string): string => String.raw`\{%-?\s*${inside}\s*-?%\}`;
const COMMENT = new RegExp(`${RAW_BLOCK.source}|(${tag("comment")}[^]*?(?:${tag("endcomment")}|$))`, "g");
const HIGHLIGHT = new RegExp(
  `${RAW_BLOCK.source}|${tag(String.raw`highlight\s+([\w+#.-]+)[^%\n]*`)}([^]*?)(?:${tag("endhighlight")}|$)`,
  "g",
);
/** Burin puts the base path before each link from the root, so the site's address before one can go. */
const ADDRESS = String.raw`((?:\{\{-?\s*site\.(?:baseurl|url|github\.url)\s*-?\}\})+)(?=(\/|\{%)?)`;
const LINK = tag(String.raw`(link|post_url)\s+["']?\/?([^%\n{]*?)["']?`);
const VALUE = String.raw`\{\{-?\s*(?:"([^"\n]*)"|'([^'\n]*)'|((?:site|page)(?:\.[\w-]+)+))((?:\s*\|\s*(?:(?:relative|absolute)_url|prepend:\s*site\.(?:base)?url))*)\s*-?\}\}`;
const INLINE = new RegExp([RAW_BLOCK.source, ADDRESS, LINK, VALUE].join("|"), "g");

/** A page's text with those tags carried out. Every other tag stays, and so does whatever is marked as raw. */
export function withoutSimpleLiquid(site: Site, text: string, config: Table): string {
  if (!/\{[{%]/.test(text) || !site.page) return text;
  const isVerbatim = site.page && site.origin(site.page).isVerbatim;
  function valueAt(path: string): string | undefined {
    if (path === "site.github.repository_url") return textOf(tableOf(site.variable("site")).repo);
    const [root, ...keys] = path.split(".");
    const isData = path.startsWith("site.data.");
    const start = isData ? site.variable(keys[1]) : root === "site" ? config : { ...site.page };
    return textOf(keys.slice(isData ? 2 : 0).reduce((value, key) => tableOf(value)[key], start));
  }
  return text
    .replace(COMMENT, (whole, comment?: string) => (comment ? comment.replace(/.+/g, "") : whole))
    .replace(HIGHLIGHT, (whole, language?: string, code = "") => (language ? fenceOf(language, code) : whole))
    .replace(INLINE, (whole, address, slash, kind, target, double, single, name, filters) => {
      if (address) return slash ? "" : "/";
      if (kind === "link") return site.resolve(`/${encodeURI(target)}`);
      if (kind) return site.pages.find(({ path }) => stemOf(path) === target.split("/").at(-1))?.url ?? whole;
      // In a template, Jinja prints the plain values.
      const value = isVerbatim || filters ? (double ?? single ?? (name && valueAt(name))) : undefined;
      return value === undefined ? whole : filters ? value.replace(/^(?![a-z]+:|\/)/, "/") : value;
    });
}
