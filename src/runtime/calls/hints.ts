// Advice for undefined values and unknown filters: the nearest real name, or the Jinja spelling of a habit from
// elsewhere.

import { didYouMean } from "../../errors/suggest.js";
import { active, type Hints } from "../state/render.js";
import { isMapping, lookupKey } from "../values/dict.js";
import type { Absence } from "../values/undefined.js";
import { attributeNames } from "./access.js";
import type { Context, Scope } from "./context.js";
import type { Engine, FunctionKind } from "./engine.js";

const VARIABLES: Record<string, string> = {
  forloop: "loop: loop.index for forloop.counter, loop.index0 for forloop.counter0, loop.first, loop.last",
  block: "{{ super() }} for block.super",
  null: "none",
  nil: "none",
  len: "value|length",
  str: "value|string",
  int: "value|int",
  enumerate: "loop.index0 inside the loop",
  JSON: "value|tojson",
};

const MEMBERS: Record<string, string> = {
  length: "value|length",
  size: "value|length",
  push: "list.append(item)",
  includes: "item in value",
  indexOf: "value.index(item)",
  join: "list|join(separator)",
  map: "list|map(attribute=name)",
  filter: "list|select(test)",
  slice: "value[start:end]",
  first: "value|first",
  last: "value|last",
  trim: "value|trim",
  toUpperCase: "value|upper",
  toLowerCase: "value|lower",
  toString: "value|string",
  toFixed: '"%.2f"|format(value)',
  entries: "dict.items()",
  counter: "loop.index",
  counter0: "loop.index0",
};

const OTHER_NAMES: Record<string, string> = {
  dump: "tojson",
  json: "tojson",
  upcase: "upper",
  downcase: "lower",
  capfirst: "capitalize",
  size: "length",
  len: "length",
  strip: "trim",
  raw: "safe",
  floatformat: "round",
};

const EXTRAS =
  /^(date|nl2br|linebreaks|timesince|truncate(chars|words)|yesno|pluralize|slugify|regex_replace|number|currency)$/;

function spelling(table: Record<string, string>, name: string): string | undefined {
  return Object.hasOwn(table, name) ? `In Jinja, write ${table[name]}.` : undefined;
}

function lowest(scope: Scope | undefined): Scope | undefined {
  let layer = scope;
  while (layer?.parent) layer = layer.parent;
  return layer;
}

/** The context of the page, if this context is cut off from it by an import or include without context. */
function pageBeyond(context: Context): Context | undefined {
  const page = active.render.context as Context | undefined;
  return page && lowest(page.scope) !== lowest(context.scope) ? page : undefined;
}

const NO_CALLER =
  "Give the macro a body with {% call %}, or ask {% if caller %} first. " +
  "To use caller() inside another {% call %}, add the components() extension, or first {% set body = caller() %}.";

function forUndefined(absence: Absence): string | undefined {
  if ("reason" in absence) return absence.reason === "No caller defined" ? NO_CALLER : undefined;
  if ("name" in absence) {
    const { name, scope, declared } = absence;
    if (name === "loop") return "loop exists only inside a for loop. A block needs `scoped` to see it.";
    if (/^(_|n?p?gettext)$/.test(name))
      return "This function comes with an extension: new Environment({ extensions: [i18n()] }), or the flag --locale.";
    const elsewhere = declared.includes(name)
      ? `This template sets "${name}", but not before this place, or in a scope that has ended. A namespace() carries values out of a loop.`
      : undefined;
    const page = pageBeyond(scope as Context);
    const cutOff =
      page &&
      `This template cannot see the variables of the one that uses it. Pass "${name}" as an argument, or import or include it \`with context\`.`;
    if (page?.names().includes(name)) return cutOff;
    const names = [...declared, ...scope.names(), ...((scope as Context).engine.components?.names() ?? [])];
    return (
      spelling(VARIABLES, name) ??
      elsewhere ??
      didYouMean(
        name,
        names.filter((each) => each !== name),
      ) ??
      cutOff
    );
  }
  const { owner, key } = absence;
  if (typeof key === "string") return didYouMean(key, attributeNames(owner)) ?? spelling(MEMBERS, key);
  if (typeof key === "number" && isMapping(owner) && lookupKey(owner, String(key)) !== undefined) {
    return `The key is the string "${key}". Convert the number with |string.`;
  }
  return undefined;
}

function forFunction(engine: Engine, kind: FunctionKind, name: string): string | undefined {
  const other = kind === "filter" ? "test" : "filter";
  if (engine.function(other, name))
    return `"${name}" is a ${other}: write value${other === "test" ? " is " : "|"}${name}.`;
  // A dialect lacks `pprint`, as it does most of what these hints name.
  const isJinja = engine.hasFilter("pprint");
  if (isJinja && kind === "filter" && Object.hasOwn(OTHER_NAMES, name)) return `In Jinja, write |${OTHER_NAMES[name]}.`;
  return isJinja && EXTRAS.test(name)
    ? "It comes with the extras() extension."
    : didYouMean(
        name,
        engine.names(kind).filter((each) => each[0] !== "%"),
      );
}

export const HINTS: Hints = { forUndefined, forFunction };
