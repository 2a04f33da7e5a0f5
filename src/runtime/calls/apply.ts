// Binds a filter or test to the shape of one call, once, so that the call itself is direct.

import { TemplateRuntimeError } from "../../errors/errors.js";
import { settle } from "../execution/await-items.js";
import { spend } from "../state/limits.js";
import { active } from "../state/render.js";
import { after, type Steps, Task } from "../state/task.js";
import { arraySource, copyList, toList } from "../values/iterate.js";
import { Lazy } from "../values/lazy.js";
import { defined } from "../values/undefined.js";
import { settleAttribute } from "./attribute-path.js";
import { arrange, type Builtin, takesAsGiven } from "./builtin.js";
import { HostFunction } from "./call.js";
import type { KeywordNames } from "./callable.js";
import type { Context } from "./context.js";
import type { Engine, FunctionKind } from "./engine.js";
import { toHost } from "./host.js";

/** Called as `bound.call(context, value, ...args)`. */
export type Bound = (this: Context, value: unknown, ...args: unknown[]) => unknown;

/** The reason and hint for a filter or test that does not exist. */
export function unknownFunction(engine: Engine, kind: FunctionKind, name: string): [string, string | undefined] {
  const { hints } = engine.policy;
  const hint = hints ? hints.forFunction(engine, kind, name) : "Add it, or its extension, to the environment.";
  return [`There is no ${kind} named "${name}"`, hint];
}

function bindHost(host: HostFunction, count: number, names: KeywordNames, async: boolean): Bound {
  const { run, context, raw, keywords } = host.definition();
  if (count === 0 && !context && !raw && !keywords && !async) {
    return function (value) {
      const result = run(toHost(value, this));
      active.render.afterUserCode();
      return defined(result);
    };
  }
  return function (...args) {
    return host.invoke(this, args, names);
  };
}

function* runSettled(builtin: Builtin, context: Context, value: unknown, bound: unknown[]): Steps {
  let settled = yield* settle(value, builtin.consumes === "deep");
  const params = builtin.params ?? [];
  const index = params.indexOf("attribute");
  if ((bound[index] ?? null) !== null) {
    const items = toList(settled);
    if (items !== settled) settled = new Lazy(() => arraySource(items));
    bound[index] = yield* settleAttribute(bound[index], items, bound[params.indexOf("default")] ?? null);
  }
  return builtin.run.call(context, settled, ...bound);
}

/** Where each parameter's argument stands in a call of this shape, or `undefined` if the call is wrong. */
function positions(builtin: Builtin, count: number, names: KeywordNames): number[] | undefined {
  try {
    const places = Array.from({ length: count }, (_, index) => index);
    return arrange(builtin, "", places, names).map((place) => (place ?? count) as number);
  } catch {
    // Jinja reports a wrong call when it runs, and so does the general path.
    return undefined;
  }
}

/** Whether a value is an array that holds no object, and so nothing to wait for. */
function isPlainList(value: unknown): boolean {
  if (!Array.isArray(value)) return false;
  spend(value.length);
  return value.every((item) => typeof item !== "object");
}

function bindBuiltin(builtin: Builtin, what: string, count: number, names: KeywordNames, async: boolean): Bound {
  const { run } = builtin;
  if (async && builtin.consumes) {
    const atOnce = bindBuiltin(builtin, what, count, names, false);
    const attributeAt = builtin.params?.indexOf("attribute") ?? -1;
    const hasAttribute = attributeAt >= 0 && (attributeAt < count || names !== undefined);
    return function (value, ...args) {
      if (!hasAttribute && isPlainList(value)) return atOnce.call(this, value, ...args);
      return new Task(runSettled(builtin, this, value, arrange(builtin, what, args, names)));
    };
  }
  const places = names && !builtin.varargs && !builtin.kwargs ? positions(builtin, count, names) : undefined;
  if (places && places.length <= 4) {
    const [a = count, b = count, c = count, d = count] = places;
    return function (value, ...args) {
      return run.call(this, value, args[a], args[b], args[c], args[d]);
    };
  }
  return function (value, ...args) {
    return run.call(this, value, ...arrange(builtin, what, args, names));
  };
}

function bind(
  engine: Engine,
  kind: FunctionKind,
  name: string,
  count: number,
  names: KeywordNames,
  async: boolean,
): Bound {
  const found = engine.function(kind, name);
  const keywords = names?.length ? names : undefined;
  if (found instanceof HostFunction) return bindHost(found, count, keywords, async);
  if (found && !keywords && !(async && found.consumes) && takesAsGiven(found, count)) return found.run;
  if (found) return bindBuiltin(found, `The ${kind} "${name}"`, count, keywords, async);
  return () => {
    const [reason, hint] = unknownFunction(engine, kind, name);
    throw new TemplateRuntimeError(reason, { hint });
  };
}

/** `count` is the number of arguments after the value. An unknown name fails when it is called. */
export function bindFilter(
  engine: Engine,
  name: string,
  count: number,
  names: KeywordNames,
  async = active.render.async,
): Bound {
  const bound = bind(engine, "filter", name, count, names, async);
  if (!engine.filtersGiveLists) return bound;
  return function (...args) {
    return after(bound.apply(this, args), (result: unknown) => {
      if (!(result instanceof Lazy)) return result;
      return async ? after(new Task(settle(result)), copyList) : copyList(result);
    });
  };
}

export function bindTest(
  engine: Engine,
  name: string,
  count: number,
  names: KeywordNames,
  async = active.render.async,
): Bound {
  return bind(engine, "test", name, count, names, async);
}

/** A filter or test whose arguments are known only when it runs. */
export function applySpread(
  context: Context,
  kind: FunctionKind,
  name: string,
  value: unknown,
  [args, names]: [unknown[], KeywordNames],
): unknown {
  return (kind === "filter" ? bindFilter : bindTest)(context.engine, name, args.length, names).call(
    context,
    value,
    ...args,
  );
}
