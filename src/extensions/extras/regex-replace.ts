// Python's `re.sub`, with the parameters of Ansible's filter of this name.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { RenderContext } from "../../runtime/state/public-types.js";
import { Markup } from "../../runtime/values/markup.js";
import { htmlText, replaceEach, scanned, wholeNumber } from "./arguments.js";
import { translatePattern } from "./python-regex.js";
import { spendWorstCase } from "./regex-cost.js";

const LONGEST_PATTERN = 2000;
const STEPS_TO_COMPILE_A_CHARACTER = 20;
const ESCAPES: Record<string, string | undefined> = { n: "\n", r: "\r", t: "\t", f: "\f", v: "\v", "\\": "\\" };

function compile(context: RenderContext, pattern: string, givenFlags: string, text: string): RegExp {
  if (pattern.length > LONGEST_PATTERN) {
    throw new TemplateRuntimeError(`The pattern of regex_replace is longer than ${LONGEST_PATTERN} characters`);
  }
  context.spend(pattern.length * STEPS_TO_COMPILE_A_CHARACTER);
  try {
    const { pieces, flags } = translatePattern(pattern, givenFlags);
    const regex = new RegExp(pieces.map((piece) => piece.source).join(""), flags);
    spendWorstCase(context, pieces, flags, text);
    return regex;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const cause = error.message.split(": ").at(-1)?.toLowerCase();
    throw new TemplateRuntimeError(`The pattern ${context.repr(pattern)} is not valid: ${cause}`);
  }
}

function group(match: RegExpExecArray, name: string): string {
  const numbered = /^\d+$/.test(name);
  if (numbered ? Number(name) >= match.length : !Object.hasOwn(match.groups ?? {}, name)) {
    throw new TemplateRuntimeError(`The replacement refers to the group ${name}, which the pattern does not have`);
  }
  return (numbered ? match[Number(name)] : match.groups?.[name]) ?? "";
}

/** Replaces the matches of a Python pattern. Markup stays markup, with the replacement's own text escaped. */
export function regexReplace(
  context: RenderContext,
  value: unknown,
  pattern: unknown,
  replacement: unknown = "",
  ignorecase: unknown = false,
  multiline: unknown = false,
  count: unknown = 0,
): string | Markup {
  if (pattern === undefined) throw new TemplateRuntimeError("regex_replace needs a pattern");
  const most = wholeNumber(context, count, "The count of regex_replace") || Infinity;
  const isHtml = context.autoescape && (value instanceof Markup || replacement instanceof Markup);
  const plain = scanned(context, value);
  const text = isHtml && plain ? htmlText(value) : plain;
  const flags = (context.truthy(ignorecase) ? "i" : "") + (context.truthy(multiline) ? "m" : "");
  const regex = compile(context, context.str(pattern), flags, text);
  // Text and escapes alternate.
  const parts = scanned(context, replacement).split(/\\(g<\w+>|[1-9]\d?|[nrtfv\\])/);
  const escapesText = isHtml && !(replacement instanceof Markup);
  const substitute = (match: RegExpExecArray): string => {
    context.spend(parts.length);
    let result = "";
    for (const [index, part] of parts.entries()) {
      if (index % 2 === 0) result += escapesText ? htmlText(part) : part;
      else result += ESCAPES[part] ?? group(match, part[0] === "g" ? part.slice(2, -1) : part);
      if (result.length > 1 << 20) context.reserve(result.length);
    }
    return result;
  };
  const result = replaceEach(context, text, regex, substitute, most);
  return isHtml ? new Markup(result) : result;
}
