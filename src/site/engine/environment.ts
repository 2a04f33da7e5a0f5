// The environment of a build: the config's, in which the user's code and the clock leave a mark in the ledger.

import { isDict } from "../../data/values.js";
import { ENGINE } from "../../environment/base-environment.js";
import type { Environment } from "../../environment/environment.js";
import { refusing } from "../../environment/options.js";
import { fragmentCache } from "../../extensions/fragment-cache.js";
import type { Loader } from "../../loaders/loader.js";
import type { Site } from "../../project/config/plugin.js";
import type { Sources } from "../../project/config/settings.js";
import { createEnvironment } from "../../project/environment.js";
import { HostFunction } from "../../runtime/calls/call.js";
import type { UserFunction } from "../../runtime/state/public-types.js";
import type { Ledger } from "../ledger/ledger.js";
import { isImpure, runsCodeUnnamed } from "../ledger/purity.js";
import { snippetReader } from "./snippets.js";

const WAYS_OUT = {
  page: 'To show the braces, put them in backticks or in {% raw %}...{% endraw %}, or add "jinja: false" to the front matter. To print nothing, add |default("").',
  layout: 'No page, data file or template defines this name. To print nothing, add |default("").',
};

/** Whether a dict has a key but for its case and separators, as a table whose header says "First name" has `first_name`. */
function hasOtherSpelling(owner: unknown, key: unknown): boolean {
  if (typeof key !== "string" || !isDict(owner)) return false;
  const bare = (name: unknown): string =>
    String(name)
      .toLowerCase()
      .replace(/[\s_-]/g, "");
  const keys = owner instanceof Map ? [...owner.keys()] : Object.keys(owner);
  return keys.some((each) => each !== key && bare(each) === bare(key));
}

/** What the environment is wired to. */
export interface Wiring {
  readonly loader: Loader;
  readonly ledger: Ledger;
  readonly site: Site;
  /** Wraps an argument of the user's functions. */
  watched<Value>(value: Value): Value;
  /** The store of `{% cache %}`. */
  readonly fragments: Map<string, string>;
  /** What kind of template prints an undefined name, if that is an error. */
  placeOfUndefined(name: string, template: string | undefined): keyof typeof WAYS_OUT | undefined;
}

/** Has each function of the config get watched arguments, and leave a mark unless it is pure. So do chance and the clock. */
function wrapFunctions(env: Environment, { config }: Sources, { ledger, watched }: Wiring): void {
  const engine = env[ENGINE];
  const wrap = (run: UserFunction, isVolatile: boolean): UserFunction => {
    return (...args) => {
      if (isVolatile) ledger.note("volatile");
      return run(...args.map(watched));
    };
  };
  for (const [kind, own = {}] of [["filter", config.filters] as const, ["test", config.tests] as const]) {
    const builtIn = kind === "filter" ? ["random", "timesince"].filter((name) => !Object.hasOwn(own, name)) : [];
    for (const name of [...builtIn, ...Object.keys(own)]) {
      const found = engine.function(kind, name);
      const definition =
        found instanceof HostFunction ? found.definition() : { run: found?.run as UserFunction, raw: true };
      engine.add(kind, name, {
        ...definition,
        run: wrap(definition.run, builtIn.includes(name) || isImpure(config, name)),
      });
    }
  }
  for (const name of Object.keys(config.globals ?? {})) {
    const found = engine.global(name);
    if (found instanceof HostFunction)
      env.addGlobal(name, wrap(found.definition().run, false), { ...found.definition(), run: undefined } as object);
    else if (typeof found === "function") {
      env.addGlobal(
        name,
        new Proxy(found, { apply: (target, self, args) => Reflect.apply(target, self, args.map(watched)) }),
      );
    }
  }
}

export function siteEnvironment(sources: Sources, wiring: Wiring): Environment {
  const { config } = sources;
  const { loader, ledger, site, fragments, placeOfUndefined } = wiring;
  // A fragment lasts for one build, and whoever shares one is rendered in each, so that the first to ask is the same.
  const store = {
    get(key: string): string | undefined {
      ledger.note("volatile");
      return fragments.get(key);
    },
    set: (key: string, text: string) => fragments.set(key, text),
  };
  const extensions = config.extensions?.map((each) =>
    each.name === "fragmentCache" ? fragmentCache({ store }) : each,
  );
  const refusals = refusing({
    nonNumbers: true,
    printedUndefined({ name, template, member }) {
      if (member && hasOtherSpelling(member.owner, member.key)) return {};
      const place = name === undefined ? undefined : placeOfUndefined(name, template);
      return place && { hint: WAYS_OUT[place] };
    },
  });
  const markdown = {
    ...(config.content &&
      !config.markdown?.toHtml && { snippets: config.markdown?.snippets ?? snippetReader(sources, ledger) }),
    ...(runsCodeUnnamed(config) && { cacheSize: 0 }),
  };
  const options = { loader, autoReload: false, markdown, ...(config.content && config.strict !== false && refusals) };
  const env = createEnvironment({ ...config, extensions }, options, site);
  wrapFunctions(env, sources, wiring);
  return env;
}
