// Advice for a syntax error inside a tag, mostly the Jinja spelling of a habit from another language.
import type { Syntax } from "./syntax.js";

const REACH = 300;

/** Patterns for the text of a tag, in which `§` marks the error and strings are emptied. The first match wins. */
const HABITS: readonly (readonly [RegExp, string | ((match: string[]) => string)])[] = [
  [/§&&/, 'Write "and" in place of "&&".'],
  [/\|§\||§\|\|/, 'Write "or" in place of "||".'],
  [/==§=/, 'Write "==" in place of "===".'],
  [/!=§=/, 'Write "!=" in place of "!==".'],
  [/<§>/, 'Write "!=" in place of "<>".'],
  [/§!/, 'Write "not" in place of "!".'],
  [
    /§\?\?/,
    'Write "value if value is defined and value is not none else other" in place of "value ?? other". If 0 and "" may be replaced too, "value or other" will do.',
  ],
  [/§\?\./, 'There is no "?.". Write "a.b if a", or set the option undefined: "chainable".'],
  [/§\?/, 'Write "a if test else b" in place of "test ? a : b".'],
  [/§=>/, 'There are no arrow functions. Use a filter such as map(attribute="name") or selectattr("name").'],
  [/§`/, 'There are no template literals. Join strings with "~": "Hello " ~ name.'],
  [/§[“”‘’]/, "This is a typographic quote. Strings take straight quotes: \" or '."],
  [/§\$\w/, 'Variables are written without "$".'],
  [/§[#]/, "A comment cannot stand inside a tag. Put it before or after."],
  [/^\W*else\s+§if\b/, 'Write "elif" in place of "else if".'],
  [/\|\s*date\s*§:/, 'Filter arguments go in parentheses, and dates take strftime codes: |date("%Y").'],
  [/\|\s*(\w+)\s*§:/, ([, name]) => `Filter arguments go in parentheses: |${name}(argument).`],
  [/^\W*for\b.*§of\b/s, 'Write "for item in items".'],
  [/^\W*for\s+(?:const|let|var)\s+§/, 'Write "for item in items".'],
  [/^\W*for\b.*§reversed\b/s, 'Write "for item in items|reverse".'],
  [/^\W*for\b.*§(?:limit|offset)\s*:/s, 'Slice the list: "for item in items[2:5]".'],
  [/\d\.§\./, 'Write "range(1, 6)" in place of "(1..5)".'],
  [/§for\b/, "There are no comprehensions. Use the filters map, select and selectattr, or a for tag."],
  [/§contains\b/, 'Write "item in items" in place of "items contains item".'],
  [/^\W*include\b.*§(?:with|only)\b/s, 'An include sees the variables around it: set them in a "with" tag.'],
  [/^\W*with\b.*§as\b/s, 'Write "with name = value".'],
  [/^\W*with\b.*§\w+\s*=/s, 'Put commas between the names: "with a = 1, b = 2".'],
  [/^\W*set\s+[\w.]+\s*§[-+*/~]=/, 'There is no "+=". Write "set n = n + 1"; across loop turns, use a namespace().'],
  [/^\W*set\s+[\w.]+§[[.]/, 'Only a name or a namespace attribute can be set. For a key: "do d.update({key: value})".'],
  [/^\W*(?:el)?if\b.*§=/s, 'Compare with "==".'],
  [/§\.\d/, 'A float needs a digit before the point: "0.5".'],
  [/\bf§""/, 'There are no f-strings. Write "Hello " ~ name, or "Hello {}".format(name).'],
];

function delimiterHint(before: string, after: string, syntax: Syntax): string | undefined {
  const { variableStartString: open, variableEndString: close, blockStartString, blockEndString } = syntax;
  const inOutput = before.startsWith(open);
  if (!inOutput && !before.startsWith(blockStartString)) return undefined;
  const [closer, other] = inOutput ? [close, blockEndString] : [blockEndString, close];
  const inside = before.slice(inOutput ? open.length : blockStartString.length);
  const nested = (inside + after.slice(0, open.length)).includes(open);
  if (nested && (inside + after).split(closer).length > (inOutput ? 2 : 1)) {
    return `Inside a tag, write the variable without "${open} ${close}". Join it to text with "~".`;
  }
  if (after.startsWith(closer)) return undefined;
  const misclosed =
    after.startsWith("}") || (before.slice(1 - other.length) + after.slice(0, other.length)).includes(other);
  const [rest, ...later] = after.split(closer);
  const unclosed = later.length === 0 || rest.includes(open) || rest.includes(blockStartString);
  return misclosed || unclosed ? `Is the tag closed? It ends with "${closer}".` : undefined;
}

/** A hint for an error at `at`, in the tag that opens at `tagStart`. */
export function hintAt(source: string, tagStart: number, at: number, syntax: Syntax): string | undefined {
  const plain = (text: string): string => text.replace(/"[^"]*"|'[^']*'/g, '""').replaceAll("§", "?");
  const before = plain(source.slice(Math.max(tagStart, at - REACH), at));
  const after = plain(source.slice(at, at + REACH));
  for (const [pattern, hint] of HABITS) {
    const match = pattern.exec(`${before}§${after}`);
    if (match) return typeof hint === "string" ? hint : hint(match);
  }
  return delimiterHint(before, after, syntax);
}

/** A hint for a comment that opens at `at` and never closes. */
export function commentHint(source: string, at: number, syntax: Syntax): string {
  const { commentStartString: open, commentEndString: close, variableStartString, variableEndString } = syntax;
  const quoted = `${variableStartString} "${open}" ${variableEndString}`;
  const id = /^\{#[\w-]+\}/.exec(source.slice(at, at + REACH))?.[0];
  if (!id) return `Close it with "${close}". For the characters themselves, write ${quoted}.`;
  return `"${id}" opens a Jinja comment. For a heading's id, set the Markdown option headingIds. To print it, write ${quoted}${id.slice(2)}.`;
}
