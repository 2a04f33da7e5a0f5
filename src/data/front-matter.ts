// Front matter, in the forms that Hugo, Zola and Eleventy read. Text that only resembles one of them stays text.

import type { Origin } from "../errors/report.js";
import { isMarkupName, isTemplateName, kindOf } from "../loaders/kinds.js";
import { errorAt, type Warn } from "../system/problems.js";
import { parseDateField } from "./dates.js";
import { pastingHint } from "./hints.js";
import { parseJson } from "./json.js";
import { parseOrgKeywords } from "./org.js";
import { parseToml } from "./toml.js";
import { type Dict, entriesOf, isDict, toDict } from "./values.js";
import { parseYaml } from "./yaml.js";

/** Whether a `---` at the top of a file cannot be a rule of Markdown. */
function isMarkup(name: string): boolean {
  return kindOf(name) ? isMarkupName(name) : isTemplateName(name);
}

/** The data at the top of a file. */
export interface FrontMatter {
  readonly data: Dict;
  /** The offset of the first line after it. */
  readonly bodyStart: number;
}

/** Blank lines, then `+++`, or `---` with or without the name of a language. */
const OPENING = /^(\s*)(?:\+\+\+|---[ \t]*(ya?ml|toml|json|js|javascript|jslegacy|node|coffee\w*|cson)?)[ \t]*\n/i;
/** The first line of some YAML that is a mapping, after any comments. */
const YAML_KEY = /^(?:[ \t]*(?:#.*)?\n)*[ \t]*(?:[\p{L}\p{N}_$@.-]+|"[^"\n]*"|'[^'\n]*'):\s/u;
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

function neverClosed(origin: Origin, offset: number, fence: string): Error {
  return errorAt(origin, offset, "The front matter is never closed", `End it with a line of "${fence}".`);
}

/** JSON has no dates, so there the text under `date` becomes one. */
function withDate(data: Dict): Dict {
  const entries = new Map(entriesOf(data));
  const text = entries.get("date");
  const date = typeof text === "string" && parseDateField(text);
  return date ? toDict(entries.set("date", date)) : data;
}

/** YAML between lines of `---`. Markdown can also open with `---` as a rule above prose. */
function readYaml(origin: Origin, opening: RegExpExecArray, warn: Warn, skipsBlanks: boolean): FrontMatter | undefined {
  const { source, name = "" } = origin;
  const [{ length: start }, blanks, language] = opening;
  const text = source.slice(start);
  // Below blank space, a plain "---" may as well be a rule.
  if (blanks && !language && !(skipsBlanks && YAML_KEY.test(text))) return undefined;
  const closing = findClosing(source, start, /\n(?:---|\.\.\.)[ \t]*(?:\n|$)/);
  const isCertain = language !== undefined || YAML_KEY.test(text);
  if (!closing) {
    if (isCertain) throw neverClosed(origin, blanks.length, "---");
    return undefined;
  }
  const mayBeProse = !isMarkup(name) && !isCertain;
  let data: unknown;
  try {
    // A plain "---" is YAML too, so it can stay, and show in the code frame of an error.
    data = parseYaml(part(origin, language || blanks ? start : 0, closing.end), warn) ?? {};
  } catch (error) {
    if (!mayBeProse || !/^[ \t]*\n/.test(text)) throw error;
  }
  if (isDict(data)) return { data, bodyStart: closing.bodyStart };
  if (mayBeProse) return undefined;
  const cure = TOML_KEY.test(text) ? 'Put TOML between lines of "+++".' : "Put a space after each colon.";
  const hint = pastingHint(source, start) ?? cure;
  throw errorAt(origin, start, 'The front matter must be lines of "key: value"', hint);
}

/** TOML between lines of `+++`. */
function readToml(origin: Origin, opening: RegExpExecArray): FrontMatter | undefined {
  const start = opening[0].length;
  const closing = findClosing(origin.source, start, /\n[ \t]*\+\+\+(?!\+)[ \t]*\n?/);
  const text = origin.source.slice(start, closing?.end);
  const isEmpty = closing !== undefined && !/^[ \t]*[^#\s]/m.test(text);
  if (!isEmpty && !TOML_KEY.test(text) && !YAML_KEY.test(text)) return undefined;
  if (!closing) throw neverClosed(origin, opening[1].length, "+++");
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
  if (!closing) throw neverClosed(origin, fence, "---");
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
  const { source, name = "" } = origin;
  const end = endOfObject(source);
  if (end === undefined) return undefined;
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

/**
 * The front matter of a file with LF line ends, if it has any.
 * With `skipsBlanks`, a plain `---` may follow blank lines too, as in Hugo and Zola.
 */
export function readFrontMatter(origin: Origin, warn: Warn = () => {}, skipsBlanks = false): FrontMatter | undefined {
  const { source } = origin;
  const opening = OPENING.exec(source);
  if (opening) {
    if (opening[0].includes("+")) return readToml(origin, opening);
    return /^(?:ya?ml)?$/i.test(opening[2] ?? "")
      ? readYaml(origin, opening, warn, skipsBlanks)
      : readMarked(origin, opening);
  }
  if (/^\s*\{\s*"/.test(source)) return readBareJson(origin);
  const keywords = /^\s*(?:#\+[\w-]+(?:\[\])?:.*(?:\n|$))+/.exec(source)?.[0];
  return keywords === undefined ? undefined : { data: parseOrgKeywords(keywords), bodyStart: keywords.length };
}
