// Front matter, in the forms that Jekyll, Hugo, Zola, MkDocs and Eleventy read.
import type { Origin } from "../errors/report.js";
import { isMarkupName, isTemplateName, kindOf } from "../loaders/kinds.js";
import { errorAt } from "../system/problems.js";
import { parseDateField } from "./dates.js";
import { colonHint, pastingHint } from "./hints.js";
import { parseJson } from "./json.js";
import { neverClosed, refuseNearFrontMatter, startsWithSettings } from "./near-front-matter.js";
import { parseToml } from "./toml.js";
import { type Dict, entriesOf, isDict, toDict } from "./values.js";
import { parseYaml } from "./yaml.js";

/** Whether a `---` at the top of a file cannot be a rule of Markdown. */
function isMarkup(name = ""): boolean {
  return kindOf(name) ? isMarkupName(name) : isTemplateName(name);
}

/** The data at the top of a file. */
export interface FrontMatter {
  readonly data: Dict;
  /** The offset of the first line after it. */
  readonly bodyStart: number;
}

/** Blank lines, then `+++`, or `---` with or without the name of a language. */
const OPENING =
  /^([\s\u200b]*)(?:\+\+\+|---[ \t]*(ya?ml|toml|json|js|javascript|jslegacy|node|coffee\w*|cson)?(?: +#.*)?)[^\S\n]*\n/i;
/** Settings with no line above them, as MkDocs and Hexo allow, down to a blank line or `---`. */
const UNFENCED = /^(title: .*\n(?:(?:[a-z_][\w-]*:|[ \t]+\S|- ).*\n)*)(?:---[ \t]*)?\n/;
/** The first line of some TOML, after any comments: a key or the name of a table. */
const TOML_KEY = /^(?:\s*#.*\n)*\s*(?:(?:[\p{L}\p{N}_.-]|"[^"\n]*"|'[^'\n]*')+\s*=|\[.*\][ \t]*(?:#.*)?\n)/u;
const TEMPLATE_TAG = /\{[{%#]/;

/** The part of a file between two offsets. What comes before it is blanked, so that errors have the file's positions. */
function part(origin: Origin, start: number, end: number): Origin {
  const { source } = origin;
  return { ...origin, source: source.slice(0, start).replace(/[^\n]/g, " ") + source.slice(start, end) };
}

/** Where the data that begins at `start` ends, and where the body begins after the closing line. */
function findClosing(source: string, start: number, fence: RegExp): { end: number; bodyStart: number } | undefined {
  const match = fence.exec(source.slice(start - 1));
  return match ? { end: start + match.index, bodyStart: start - 1 + match.index + match[0].length } : undefined;
}

/** JSON has no dates, so there the text under `date` becomes one. */
function withDate(data: Dict): Dict {
  const entries = new Map(entriesOf(data));
  const text = entries.get("date");
  const date = typeof text === "string" && parseDateField(text);
  return date ? toDict(entries.set("date", date)) : data;
}

/** YAML between lines of `---`. Markdown can also open with `---` as a rule above prose. */
function readYaml(origin: Origin, opening: RegExpExecArray): FrontMatter | undefined {
  const { source, name } = origin;
  const [{ length: start }, blanks, language] = opening;
  const closing = findClosing(source, start, /\n(?:---|\.\.\.)[^\S\n]*(?:\n|$)/);
  const text = source.slice(start, closing?.end);
  const isMeant = (): boolean => language !== undefined || startsWithSettings(text);
  if (!closing) {
    if (isMeant()) throw neverClosed(origin, blanks.length, start, "---");
    return undefined;
  }
  const mayBeProse = (): boolean => !isMarkup(name) && !isMeant();
  // Rules have blank lines beside them. YAML would take "Note: ..." between them for a key, and a heading for a comment.
  if (/^[ \t]*\n\s*\S/.test(text) && /\n[ \t]*\n$/.test(text) && mayBeProse()) return undefined;
  let data: unknown;
  try {
    // A plain "---" is YAML too, so it can stay, and show in the code frame of an error.
    data = parseYaml(part(origin, opening[0] === "---\n" ? 0 : start, closing.end));
  } catch (error) {
    if (!mayBeProse() || /^[\p{L}\p{N}_-]+:.*\n(?:\S|$)/u.test(text)) throw error;
  }
  if (isDict(data)) return { data, bodyStart: closing.bodyStart };
  if (mayBeProse()) return undefined;
  const offset = start + text.search(/^(?![ \t]*(?:#|$))/m);
  const hint = pastingHint(source, offset) ?? colonHint(source, offset);
  throw errorAt(origin, offset, 'The front matter must be lines of "key: value"', hint);
}

/** TOML between lines of `+++`. */
function readToml(origin: Origin, opening: RegExpExecArray): FrontMatter | undefined {
  const start = opening[0].length;
  const closing = findClosing(origin.source, start, /\n[ \t]*\+\+\+(?!\+)[ \t]*\n?/);
  const text = origin.source.slice(start, closing?.end);
  const isEmpty = closing !== undefined && !/^[ \t]*[^#\s]/m.test(text);
  if (!isEmpty && !TOML_KEY.test(text) && !startsWithSettings(text)) return undefined;
  if (!closing) throw neverClosed(origin, opening[1].length, start, "+++");
  return { data: parseToml(part(origin, start, closing.end)) as Dict, bodyStart: closing.bodyStart };
}

/** Data between `---toml` or `---json` and `---`. */
function readMarked(origin: Origin, opening: RegExpExecArray): FrontMatter {
  const [{ length: start }, { length: fence }, language] = opening;
  const parse = { toml: parseToml, json: parseJson }[language.toLowerCase()];
  if (!parse) {
    const hint = "Write it as YAML, TOML or JSON, and work values out in the template.";
    const kind = /^c/i.test(language) ? "CoffeeScript" : "JavaScript";
    throw errorAt(origin, fence, `Front matter in ${kind} is not supported`, hint);
  }
  const closing = findClosing(origin.source, start, /\n---[ \t]*(?:\n|$)/);
  if (!closing) throw neverClosed(origin, fence, start, "---");
  const data = parse(part(origin, start, closing.end)) ?? {};
  if (!isDict(data)) throw errorAt(origin, start, "The front matter must be a JSON object");
  return { data: parse === parseJson ? withDate(data) : data, bodyStart: closing.bodyStart };
}

/** The offset after the brace that closes the first one. */
function endOfObject(source: string): number | undefined {
  let depth = 0;
  for (const token of source.matchAll(/"(?:[^"\\\n]|\\.)*"|[{}]/g)) {
    if (token[0] === "{") depth++;
    else if (token[0] === "}" && --depth === 0) return token.index + 1;
  }
  return undefined;
}

/** A JSON object with no fence, as Hugo writes it. A template whose output is JSON starts in the same way. */
function readBareJson(origin: Origin): FrontMatter | undefined {
  const { source, name } = origin;
  const end = endOfObject(source);
  if (end === undefined) {
    if (kindOf(name) !== "markdown") return undefined;
    throw errorAt(origin, source.indexOf("{"), "The front matter is never closed", 'End it with "}".');
  }
  const [text, rest] = [source.slice(0, end), source.slice(end)];
  const restOfLine = /^[ \t]*(?:\n|$)/.exec(rest)?.[0];
  const isMoreJson = /^\s*(?:[,\]}]|\{\s*")/.test(rest);
  if (restOfLine === undefined || isMoreJson) return undefined;
  // With nothing below it but comments, the object is what the template is there to print.
  const printsMore = /\S/.test(rest.replace(/\{#[\s\S]*?#\}/g, ""));
  if (!printsMore && (isMarkup(name) || TEMPLATE_TAG.test(text))) return undefined;
  try {
    return { data: withDate(parseJson({ ...origin, source: text }) as Dict), bodyStart: end + restOfLine.length };
  } catch (error) {
    if (TEMPLATE_TAG.test(text) || !text.endsWith("\n}")) return undefined;
    throw error;
  }
}

function readAnyForm(origin: Origin): FrontMatter | undefined {
  const { source, name } = origin;
  const opening = OPENING.exec(source);
  if (opening) {
    if (opening[0][opening[1].length] === "+") return readToml(origin, opening);
    return /^(?:ya?ml)?$/i.test(opening[2] ?? "") ? readYaml(origin, opening) : readMarked(origin, opening);
  }
  if (/^\s*\{\s*"/.test(source)) return readBareJson(origin);
  const unfenced = UNFENCED.exec(source);
  if (!unfenced || kindOf(name) !== "markdown") return undefined;
  return { data: parseYaml(part(origin, 0, unfenced[1].length)) as Dict, bodyStart: unfenced[0].length };
}

/** The front matter of a file with LF line ends, if it has any. In a page, what is nearly front matter is an error. */
export function readFrontMatter(origin: Origin): FrontMatter | undefined {
  const found = readAnyForm(origin);
  if (!found && ["markdown", "html"].includes(kindOf(origin.name) ?? "html")) refuseNearFrontMatter(origin);
  return found;
}

/** The offset of a key of the front matter, in any case, for `errorAt`. Of several, it is the least indented. */
export function offsetOfKey(source: string, bodyStart: number, key: string): number {
  const keys = [...source.slice(0, bodyStart).matchAll(/(^[ \t]*|[{,] *)["']?([^\s"':=,{]+)["']?[ \t]*[:=]/gm)];
  const [first] = keys
    .filter(([, , written]) => written.toLowerCase() === key.toLowerCase())
    .sort((a, b) => a[1].length - b[1].length);
  return first ? first.index + first[1].length : 0;
}
