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
  callable: unary((value) => typeof value === "function" || value instanceof Callable),
  defined: unary((value) => value !== undefined),
  undefined: unary((value) => value === undefined),
  null: unary((value) => value === null),
  truthy: unary((value) => !!value),
  falsy: unary((value) => !value),
  number: unary((value) => typeof value === "number"),
  string: unary((value) => typeof value === "string"),
  escaped: unary(isSafe),
  iterable: unary((value) => Symbol.iterator in Object(value)),
  mapping: unary(
    (value) =>
      typeof value === "object" &&
      value !== null &&
      (value.constructor === Object || !/^(Array|Set)$/.test(tagOf(value))),
  ),
  lower: unary((value) => textFor("lower", value).toLowerCase() === value),
  upper: unary((value) => textFor("upper", value).toUpperCase() === value),
  even: unary((value) => modulo(value, 2) === 0),
  odd: unary((value) => modulo(value, 2) === 1),
  divisibleby: binary((value, other) => modulo(value, other) === 0),
  eq: same,
  equalto: same,
  sameas: same,
  "===": same,
  ne: different,
  "!==": different,
  gt: above,
  greaterthan: above,
  lt: below,
  lessthan: below,
  ge: binary(greaterOrEqual),
  le: binary(lessOrEqual),
};
