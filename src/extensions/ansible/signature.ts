// Each filter and test is declared under its Python signature, such as "ternary(true_val, false_val, none_val?)".
// A `?` marks an optional parameter. Those after `*` are keyword-only, and `*name` takes the other positional ones.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { FunctionDefinition, RenderContext } from "../../runtime/state/public-types.js";

/** Gets the raw value, and then one argument for each parameter of the signature: `undefined` if it was not given. */
// biome-ignore lint/suspicious/noExplicitAny: each function annotates its own parameters
type Run = (context: RenderContext, value: unknown, ...args: any[]) => unknown;

/** Functions by their signatures. */
export type Declarations = Record<string, Run>;

/** Functions by their names, as an extension lists them. */
export type Definitions = Record<string, FunctionDefinition>;

/** An argument or value is of no use to the filter. The message follows the filter's name. */
export class Refusal extends Error {}

function bind(params: readonly string[], given: unknown[]): unknown[] {
  const keywords = new Map(Object.entries(given.pop() as object));
  const star = params.findIndex((param) => param[0] === "*");
  const most = star < 0 ? params.length : star;
  if (given.length > most && (star < 0 || params[star] === "*")) {
    throw new Refusal(`takes at most ${most} positional argument${most === 1 ? "" : "s"}, but got ${given.length}`);
  }
  const bound = params.flatMap((param, index) => {
    if (index === star) return param === "*" ? [] : [given.slice(most)];
    const name = param.replace("?", "");
    const isPositional = index < Math.min(given.length, most);
    if (isPositional && keywords.has(name)) throw new Refusal(`got two values for "${name}"`);
    const value = isPositional ? given[index] : keywords.get(name);
    if (value === undefined && name === param) throw new Refusal(`needs the argument "${name}"`);
    keywords.delete(name);
    return [value];
  });
  const [unknown] = keywords.keys();
  if (unknown !== undefined) throw new Refusal(`has no parameter "${unknown}"`);
  return bound;
}

/** Turns declarations into what an extension lists. */
export function withSignatures(declarations: Declarations): Definitions {
  const definitions: Definitions = {};
  for (const [signature, declared] of Object.entries(declarations)) {
    const [name, ...params] = signature.match(/[\w*?]+/g) as string[];
    const run = (context: RenderContext, value: unknown, ...given: unknown[]): unknown => {
      try {
        return declared(context, value, ...bind(params, given));
      } catch (error) {
        throw error instanceof Refusal ? new TemplateRuntimeError(`${name} ${error.message}`) : error;
      }
    };
    definitions[name] = { run, context: true, raw: true, keywords: true };
  }
  return definitions;
}
