// `attrs(dict, ...)`: the attributes of an HTML tag.
import { TemplateRuntimeError } from "../errors/errors.js";
import type { Builtin } from "../runtime/calls/builtin.js";
import { Callable } from "../runtime/calls/callable.js";
import type { Context } from "../runtime/calls/context.js";
import { toHost } from "../runtime/calls/host.js";
import { attributeHtml } from "../runtime/guards/attribute.js";
import { guardStyle } from "../runtime/guards/style.js";
import { reserveText, spend } from "../runtime/state/limits.js";
import { truthy } from "../runtime/values/compare.js";
import { entriesOf, isMapping } from "../runtime/values/dict.js";
import { toList } from "../runtime/values/iterate.js";
import { Lazy } from "../runtime/values/lazy.js";
import { Markup, textOf, toHtml } from "../runtime/values/markup.js";
import { repr, typeName } from "../runtime/values/print.js";
import { isUndefined } from "../runtime/values/undefined.js";

/** It allows for the names of Alpine and htmx, such as `@click.prevent`, `:class` and `hx-on::load`. */
const NAME = /^[\p{L}_:@][\p{L}\p{N}_:@.-]*$/u;
const USUAL_NAME = /^[a-z][a-z-]*$/;

/** Their value is a word: absent, they mean neither "true" nor "false". */
const SPELLED_OUT = /^(aria-.*|contenteditable|draggable|spellcheck)$/i;

/** Their value is words with spaces between. */
const WORDS = /^(aria-.*|rel|sandbox|headers)$/i;

function isMissing(value: unknown): boolean {
  return value === undefined || isUndefined(value);
}

function isList(value: unknown): boolean {
  return Array.isArray(value) || value instanceof Set || value instanceof Lazy;
}

/** A keyword cannot hold a hyphen, so `hx_get` stands for `hx-get`. Python's habit `for_` gives `for`. */
function nameOf(key: unknown): string {
  const name = textOf(key) ?? "";
  if (USUAL_NAME.test(name)) return name;
  if (NAME.test(name)) return /^[a-z]\w*$/i.test(name) ? name.replace(/_$/, "").replaceAll("_", "-") : name;
  throw new TemplateRuntimeError(`attrs() got ${repr(key)}, which cannot be the name of an attribute`);
}

function addClasses(value: unknown, classes: Set<string>): void {
  spend(1);
  if (isMissing(value) || value === null || typeof value === "boolean") return;
  if (isList(value)) for (const item of toList(value)) addClasses(item, classes);
  else if (isMapping(value)) {
    for (const [name, condition] of entriesOf(value))
      if (!isMissing(condition) && truthy(condition)) addClasses(name, classes);
  } else for (const name of toHtml(value).match(/\S+/g) ?? []) classes.add(name);
}

function jsonOf(value: unknown, context: Context): string {
  return JSON.stringify(toHost(value, context), (_, each) => (each instanceof Markup ? String(each) : each));
}

function isGiven(value: unknown): boolean {
  return !isMissing(value) && value !== null && value !== false && value !== "";
}

/** The HTML of a list or dict. In `style`, no name or value can end its declaration. */
function htmlOfData(name: string, value: unknown, context: Context): string {
  if (isList(value) && WORDS.test(name))
    return toList(value)
      .filter(isGiven)
      .map((word) => attributeHtml(name, word))
      .join(" ");
  if (!isMapping(value) || name.toLowerCase() !== "style") return attributeHtml(name, jsonOf(value, context));
  const css = (part: unknown): string => toHtml(guardStyle(part, { decodes: true }, toHtml)).replaceAll('"', "&#34;");
  return [...entriesOf(value)].flatMap(([key, each]) => (isGiven(each) ? `${css(key)}: ${css(each)}` : [])).join("; ");
}

function printed(name: string, value: unknown, context: Context): string {
  if (value === null) return "";
  if (typeof value === "boolean") return SPELLED_OUT.test(name) ? ` ${name}="${value}"` : value ? ` ${name}` : "";
  const isData = typeof value === "object" && (isList(value) || isMapping(value));
  return ` ${name}="${isData ? htmlOfData(name, value, context) : attributeHtml(name, value)}"`;
}

/** Each attribute comes with a space before it. A later value replaces an earlier one, but classes add up. */
export const attrs: Builtin = {
  varargs: true,
  kwargs: true,
  run(dicts: unknown[], keywords: unknown): Markup {
    const all = new Map<string, string>();
    const classes = new Set<string>();
    for (const dict of [...dicts, keywords]) {
      if (isMissing(dict) || dict === null || dict === false) continue;
      if (!isMapping(dict))
        throw new TemplateRuntimeError(`attrs() takes dicts, not a value of type ${typeName(dict)}`);
      for (const [key, value] of entriesOf(dict)) {
        spend(1);
        // Missing data says nothing, where `none` takes an attribute away. A macro that ignores its body has it in `kwargs`.
        if (isMissing(value) || (key === "caller" && value instanceof Callable)) continue;
        const name = nameOf(key);
        const lower = name.toLowerCase();
        if (lower === "class") addClasses(value, classes);
        all.set(lower, lower === "class" ? "" : printed(name, value, this));
      }
    }
    if (classes.size > 0) all.set("class", ` class="${[...classes].join(" ").replaceAll('"', "&#34;")}"`);
    let text = "";
    for (const each of all.values()) text += each;
    reserveText(text.length);
    return new Markup(text);
  },
};
