// Moves a position over the author's text, as a browser's tokenizer would, and over data.
import { languageOf } from "../../runtime/guards/attribute.js";
import { decoded } from "../../runtime/guards/guard.js";
import { SCRIPT_SCHEMES, urlStart } from "../../runtime/guards/url.js";
import { BLANK_LINE, endOfCode, nextInMarkdown } from "./markdown.js";
import { DATA, find, type Inner, type InUrl, type Mode, type Position, startOf } from "./position.js";
import { scriptAfter, scriptStart } from "./script.js";
import { STYLE_START, styleAfter } from "./style.js";

const URL_START: InUrl = { language: "url", written: "", hasData: false };

/** The `<` of anything but a whole, ordinary tag. Most of a page is passed over by this one search. */
const NOTABLE = /<(?!\/?(?!script|style|textarea|title|svg)[a-z][^"'<>]*(?:="[^"<]*"[^"'<>]*)*>)/gi;
const NAME = /[^\s/>]*/y;
const ATTRIBUTE_NAME = /[^\s/>=]*/y;
const NOT_SPACE = /\S/g;
const NOT_SEPARATOR = /[^\s/]/g;
const END_OF_UNQUOTED = /[\s>]/g;
const END_OF_COMMENT = /--!?>/g;
const JAVASCRIPT = /^(?:|module|(?:text|application)\/(?:x-)?(?:javascript|ecmascript|jscript))$/;

function urlAfter(url: InUrl, text: string): Inner | undefined {
  if (url.written === undefined) return url;
  const written = urlStart(url.written + text);
  if (url.language === "url" && !url.hasData && written.startsWith("javascript:"))
    return scriptAfter(scriptStart("url"), text.slice(text.indexOf(":") + 1));
  const isOpen =
    !written.includes(":") &&
    SCRIPT_SCHEMES.some((each) => (url.hasData ? each.includes(written) : each.startsWith(written)));
  return isOpen || url.language === "byName" ? { ...url, written: isOpen ? written : undefined } : undefined;
}

/** Hands text to the language of the open value or element. */
function feed(position: Position, text: string): void {
  const { inner, mode, syntax, inSvg } = position;
  if (!inner || text === "") return;
  const read = mode === "value" || inSvg || syntax === "xml" ? decoded(text) : text;
  if (inner.language === "html") position.inner = { ...inner, position: afterText(inner.position, read) };
  else if (inner.language === "script" || inner.language === "style") {
    position.inner = inner.language === "script" ? scriptAfter(inner, read) : styleAfter(inner, read);
    position.last = /(?:<\/?|[$*/&])$/.exec(read.slice(-2))?.[0];
  } else position.inner = urlAfter(inner, read);
}

function innerOfAttribute({ attribute, tag, syntax }: Position): Inner | undefined {
  const [first, last] = attribute.split(DATA);
  const isEvent = last !== undefined && first.startsWith("on");
  const language = isEvent ? "script" : (languageOf(first, tag) ?? languageOf(last ?? "", tag));
  if (language === "url") return URL_START;
  if (syntax === "data") return undefined;
  if (language === "script" || language === "binding") return scriptStart(language);
  if (language === "html") return { language, position: startOf("html") };
  if (language === "style") return STYLE_START;
  return attribute.endsWith(DATA) && !first.includes("-") ? { ...URL_START, language: "byName" } : undefined;
}

function innerOfElement({ tag, type }: Position): Inner | undefined {
  if (tag !== "script") return tag === "style" ? STYLE_START : undefined;
  const essence = type.split(";")[0].trim().toLowerCase();
  if (/json$|^importmap$|^speculationrules$/.test(essence)) return scriptStart("json");
  return JAVASCRIPT.test(essence) ? scriptStart("script") : undefined;
}

/** Enters a mode, and forgets what belongs to the last name or value, so that positions that mean the same are equal. */
function enter(position: Position, mode: Mode): void {
  position.mode = mode;
  position.written = position.quote = "";
  position.hasData = false;
  position.inner = position.last = undefined;
  if (mode === "text" || mode === "tag") position.attribute = "";
  if (mode === "text") position.tag = position.type = "";
}

export function openValue(position: Position, quote: string): void {
  enter(position, "value");
  position.quote = quote;
  position.inner = innerOfAttribute(position);
}

function closeTag(position: Position, isSelfClosing: boolean): void {
  const { tag, syntax } = position;
  const isForeign = position.inSvg || syntax === "xml";
  const isRaw = isForeign
    ? !isSelfClosing && /^(?:script|style)$/.test(tag)
    : /^(?:script|style|textarea|title)$/.test(tag);
  if (tag === "svg" || tag === "/svg") position.inSvg = tag === "svg" && !isSelfClosing;
  enter(position, isRaw && syntax !== "data" ? "raw" : "text");
  position.inner = innerOfElement(position);
  position.type = "";
}

/** Reads as far as one mode goes, and gives the offset that it got to. */
type Step = (position: Position, text: string, at: number) => number;

/** For a mode that lasts until a pattern matches. */
function until(end: RegExp, position: Position, text: string, at: number): number {
  const match = find(end, text, at);
  if (match) enter(position, "text");
  return match ? match.index + match[0].length : text.length;
}

const STEPS: Record<Mode, Step> = {
  text(position, text, at) {
    const next =
      position.syntax === "markdown"
        ? nextInMarkdown(position, text, at)
        : (find(NOTABLE, text, at)?.index ?? text.length);
    if (position.mode !== "text" || next === text.length) return next;
    position.mode = text.startsWith("<!--", next) ? "comment" : "tagName";
    return next + 1;
  },
  tagName(position, text, at) {
    const slash = position.tag === "" && !position.hasData && text[at] === "/" ? "/" : "";
    const start = at + slash.length;
    const hasName = position.hasData || position.tag.length > Number(position.tag[0] === "/");
    if (!hasName && start < text.length && !/[a-z]/i.test(text[start])) {
      enter(position, "text");
      return at;
    }
    const name = find(NAME, text, start)?.[0] ?? "";
    const end = start + name.length;
    position.tag += slash + name.toLowerCase();
    position.written += slash + name;
    if (end < text.length) enter(position, "tag");
    return end;
  },
  tag(position, text, at) {
    const next = find(NOT_SEPARATOR, text, at)?.index ?? text.length;
    if (text[next] === ">") closeTag(position, text[next - 1] === "/");
    else if (next < text.length) position.mode = "attributeName";
    return text[next] === ">" ? next + 1 : next;
  },
  attributeName(position, text, at) {
    const name = find(ATTRIBUTE_NAME, text, at)?.[0] ?? "";
    position.attribute += name.toLowerCase();
    position.written += name;
    if (at + name.length < text.length) enter(position, "afterName");
    return at + name.length;
  },
  afterName(position, text, at) {
    const next = find(NOT_SPACE, text, at)?.index ?? text.length;
    if (next < text.length) enter(position, text[next] === "=" ? "beforeValue" : "tag");
    return text[next] === "=" ? next + 1 : next;
  },
  beforeValue(position, text, at) {
    const next = find(NOT_SPACE, text, at)?.index ?? text.length;
    if (next < text.length) openValue(position, text[next] === '"' || text[next] === "'" ? text[next] : "");
    return next + position.quote.length;
  },
  value(position, text, at) {
    const { quote, tag, attribute } = position;
    const end = quote ? text.indexOf(quote, at) : (find(END_OF_UNQUOTED, text, at)?.index ?? -1);
    const part = text.slice(at, end < 0 ? undefined : end);
    if (tag === "script" && attribute === "type") position.type += part;
    if (end >= 0) {
      enter(position, "tag");
      return end + quote.length;
    }
    if (!quote) position.written = part.slice(-1);
    feed(position, part);
    if (tag === "meta" && attribute === "content" && /;\s*url\s*=\s*'?$/i.test(part)) position.inner = URL_START;
    return text.length;
  },
  raw(position, text, at) {
    const end = position.tag ? find(new RegExp(`</${position.tag}[\\s/>]`, "gi"), text, at)?.index : undefined;
    if (end === undefined) feed(position, text.slice(at));
    else enter(position, "text");
    return end ?? text.length;
  },
  comment(position, text, at) {
    position.last = text.endsWith("-") ? "-" : undefined;
    return until(END_OF_COMMENT, position, text, at);
  },
  markdownCode: (position, text, at) => until(endOfCode(position.quote), position, text, at),
};

export function afterText(from: Position, text: string): Position {
  if (from.mode === "text" && from.syntax !== "markdown" && !find(NOTABLE, text, 0)) return from;
  const position = { ...from };
  position.output = undefined;
  let blankLine = -1;
  for (let at = 0; at < text.length; ) {
    const { mode } = position;
    if (from.syntax !== "markdown" || /^(?:text|raw|comment|markdownCode)$/.test(mode))
      at = STEPS[mode](position, text, at);
    else {
      if (blankLine < at) blankLine = find(BLANK_LINE, text, at)?.index ?? text.length;
      at = STEPS[mode](position, text.slice(0, blankLine), at);
      if (at === blankLine && at < text.length && position.mode !== "raw") enter(position, "text");
    }
  }
  return position;
}

function innerAfterData(inner: Inner): Inner {
  if (inner.language === "html") return { ...inner, position: afterData(inner.position) };
  if (inner.language === "script") return inner.opener ? inner : { ...inner, awaitsValue: false };
  if (inner.language === "style") return inner;
  return { ...inner, written: inner.written === undefined ? undefined : "", hasData: true };
}

/** The position at which a value stands. One that follows a name or `=` starts the next name or the value. */
export function atData(from: Position): Position {
  const position = { ...from };
  if (from.mode === "beforeValue") openValue(position, "");
  else if (from.mode === "tag" || from.mode === "afterName") {
    enter(position, "tag");
    position.mode = "attributeName";
  } else if (from.mode === "tagName" && from.syntax === "markdown" && /^\/?$/.test(from.tag)) enter(position, "text");
  return position;
}

/** The position after a value that has stayed in its place. */
export function afterData(from: Position): Position {
  const position = atData(from);
  const { mode, inner, quote, attribute, hasData, written } = position;
  // Only what stands before the first data and after the last says what an attribute is.
  if (mode === "attributeName") position.attribute = attribute.split(DATA, 1)[0] + DATA;
  if (mode === "tagName" || mode === "attributeName") position.written = "";
  position.hasData =
    hasData || mode === "tagName" || mode === "attributeName" || (mode === "value" && !quote && !written);
  position.inner = inner && innerAfterData(inner);
  if (inner?.language === "script" || inner?.language === "style")
    position.last = (position.last ?? "").replace(DATA, "") + DATA;
  return position;
}
