// The variables, blocks and escaping mode that a template is rendered with.

import { defineKey } from "../values/dict.js";
import { propertyNames, readProperty } from "../values/sandbox.js";
import { isPlainObject } from "../values/values.js";
import { withOwner } from "./access.js";
import type { Engine } from "./engine.js";
import type { Program } from "./program.js";

type Variables = Record<string, unknown>;

const NOTHING: Variables = {};

/** One layer of variables over others. Nothing is copied to make one. */
export interface Scope {
  readonly values: object;
  readonly parent: Scope | undefined;
  /** What generated code reads directly: `values`, or an empty object if the render's data is no plain object. */
  readonly plain: Variables;
  /** Whether `plain` is `values` here and in every layer below. */
  readonly allPlain: boolean;
}

/** A layer of the engine's own variables. */
function layer(values: Variables, parent: Scope | undefined): Scope {
  return { values, parent, plain: values, allPlain: parent === undefined || parent.allPlain };
}

/** The lowest layer: the data of a render. */
export function dataScope(values: object): Scope {
  const allPlain = values.constructor === Object;
  return { values, parent: undefined, plain: allPlain ? (values as Variables) : NOTHING, allPlain };
}

function read(values: object, name: string, ordinaryName: boolean): unknown {
  if (values.constructor === Object || isPlainObject(values)) {
    return ordinaryName || Object.hasOwn(values, name) ? (values as Variables)[name] : undefined;
  }
  return values instanceof Map ? values.get(name) : readProperty(values, name);
}

export class Context {
  declare readonly engine: Engine;
  /** The template being rendered. Its parents share the context, and so the name. */
  declare readonly name: string | undefined;
  /** Changed by `autoescape` blocks as they run. Filters and macro calls go by it. */
  declare autoescape: boolean;
  /** The template and the parents found so far. */
  declare chain: readonly Program[];
  /** For a context made for one call: the name of the template in which the call is written. */
  declare holder: string | undefined;
  /** Whether only the statements that set things up are run, as for `renderBlock`. */
  declare setupOnly: boolean;
  /** For a module: the names that an import can see. */
  declare exports: Set<string> | undefined;
  declare scope: Scope | undefined;
  /** What the top level of the template has set. It is the topmost layer of `scope`. */
  declare own: Variables | undefined;

  constructor(
    engine: Engine,
    name: string | undefined,
    autoescape: boolean,
    chain: readonly Program[],
    scope: Scope | undefined,
  ) {
    this.engine = engine;
    this.name = name;
    this.autoescape = autoescape;
    this.chain = chain;
    this.holder = undefined;
    this.setupOnly = false;
    this.exports = undefined;
    this.scope = scope;
    this.own = undefined;
  }

  /** The value of a variable or global, or JavaScript's `undefined`. */
  lookup(name: string): unknown {
    const ordinaryName = !(name in Object.prototype);
    for (let scope = this.scope; scope !== undefined; scope = scope.parent) {
      const value = read(scope.values, name, ordinaryName);
      if (value !== undefined) return withOwner(value, scope.values);
    }
    return this.engine.globalValue(name);
  }

  names(): string[] {
    const names = new Set<string>();
    for (let scope = this.scope; scope !== undefined; scope = scope.parent) {
      const { values } = scope;
      for (const name of values instanceof Map ? values.keys() : propertyNames(values)) {
        if (typeof name === "string") names.add(name);
      }
    }
    return [...new Set([...names, ...this.engine.names("global")])];
  }

  /** The object in which the top level of a template is about to set `name`. It is never the caller's data. */
  holderFor(name: string, exported: boolean): Variables {
    if (this.own === undefined) {
      this.own = {};
      this.scope = layer(this.own, this.scope);
    }
    if (exported) this.exports?.add(name);
    else this.exports?.delete(name);
    return this.own;
  }

  /** Sets a variable with a name that a plain store cannot take, such as `__proto__`. */
  assign(name: string, value: unknown, exported: boolean): void {
    defineKey(this.holderFor(name, exported), name, value);
  }

  /** All variables with `locals` on top, for a template that is rendered before this one goes on. */
  layered(locals: Variables | undefined): Scope | undefined {
    return locals === undefined ? this.scope : layer(locals, this.scope);
  }

  /** This context with the local variables of a place in it, for a scoped block or a function that reads them. */
  derive(locals: Variables | undefined, holder?: string, autoescape = false): Context {
    const derived = new Context(
      this.engine,
      this.name,
      this.autoescape || autoescape,
      this.chain,
      this.layered(locals),
    );
    derived.holder = holder;
    return derived;
  }
}

/** Sets variables that are not exported. The object becomes a layer as it is, and is never written to. */
export function adopt(context: Context, values: Variables): Variables {
  if (context.exports === undefined) {
    context.scope = layer(values, context.scope);
    context.own = undefined;
  } else assignAll(context, values);
  return values;
}

function assignAll(context: Context, values: Variables): void {
  for (const name of Object.keys(values)) context.assign(name, values[name], false);
}

/** Like `layered`, but later assignments in the context will not show there. */
export function snapshot(context: Context, locals: Variables | undefined): Scope | undefined {
  if (context.own === undefined) return context.layered(locals);
  return layer({ ...context.own, ...definedOnly(locals) }, context.scope?.parent);
}

function definedOnly(locals: Variables | undefined): Variables {
  return Object.fromEntries(Object.entries(locals ?? {}).filter(([, value]) => value !== undefined));
}
