// Python's `re.sub`, with the parameters of Ansible's filter of this name.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { RenderContext } from "../../runtime/state/public-types.js";
import { Markup } from "../../runtime/values/markup.js";
import { htmlText, replaceEach, scanned, wholeNumber } from "./arguments.js";
import { compileRegex } from "./regex-cost.js";

const ESCAPES: Record<string, string | undefined> = { n: "\n", r: "\r", t: "\t", f: "\f", v: "\v", "\\": "\\" };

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
  const regex = compileRegex(context, context.str(pattern), flags, text);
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
