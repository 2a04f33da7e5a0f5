// The methods of list, tuple and range. `slice`, `map` and `splice` are avoided on a user's array, as they would
// call the constructor of its subclass.
import type { Builtin } from "../../runtime/calls/builtin.js";
import { call } from "../../runtime/calls/call.js";
import { patiently } from "../../runtime/execution/await-items.js";
import { checkItems, spend } from "../../runtime/state/limits.js";
import { now } from "../../runtime/state/task.js";
import { boundArgument, intArgument, refuse, writable } from "../../runtime/values/arguments.js";
import { order, same } from "../../runtime/values/compare.js";
import { copyList, toList } from "../../runtime/values/iterate.js";
import { repr } from "../../runtime/values/print.js";
import type { Range } from "../../runtime/values/range.js";
import { defined } from "../../runtime/values/undefined.js";
import { itemsOf } from "../../runtime/values/values.js";

function absent(value: unknown): never {
  return refuse(`${repr(value).slice(0, 80)} is not in the sequence`);
}

function indexOf(sequence: unknown, value: unknown, start: unknown = 0, stop: unknown = 2 ** 53): number {
  const items = itemsOf(sequence) as unknown[];
  const end = Math.min(items.length, boundArgument(stop, items.length));
  for (let index = boundArgument(start, items.length); index < end; index++) {
    if (same(items[index], value)) return index;
  }
  return absent(value);
}

function countOf(sequence: unknown, value: unknown): number {
  return toList(sequence).reduce((found: number, item) => found + Number(same(item, value)), 0);
}

/** A range works the place out, but Python compares the value with an item, which a strict undefined refuses. */
function placeIn(range: Range, value: unknown): number | bigint | undefined {
  return range.size() > 0 && same(range.at(0), value) ? 0 : range.indexOf(value);
}

function removeAt(list: unknown[], index: number): unknown {
  const item = writable(list)[index];
  spend((list.length - index) / 16);
  if (index === 0) list.shift();
  else list.copyWithin(index, index + 1).pop();
  return defined(item);
}

const VALUE = ["value"];

const index: Builtin = {
  params: ["value", "start", "stop"],
  required: 1,
  positionalOnly: true,
  run: (sequence, value, start, stop) => patiently(indexOf, sequence, value, start, stop),
};

const count: Builtin = {
  params: VALUE,
  required: 1,
  positionalOnly: true,
  run: (sequence, value) => patiently(countOf, sequence, value),
};

export const tuple_index: Builtin = index;
export const tuple_count: Builtin = count;

export const range_index: Builtin = {
  params: VALUE,
  required: 1,
  positionalOnly: true,
  run: (range: Range, value) => placeIn(range, value) ?? absent(value),
};

export const range_count: Builtin = {
  params: VALUE,
  required: 1,
  positionalOnly: true,
  run: (range: Range, value) => Number(placeIn(range, value) !== undefined),
};

export const list_index: Builtin = index;
export const list_count: Builtin = count;
export const list_copy: Builtin = { run: (list: unknown[]) => copyList(list) };

export const list_append: Builtin = {
  params: VALUE,
  required: 1,
  positionalOnly: true,
  mutates: true,
  run(list: unknown[], value: unknown) {
    checkItems(list.length + 1);
    writable(list).push(value);
    return null;
  },
};

export const list_extend: Builtin = {
  params: ["iterable"],
  required: 1,
  positionalOnly: true,
  mutates: true,
  consumes: true,
  run(list: unknown[], iterable: unknown) {
    const items = toList(iterable);
    // The length is read once, because a list may extend itself.
    const { length } = items;
    checkItems(writable(list).length + length);
    for (let position = 0; position < length; position++) list.push(items[position]);
    return null;
  },
};

export const list_insert: Builtin = {
  params: ["index", "value"],
  required: 2,
  positionalOnly: true,
  mutates: true,
  run(list: unknown[], position: unknown, value: unknown) {
    const at = Math.min(list.length, boundArgument(intArgument(position, "the index"), list.length));
    checkItems(list.length + 1);
    spend((list.length - at) / 16);
    writable(list).push(value);
    list.copyWithin(at + 1, at)[at] = value;
    return null;
  },
};

export const list_pop: Builtin = {
  params: ["index"],
  positionalOnly: true,
  mutates: true,
  run(list: unknown[], position: unknown = -1) {
    const given = intArgument(position, "the index");
    const at = given < 0 ? given + list.length : given;
    return at >= 0 && at < list.length ? removeAt(list, at) : refuse(`The list has no item ${given} to pop`);
  },
};

export const list_remove: Builtin = {
  params: VALUE,
  required: 1,
  positionalOnly: true,
  mutates: true,
  run(list: unknown[], value: unknown) {
    removeAt(list, indexOf(list, value));
    return null;
  },
};

export const list_clear: Builtin = {
  mutates: true,
  run(list: unknown[]) {
    writable(list).length = 0;
    return null;
  },
};

export const list_reverse: Builtin = {
  mutates: true,
  run(list: unknown[]) {
    spend(writable(list).length);
    list.reverse();
    return null;
  },
};

export const list_sort: Builtin = {
  params: ["key", "reverse"],
  keywordOnly: true,
  mutates: true,
  run(list: unknown[], key: unknown = null, reverse: unknown = false) {
    const reversed = intArgument(reverse, "reverse") !== 0;
    const pairs = copyList(writable(list)).map((item) => [
      key === null ? item : now(call(this, key, [defined(item)])),
      item,
    ]);
    // Reversing before and after keeps equal items in their order.
    if (reversed) pairs.reverse();
    pairs.sort((a, b) => {
      spend(1);
      return order(a[0], b[0]);
    });
    if (reversed) pairs.reverse();
    for (const [position, pair] of pairs.entries()) list[position] = pair[1];
    return null;
  },
};
