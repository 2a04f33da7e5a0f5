// Tests of what a value is like, by itself or beside another.

import type { Builtin } from "../../runtime/calls/builtin.js";
import { patiently } from "../../runtime/execution/await-items.js";
import { modulo } from "../../runtime/operators/arithmetic.js";
import { after } from "../../runtime/state/task.js";
import { contains, equals, greater, greaterOrEqual, less, lessOrEqual } from "../../runtime/values/compare.js";
import { str } from "../../runtime/values/print.js";
import { isLower, isUpper } from "../../runtime/values/strings.js";

/**
 * Whether a number is odd.
 * @example {{ 3 is odd }} => True
 */
export const odd: Builtin = {
  run(value: unknown): boolean {
    return equals(modulo(value, 2), 1);
  },
};

/**
 * Whether a number is even.
 * @example {{ 3 is even }} => False
 */
export const even: Builtin = {
  run(value: unknown): boolean {
    return equals(modulo(value, 2), 0);
  },
};

/**
 * Whether a number divides by `num` with nothing left.
 * @example {{ 12 is divisibleby 4 }} => True
 */
export const divisibleby: Builtin = {
  params: ["num"],
  required: 1,
  run(value: unknown, divisor: unknown): boolean {
    return equals(modulo(value, divisor), 0);
  },
};

/**
 * Whether text has letters and all are in lower case.
 * @example {{ "abc 1" is lower }} => True
 */
export const lower: Builtin = {
  run(value: unknown): unknown {
    return isLower(str(value));
  },
};

/**
 * Whether text has letters and all are in upper case.
 * @example {{ "Abc" is upper }} => False
 */
export const upper: Builtin = {
  run(value: unknown): unknown {
    return isUpper(str(value));
  },
};

/**
 * Whether two values are the very same one.
 * @example {{ 0 is sameas false }} => False
 */
export const sameas: Builtin = {
  params: ["other"],
  required: 1,
  run(value: unknown, other: unknown): boolean {
    return value === other || Object.is(value, other);
  },
};

/**
 * Whether the value is in a collection, or is a part of some text.
 * @example {{ 2 is in [1, 2] }} => True
 */
export const inTest: Builtin = {
  params: ["seq"],
  required: 1,
  run(value: unknown, container: unknown): unknown {
    return patiently(contains, container, value);
  },
};

/**
 * Whether the value equals another.
 * @example {{ 1 is eq 1.0 }} => True
 */
export const eq: Builtin = {
  params: ["other"],
  required: 1,
  positionalOnly: true,
  run(value: unknown, other: unknown): unknown {
    return patiently(equals, value, other);
  },
};

/**
 * Whether the value differs from another.
 * @example {{ 1 is ne "1" }} => True
 */
export const ne: Builtin = {
  params: ["other"],
  required: 1,
  positionalOnly: true,
  run(value: unknown, other: unknown): unknown {
    return after(patiently(equals, value, other), (equal) => !equal);
  },
};

/**
 * Whether the value is less than another.
 * @example {{ 1 is lt 2 }} => True
 */
export const lt: Builtin = {
  params: ["other"],
  required: 1,
  positionalOnly: true,
  run(value: unknown, other: unknown): unknown {
    return patiently(less, value, other);
  },
};

/**
 * Whether the value is at most another.
 * @example {{ 2 is le 2 }} => True
 */
export const le: Builtin = {
  params: ["other"],
  required: 1,
  positionalOnly: true,
  run(value: unknown, other: unknown): unknown {
    return patiently(lessOrEqual, value, other);
  },
};

/**
 * Whether the value is greater than another.
 * @example {{ [1, 5]|select(">", 2)|list }} => [5]
 */
export const gt: Builtin = {
  params: ["other"],
  required: 1,
  positionalOnly: true,
  run(value: unknown, other: unknown): unknown {
    return patiently(greater, value, other);
  },
};

/**
 * Whether the value is at least another.
 * @example {{ 1 is ge 2 }} => False
 */
export const ge: Builtin = {
  params: ["other"],
  required: 1,
  positionalOnly: true,
  run(value: unknown, other: unknown): unknown {
    return patiently(greaterOrEqual, value, other);
  },
};
