// The filters that apply another filter or a test to each item. They are lazy, and serve async renders as they are.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { bindFilter, bindTest } from "../../runtime/calls/apply.js";
import { lazyGetter } from "../../runtime/calls/attribute-path.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import type { Context } from "../../runtime/calls/context.js";
import { after, isAwaitable } from "../../runtime/state/task.js";
import { truthy } from "../../runtime/values/compare.js";
import type { Dict } from "../../runtime/values/dict.js";
import { arraySource } from "../../runtime/values/iterate.js";
import { Lazy, SKIP, transform } from "../../runtime/values/lazy.js";
import { textOf } from "../../runtime/values/markup.js";
import { repr, wrongType } from "../../runtime/values/print.js";
import { isUndefined } from "../../runtime/values/undefined.js";

type Step = (item: unknown) => unknown;

/** As in Jinja, a false value such as None yields nothing, and the arguments are not looked at. */
function lazily(value: unknown, prepare: () => Step): Lazy {
  return new Lazy(() => (truthy(value) ? transform(value, prepare()) : arraySource([])));
}

/** Calls the filter or test that `args[at]` names with the arguments after it. The first item looks it up. */
function applier(context: Context, bind: typeof bindFilter, args: unknown[], at: number, kwargs: Dict): Step {
  const names = kwargs.size() > 0 ? (kwargs.keys() as string[]) : undefined;
  const rest = names ? [...args.slice(at + 1), ...kwargs.values()] : args.slice(at + 1);
  let bound: ReturnType<typeof bind> | undefined;
  return (item) => {
    bound ??= bind(context.engine, nameIn(args[at]), rest.length, names);
    if (rest.length > 1) return bound.call(context, item, ...rest);
    return rest.length === 0 ? bound.call(context, item) : bound.call(context, item, rest[0]);
  };
}

function nameIn(argument: unknown): string {
  const name = textOf(argument);
  if (name !== undefined) return name;
  if (isUndefined(argument)) argument?.use();
  throw wrongType(argument, "is not the name of a filter or test", "Put the name in quotes.");
}

function attributeMapper(kwargs: Dict): Step {
  const attribute = kwargs.get("attribute");
  if (attribute === undefined) throw new TemplateRuntimeError('map needs the name of a filter, or attribute="name"');
  if (kwargs.size() > (kwargs.get("default") === undefined ? 1 : 2)) {
    const unknown = kwargs.keys().find((name) => name !== "attribute" && name !== "default");
    throw new TemplateRuntimeError(`map takes no keyword argument ${repr(unknown)} together with attribute`);
  }
  return lazyGetter(attribute, kwargs.get("default") ?? null);
}

/**
 * Applies the named filter to each item. With `attribute=`, it yields that attribute of each, or else `default=`.
 * @example {{ [{"n": "a"}, {}]|map(attribute="n", default="?")|map("upper")|join }} => A?
 */
export const map: Builtin = {
  varargs: true,
  kwargs: true,
  run(value: unknown, args: unknown[], kwargs: Dict): Lazy {
    return lazily(value, () =>
      args.length > 0 ? applier(this, bindFilter, args, 0, kwargs) : attributeMapper(kwargs),
    );
  },
};

/** Keeps the items whose verdict is as wanted. */
function sieve(judge: Step, wanted: boolean): Step {
  const decide = (item: unknown, verdict: unknown): unknown => (truthy(verdict) === wanted ? item : SKIP);
  return (item) => {
    const verdict = judge(item);
    if (typeof verdict === "boolean") return verdict === wanted ? item : SKIP;
    return isAwaitable(verdict) ? after(verdict, (settled) => decide(item, settled)) : decide(item, verdict);
  };
}

function itemJudge(context: Context, args: unknown[], kwargs: Dict): Step {
  return args.length > 0 ? applier(context, bindTest, args, 0, kwargs) : truthy;
}

function attributeJudge(context: Context, args: unknown[], kwargs: Dict): Step {
  if (args.length === 0) throw new TemplateRuntimeError("selectattr and rejectattr need the name of an attribute");
  const get = lazyGetter(args[0]);
  if (args.length === 1) return get;
  const test = applier(context, bindTest, args, 1, kwargs);
  return (item) => after(get(item), test);
}

/**
 * Yields the items that pass the named test. With no test, it yields those that are true.
 * @example {{ [1, 2, 3, 4]|select("gt", 2)|list }} => [3, 4]
 */
export const select: Builtin = {
  varargs: true,
  kwargs: true,
  run(value: unknown, args: unknown[], kwargs: Dict): Lazy {
    return lazily(value, () => sieve(itemJudge(this, args, kwargs), true));
  },
};

/**
 * Yields the items that fail the named test. With no test, it yields those that are false.
 * @example {{ [1, 2, 3, 4]|reject("odd")|list }} => [2, 4]
 */
export const reject: Builtin = {
  varargs: true,
  kwargs: true,
  run(value: unknown, args: unknown[], kwargs: Dict): Lazy {
    return lazily(value, () => sieve(itemJudge(this, args, kwargs), false));
  },
};

/**
 * Yields the items whose attribute passes the named test. With no test, the attribute must be true.
 * @example {{ [{"n": 1}, {"n": 2}]|selectattr("n", "even")|list }} => [{'n': 2}]
 */
export const selectattr: Builtin = {
  varargs: true,
  kwargs: true,
  run(value: unknown, args: unknown[], kwargs: Dict): Lazy {
    return lazily(value, () => sieve(attributeJudge(this, args, kwargs), true));
  },
};

/**
 * Yields the items whose attribute fails the named test. With no test, the attribute must be false.
 * @example {{ [{"draft": true}, {"n": 2}]|rejectattr("draft")|list }} => [{'n': 2}]
 */
export const rejectattr: Builtin = {
  varargs: true,
  kwargs: true,
  run(value: unknown, args: unknown[], kwargs: Dict): Lazy {
    return lazily(value, () => sieve(attributeJudge(this, args, kwargs), false));
  },
};
