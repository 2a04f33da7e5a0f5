// `attrs(dict, ...)`: the attributes of an HTML tag.
import { TemplateRuntimeError } from "../errors/errors.js";
import { attributeHtml } from "../runtime/guards/attribute.js";
import type { RenderContext } from "../runtime/state/public-types.js";
import { Markup, toHtml } from "../runtime/values/markup.js";
import { isPlainObject } from "../runtime/values/values.js";

/** It allows for the names of Alpine and htmx, such as `@click.prevent`, `:class` and `hx-on::load`. */
const NAME = /^[\p{L}_:@][\p{L}\p{N}_:@.-]*$/u;

/** Their value is a word: absent, they mean neither "true" nor "false". */
const SPELLED_OUT = /^(aria-.*|contenteditable|draggable|spellcheck)$/;

function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  return value instanceof Map ? [...value] : isPlainObject(value) ? Object.entries(value) : undefined;
}

/** A keyword cannot hold a hyphen, so `hx_get` stands for `hx-get`. Python's habit `for_` gives `for`. */
function nameOf(context: RenderContext, key: unknown): string {
  if (typeof key === "string" && NAME.test(key))
    return /^[a-z]\w*$/i.test(key) ? key.replace(/_$/, "").replaceAll("_", "-") : key;
  throw new TemplateRuntimeError(`attrs() got ${context.repr(key)}, which cannot be the name of an attribute`);
}

function classesIn(context: RenderContext, value: unknown): string[] {
  context.spend(1);
  if (value === undefined || value === null || typeof value === "boolean") return [];
  const listed = Array.isArray(value) || value instanceof Set ? [...value] : undefined;
  const parts = listed ?? entriesOf(value)?.flatMap(([name, condition]) => (context.truthy(condition) ? [name] : []));
  return parts?.flatMap((part) => classesIn(context, part)) ?? toHtml(value).match(/\S+/g) ?? [];
}

function printed(name: string, value: unknown): string {
  if (value === undefined || value === null) return "";
  if (typeof value === "boolean" && !SPELLED_OUT.test(name.toLowerCase())) return value ? ` ${name}` : "";
  const isData = typeof value === "boolean" || Array.isArray(value) || isPlainObject(value);
  const text = isData ? JSON.stringify(value, (_, each) => (each instanceof Markup ? String(each) : each)) : value;
  return ` ${name}="${attributeHtml(name, text)}"`;
}

/** Each attribute comes with a space before it. A later value replaces an earlier one, but classes add up. */
export function attrs(context: RenderContext, ...dicts: unknown[]): Markup {
  const all = new Map<string, [name: string, value: unknown]>();
  const classes = new Set<string>();
  for (const dict of dicts) {
    const entries = dict === undefined || dict === null || dict === false ? [] : entriesOf(dict);
    if (!entries) throw new TemplateRuntimeError(`attrs() takes dicts, not a value of type ${context.type(dict)}`);
    context.spend(entries.length);
    for (const [key, value] of entries) {
      // Nunjucks marks the dict of a call's keywords. A macro that ignores its body finds that among them.
      if (key === "__keywords" || (key === "caller" && typeof value === "function")) continue;
      const name = nameOf(context, key);
      const lower = name.toLowerCase();
      if (lower === "class") for (const each of classesIn(context, value)) classes.add(each);
      // Data that is missing says nothing, where `none` takes the attribute away.
      if (value !== undefined) all.set(lower, [name, value]);
    }
  }
  if (all.has("class")) all.set("class", ["class", classes.size > 0 ? new Markup([...classes].join(" ")) : null]);
  const text = Array.from(all.values(), ([name, value]) => printed(name, value)).join("");
  context.reserve(text.length);
  return new Markup(text);
}
