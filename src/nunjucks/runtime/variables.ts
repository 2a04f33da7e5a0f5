// The variables that a whole template shares: the render's data, and what its top level sets.
import type { Context, Scope } from "../../runtime/calls/context.js";
import { defineKey } from "../../runtime/values/dict.js";
import { FRAME } from "./frames.js";
import { hostOf, jinjaCompat } from "./host.js";
import { placeIn, type Table, withValue } from "./table.js";

const PYTHON_CONSTANTS: Readonly<Record<string, unknown>> = { True: true, False: false, None: null };

/** Whether a layer holds data, and not the local variables of a template further out. */
function isData({ plain }: Scope): boolean {
  return plain[FRAME] === undefined;
}

function copyInto(target: object, source: object): void {
  for (const [name, value] of source instanceof Map ? source : Object.entries(source)) defineKey(target, name, value);
}

/** Users' functions get this as `this`, and Nunjucks calls it the context. Nothing is copied until one reads `ctx`. */
export class TemplateVariables {
  readonly #context: Context;
  /** Those of the template that included this one. */
  readonly #outer: TemplateVariables | undefined;
  #own: Table | undefined = undefined;
  #whole: Record<string, unknown> | undefined = undefined;
  #exports: Record<string, unknown> | undefined = undefined;
  /** Whether every import of the template may be given the same exports. */
  isShareable = false;

  constructor(context: Context, outer: TemplateVariables | undefined) {
    this.#context = context;
    this.#outer = outer;
  }

  /** These variables as they are now, for an import whose macros may run after they have changed. */
  snapshot(): TemplateVariables {
    const copy = new TemplateVariables(this.#context, this.#outer?.snapshot());
    copy.#own = this.#own?.slice();
    copy.#whole = this.#whole && { ...this.#whole };
    return copy;
  }

  runsIn(context: Context): boolean {
    return context === this.#context;
  }

  get env(): object | undefined {
    return hostOf(this.#context.engine)?.env;
  }

  /** All the variables as one object. From now on they are kept there, so a function can change them. */
  get ctx(): Record<string, unknown> {
    if (this.#whole) return this.#whole;
    const whole = {};
    const outer = this.#outer;
    const end = outer === undefined ? undefined : outer.#context.scope;
    const layers: object[] = [];
    for (let scope = this.#context.scope; scope !== undefined && scope !== end; scope = scope.parent)
      if (isData(scope)) layers.unshift(scope.values);
    for (const layer of [...layers, outer?.ctx ?? {}]) copyInto(whole, layer);
    const own = this.#own ?? [];
    for (let index = 0; index < own.length; index += 2) defineKey(whole, own[index] as string, own[index + 1]);
    this.#whole = whole;
    return whole;
  }

  getVariables(): Record<string, unknown> {
    return this.ctx;
  }

  /** The value of a variable or global. A variable that is set to `undefined` still hides the global. */
  lookup(name: string): unknown {
    for (let each: TemplateVariables | undefined = this; each !== undefined; each = each.#outer) {
      const whole = each.#whole;
      if (whole !== undefined) return Object.hasOwn(whole, name) ? whole[name] : this.#data(name, each.#context.scope);
      const place = placeIn(each.#own, name);
      if (place > 0) return each.#own?.[place];
    }
    return this.#data(name, undefined);
  }

  /** Looks in the layers of data before `end`, and then among the globals. */
  #data(name: string, end: Scope | undefined): unknown {
    for (let scope = this.#context.scope; scope !== undefined && scope !== end; scope = scope.parent) {
      const { values, plain } = scope;
      if (values !== plain && values instanceof Map) {
        if (values.has(name)) return values.get(name);
      } else if (Object.hasOwn(values, name) && isData(scope)) return (values as Record<string, unknown>)[name];
    }
    if (jinjaCompat.installed && Object.hasOwn(PYTHON_CONSTANTS, name)) return PYTHON_CONSTANTS[name];
    const { engine } = this.#context;
    // Nunjucks has no `markdown()`, so to all but a call that name is as undefined as it is there.
    return name === "markdown" ? engine.liveGlobals?.get(name) : engine.globalValue(name);
  }

  setVariable(name: string, value: unknown): void {
    if (this.#whole) defineKey(this.#whole, name, value);
    else this.#own = withValue(this.#own, name, value);
    if (this.#exports && Object.hasOwn(this.#exports, name)) defineKey(this.#exports, name, value);
  }

  /** Sets a variable that an import can see, unless its name starts with an underscore. */
  export(name: string, value: unknown): void {
    this.setVariable(name, value);
    if (this.#context.exports !== undefined && !name.startsWith("_")) defineKey(this.getExported(), name, value);
  }

  getExported(): Record<string, unknown> {
    this.#exports ??= {};
    return this.#exports;
  }
}
