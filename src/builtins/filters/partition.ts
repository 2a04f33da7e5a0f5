import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { add, multiply, subtract } from "../../runtime/operators/arithmetic.js";
import { checkItems } from "../../runtime/state/limits.js";
import { intArgument } from "../../runtime/values/arguments.js";
import { equals, less } from "../../runtime/values/compare.js";
import { copyList, DONE } from "../../runtime/values/iterate.js";
import { Lazy, SKIP, transform } from "../../runtime/values/lazy.js";
import { refuseUndefined } from "../../runtime/values/undefined.js";

/**
 * Yields rows of `linecount` items. `fill_with` pads the last row.
 * @example {{ [1, 2, 3]|batch(2, 0)|list }} => [[1, 2], [3, 0]]
 */
export const batch: Builtin = {
  params: ["linecount", "fill_with"],
  required: 1,
  run(value: unknown, size: unknown, filler: unknown = null): Lazy {
    let row: unknown[] = [];
    const step = (item: unknown): unknown => {
      if (!equals(row.length, size)) {
        checkItems(row.push(item));
        return SKIP;
      }
      // An array that grew by `push` has spare room, and its copy has none. With many short rows that is most of the
      // memory.
      const full = row.slice();
      row = [item];
      return full;
    };
    const finish = (): unknown => {
      if (row.length === 0) return SKIP;
      return filler !== null && less(row.length, size) ? add(row, multiply([filler], subtract(size, row.length))) : row;
    };
    return new Lazy(() => transform(value, step, finish));
  },
};

/**
 * Yields `slices` columns of nearly equal length. `fill_with` pads the shorter columns.
 * @example {{ [1, 2, 3, 4, 5]|slice(2)|list }} => [[1, 2, 3], [4, 5]]
 */
export const slice: Builtin = {
  params: ["slices", "fill_with"],
  required: 1,
  consumes: true,
  run(value: unknown, slices: unknown, filler: unknown = null): Lazy {
    return new Lazy(() => {
      const items = copyList(value);
      refuseUndefined(slices);
      const count = intArgument(slices, "the number of slices");
      if (count === 0) throw new TemplateRuntimeError("The number of slices cannot be zero");
      checkItems(count);
      const [least, longer] = [Math.floor(items.length / count), items.length % count];
      let made = 0;
      let end = 0;
      const pull = (): unknown => {
        if (made >= count) return DONE;
        const hasExtra = made++ < longer;
        const start = end;
        end += hasExtra ? least + 1 : least;
        const column = items.slice(start, end);
        if (filler !== null && !hasExtra) column.push(filler);
        return column;
      };
      return { pull };
    });
  },
};
