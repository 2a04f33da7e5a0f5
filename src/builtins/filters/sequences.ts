import { findItem } from "../../runtime/calls/access.js";
import { attributeGetter } from "../../runtime/calls/attribute-path.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { after } from "../../runtime/state/task.js";
import { DictView } from "../../runtime/values/dict-view.js";
import {
  arraySource,
  awaiting,
  copyList,
  DONE,
  lengthOf,
  pullLater,
  sourceOf,
  toList,
  tryLength,
} from "../../runtime/values/iterate.js";
import { Lazy } from "../../runtime/values/lazy.js";
import { htmlOf, Markup, markup, textOf, toHtml } from "../../runtime/values/markup.js";
import { str, wrongType } from "../../runtime/values/print.js";
import { Range } from "../../runtime/values/range.js";
import { defined, isUndefined, missing, printing } from "../../runtime/values/undefined.js";
import { int, itemsOf } from "../../runtime/values/values.js";
import { TextBuilder } from "../text-builder.js";
import { markedLike, requireMapping, softText } from "./operands.js";

/**
 * Counts the items of a collection, or the characters of text.
 * @example {{ [1, 2, 3]|length }} => 3
 */
export const length: Builtin = {
  run(value: unknown): number | bigint {
    return Array.isArray(value) ? value.length : lengthOf(value);
  },
};

/**
 * Gives the items of any iterable in a new list.
 * @example {{ "abc"|list }} => ['a', 'b', 'c']
 */
export const list: Builtin = {
  consumes: true,
  run(value: unknown): unknown[] {
    return copyList(value);
  },
};

function firstOrMissing(item: unknown): unknown {
  return item === DONE ? missing("No first item, sequence was empty.") : item;
}

/**
 * Gives the first item, or undefined if there is none.
 * @example {{ [1, 2, 3]|first }} => 1
 */
export const first: Builtin = {
  run(value: unknown): unknown {
    if (!Array.isArray(value) || value.length === 0) return after(pullLater(sourceOf(value)), firstOrMissing);
    const item: unknown = value[0];
    return typeof item === "object" ? after(item, firstOrMissing) : defined(item);
  },
};

function lastItem(value: unknown): unknown {
  if (textOf(value) !== undefined || value instanceof Range) return findItem(value, -1) ?? DONE;
  if (tryLength(value) === undefined) {
    throw wrongType(value, "has no last item", "If it is a generator, make it a list first: value|list|last.");
  }
  const all = itemsOf(value) ?? toList(value);
  return all.length > 0 ? defined(all[all.length - 1]) : DONE;
}

/**
 * Gives the last item, or undefined if there is none. It does not take a generator.
 * @example {{ [1, 2, 3]|last }} => 3
 */
export const last: Builtin = {
  run(value: unknown): unknown {
    if (Array.isArray(value) && value.length > 0) return defined(value[value.length - 1]);
    const item = lastItem(value);
    return item === DONE ? missing("No last item, sequence was empty.") : item;
  },
};

/**
 * Gives an item picked at random, or undefined if there is none.
 * @example {{ ["heads", "tails"]|random|length }} => 5
 */
export const random: Builtin = {
  run(value: unknown): unknown {
    const count = Number(lengthOf(value));
    if (count === 0) return missing("No random item, sequence was empty.");
    const index = Math.floor(Math.random() * Math.min(count, Number.MAX_SAFE_INTEGER));
    const item = findItem(value instanceof Set ? toList(value) : value, index);
    if (item !== undefined || Array.isArray(value)) return defined(item);
    throw wrongType(value, "has no items by position to pick from", "Make it a list first: value|list|random.");
  },
};

function reverseText(text: string): string {
  const result = new TextBuilder();
  for (let end = text.length, start = end; end > 0; end = start) {
    start = (text.codePointAt(end - 2) ?? 0) > 0xffff ? end - 2 : end - 1;
    result.add(text.slice(start, end));
  }
  return result.text();
}

/** Reads the list as it goes, as Python does, and stops for good if the list has become too short. */
function backwardsThrough(list: readonly unknown[]): Lazy {
  let index = list.length;
  const next = (): unknown => {
    if (index > list.length) index = 0;
    return index > 0 ? defined(list[--index]) : DONE;
  };
  return new Lazy(() => awaiting(next));
}

/**
 * Reverses text, or yields the items of a collection from last to first.
 * @example {{ "abc"|reverse }} {{ [1, 2]|reverse|list }} => cba [2, 1]
 */
export const reverse: Builtin = {
  consumes: true,
  run(value: unknown): unknown {
    const text = textOf(value);
    if (text !== undefined) return markedLike(value, reverseText(text));
    if (value instanceof Range) return new Lazy(() => value.slice(int(BigInt(value.size()) - 1n), -1, -1).source());
    if (Array.isArray(value)) return backwardsThrough(value);
    const backwards = copyList(value).reverse();
    // Python walks a sequence backwards with an iterator, and makes a list of anything else.
    const isSequence = !(value instanceof Set) && tryLength(value) !== undefined;
    return isSequence ? new Lazy(() => arraySource(backwards)) : backwards;
  },
};

/**
 * Yields the `(key, value)` pairs of a dict, and nothing for an undefined value.
 * @example {{ {"a": 1}|items|list }} => [('a', 1)]
 */
export const items: Builtin = {
  run(value: unknown): Lazy {
    return new Lazy(() =>
      isUndefined(value) ? arraySource([]) : new DictView(requireMapping(value, "items"), "items").source(),
    );
  },
};

function joinWith(parts: readonly unknown[], separator: string, print: (part: unknown) => string): string {
  const result = new TextBuilder();
  for (let index = 0; index < parts.length; index++) {
    result.add(index === 0 ? print(parts[index]) : separator + print(parts[index]));
  }
  return result.text();
}

function isHtml(value: unknown): boolean {
  return typeof value === "object" && htmlOf(value) !== undefined;
}

/**
 * Joins the items, or an attribute of each, with `d` between them.
 * @example {{ [1, 2, 3]|join(", ") }} => 1, 2, 3
 */
export const join: Builtin = {
  params: ["d", "attribute"],
  consumes: true,
  run(value: unknown, separator: unknown = "", attribute: unknown = null): unknown {
    printing(value);
    const parts =
      attribute !== null ? toList(value).map(attributeGetter(attribute)) : Array.isArray(value) ? value : toList(value);
    if (this.autoescape) {
      if (separator instanceof Markup) return markup(joinWith(parts, str(separator), (part) => toHtml(softText(part))));
      if (!isHtml(separator) && parts.some(isHtml)) return markup(joinWith(parts, toHtml(separator), toHtml));
    }
    return joinWith(parts, str(separator), str);
  },
};
