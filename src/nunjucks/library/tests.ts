// The tests of Nunjucks. `===` and `!==` are among them, as the parser makes those operators into tests.
import type { Builtin, BuiltinTable } from "../../runtime/calls/builtin.js";
import { Callable } from "../../runtime/calls/callable.js";
import { tagOf } from "../runtime/objects.js";
import { greater, greaterOrEqual, identical, less, lessOrEqual, modulo } from "../runtime/operators.js";
import { isSafe } from "../runtime/safe-string.js";
import { declare, textFor } from "./declare.js";

const unary = (run: (value: unknown) => boolean): Builtin => declare([], run);
const binary = (run: (value: unknown, other: unknown) => boolean): Builtin => declare(["other"], run);

const same = binary((value, other) => identical(value, other));
const different = binary((value, other) => !identical(value, other));
const [above, below] = [binary(greater), binary(less)];

export const TESTS: BuiltinTable = {
  /**
   * Whether it is a function or a macro.
   * @example {{ range is callable }} => true
   */
  callable: unary((value) => typeof value === "function" || value instanceof Callable),
  /**
   * Whether it is anything but undefined.
   * @example {{ missing is defined }} => false
   */
  defined: unary((value) => value !== undefined),
  /**
   * Whether it is undefined.
   * @example {{ missing is undefined }} => true
   */
  undefined: unary((value) => value === undefined),
  /**
   * Whether it is `null`.
   * @example {{ missing is null }} => false
   */
  null: unary((value) => value === null),
  /**
   * Whether JavaScript counts it as true. An empty array is true.
   * @example {{ [] is truthy }} => true
   */
  truthy: unary((value) => !!value),
  /**
   * Whether JavaScript counts it as false.
   * @example {{ "" is falsy }} => true
   */
  falsy: unary((value) => !value),
  /**
   * Whether it is a number.
   * @example {{ "1" is number }} => false
   */
  number: unary((value) => typeof value === "number"),
  /**
   * Whether it is a text that is not marked as safe.
   * @example {{ "1" is string }} => true
   */
  string: unary((value) => typeof value === "string"),
  /**
   * Whether it is marked as safe.
   * @example {{ ("a" | safe) is escaped }} => true
   */
  escaped: unary(isSafe),
  /**
   * Whether it is an array, a text or anything else with an iterator.
   * @example {{ [] is iterable }} => true
   */
  iterable: unary((value) => Symbol.iterator in Object(value)),
  /**
   * Whether it is an object other than an array or a set.
   * @example {{ { a: 1 } is mapping }} => true
   */
  mapping: unary(
    (value) =>
      typeof value === "object" &&
      value !== null &&
      (value.constructor === Object || !/^(Array|Set)$/.test(tagOf(value))),
  ),
  /**
   * Whether the text has no capital letters.
   * @example {{ "ada" is lower }} => true
   */
  lower: unary((value) => textFor("lower", value).toLowerCase() === value),
  /**
   * Whether the text has no small letters.
   * @example {{ "Ada" is upper }} => false
   */
  upper: unary((value) => textFor("upper", value).toUpperCase() === value),
  /**
   * Whether the number is even.
   * @example {{ 2 is even }} => true
   */
  even: unary((value) => modulo(value, 2) === 0),
  /**
   * Whether the number is odd.
   * @example {{ 2 is odd }} => false
   */
  odd: unary((value) => modulo(value, 2) === 1),
  /**
   * Whether the number is a multiple of `other`.
   * @example {{ 9 is divisibleby(3) }} => true
   */
  divisibleby: binary((value, other) => modulo(value, other) === 0),
  /**
   * Whether it is `other`, as by `===`.
   * @example {{ 1 is eq("1") }} => false
   */
  eq: same,
  equalto: same,
  sameas: same,
  "===": same,
  /**
   * Whether it is not `other`, as by `!==`.
   * @example {{ 1 is ne("1") }} => true
   */
  ne: different,
  "!==": different,
  /**
   * Whether it is greater than `other`.
   * @example {{ 2 is gt(1) }} => true
   */
  gt: above,
  greaterthan: above,
  /**
   * Whether it is less than `other`.
   * @example {{ 2 is lt(1) }} => false
   */
  lt: below,
  lessthan: below,
  /**
   * Whether it is at least `other`.
   * @example {{ 2 is ge(2) }} => true
   */
  ge: binary(greaterOrEqual),
  /**
   * Whether it is at most `other`.
   * @example {{ 2 is le(1) }} => false
   */
  le: binary(lessOrEqual),
};
