// Compares the placeholders of a translation with those of its message.
import type { Entry } from "./entry.js";

/** `%%`, a placeholder such as `%(name)s` or `%.2f`, or a stray `%`. "50% off" is taken for prose, not for `% o`. */
const DIRECTIVE = /%(?:%|(?:\(([^()]*)\))?[-+#0]*\d*(?:\.\d+)?[hlL]?([diouxXeEfFgGcrsa])|(?:\([^()]*\))?)/g;
const BRACES = /\{\{|\{(\w*)[^{}]*\}/g;

interface Placeholder {
  /** The name, or else the position among those with no name. */
  readonly key: string | number;
  /** The letter that says how the value is printed. */
  readonly type: string;
  readonly text: string;
}

interface Format {
  readonly placeholders: readonly Placeholder[];
  /** The first `%` that starts no placeholder. */
  readonly stray: string | undefined;
}

function percentFormat(source: string): Format {
  const placeholders: Placeholder[] = [];
  let stray: string | undefined;
  let position = 0;
  for (const [text, name, type] of source.matchAll(DIRECTIVE)) {
    if (type) placeholders.push({ key: name ?? position++, type, text });
    else if (text !== "%%") stray ??= text;
  }
  return { placeholders, stray };
}

function braceFormat(source: string): Format {
  const fields = [...source.matchAll(BRACES)].filter(([text]) => text !== "{{");
  let position = 0;
  const placeholders = fields.map(([text, name]) => ({ key: name || String(position++), type: "s", text }));
  return { placeholders, stray: undefined };
}

/** Whether all forms of a message make a valid `%` format that does something, so that a template fills it in. */
export function isPercentFormat(forms: readonly string[]): boolean {
  const { placeholders, stray } = percentFormat(forms.join("\n"));
  const kinds = new Set(placeholders.map(({ key }) => typeof key));
  return stray === undefined && kinds.size <= 1 && forms.some((form) => form.includes("%"));
}

function mismatch(entry: Entry, given: Format, read: (source: string) => Format, mayOmit: boolean): string | undefined {
  const needed = read(entry.plural ?? entry.message).placeholders;
  const offered = [...needed, ...read(entry.message).placeholders];
  const isWhole = (type: string): boolean => "diu".includes(type);
  const fits = ({ key, type }: Placeholder): boolean =>
    offered.some((it) => it.key === key && (type === "s" || type === it.type || (isWhole(type) && isWhole(it.type))));
  const extra = given.placeholders.find((placeholder) => !fits(placeholder));
  if (extra) return `has ${extra.text}, which the message does not`;
  if (given.stray === "%") return 'has a bare "%". Write %% for a percent sign';
  if (given.stray) return `has ${given.stray}, which needs a letter after it, as in ${given.stray}s`;
  const missing = needed.find(({ key }) => given.placeholders.every((placeholder) => placeholder.key !== key));
  return missing && !mayOmit ? `lacks ${missing.text}` : undefined;
}

/** What is wrong with the placeholders of one translated form, if anything. `mayOmit` lets it leave some out. */
export function placeholderFault(entry: Entry, translation: string, mayOmit: boolean): string | undefined {
  const { message, plural, flags } = entry;
  if (flags.includes("python-brace-format")) return mismatch(entry, braceFormat(translation), braceFormat, mayOmit);
  // A catalog that is shared with a program in another language has that language's formats too, such as `%2$s`.
  const isForeign = flags.some((flag) => flag.endsWith("-format")) || /%\d\$/.test(translation);
  if (flags.includes("no-python-format") || (isForeign && !flags.includes("python-format"))) return undefined;
  const given = percentFormat(translation);
  if (isPercentFormat([message, plural ?? ""])) return mismatch(entry, given, percentFormat, mayOmit);
  // In prose, a percent sign means nothing. Only a named placeholder is surely one.
  const named = (source: string): Format => ({
    placeholders: percentFormat(source).placeholders.filter(({ key }) => typeof key === "string"),
    stray: undefined,
  });
  return mismatch(entry, named(translation), named, mayOmit);
}
