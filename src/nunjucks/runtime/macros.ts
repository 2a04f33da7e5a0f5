// Macros, and the bodies of call blocks. They are plain functions, as users' code may be handed them.
import type { KeywordNames } from "../../runtime/calls/callable.js";
import type { MacroShape } from "../../runtime/calls/macro.js";
import { reenter } from "../../runtime/execution/scheduler.js";
import { reserveText } from "../../runtime/state/limits.js";
import { active } from "../../runtime/state/render.js";
import { after, type Steps, start } from "../../runtime/state/task.js";
import type { Fields } from "./objects.js";
import { Rendered } from "./safe-string.js";

type Body = (...args: unknown[]) => unknown;

/** The parameter that follows the written ones in every lowered macro. */
export const CALLER = "%caller";
/** With components, a macro that reads `kwargs` has this one last. It gets the keywords that name no parameter. */
export const KWARGS = "%kwargs";

/** The name of a lowered parameter. It says what the template calls it, and whether it has a default. */
export function parameterName(local: string, name: string, hasDefault: boolean): string {
  return `${local}${hasDefault ? "=" : ","}${name}`;
}

/** How arguments are bound: the names of the parameters, of which the first `plain` have no default. */
interface Signature {
  readonly names: readonly string[];
  readonly plain: number;
  readonly takesKwargs: boolean;
}

const signatures = new WeakMap<MacroShape, Signature>();

function signatureOf(shape: MacroShape): Signature {
  let signature = signatures.get(shape);
  if (!signature) {
    const params = shape.params.slice(0, shape.params.indexOf(CALLER));
    const names = params.map((param) => param.replace(/^.*[=,]/s, ""));
    const plain = params.filter((param) => !param.includes("=")).length;
    signature = { names, plain, takesKwargs: shape.params.includes(KWARGS) };
    signatures.set(shape, signature);
  }
  return signature;
}

/** Whether an argument is the object in which Nunjucks passes keyword arguments. */
export function isKeywords(value: unknown): value is Fields {
  return (
    typeof value === "object" &&
    value !== null &&
    Object.hasOwn(value, "__keywords") &&
    (value as Fields).__keywords !== undefined
  );
}

function otherKeywords(values: unknown[], keywords: readonly string[], params: readonly string[]): Fields {
  const isOther = (name: string): boolean => name !== "caller" && name !== "__keywords" && !params.includes(name);
  return Object.fromEntries(keywords.flatMap((name, index) => (isOther(name) ? [[name, values[index]]] : [])));
}

export class Definition {
  readonly #signature: Signature;
  readonly #body: Body;
  readonly isAsync: boolean;

  constructor(shape: MacroShape, body: Body) {
    this.#signature = signatureOf(shape);
    this.#body = body;
    this.isAsync = shape.async === true;
  }

  /** The macro's text, or in async code the steps for it. Surplus arguments are ignored, and a position beats a keyword. */
  run(args: unknown[], keywords: KeywordNames): unknown {
    const { names, plain, takesKwargs } = this.#signature;
    const given = args.length - (keywords?.length ?? 0);
    if (keywords === undefined) {
      const last = given > 0 ? args[given - 1] : undefined;
      if (isKeywords(last)) return this.run([...args.slice(0, -1), ...Object.values(last)], Object.keys(last));
      if (given <= plain) return this.#body(...args);
    }
    const bound: unknown[] = new Array(names.length + 1);
    for (let place = args.length - 1; place >= 0; place--) {
      const keyword = place < given ? undefined : keywords?.[place - given];
      const index = keyword === undefined ? place : names.indexOf(keyword, Math.min(given, plain));
      if (index >= 0 && index < names.length) bound[index] = index < plain ? args[place] : [args[place]];
      if (keyword === "caller") bound[names.length] = args[place];
    }
    if (takesKwargs && keywords) bound[names.length + 1] = otherKeywords(args.slice(given), keywords, names);
    return this.#body(...bound);
  }

  /** The macro's output as a safe string, or a task for it. */
  invoke(args: unknown[], keywords: KeywordNames): unknown {
    const result = this.run(args, keywords);
    return this.isAsync ? after(start(result as Steps), asValue) : asValue(result as string);
  }
}

function asValue(text: string): Rendered {
  reserveText(text.length);
  return new Rendered(text);
}

export const DEFINITION: unique symbol = Symbol("definition");

export type MacroFunction = Body & { [DEFINITION]: Definition };

export function isMacro(value: unknown): value is MacroFunction {
  return typeof value === "function" && DEFINITION in value;
}

/** The render that stands for "none" between renders. */
const IDLE = active.render;

/** Generated code calls this with `new`, and gets the function that it returns. */
export function Macro(shape: MacroShape, body: Body): MacroFunction {
  const definition = new Definition(shape, body);
  const { render } = active;
  // A user's function may call it after waiting for something, when no render is in progress.
  const macro = (...args: unknown[]): unknown =>
    reenter(active.render === IDLE ? render : active.render, () => definition.invoke(args, undefined));
  macro[DEFINITION] = definition;
  return macro;
}
