// Runs one hook of all the plugins that have it.
import { TemplateError } from "../../errors/errors.js";
import type { Awaitable, Plugin } from "../../project/config/plugin.js";
import { isPromise, whenReady } from "../../support/promises.js";
import { causeOf, fileError } from "../../system/problems.js";

/** Runs a plugin's code. An error that names no file then names the plugin, and the source that it was working on. */
export function asPlugin<Value>({ name }: Pick<Plugin, "name">, source: string | undefined, work: () => Value): Value {
  const fail = (cause: unknown): never => {
    if (cause instanceof TemplateError && cause.templateName !== undefined) throw cause;
    const reason = `${name} failed: ${causeOf(cause)}`;
    throw source === undefined ? new TemplateError(reason, { cause }) : fileError(source, reason, cause);
  };
  try {
    const result = work();
    return isPromise(result) ? (Promise.resolve(result).catch(fail) as Value) : result;
  } catch (error) {
    return fail(error);
  }
}

/** Passes a text through each plugin in turn. A plugin that gives nothing leaves it as it is. */
export function passThrough(
  plugins: readonly Plugin[],
  source: string,
  text: string,
  step: (plugin: Plugin, text: string) => Awaitable<string | undefined>,
): Awaitable<string> {
  const checked = (result: unknown, before: string): string => {
    if (result == null || typeof result === "string") return result ?? before;
    throw new Error("it must give a string");
  };
  return plugins.reduce<Awaitable<string>>(
    (earlier, plugin) =>
      whenReady(earlier, (before: string) =>
        asPlugin(plugin, source, () => whenReady(step(plugin, before), (result) => checked(result, before))),
      ) as Awaitable<string>,
    text,
  );
}
