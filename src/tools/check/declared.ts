// What an app has beyond Burin's own, as far as the settings say it. It is enough for a check, and could render nothing.
import { posix, resolve } from "node:path";
import type { Templates } from "../../check/templates.js";
import { components } from "../../components/index.js";
import { install } from "../../environment/base-environment.js";
import type { Extension } from "../../environment/extension.js";
import type { LoaderStore } from "../../environment/store.js";
import { i18nExtension } from "../../extensions/i18n/i18n.js";
import type { TagHandler } from "../../parser/tag.js";
import type { Config } from "../../project/config/load.js";
import { usesExpress } from "../../project/packages.js";
import type { CheckSettings } from "./project.js";

const skipTag: TagHandler = (parser) => {
  while (!parser.atEnd()) parser.next();
  return [];
};

function table<Value>(names: readonly string[], value: Value): Record<string, Value> {
  return Object.fromEntries(names.map((name) => [name, value]));
}

function extensionsFor({ compiler }: Templates, config: Config, settings: CheckSettings): Extension[] {
  const { engine, grammar } = compiler;
  const { filters = [], tests = [], tags = [], globals = [] } = settings;
  const anything = (): undefined => undefined;
  const declared: Extension = {
    name: "declared",
    // What stands between a tag and its end is checked as if the two were not there.
    tags: table([...tags, ...tags.map((name) => `end${name}`)], skipTag),
    filters: table(filters, anything),
    tests: table(tests, anything),
    globals: table(globals, anything),
  };
  // A build, and an app's own environment, have `trans` only if they say so.
  const isApp = !config.content && config.dest === undefined;
  const knowsTrans = isApp && !settings.environment && !grammar.tags.has("trans");
  // Express makes its environments itself, so a module that has no loader holds only the app's additions.
  const isBare = settings.environment ? !(engine.store as LoaderStore).hasLoader && !engine.components : isApp;
  // An app in Nunjucks may well use `burin/nunjucks`, which has no components.
  const isExpress = isBare && (settings.express || (!grammar.dialect && usesExpress(resolve(config.src ?? "."))));
  const folder = settings.components ?? (isExpress ? ["components", "_components"] : undefined);
  return [...(knowsTrans ? [i18nExtension("either")] : []), ...(folder ? [components({ folder })] : []), declared];
}

/** Adds what the settings declare to the environment of a project that has read no template yet. */
export function declareApp(templates: Templates, config: Config, settings: CheckSettings): void {
  const { engine, grammar } = templates.compiler;
  for (const extension of extensionsFor(templates, config, settings)) {
    install(extension, engine);
    for (const [name, tag] of Object.entries(extension.tags ?? {}))
      (grammar.tags as Map<string, TagHandler>).set(name, tag);
  }
  const { prefixes = [], relativeNames } = settings;
  templates.otherNames = (written, holder) => [
    ...prefixes.filter((prefix) => written.startsWith(prefix)).map((prefix) => written.slice(prefix.length)),
    ...(relativeNames ? [posix.join(holder, "..", written)].filter((name) => name !== holder) : []),
  ];
}
