// The one place that turns a site's config into an Environment.
import { Environment } from "../../environment/environment.js";
import type { EnvironmentOptions } from "../../environment/environment-options.js";
import { extras } from "../../extensions/extras/extras.js";
import type { FunctionDefinition, FunctionOptions, UserFunction } from "../../runtime/state/public-types.js";
import { isPlainObject } from "../../runtime/values/values.js";
import type { Config } from "../config/load.js";
import { fingerprint } from "../data/values.js";
import { shown } from "../paths.js";
import { causeOf, UsageError } from "../problems.js";

function runAndOptions(definition: FunctionDefinition): [UserFunction, FunctionOptions?] {
  if (typeof definition === "function") return [definition];
  const { run, ...options } = definition;
  return [run, options];
}

/** Whether a global is `{ run, params, context }`, and not just some object with a `run` method. */
function isDefinition(value: unknown): value is FunctionDefinition {
  if (!isPlainObject(value) || typeof value.run !== "function") return false;
  const keys = Object.keys(value);
  return keys.length > 1 && keys.every((key) => ["run", "params", "context", "raw", "uses"].includes(key));
}

/** An environment with a config's options, filters, tests, globals and extensions. */
export function createEnvironment(config: Config, options: EnvironmentOptions): Environment {
  try {
    const env = new Environment({
      ...config.environment,
      ...(config.autoescape === false && { autoescape: false }),
      ...(config.strict && { undefined: "strict" as const }),
      extensions: [extras(), ...(config.extensions ?? [])],
      ...options,
      markdown: { ...config.markdown, ...options.markdown },
    });
    const { filters = {}, tests = {}, globals = {} } = config;
    for (const [name, filter] of Object.entries(filters)) env.addFilter(name, ...runAndOptions(filter));
    for (const [name, test] of Object.entries(tests)) env.addTest(name, ...runAndOptions(test));
    for (const [name, value] of Object.entries(globals)) {
      if (isDefinition(value)) env.addGlobal(name, ...runAndOptions(value));
      else env.addGlobal(name, value);
    }
    return env;
  } catch (error) {
    throw new UsageError(`${config.configFile ? `${shown(config.configFile)}: ` : ""}${causeOf(error)}`);
  }
}

/** Whether a config brings code or values of the user's, which may need to be awaited. */
export function hasUserCode(config: Config): boolean {
  const parts = [config.filters, config.tests, config.globals, config.extensions, config.markdown];
  const holdsCode = config.layers.some((layer) => fingerprint(layer) === undefined);
  return holdsCode || parts.some((part) => Object.keys(part ?? {}).length > 0);
}
