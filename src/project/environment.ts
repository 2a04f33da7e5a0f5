// The one place that turns a site's config into an Environment.

import { components } from "../components/index.js";
import { fingerprint } from "../data/values.js";
import { ENGINE } from "../environment/base-environment.js";
import { Environment } from "../environment/environment.js";
import type { EnvironmentOptions } from "../environment/environment-options.js";
import type { Extension } from "../environment/extension.js";
import { extras } from "../extensions/extras/extras.js";
import type { FunctionDefinition, FunctionOptions, UserFunction } from "../runtime/state/public-types.js";
import { isPlainObject } from "../runtime/values/values.js";
import { shown } from "../system/paths.js";
import { causeOf, UsageError } from "../system/problems.js";
import type { Config } from "./config/load.js";
import type { PluginFunction, Site } from "./config/plugin.js";
import { COMPONENTS_FOLDER, prefixOf } from "./sources/roles.js";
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

/** A filter of the dialect's own, such as `nl2br`, wins over the extra one of that name. */
function extrasFor({ dialect }: Config): Extension {
  const all = extras();
  if (!dialect) return all;
  const own = dialect.library({ filter: {}, test: {}, global: {} }).filter;
  const filters = Object.entries(all.filters ?? {}).filter(([name]) => !Object.hasOwn(own, name));
  return { ...all, filters: Object.fromEntries(filters) };
}

/** A site's own components win over those of its theme. */
function siteExtensions({ isSite, themes, extensions }: Config): Extension[] {
  if (!isSite || extensions?.some(({ name }) => name === "components")) return [];
  return [components({ folder: ["", ...themes.map(prefixOf)].map((prefix) => prefix + COMPONENTS_FOLDER) })];
}

/** A plugin's function as the engine calls it. Outside a build it is known by name, so that templates can be checked. */
function withSite(definition: PluginFunction, site: Site | undefined): FunctionDefinition {
  const { run, ...options } = typeof definition === "function" ? { run: definition } : definition;
  const refuse = (): never => {
    throw new Error("this works only while a site is built");
  };
  return { ...options, run: (...args) => run(site ?? refuse(), ...args) };
}

/** An environment with a config's options, functions, extensions and plugins. */
export function createEnvironment(config: Config, options: EnvironmentOptions, site?: Site): Environment {
  // A theme translates its labels, and any page may name its language.
  const language = config.language ?? (config.content ? { locale: undefined, key: "" } : undefined);
  try {
    const env = new Environment({
      ...config.environment,
      dialect: config.dialect,
      ...(config.autoescape === false && { autoescape: false }),
      ...(config.strict && { undefined: "strict" as const }),
      ...(config.language?.locale && { locale: config.language.locale }),
      extensions: [extrasFor(config), ...siteExtensions(config), ...withLanguage(config.extensions ?? [], language)],
      ...options,
      markdown: { ...config.markdown, ...options.markdown },
    });
    const { filters = {}, tests = {}, globals = {}, plugins = [] } = config;
    for (const plugin of plugins) {
      for (const [name, filter] of Object.entries(plugin.filters ?? {})) env.addFilter(name, withSite(filter, site));
      for (const [name, global] of Object.entries(plugin.globals ?? {})) {
        env.addGlobal(name, ...runAndOptions(withSite(global, site)));
        env[ENGINE].keepForCalls(name);
      }
    }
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
