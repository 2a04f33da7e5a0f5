// Python's regular expressions, as Ansible's filters and tests offer them.
import type { RenderContext } from "../../../runtime/state/public-types.js";
import { Tuple } from "../../../runtime/values/values.js";
import { compileRegex } from "../../extras/regex-cost.js";
import { regexReplace } from "../../extras/regex-replace.js";
import { type Declarations, Refusal } from "../signature.js";
import { isText, textOf } from "../values.js";

type Flags = [ignorecase?: unknown, multiline?: unknown];

function compile(context: RenderContext, pattern: unknown, text: string, ...flags: Flags): RegExp {
  const letters = [..."im"].filter((_, index) => context.truthy(flags[index] ?? false));
  return compileRegex(context, context.str(pattern), letters.join(""), text);
}

/** The group that an argument such as `\1` or `\g<name>` asks for. */
function groupOf(match: RegExpExecArray | null, reference: string): string | null {
  const [, number, name] = /^\\(?:(\d+)|g<(\w+)>)/.exec(reference) ?? [];
  if (!number && !name) throw new Refusal(`takes groups such as '\\\\1' and '\\\\g<name>', not "${reference}"`);
  if (!match) return null;
  if (number ? Number(number) >= match.length : !Object.hasOwn(match.groups ?? {}, name)) {
    throw new Refusal(`has no group ${number ?? name} in its pattern`);
  }
  return (number ? match[Number(number)] : match.groups?.[name]) ?? null;
}

export const REGEX_FILTERS: Declarations = {
  "regex_replace(pattern, replacement?, ignorecase?, multiline?, count?)": (context, value, pattern, ...options) =>
    regexReplace(context, isText(value) ? value : textOf(context, value), pattern, ...options),
  "regex_search(regex, *groups, ignorecase?, multiline?)": (context, value, pattern, groups: unknown[], ...flags) => {
    const text = textOf(context, value);
    const match = compile(context, pattern, text, ...(flags as Flags)).exec(text);
    const found = groups.map((group) => groupOf(match, context.str(group)));
    return match && (groups.length > 0 ? found : match[0]);
  },
  "regex_findall(regex, multiline?, ignorecase?)": (context, value, pattern, multiline, ignorecase) => {
    const text = textOf(context, value);
    return [...text.matchAll(compile(context, pattern, text, ignorecase, multiline))].map(([whole, ...groups]) =>
      groups.length > 1 ? new Tuple(groups.map((group) => group ?? "")) : groups.length ? (groups[0] ?? "") : whole,
    );
  },
  "regex_escape(re_type?)": (context, value, type = "python") => {
    if (type !== "python" && type !== "posix_basic") throw new Refusal('takes the re_type "python" or "posix_basic"');
    const special = type === "python" ? /[()[\]{}?*+\-|^$\\.&~# \t\n\r\v\f]/g : /[[\].^$*\\]/g;
    return textOf(context, value).replace(special, "\\$&");
  },
};

/** `how` is the name of the Python function: `search`, `match` (at the start) or `fullmatch`. */
function matches(context: RenderContext, value: unknown, pattern: unknown, flags: Flags, how: unknown): boolean {
  const text = textOf(context, value);
  const regex = compile(context, pattern, text, ...flags);
  if (how === "search") return regex.test(text);
  if (how !== "match" && how !== "fullmatch")
    throw new Refusal('takes the match_type "search", "match" or "fullmatch"');
  return new RegExp(`(?:${regex.source})${how === "match" ? "" : "$"}`, `${regex.flags}y`).test(text);
}

export const REGEX_TESTS: Declarations = {
  "match(pattern, ignorecase?, multiline?)": (context, value, pattern, ...flags) =>
    matches(context, value, pattern, flags as Flags, "match"),
  "search(pattern, ignorecase?, multiline?)": (context, value, pattern, ...flags) =>
    matches(context, value, pattern, flags as Flags, "search"),
  "regex(pattern, ignorecase?, multiline?, match_type?)": (
    context,
    value,
    pattern,
    anyCase,
    multiline,
    how = "search",
  ) => matches(context, value, pattern, [anyCase, multiline], how),
};
