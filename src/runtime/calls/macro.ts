import { withContents } from "../execution/await-items.js";
import { reserveText } from "../state/limits.js";
import { after, type Steps, start } from "../state/task.js";
import { Markup, markup, toHtml } from "../values/markup.js";
import { str } from "../values/print.js";
import { Tuple } from "../values/values.js";
import { arrange, type Signature } from "./builtin.js";
import { call } from "./call.js";
import { Callable, type KeywordNames } from "./callable.js";
import type { Context } from "./context.js";

/** What is known of a macro when it is compiled. */
export interface MacroShape extends Signature {
  /** `null` for the body of a call block. */
  readonly name: string | null;
  readonly params: readonly string[];
  /** Whether the body uses `caller`. */
  readonly caller?: boolean;
  readonly async?: boolean;
}

/** Takes the parameters, then those of `varargs`, `kwargs` and `caller` that it uses. Any may be left out. */
type Body = (...args: unknown[]) => unknown;

/** Rendered text as a value: markup where autoescape is on. */
export function rendered(text: string, autoescape: boolean): unknown {
  reserveText(text.length);
  return autoescape ? markup(text) : text;
}

/** `rendered` for the text of a call, which in an async render is a task. */
export function renderedLater(text: unknown, autoescape: boolean): unknown {
  return after(text, (settled: string) => rendered(settled, autoescape));
}

/** The value of a `set` block with filters. Under autoescape Jinja makes any result markup. */
export function filteredBlock(value: unknown, autoescape: boolean): unknown {
  return autoescape && !(value instanceof Markup) ? markup(str(value)) : value;
}

export class Macro extends Callable {
  readonly #shape: MacroShape;
  readonly #body: Body;

  constructor(shape: MacroShape, body: Body) {
    super();
    this.#shape = shape;
    this.#body = body;
  }

  override typeName(): string {
    return "macro";
  }

  override repr(): string {
    return `<Macro ${this.#shape.name === null ? "anonymous" : `'${this.#shape.name}'`}>`;
  }

  #attributes(): Record<string, unknown> {
    const { name, params, varargs = false, kwargs = false, caller = false } = this.#shape;
    const explicit_caller = params.includes("caller");
    return {
      name,
      arguments: new Tuple(params),
      catch_varargs: varargs,
      catch_kwargs: kwargs,
      caller,
      explicit_caller,
    };
  }

  override attribute(name: string): unknown {
    const attributes = this.#attributes();
    return Object.hasOwn(attributes, name) ? attributes[name] : undefined;
  }

  #bind(args: unknown[], names: KeywordNames): unknown[] {
    const shape = this.#shape;
    const what = shape.name === null ? "The call block" : `The macro "${shape.name}"`;
    const index = names && shape.caller && !shape.params.includes("caller") ? names.indexOf("caller") : -1;
    if (!names || index < 0) return arrange(shape, what, args, names);
    const [caller] = args.splice(args.length - names.length + index, 1);
    return [...arrange(shape, what, args, names.toSpliced(index, 1)), caller];
  }

  override invoke(context: Context, args: unknown[], names: KeywordNames): unknown {
    const { autoescape } = context;
    const direct = names === undefined && args.length <= this.#shape.params.length;
    const result = this.#body(...(direct ? args : this.#bind(args, names)));
    if (!this.#shape.async) return rendered(result as string, autoescape);
    return renderedLater(start(result as Steps), autoescape);
  }

  /** A function of the site's arguments that gives the macro's text, if they can be bound without looking at them. */
  entry(site: CallSite): Body | undefined {
    return site.direct === this.#shape ? this.#body : this.#rearranged(site);
  }

  #rearranged(site: CallSite): Body | undefined {
    const shape = this.#shape;
    const body = this.#body;
    if (site.shape !== shape) {
      const fixed =
        (site.async || !shape.async) &&
        (site.names ? !shape.varargs && !shape.kwargs : site.count <= shape.params.length);
      const given = Array.from({ length: site.count }, (_, index) => index);
      site.shape = shape;
      site.places = fixed
        ? placesIn(() => (site.names ? this.#bind(given, site.names) : given), site.count)
        : undefined;
      // Keywords mostly stand in the order of the parameters, and then nothing needs moving.
      site.direct = site.places?.every((place, index) => place === Math.min(index, site.count)) ? shape : undefined;
      if (site.direct) return body;
    }
    const { places } = site;
    if (!places || places.length > 6) return places && ((...args) => body(...places.map((place) => args[place])));
    const [a, b, c, d, e, f] = places;
    return (...args) => body(args[a], args[b], args[c], args[d], args[e], args[f]);
  }
}

function placesIn(bind: () => unknown[], absent: number): number[] | undefined {
  try {
    const places = bind().map((place) => (place ?? absent) as number);
    while (places.length < 6) places.push(absent);
    return places;
  } catch {
    // The general path reports the wrong call, once its arguments are evaluated.
    return undefined;
  }
}

/**
 * One `{{ f(...) }}` or call block. It remembers which parameter each argument went to in the last call.
 */
export class CallSite {
  readonly count: number;
  readonly names: KeywordNames;
  readonly #print: (value: unknown) => string;
  readonly #escapes: boolean;
  readonly async: boolean;
  shape: MacroShape | undefined;
  places: number[] | undefined;
  /** `shape`, if its body takes the arguments as they are written. */
  direct: MacroShape | undefined;

  /** `print` turns the result of any other callee into text. */
  constructor(count: number, names: KeywordNames, print: (value: unknown) => string, async = false) {
    this.async = async;
    this.count = count;
    this.names = names;
    this.#print = print;
    this.#escapes = print === toHtml;
  }

  /** A function of the arguments that gives the text to write, or in async code what `startCall` takes. For a macro that is its body. */
  printer(context: Context, callee: unknown): Body {
    const entry = callee instanceof Macro && (context.autoescape || !this.#escapes) ? callee.entry(this) : undefined;
    return entry ?? this.#general(context, callee);
  }

  #general(context: Context, callee: unknown): Body {
    if (!this.async) return (...args) => this.#print(call(context, callee, args, this.names));
    return (...args) => after(after(call(context, callee, args, this.names), withContents), this.#print);
  }
}
