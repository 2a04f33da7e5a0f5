// The `attribute` argument of filters: "address.city", "tags.0", or an index.

import { spend } from "../state/limits.js";
import { after, isAwaitable, refusePromise, type Steps } from "../state/task.js";
import { textOf } from "../values/markup.js";
import { inlineAccess } from "../values/sandbox.js";
import { isUndefined, Undefined } from "../values/undefined.js";
import { findItemOrAttribute } from "./access.js";
import { nameItem } from "./item-names.js";

/** An `attribute` argument together with what an async render found when it waited for it. */
export class SettledAttribute {
  readonly attribute: unknown;
  /** By path, then by item. */
  readonly found: ReadonlyMap<unknown, ReadonlyMap<unknown, unknown>>;

  constructor(attribute: unknown, found: SettledAttribute["found"]) {
    this.attribute = attribute;
    this.found = found;
  }
}

function partsOf(attribute: unknown): unknown[] {
  if (attribute === null || attribute === undefined) return [];
  const path = textOf(attribute);
  if (path === undefined || !/[.\d]/.test(path)) return [path ?? attribute];
  return path.split(".").map((part) => (/^\d+$/.test(part) ? Number(part) : part));
}

function pathsOf(attribute: unknown): unknown[] {
  return textOf(attribute)?.split(",") ?? [attribute];
}

/** Follows a path from `start`, which is the item itself unless a part of the path had to be waited for. */
function walk(item: unknown, position: number, start: unknown, parts: readonly unknown[], fallback: unknown): unknown {
  let value = start;
  for (let index = 0; index < parts.length; index++) {
    const [owner, key] = [value, parts[index]];
    if (isAwaitable(owner))
      return after(owner, (settled) => walk(item, position, settled, parts.slice(index), fallback));
    value = findItemOrAttribute(owner, key);
    if (fallback !== null && isUndefined(value)) value = fallback;
    else if (value === undefined)
      value = new Undefined({ owner, key, label: undefined, item: () => nameItem(item, position) });
  }
  return value;
}

/** `position` is the item's place in its list, for errors. */
function pathGetter(attribute: unknown, fallback: unknown): (item: unknown, position: number) => unknown {
  const parts = partsOf(attribute);
  const [name] = parts;
  if (parts.length !== 1 || typeof name !== "string" || inlineAccess(name) === "none") {
    return (item, position) => {
      spend(parts.length);
      return walk(item, position, item, parts, fallback);
    };
  }
  return (item, position) => {
    const value = (item as object | null | undefined)?.constructor === Object ? (item as never)[name] : undefined;
    return value === undefined || typeof value === "function" ? walk(item, position, item, parts, fallback) : value;
  };
}

/**
 * Reads an attribute path from each item of one list, in order. The result may be awaitable. A `fallback` other than
 * None stands in for any step that is undefined. With no attribute, the getter gives the item itself.
 */
export function lazyGetter(attribute: unknown, fallback: unknown = null): (item: unknown) => unknown {
  const get = pathGetter(attribute, fallback);
  let position = 0;
  return (item) => get(item, position++);
}

function strictGetter(path: unknown, fallback: unknown, settled: unknown): (item: unknown) => unknown {
  const found = settled instanceof SettledAttribute ? settled.found.get(textOf(path) ?? path) : undefined;
  const get = pathGetter(path, fallback);
  let position = 0;
  return (item) => {
    const value = found?.has(item) ? found.get(item) : get(item, position);
    position++;
    refusePromise(value);
    return value;
  };
}

function written(attribute: unknown): unknown {
  return attribute instanceof SettledAttribute ? attribute.attribute : attribute;
}

/** Like `lazyGetter`, for filters that declare `consumes`: the result is never awaitable. */
export function attributeGetter(attribute: unknown, fallback: unknown = null): (item: unknown) => unknown {
  return strictGetter(written(attribute), fallback, attribute);
}

/** One getter for each path in "age,name", as `sort` takes them. */
export function attributeGetters(attribute: unknown): ((item: unknown) => unknown)[] {
  return pathsOf(written(attribute)).map((path) => strictGetter(path, null, attribute));
}

/** Waits for an attribute of each item. Gives the attribute itself if nothing had to be waited for. */
export function* settleAttribute(attribute: unknown, items: readonly unknown[], fallback: unknown): Steps {
  const found = new Map<unknown, Map<unknown, unknown>>();
  for (const path of pathsOf(attribute)) {
    const get = lazyGetter(path, fallback);
    for (const item of items) {
      const value = get(item);
      if (isAwaitable(value)) found.set(path, (found.get(path) ?? new Map()).set(item, yield value));
    }
  }
  return found.size > 0 ? new SettledAttribute(attribute, found) : attribute;
}
