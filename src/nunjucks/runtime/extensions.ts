// Runs the custom tags that were added with `addExtension`.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Context } from "../../runtime/calls/context.js";
import { reenter } from "../../runtime/execution/scheduler.js";
import { active } from "../../runtime/state/render.js";
import { after, isPromise } from "../../runtime/state/task.js";
import { withCallback } from "./calls.js";
import { variablesOf } from "./frames.js";
import { hostOf } from "./host.js";
import { DEFINITION, type MacroFunction } from "./macros.js";
import type { Fields } from "./objects.js";
import { Safe } from "./safe-string.js";
import { str } from "./text.js";

type Callback = (error: unknown, text?: string) => void;

/**
 * The body of a tag as its extension gets it: a function that gives the text, and passes it to a callback if given one.
 * `fail` ends the tag where a callback throws after the extension's method has returned.
 */
function bodyFunction(macro: MacroFunction, fail: Callback): (callback?: Callback) => string | undefined {
  const { render } = active;
  return (callback) => {
    let result: unknown;
    try {
      result = reenter(render, () => macro[DEFINITION].invoke([], undefined));
    } catch (error) {
      if (!callback) throw error;
      return void callback(error);
    }
    if (!isPromise(result)) {
      callback?.(null, String(result));
      return String(result);
    }
    Promise.resolve(result)
      .then((text) => callback?.(null, String(text)), callback)
      .catch(fail);
    if (callback) return undefined;
    throw new TemplateRuntimeError("The body of this tag has to wait, and its extension does not", {
      hint: "Make the tag a CallExtensionAsync, and pass a callback to its body.",
    });
  };
}

/** What lowered templates call, as filters. */
export const EXTENSION_OPERATIONS = {
  "%extension"(
    this: Context,
    name: string,
    method: string,
    isAsync: boolean,
    args: unknown[],
    macros: unknown[],
  ): unknown {
    const extension = hostOf(this.engine)?.env.extensions[name] as Fields | undefined;
    const run = extension?.[method];
    if (typeof run !== "function") throw new TemplateRuntimeError(`The extension "${name}" has no method "${method}"`);
    const argumentsWith = (fail: Callback): unknown[] => [
      variablesOf(this),
      ...args,
      ...macros.map((macro) => macro && bodyFunction(macro as MacroFunction, fail)),
    ];
    const result = isAsync
      ? withCallback((done) => run.call(extension, ...argumentsWith(done), done))
      : run.apply(
          extension,
          argumentsWith(() => {}),
        );
    active.render.afterUserCode();
    return after(result, (value) => (extension?.autoescape === false ? new Safe(str(value)) : (value ?? "")));
  },
};
