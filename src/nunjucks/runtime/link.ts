// Binds the filters and tests of one template. Nunjucks' own and its users' take their arguments as they are given.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { type Bound, bindFilter, bindTest, unknownFunction } from "../../runtime/calls/apply.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { HostFunction } from "../../runtime/calls/call.js";
import type { KeywordNames } from "../../runtime/calls/callable.js";
import type { Context } from "../../runtime/calls/context.js";
import type { Engine, FunctionKind } from "../../runtime/calls/engine.js";
import { active } from "../../runtime/state/render.js";
import { after } from "../../runtime/state/task.js";
import type { Link } from "../../runtime/templates/link.js";
import { isDeclared } from "../library/declare.js";
import { call, calleeNamed, withCallback, withKeywordObject } from "./calls.js";
import { component } from "./components.js";
import { EXTENSION_OPERATIONS } from "./extensions.js";
import { toNunjucks } from "./foreign.js";
import { FRAME_OPERATIONS, variablesOf } from "./frames.js";
import { hostOf } from "./host.js";
import { LOOP_OPERATIONS, withItems } from "./loops.js";
import { isIn } from "./operators.js";
import { TEMPLATE_OPERATIONS } from "./templates.js";

const OPERATIONS = {
  ...FRAME_OPERATIONS,
  ...LOOP_OPERATIONS,
  ...TEMPLATE_OPERATIONS,
  ...EXTENSION_OPERATIONS,
  "%among": (item: unknown, ...items: unknown[]) => isIn(item, items),
  "%callee": calleeNamed,
  "%component": component,
};

/** The operations and filters that give data, a function's result or another template's, which may all be promises. */
const MAY_WAIT = /^(%(read|readShared|items|super|component|extension)|first|last|random)$/;

/** Those that have the context as `this`. */
const NEEDS_CONTEXT = /^(%(templateFrame|name|showsBlocks|super|printed|component|extension)|select|reject)$/;

/** Nunjucks' own function of a name, unless the user has put another in its place. */
function builtinNamed(engine: Engine, kind: FunctionKind, name: string): Builtin | undefined {
  const found = engine.function(kind, name);
  return found && isDeclared(found) && !usersOwn(engine, kind, name, undefined) ? found : undefined;
}

/** Each place at which async code can wait makes it slower, and far slower for V8 to optimise. */
export function neverWaits(engine: Engine, kind: FunctionKind, name: string): boolean {
  if (MAY_WAIT.test(name)) return false;
  return Object.hasOwn(OPERATIONS, name) || builtinNamed(engine, kind, name)?.consumes === false;
}

export function ignoresContext(engine: Engine, kind: FunctionKind, name: string): boolean {
  if (NEEDS_CONTEXT.test(name)) return false;
  return Object.hasOwn(OPERATIONS, name) || builtinNamed(engine, kind, name) !== undefined;
}

/** A function of the Nunjucks API. It is looked up on each call, as an app may replace it for each request. */
function usersOwn(engine: Engine, kind: FunctionKind, name: string, names: KeywordNames): Bound | undefined {
  const host = hostOf(engine)?.env;
  const table = kind === "filter" ? host?.filters : host?.tests;
  if (!host || !table || !Object.hasOwn(table, name)) return undefined;
  const builtin = engine.function(kind, name);
  if (!(builtin instanceof HostFunction) && builtin?.run === table[name]) return undefined;
  return function (...args) {
    if (kind === "test" || !host.asyncFilters.includes(name)) return call(this, table[name], args, names);
    return withCallback((done) => table[name].call(variablesOf(this), ...withKeywordObject(args, names), done));
  };
}

function bindAny(
  engine: Engine,
  kind: FunctionKind,
  name: string,
  count: number,
  names: KeywordNames,
  async: boolean,
): Bound {
  const own = usersOwn(engine, kind, name, names);
  if (own) return own;
  const found = engine.function(kind, name);
  if (!found) {
    return () => {
      throw new TemplateRuntimeError(`${kind} not found: ${name}`, { hint: unknownFunction(engine, kind, name)[1] });
    };
  }
  if (!isDeclared(found)) {
    const bound = (kind === "filter" ? bindFilter : bindTest)(engine, name, count, names, async);
    return function (...args) {
      return toNunjucks(bound.apply(this, args), this);
    };
  }
  const { run } = found;
  if (names === undefined && !(async && found.consumes)) return run;
  return function (value, ...args) {
    const all = withKeywordObject(args, names);
    return async && found.consumes
      ? after(withItems(value), (settled) => run.call(this, settled, ...all))
      : run.call(this, value, ...all);
  };
}

/** The test of a name, as `select` applies it. */
export function testNamed(context: Context, name: string): Bound {
  return bindAny(context.engine, "test", name, 1, undefined, active.render.async);
}

/** The link that generated code gets, made from the one for Jinja. */
export function link(jinja: Link): Link {
  const engine = jinja.engine();
  const async = jinja.isAsync();
  const bindings: Pick<Link, "origin" | "filter" | "test" | "helper" | "outputMark"> = {
    origin: jinja.origin,
    filter: (name, count, names) =>
      Object.hasOwn(OPERATIONS, name)
        ? (OPERATIONS[name as keyof typeof OPERATIONS] as Bound)
        : bindAny(engine, "filter", name, count, names, async),
    test(name, count, names) {
      const bound = bindAny(engine, "test", name, count, names, async);
      const found = engine.function("test", name);
      if (found && isDeclared(found) && bound === found.run) return bound;
      // Only `true` passes, and not any other truthy result.
      return function (...args) {
        return after(bound.apply(this, args), (result) => result === true);
      };
    },
    helper: (name) => jinja.helper(name),
    outputMark: () => jinja.outputMark(),
  };
  return bindings as Link;
}
