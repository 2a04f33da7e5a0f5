// Python's `sorted`: stable, also in reverse.

import { whileComparing } from "../runtime/calls/item-names.js";
import { spend, spendText } from "../runtime/state/limits.js";
import { order } from "../runtime/values/compare.js";
import { hasSurrogates } from "../runtime/values/text.js";

const RUN = 8;

/** Whether JavaScript's `<` orders these keys as Python's does. Also counts the work of comparing long text. */
function comparesNatively(keys: readonly unknown[]): keys is readonly (string | number)[] {
  if (typeof keys[0] === "number") return keys.every((key) => typeof key === "number" && !Number.isNaN(key));
  return keys.every((key) => {
    if (typeof key !== "string") return false;
    spendText(key.length);
    return !hasSurrogates(key);
  });
}

function sortRuns(positions: number[], keys: readonly (string | number)[]): void {
  for (let next = 1; next < positions.length; next++) {
    const position = positions[next];
    const key = keys[position];
    let at = next;
    for (; at % RUN > 0 && key < keys[positions[at - 1]]; at--) positions[at] = positions[at - 1];
    positions[at] = position;
  }
}

/** A merge sort with the comparison inline, which `Array.prototype.sort` has to call for each pair. */
function sortNatively(positions: number[], keys: readonly (string | number)[]): number[] {
  sortRuns(positions, keys);
  const count = positions.length;
  let from = positions;
  let to = count > RUN ? positions.slice() : positions;
  for (let width = RUN; width < count; width *= 2) {
    spend(count / 4);
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(start + width, count);
      const end = Math.min(middle + width, count);
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takeRight = left === middle || (right < end && keys[from[right]] < keys[from[left]]);
        to[at] = takeRight ? from[right++] : from[left++];
      }
    }
    [from, to] = [to, from];
  }
  return from;
}

/**
 * The indexes of the keys, in the order of the keys. `compare` is asked unless all are numbers or all are text.
 * If the keys are attributes of `owners`, an error names the owners.
 */
export function sortedPositions(
  keys: readonly unknown[],
  reverse = false,
  compare: (a: unknown, b: unknown) => number = order,
  owners?: readonly unknown[],
): number[] {
  spend(keys.length);
  // Reversing before and after keeps equal keys in their first order.
  const positions: number[] = [];
  for (let index = 0; index < keys.length; index++) positions.push(reverse ? keys.length - 1 - index : index);
  const sorted = comparesNatively(keys)
    ? sortNatively(positions, keys)
    : positions.sort((a, b) => {
        spend(1);
        try {
          return compare(keys[a], keys[b]);
        } catch (error) {
          throw owners ? whileComparing(error, [owners[a], a], [owners[b], b]) : error;
        }
      });
  return reverse ? sorted.reverse() : sorted;
}

/** The items in a new array, ordered by the key at the same index. */
export function sortByKeys<T>(
  items: readonly T[],
  keys: readonly unknown[],
  reverse?: boolean,
  compare?: (a: unknown, b: unknown) => number,
): T[] {
  return sortedPositions(keys, reverse, compare).map((position) => items[position]);
}
