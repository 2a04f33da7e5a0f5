import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Builtin, BuiltinTable } from "../../runtime/calls/builtin.js";
import { intArgument } from "../../runtime/values/arguments.js";
import { Dict } from "../../runtime/values/dict.js";
import { toList } from "../../runtime/values/iterate.js";
import { Namespace } from "../../runtime/values/namespace.js";
import { Range } from "../../runtime/values/range.js";
import { integral } from "../../runtime/values/values.js";
import { fillDict } from "../methods/dict.js";

function bound(value: unknown): number | bigint {
  return integral(value) ?? intArgument(value, "an argument of range");
}

/**
 * The integers from `start` up to but not including `stop`. With one argument, those from 0 up to it.
 * @example {{ range(3)|list }} {{ range(10, 0, -5)|list }} => [0, 1, 2] [10, 5]
 */
export const range: Builtin = {
  params: ["start", "stop", "step"],
  required: 1,
  positionalOnly: true,
  run(start: unknown, stop?: unknown, step: unknown = 1): Range {
    if (stop === undefined) return new Range(0, bound(start), 1);
    const stride = bound(step);
    if (stride === 0) throw new TemplateRuntimeError("The step of range cannot be zero");
    return new Range(bound(start), bound(stop), stride);
  },
};

/** `kwargs` is a new dict in each call, so it can be filled and returned. */
function newDict(source: unknown, kwargs: Dict): Dict {
  if (source === undefined) return kwargs;
  const result = new Dict();
  fillDict(result, source, kwargs);
  return result;
}

/** The attributes of the global `dict`. */
const dictStatics: BuiltinTable = {
  fromkeys: {
    params: ["iterable", "value"],
    required: 1,
    positionalOnly: true,
    consumes: true,
    run(keys: unknown, value: unknown = null): Dict {
      const result = new Dict();
      for (const key of toList(keys)) result.set(key, value);
      return result;
    },
  },
};

/**
 * Makes a dict from another or from pairs, and from keyword arguments. `dict.fromkeys(keys, value)` makes one too.
 * @example {{ dict([("a", 1)], b=2) }} => {'a': 1, 'b': 2}
 */
export const dict: Builtin = {
  params: ["source"],
  positionalOnly: true,
  kwargs: true,
  consumes: true,
  statics: dictStatics,
  run(source: unknown, kwargs: Dict): Dict {
    return newDict(source, kwargs);
  },
};

/**
 * Makes an object whose attributes `set` can assign, to carry values out of a loop. It takes what `dict` takes.
 * @example {% set ns = namespace(n=0) %}{% for i in [1, 2] %}{% set ns.n = ns.n + i %}{% endfor %}{{ ns.n }} => 3
 */
export const namespace: Builtin = {
  params: ["source"],
  positionalOnly: true,
  kwargs: true,
  run(source: unknown, kwargs: Dict): Namespace {
    return new Namespace(newDict(source, kwargs));
  },
};
