// Tests of what kind of value something is.
import type { Builtin } from "../../runtime/calls/builtin.js";
import { isCallable } from "../../runtime/calls/call.js";
import { isMapping } from "../../runtime/values/dict.js";
import { hashKey } from "../../runtime/values/hash.js";
import { htmlOf, textOf } from "../../runtime/values/markup.js";
import { Range } from "../../runtime/values/range.js";
import { isUndefined, Undefined } from "../../runtime/values/undefined.js";
import { isFloat, isInt, itemsOf, numeric } from "../../runtime/values/values.js";
import { isIterable } from "../filters/operands.js";

/**
 * Whether the value exists.
 * @example {{ nobody is defined }} => False
 */
export const defined: Builtin = {
  run(value: unknown): boolean {
    return !isUndefined(value);
  },
};

/**
 * Whether the value does not exist.
 * @example {{ nobody is undefined }} => True
 */
export const undefinedTest: Builtin = {
  run(value: unknown): boolean {
    return isUndefined(value);
  },
};

/**
 * Whether the value is none, which is JavaScript's `null`.
 * @example {{ none is none }} => True
 */
export const none: Builtin = {
  run(value: unknown): boolean {
    return value === null;
  },
};

/**
 * Whether the value is `true` or `false`, and not merely a value that counts as one.
 * @example {{ 1 is boolean }} => False
 */
export const boolean: Builtin = {
  run(value: unknown): boolean {
    return typeof value === "boolean";
  },
};

/**
 * Whether the value is `true`. Other values that count as true are not.
 * @example {{ 1 is true }} => False
 */
export const trueTest: Builtin = {
  run(value: unknown): boolean {
    return value === true;
  },
};

/**
 * Whether the value is `false`. Zero and empty text are not.
 * @example {{ false is false }} => True
 */
export const falseTest: Builtin = {
  run(value: unknown): boolean {
    return value === false;
  },
};

/**
 * Whether the value is an integer. Booleans are not.
 * @example {{ 2.0 is integer }} => False
 */
export const integer: Builtin = {
  run(value: unknown): boolean {
    return isInt(value);
  },
};

/**
 * Whether the value is a float.
 * @example {{ (4 / 2) is float }} => True
 */
export const float: Builtin = {
  run(value: unknown): boolean {
    return isFloat(value);
  },
};

/**
 * Whether the value is an integer, a float or a boolean.
 * @example {{ "1" is number }} => False
 */
export const number: Builtin = {
  run(value: unknown): boolean {
    return numeric(value) !== undefined;
  },
};

/**
 * Whether the value is text, marked as safe or not.
 * @example {{ "a" is string }} => True
 */
export const string: Builtin = {
  run(value: unknown): boolean {
    return textOf(value) !== undefined;
  },
};

/**
 * Whether the value is a dict. Plain objects and `Map`s count as dicts.
 * @example {{ {"a": 1} is mapping }} => True
 */
export const mapping: Builtin = {
  run(value: unknown): boolean {
    return isMapping(value);
  },
};

/**
 * Whether the value has a length and can be subscripted, as lists, text and dicts can.
 * @example {{ "abc" is sequence }} => True
 */
export const sequence: Builtin = {
  run(value: unknown): boolean {
    if (value instanceof Undefined) return !value.isStrict();
    if (itemsOf(value) || textOf(value) !== undefined || value instanceof Range) return true;
    return isMapping(value) || (ArrayBuffer.isView(value) && Symbol.iterator in value);
  },
};

/**
 * Whether a loop can run over the value.
 * @example {{ 12 is iterable }} => False
 */
export const iterable: Builtin = {
  run(value: unknown): boolean {
    return isIterable(value);
  },
};

/**
 * Whether the value can be called. As in Jinja, an undefined value counts.
 * @example {{ range is callable }} => True
 */
export const callable: Builtin = {
  run(value: unknown): boolean {
    return isCallable(value);
  },
};

/**
 * Whether the value is marked as safe.
 * @example {{ "<b>"|safe is escaped }} => True
 */
export const escaped: Builtin = {
  run(value: unknown): boolean {
    return htmlOf(value) !== undefined;
  },
};

/**
 * Whether a filter of this name exists.
 * @example {{ "upper" is filter }} => True
 */
export const filter: Builtin = {
  run(value: unknown): boolean {
    const name = hashKey(value);
    return typeof name === "string" && this.engine.hasFilter(name);
  },
};

/**
 * Whether a test of this name exists.
 * @example {{ "prime" is test }} => False
 */
export const test: Builtin = {
  run(value: unknown): boolean {
    const name = hashKey(value);
    return typeof name === "string" && this.engine.hasTest(name);
  },
};
