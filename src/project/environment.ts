// The one place that turns a site's config into an Environment.

import { fingerprint } from "../data/values.js";
import { Environment } from "../environment/environment.js";
import type { EnvironmentOptions } from "../environment/environment-options.js";
import type { Extension } from "../environment/extension.js";
import { extras } from "../extensions/extras/extras.js";
import type { FunctionDefinition, FunctionOptions, UserFunction } from "../runtime/state/public-types.js";
import { isPlainObject } from "../runtime/values/values.js";
import { type LinkContext, linkFilters, outsideBuild } from "../site/links/filters.js";
import { shown } from "../system/paths.js";
import { causeOf, UsageError } from "../system/problems.js";
import type { Config } from "./config/load.js";
import { withLanguage } from "./translations.js";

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

/** The config's options over those that a content site turns on. A converter of the user's has no such features. */
export function markdownOptionsOf({ content, markdown }: Config): EnvironmentOptions["markdown"] {
  if (!content) return { ...markdown };
  return {
    jinjaInCode: false,
    ...(!markdown?.toHtml && { headingIds: true, alerts: true, highlight: true }),
    ...markdown,
  };
}

/** A filter of the dialect's own, such as `nl2br`, wins over the extra one of that name. */
function extrasFor({ dialect }: Config): Extension {
  const all = extras();
  if (!dialect) return all;
  const own = dialect.library({ filter: {}, test: {}, global: {} }).filter;
  const filters = Object.entries(all.filters ?? {}).filter(([name]) => !Object.hasOwn(own, name));
  return { ...all, filters: Object.fromEntries(filters) };
}

/** An environment with a config's options, filters, tests, globals and extensions. */
export function createEnvironment(config: Config, options: EnvironmentOptions, build?: LinkContext): Environment {
  try {
    const env = new Environment({
      ...config.environment,
      dialect: config.dialect,
      ...(config.autoescape === false && { autoescape: false }),
      ...(config.strict && { undefined: "strict" as const }),
      ...(config.language?.locale && { locale: config.language.locale }),
      extensions: [extrasFor(config), ...withLanguage(config.extensions ?? [], config.language)],
      ...options,
      markdown: { ...markdownOptionsOf(config), ...options.markdown },
    });
    const { tests = {}, globals = {}, content, baseUrl } = config;
    const filters = { ...((content || baseUrl) && linkFilters(build ?? outsideBuild(baseUrl))), ...config.filters };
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
  const parts = [config.filters, config.tests, config.globals, config.extensions];
  const { remarkPlugins, rehypePlugins, toHtml, highlight } = config.markdown ?? {};
  if (remarkPlugins || rehypePlugins || toHtml || typeof highlight === "function") return true;
  const holdsCode = config.layers.some((layer) => fingerprint(layer) === undefined);
  return holdsCode || parts.some((part) => Object.keys(part ?? {}).length > 0);
}
