// Values at the start of a URL.
import { markup } from "../values/markup.js";
import { type Guard, isAuthored, isTrusted, rewriting, type Surroundings, spelled } from "./guard.js";

/** The schemes under which a URL brings its own script. */
export const SCRIPT_SCHEMES: readonly string[] = ["javascript:", "vbscript:", "data:"];

/** Whatever stands before this, the scheme is harmless. Whatever follows is a fragment. */
const DEAD_URL = "about:invalid#blocked";

/** Links of this form do nothing, or go back, and are often kept in data. */
const IDLE_SCRIPT = /^javascript:(?: ?void ?\(0\)| ?(?:window\.)?history\.back\(\))?;?$/;

/** The start of a URL as a browser reads it. */
export function urlStart(text: string): string {
  const start = text.search(/[^\0- ]/);
  return start < 0
    ? ""
    : text
        .slice(start)
        .replace(/[\t\n\r]+/g, "")
        .slice(0, 20)
        .toLowerCase();
}

/** Whether a `data:` URL is that of a picture or of media. For an unknown element, only its own type can say so. */
function isMedia(start: string, { tag, attribute = "" }: Surroundings): boolean {
  if (/^(?:img|image|feimage|source|video|audio|track|input)$/.test(tag ?? ""))
    return attribute !== "formaction" && start.startsWith("data:");
  const loads = tag === "link" || attribute === "background" || (!tag && /^(?:src|srcset|poster)$/.test(attribute));
  return loads && /^data:(?:image|video|audio|font)\//.test(start);
}

/** The escaped text, or a dead URL where that would complete a scheme that runs script. */
export function checkedUrl(html: string, around: Surroundings): string {
  const { before = "", after = "", isFirst, continues, mayGoOn } = around;
  const earlier = continues ? spelled().url : undefined;
  let open: string | undefined;
  for (const head of [isFirst ? "" : undefined, earlier]) {
    if (head === undefined) continue;
    const start = urlStart(head + before + html);
    if (SCRIPT_SCHEMES.some((scheme) => (start + after).startsWith(scheme))) {
      // What follows a script would be more of that script.
      const isWhole = head + before === "" && (!mayGoOn || start.startsWith("data:"));
      if (isMedia(start + after, around) || (isWhole && (IDLE_SCRIPT.test(html) || isAuthored(html)))) continue;
      spelled().url = undefined;
      return DEAD_URL;
    }
    if (SCRIPT_SCHEMES.some((scheme) => scheme.startsWith(start))) open = start;
  }
  spelled().url = open;
  return html;
}

/** Most URLs show by their first character that they have none of those schemes. */
function startsWell(url: string): boolean {
  const first = url.charCodeAt(0);
  const lower = first | 32;
  return first > 32 && lower !== 106 && lower !== 118 && lower !== 100;
}

export const guardUrl: Guard = (value, around, toHtml) => {
  if (typeof value === "string" && around.before === undefined && !around.continues && startsWell(value)) {
    spelled().url = undefined;
    return value;
  }
  if (!isTrusted(value)) return markup(checkedUrl(toHtml(value), around));
  spelled().url = "";
  return value;
};

/** In the author's own `javascript:` URL, the browser decodes `%27` before it reads the script. */
export const guardScriptUrl: Guard = /* @__PURE__ */ rewriting((html) =>
  html.replace(/%(?=2[247af]|5c|60|7b|0[ad]|e2%80%a[89]|[\da-f]?$)/gi, "%25"),
);
