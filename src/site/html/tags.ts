// The start tags of some HTML. Most of a page is text and tags that hold no URL or id, and one regular expression
// passes over those about ten times as fast as a tokenizer that calls back for each.

import type { Element } from "../../project/config/plugin.js";
import { literally } from "../../support/literally.js";

/** All between the name of a tag and its `>`. It cannot fail to match, so it never backtracks. */
export const ATTRIBUTES = String.raw`[^>=]*(?:=\s*(?:"[^"]*"|'[^']*'|[^\s>]*)[^>=]*)*`;
const ATTRIBUTE = /([^\s/][^\s/=]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const PASSED_OVER = String.raw`!--(?:-?>|[\s\S]*?(?:--!?>|$))|!\[CDATA\[[\s\S]*?(?:\]\]>|$)`;
/** The elements whose content is text, whatever it looks like, and what ends each. */
const RAW_TEXT = new Map(
  ["script", "style", "textarea", "title"].map((name) => [name, RegExp(`</${name}[\\s/>]`, "gi")]),
);
const NAMED: Readonly<Record<string, string>> = { amp: "&", quot: '"', apos: "'", lt: "<", gt: ">", nbsp: "\u00a0" };

/** Text with its entities decoded, as far as an escaper writes them. */
export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(amp|quot|apos|lt|gt|nbsp)|#(\d{1,6}|x[\da-f]{1,5}));/gi, (entity, name, number) =>
    number ? String.fromCodePoint(Number(/^x/i.test(number) ? `0${number}` : number)) : (NAMED[name] ?? entity),
  );
}

function encodeEntities(text: string, quote: string): string {
  // An entity that was not decoded, such as &eacute;, stays one.
  const encoded = text.replace(/&(?!(?!amp|quot|apos|lt|gt|nbsp)[a-z]+;)/gi, "&amp;");
  return encoded.replaceAll(quote, quote === '"' ? "&quot;" : "&#39;");
}

interface Attribute {
  readonly name: string;
  value: string | undefined;
  /** Where it stands in the text of the tag's attributes. One that was added stands at the end. */
  readonly start: number;
  readonly end: number;
  isChanged: boolean;
}

/** A start tag, and the changes that are to be made to it. */
export class Tag implements Element {
  readonly name: string;
  readonly start: number;
  /** Where the tag ends, or for a script or the like, where its text does. */
  readonly end: number;
  readonly attributes: Attribute[] = [];
  /** The content of a script or the like. */
  rawText: string;
  isChanged = false;
  readonly #opening: string;
  readonly #written: string;
  #before = "";
  #prepended = "";

  constructor(name: string, written: string, start: number, rawText: string) {
    this.name = name.toLowerCase();
    this.start = start;
    this.end = start + name.length + written.length + 2 + rawText.length;
    this.rawText = rawText;
    this.#opening = name;
    this.#written = written;
    for (let match = ATTRIBUTE.exec(written); match; match = ATTRIBUTE.exec(written)) {
      const value = decodeEntities(match[2] ?? match[3] ?? match[4] ?? "");
      const [start, end] = [match.index, ATTRIBUTE.lastIndex];
      this.attributes.push({ name: match[1].toLowerCase(), value, start, end, isChanged: false });
    }
  }

  get(attribute: string): string | undefined {
    return this.attributes.find(({ name }) => name === attribute)?.value;
  }

  set(name: string, given: string | number | undefined): void {
    const value = given === undefined ? undefined : String(given);
    const known = this.attributes.find((attribute) => attribute.name === name);
    if (known?.value === value) return;
    if (!/^[^\s"'<>/=]+$/.test(name)) throw new Error(`"${name}" is not the name of an attribute`);
    const end = this.#written.replace(/\s*(?<=["'\s]|^)\/$|\s+$/, "").length;
    if (known) Object.assign(known, { value, isChanged: true });
    else this.attributes.push({ name, value, start: end, end, isChanged: true });
    this.isChanged = true;
  }

  before(html: string): void {
    this.#before += html;
    this.isChanged = true;
  }

  prepend(html: string): void {
    this.#prepended += html;
    this.isChanged = true;
  }

  /** The tag with its changes. All else keeps its spelling. */
  toString(): string {
    let [text, copied] = ["", 0];
    for (const { name, value, start, end, isChanged } of this.attributes) {
      if (!isChanged) continue;
      const gap = this.#written.slice(copied, start);
      const [, opening = ` ${name}=`, old = '"'] = /^([^=]*=\s*)(["']?)/.exec(this.#written.slice(start, end)) ?? [];
      const quote = old === "" && !/^[^\s"'<>=`&]+$/.test(value ?? "") ? '"' : old;
      text +=
        value === undefined
          ? gap.trimEnd()
          : gap + opening + quote + (quote ? encodeEntities(value, quote) : value) + quote;
      copied = end;
    }
    return `${this.#before}<${this.#opening}${text}${this.#written.slice(copied)}>${this.#prepended}${this.rawText}`;
  }
}

/** Finds the tags that have an attribute other than a class, and all those of some names. */
export class TagFinder {
  readonly #pattern: RegExp;

  /** Given the site's `origin`, which may be empty, it also passes over plain links to other sites, as most links are. */
  constructor(names: readonly string[] = [], origin?: string) {
    // A feed names its style sheet in an instruction that reads as a tag.
    const named = [...RAW_TEXT.keys(), "?xml-stylesheet", ...names].map(literally).join("|");
    const away = origin === undefined ? "" : `|href="${origin && `(?!${literally(origin)})`}https?://[^"]*">`;
    const isWanted = String.raw`(?=[a-z][^\s/>]*[\s/](?!class="[^"]*">${away})|(?:${named})[\s/>])`;
    this.#pattern = RegExp(String.raw`<(?:${PASSED_OVER}|${isWanted}([^\s/>]+)(${ATTRIBUTES})(>|$))`, "gi");
  }

  find(html: string): Tag[] {
    const pattern = this.#pattern;
    const tags: Tag[] = [];
    for (let match = pattern.exec(html); match; match = pattern.exec(html)) {
      const { 1: name, 2: written, 3: closer } = match;
      if (!closer) continue;
      const ending = written.endsWith("/") ? undefined : RAW_TEXT.get(name.toLowerCase());
      const after = pattern.lastIndex;
      if (ending) {
        ending.lastIndex = after;
        pattern.lastIndex = ending.exec(html)?.index ?? html.length;
      }
      tags.push(new Tag(name, written, match.index, html.slice(after, pattern.lastIndex)));
    }
    return tags;
  }
}

/** The HTML in which some tags were found, with their changes. */
export function withChanges(html: string, tags: readonly Tag[]): string {
  let [result, copied] = ["", 0];
  for (const tag of tags) {
    if (!tag.isChanged) continue;
    result += html.slice(copied, tag.start) + tag.toString();
    copied = tag.end;
  }
  return copied === 0 ? html : result + html.slice(copied);
}
