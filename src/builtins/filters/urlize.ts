import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { slice } from "../../runtime/operators/slice.js";
import { spend } from "../../runtime/state/limits.js";
import { textArgument } from "../../runtime/values/arguments.js";
import { greater, truthy } from "../../runtime/values/compare.js";
import { toList } from "../../runtime/values/iterate.js";
import { markup, toHtml } from "../../runtime/values/markup.js";
import { repr } from "../../runtime/values/print.js";
import { SPACE, splitWords } from "../../runtime/values/strings.js";
import { compareText, textLength } from "../../runtime/values/text.js";
import { replaceEach } from "../text-builder.js";
import { Addresses } from "./addresses.js";

const BRACKETS = [
  ["(", ")"],
  ["<", ">"],
  ["&lt;", "&gt;"],
];

interface LinkStyle {
  readonly addresses: Addresses;
  readonly attributes: string;
  readonly limit: unknown;
  readonly schemes: readonly string[];
}

function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) count++;
  return count;
}

/** Where the address in a word starts and ends: inside the punctuation, but with the brackets that it opened. */
function addressBounds(word: string): [start: number, end: number] {
  let start = 0;
  while (word[start] === "(" || word[start] === "<" || word.startsWith("&lt;", start)) {
    start += word[start] === "&" ? 4 : 1;
  }
  let end = word.length;
  while (end > start && (")>.,".includes(word[end - 1]) || word.endsWith("&gt;", end))) {
    end -= word[end - 1] === ";" ? 4 : 1;
  }
  for (const [opener, closer] of BRACKETS) {
    const address = word.slice(start, end);
    let open = occurrences(address, opener);
    if (open <= occurrences(address, closer)) continue;
    for (let at = word.indexOf(closer, end); at >= 0 && open-- > 0; at = word.indexOf(closer, end)) {
      end = at + closer.length;
    }
  }
  return [start, end];
}

function link(address: string, { addresses, attributes, limit, schemes }: LinkStyle): string {
  if (addresses.isWeb(address)) {
    const href = /^https?:\/\//.test(address) ? address : `https://${address}`;
    const long = limit !== null && greater(textLength(address), limit);
    return `<a href="${href}"${attributes}>${long ? `${slice(address, null, limit, null)}...` : address}</a>`;
  }
  if (address.startsWith("mailto:") && addresses.isMail(address.slice(7))) {
    return `<a href="${address}">${address.slice(7)}</a>`;
  }
  if (!/^www\.|^@|:/.test(address) && addresses.isMail(address)) return `<a href="mailto:${address}">${address}</a>`;
  const known = schemes.some((scheme) => address !== scheme && address.startsWith(scheme));
  return known ? `<a href="${address}"${attributes}>${address}</a>` : address;
}

function linkAttributes(nofollow: unknown, target: unknown, rel: unknown): string {
  const relations = new Set(truthy(rel) ? splitWords(textArgument(rel, "the rel of urlize")) : []);
  if (truthy(nofollow)) relations.add("nofollow");
  const sorted = [...relations.add("noopener")].sort(compareText);
  return ` rel="${toHtml(sorted.join(" "))}"${truthy(target) ? ` target="${toHtml(target)}"` : ""}`;
}

/**
 * Escapes text and turns its web and mail addresses into links. `extra_schemes` lists more prefixes, such as `tel:`.
 * @example {{ "See example.org."|urlize }} => See <a href="https://example.org" rel="noopener">example.org</a>.
 */
export const urlize: Builtin = {
  params: ["trim_url_limit", "nofollow", "target", "rel", "extra_schemes"],
  run(
    value: unknown,
    limit: unknown = null,
    nofollow: unknown = false,
    target: unknown = null,
    rel: unknown = null,
    extraSchemes: unknown = null,
  ): unknown {
    spend(50);
    const addresses = new Addresses();
    const attributes = linkAttributes(nofollow, target, rel);
    const schemes = toList(extraSchemes ?? []).map((scheme) => {
      const text = textArgument(scheme, "a scheme of urlize");
      if (addresses.isScheme(text)) return text;
      throw new TemplateRuntimeError(`${repr(scheme)} is not the prefix of a URI, as "tel:" and "ftp://" are`);
    });
    const style = { addresses, attributes, limit, schemes };
    const html = replaceEach(toHtml(value), new RegExp(`[^${SPACE}]+`, "g"), (word) => {
      if (!/[.:]/.test(word)) return word;
      spend(10 + word.length / 2 + schemes.length);
      const [start, end] = addressBounds(word);
      return word.slice(0, start) + link(word.slice(start, end), style) + word.slice(end);
    });
    return this.autoescape ? markup(html) : html;
  },
};
