// The macros plugin, under which pages are Jinja templates and the keys of `extra` are their variables.
import { resolve } from "node:path";
import { readText } from "../../../data/files.js";
import { entriesOf, isDict } from "../../../data/values.js";
import type { Config } from "../../../project/config/load.js";
import type { Plugin } from "../../../project/config/plugin.js";
import { statOf } from "../../../project/disk.js";
import { shown } from "../../../system/paths.js";
import { listOf, type Table, tableOf, textOf } from "../loose-values.js";
import { type MkDocs, parseSettings } from "./settings.js";

/** A raw block, or a tag that prints nothing but a name. */
const RAW_OR_NAME = /\{%-?\s*raw\s*-?%\}[\s\S]*?endraw|\{\{ *([a-z_]\w*) *\}\}/gi;

/** The settings of the plugin, if pages are templates in Jinja's usual syntax. */
export function macrosOf({ plugins }: MkDocs): Table | undefined {
  const settings = plugins.get("macros") ?? plugins.get("markdownextradata");
  return Object.keys(settings ?? {}).some((key) => /^j2_(?:block|variable)/.test(key)) ? undefined : settings;
}

function macros(settings: Table): Plugin {
  const keepsUndefined = (settings.on_undefined ?? "keep") === "keep";
  return {
    name: "macros",
    arrange(sources) {
      for (const { matter } of sources.filter(({ isFromTheme }) => !isFromTheme)) {
        const isOn = matter.render_macros ?? (matter.ignore_macros ? false : (settings.render_by_default ?? true));
        if (isOn === true) matter.jinja ??= true;
        matter.meta ??= { ...matter };
      }
    },
    source(site, text) {
      if (site.page?.jinja !== true || site.page.from_theme || !/\{[{%]/.test(text)) return undefined;
      const kept = text.replace(RAW_OR_NAME, (tag, name?: string) =>
        name && keepsUndefined ? `{{ ${name}|default('${tag}') }}` : tag,
      );
      // The plugin prints values as they are, so their Markdown and HTML count.
      return `{% autoescape false %}${kept}{% endautoescape %}`;
    },
  };
}

/** The options that the plugin calls for. */
export function macroOptions(project: MkDocs): Partial<Config> {
  const [settings, { folder }] = [macrosOf(project), project];
  if (!settings) return {};
  const variables = { ...tableOf(project.settings.extra) };
  const imports: string[] = [];
  for (const item of listOf(settings.include_yaml)) {
    for (const [key, path] of isDict(item) ? entriesOf(item) : [[undefined, item]]) {
      const file = resolve(folder, String(path));
      imports.push(file);
      const value = statOf(file) ? parseSettings(readText(file, shown(file)), shown(file)) : {};
      Object.assign(variables, key === undefined ? tableOf(value) : { [String(key)]: value });
    }
  }
  const includes = textOf(settings.include_dir);
  return {
    adoptedData: { ...variables, extra: variables, config: project.settings },
    markdown: { jinjaInCode: true },
    imports,
    roots: includes ? [resolve(folder, includes)] : [],
    plugins: [macros(settings)],
  };
}
