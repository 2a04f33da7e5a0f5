// The option `snippets`: a line that names a file is replaced by that file, or by a part of it.

import { TemplateError, TemplateRuntimeError } from "../../errors/errors.js";
import { dedent } from "../dedent.js";
import type { MarkdownOptions } from "../options.js";
import { checkSize } from "../parse/cost.js";
import { rangeAt } from "../parse/ranges.js";
import { restoreText } from "../protect.js";
import { matchesAt } from "../search.js";
import { findCode } from "../syntax/code.js";

/** For an error in a snippet, the line of the outermost text that led to it. */
export const linesOfErrors = /* @__PURE__ */ new WeakMap<TemplateError, string>();

/** MkDocs' `--8<-- "file"`, and its block with a file on each line. A `;` before the marks shows them. */
const SCISSORS = String.raw`(;?)(-+8<-+)(?:[ \t]+(?:"(.+)"|'(.+)')|[ \t]*\n((?:.*\n)*?)[ \t>]*\3)`;
/** A word with a dot or a slash in it. It tells a snippet from prose such as `<<< Back`. */
const PATH = String.raw`(?=[^\s./[(]*[./]\S)`;
/** The forms of VitePress, and of the two plugins that FastAPI's manual is written with. */
const OTHERS = String.raw`<<< +${PATH}(\S.*?)|\{\* +${PATH}(\S.*?) +\*\}|\{!>? *${PATH}([^\s!]+) *!\}`;
const DIRECTIVE = new RegExp(String.raw`^([ \t>]*)(?:${SCISSORS}|${OTHERS})[ \t]*$`, "gm");
const SECTION_MARK = /^.*-8<-+ +\[ *(?:start|end) *:.*\].*\n?/gm;
/** A fence that shows how Markdown is written. The files that it names need not exist. */
const SHOWS_MARKDOWN = /^[ \t>]*(?:````|``` *(?:md|markdown)\b)/;
const MAX_DEPTH = 20;
const MAX_COUNT = 10_000;

function mayInclude(text: string): boolean {
  return matchesAt(text, "<", /(?<=8)<-|<<< /y) || matchesAt(text, "{", /\{[*!]/y);
}

/** The lines in some ranges, such as `2:4,9`. They count from 1, and from the end if negative. */
function linesOf(text: string, ranges: string, isOpenEnded: boolean): string {
  const lines = text.replace(/\n$/, "").split("\n");
  const chosen = ranges.split(",").flatMap((range) => {
    const [from, to = isOpenEnded ? "" : from] = range.split(":");
    const [first, last] = [Number(from), Number(to)];
    return lines.slice(first > 0 ? first - 1 : first, (last < 0 ? last + 1 : last) || undefined);
  });
  return chosen.join("\n");
}

/** The lines between the first that matches `start` and the next that matches `end`. */
function between(
  text: string,
  isStart: (line: string) => boolean,
  isEnd: (line: string) => boolean,
): string | undefined {
  const lines = text.split("\n");
  const start = lines.findIndex(isStart);
  const end = lines.findIndex((line, index) => index > start && isEnd(line));
  return start < 0 ? undefined : lines.slice(start + 1, end < 0 ? undefined : end).join("\n");
}

function fenced(code: string, path: string, language: string | undefined, settings: string): string {
  const marks = "`".repeat((code.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), 3));
  return `${marks}${language || (/\.(\w+)$/.exec(path)?.[1] ?? "text")} ${settings}\n${code.replace(/\n+$/, "")}\n${marks}`;
}

class Snippets {
  readonly #options: MarkdownOptions;
  /** The files that are being included, the outermost first. */
  readonly #names: (string | undefined)[];
  #count = 0;
  #length = 0;

  constructor(options: MarkdownOptions, name: string | undefined) {
    this.#options = options;
    this.#names = [name];
  }

  expand(text: string): string {
    if (!mayInclude(text)) return text;
    const code = /<<< |\{\* /.test(text) ? findCode(text, this.#options) : [];
    return text.replace(DIRECTIVE, (line: string, indent: string, isShown, _marks, double, single, block, ...rest) => {
      const [vitePress, variants, plain, at] = rest as [string?, string?, string?, number?];
      if (isShown) return line.replace(/;(?=-+8<)/g, "");
      // These two make a fence, so they can't stand in one.
      if ((vitePress || variants) && rangeAt(code, (at as number) + indent.length)) return line;
      try {
        const included = vitePress
          ? this.#vitePress(vitePress)
          : variants
            ? this.#variants(variants)
            : (double ?? single ?? plain ?? block)
                .split("\n")
                .flatMap((each: string) => this.#mkDocs(each))
                .join("\n");
        return included.replace(/\n$/, "").replace(/^/gm, indent);
      } catch (error) {
        const fence = rangeAt(findCode(text, this.#options), (at as number) + indent.length);
        if (fence && SHOWS_MARKDOWN.test(text.slice(fence.start, fence.end))) return line;
        if (error instanceof TemplateError) linesOfErrors.set(error, line.trim().split("\n", 1)[0]);
        throw error;
      }
    });
  }

  #read(written: string): { text: string; name: string } {
    const path = restoreText(written);
    const { snippets } = this.#options;
    const found = snippets ? snippets(path, this.#names.at(-1)) : undefined;
    if (found === undefined) throw new TemplateRuntimeError(`The snippet "${path}" was not found`);
    const { text, name } = typeof found === "string" ? { text: found, name: path } : found;
    this.#length += text.length;
    if (++this.#count > MAX_COUNT || this.#length > 100_000_000)
      throw new TemplateRuntimeError("The text includes too many snippets");
    checkSize(text);
    return { text: text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"), name };
  }

  /** `file`, `file:2:4` or `file:section`. In a block, a line that starts with `; ` is left out. */
  #mkDocs(line: string): string[] {
    const written = line.replace(/^[ \t>]+/, "").trim();
    if (written === "" || written.startsWith(";")) return [];
    const [, path, ranges, section] = /^(.*?)(?::([-\d:,]+)|:([a-z][\w-]*))?$/i.exec(written) as string[];
    const { text, name } = this.#read(path);
    const isMark = (kind: string) => (each: string) => new RegExp(`-8<-+ +\\[ *${kind} *: *${section} *\\]`).test(each);
    const part =
      section && text ? between(text, isMark("start"), isMark("end")) : ranges ? linesOf(text, ranges, true) : text;
    if (part === undefined) throw new TemplateRuntimeError(`The snippet "${path}" has no section "${section}"`);
    if (this.#names.length > MAX_DEPTH)
      throw new TemplateRuntimeError(`The snippet "${path}" includes itself, or nests too deeply`);
    this.#names.push(name);
    const expanded = this.expand(part.replace(SECTION_MARK, ""));
    this.#names.pop();
    return [expanded.replace(/\n$/, "")];
  }

  /** `@/file#region{1,2 language} [title]` */
  #vitePress(written: string): string {
    const [, path, region, inBraces = "", title = ""] = /^(.*?)(?:#([\w-]+))? *(?:\{(.*)\})? *(\[.*\])?$/.exec(
      written,
    ) as string[];
    const { text } = this.#read(path);
    const isMark = (word: string) => (line: string) => new RegExp(`#(?:pragma )?${word}(?![\\w-])`, "i").test(line);
    let depth = 1;
    const isEnd = (line: string): boolean => {
      depth += Number(isMark("region")(line)) - Number(isMark("endregion")(line));
      return depth === 0;
    };
    const part = region && text ? between(text, isMark(`region ${region}`), isEnd) : text;
    if (part === undefined) throw new TemplateRuntimeError(`The snippet "${path}" has no region "${region}"`);
    const code = region ? dedent(part.replace(/^.*#(?:pragma )?(?:end)?region\b.*\n?/gim, "")) : part;
    const [, marked, language, others] = /^([\d,-]*) *([\w#+-]*)(.*)$/.exec(inBraces) as string[];
    return fenced(code, path, language, `${marked && `{${marked}}`}${others} ${title}`);
  }

  /** `file ln[1:9,20] hl[3] title["app.py"]`, where `hl` counts the lines of the whole file. */
  #variants(written: string): string {
    const [path] = written.split(" ", 1);
    const setting = (name: string): string | undefined => new RegExp(` ${name}\\[(.*?)\\]`).exec(written)?.[1];
    const { text } = this.#read(path);
    const numbers = text.split("\n").map((_, index) => index + 1);
    const numbersIn = (ranges: string): string[] => linesOf(numbers.join("\n"), ranges, false).split("\n");
    const [shown, marked] = [setting("ln") ?? "1:", setting("hl")];
    const isMarked = new Set(marked ? numbersIn(marked) : []);
    const lines = numbersIn(shown).flatMap((number, index) => (isMarked.has(number) ? index + 1 : []));
    const title = setting("title");
    return fenced(
      linesOf(text, shown, false),
      path,
      undefined,
      `${lines.length > 0 ? `{${lines}}` : ""}${title ? ` title=${title}` : ""}`,
    );
  }
}

/** A text with its snippets in place. `name` is the file that has the text. */
export function expandSnippets(text: string, name: string | undefined, options: MarkdownOptions): string {
  return mayInclude(text) ? new Snippets(options, name).expand(text.replace(/\r\n?/g, "\n")) : text;
}
