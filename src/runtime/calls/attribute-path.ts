// The `attribute` argument of filters: "address.city", "tags.0", or an index.

import { spend } from "../state/limits.js";
import { after, isAwaitable, refusePromise, type Steps } from "../state/task.js";
import { textOf } from "../values/markup.js";
import { inlineAccess } from "../values/sandbox.js";
import { isUndefined } from "../values/undefined.js";
import { getItem } from "./access.js";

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

function walk(item: unknown, parts: readonly unknown[], from: number, fallback: unknown): unknown {
  let value = item;
  for (let index = from; index < parts.length; index++) {
    if (isAwaitable(value)) return after(value, (settled) => walk(settled, parts, index, fallback));
    value = getItem(value, parts[index]);
    if (fallback !== null && isUndefined(value)) value = fallback;
  }
  return value;
}

/**
 * Reads an attribute path from items. The result may be awaitable. A `fallback` other than None stands in for
 * any step that is undefined. With no attribute, the getter gives the item itself.
 */
export function lazyGetter(attribute: unknown, fallback: unknown = null): (item: unknown) => unknown {
  const parts = partsOf(attribute);
  const [name] = parts;
  if (parts.length !== 1 || typeof name !== "string" || inlineAccess(name) === "none") {
    return (item) => {
      spend(parts.length);
      return walk(item, parts, 0, fallback);
    };
  }
  return (item) => {
    const value = (item as object | null | undefined)?.constructor === Object ? (item as never)[name] : undefined;
    return value === undefined || typeof value === "function" ? walk(item, parts, 0, fallback) : value;
  };
}

function strictGetter(path: unknown, fallback: unknown, settled: unknown): (item: unknown) => unknown {
  const found = settled instanceof SettledAttribute ? settled.found.get(textOf(path) ?? path) : undefined;
  const get = lazyGetter(path, fallback);
  return (item) => {
    const value = found?.has(item) ? found.get(item) : get(item);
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
