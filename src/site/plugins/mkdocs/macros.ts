// The macros plugin, under which pages are Jinja templates and the keys of `extra` are their variables.
import { resolve } from "node:path";
import { readText, withLineFeeds } from "../../../data/files.js";
import { entriesOf, isDict } from "../../../data/values.js";
import { decodeText } from "../../../loaders/decode.js";
import type { Config } from "../../../project/config/load.js";
import type { Plugin, Site } from "../../../project/config/plugin.js";
import { statOf } from "../../../project/disk.js";
import { folderWith } from "../../../project/root.js";
import { literally } from "../../../support/literally.js";
import { nameWithin, realPath, shown } from "../../../system/paths.js";
import { listOf, type Table, tableOf, textOf } from "../loose-values.js";
import { type MkDocs, parseSettings } from "./settings.js";

/** A raw block, or a tag that prints nothing but a name. */
const RAW_OR_NAME = /\{%-?\s*raw\s*-?%\}[\s\S]*?endraw|\{\{ *([a-z_]\w*) *\}\}/gi;

const MOST_NESTED = 4;
const DELIMITERS = { block: ["{%", "%}"], variable: ["{{", "}}"], comment: ["{#", "#}"] };

/** The settings of the plugin, if it is on. */
export function macrosOf({ plugins, extensions }: MkDocs): Table | undefined {
  return plugins.get("macros") ?? plugins.get("markdownextradata") ?? extensions.get("zensical.extensions.macros");
}

/** A page with the project's own delimiters as one with Jinja's, which the theme needs. What it includes is put in. */
function withUsualDelimiters(site: Site, text: string, settings: Table, depth = 0): string {
  const kinds = Object.entries(DELIMITERS).map(([kind, usual]) => ({
    usual,
    own: ["start", "end"].map((side, place) => textOf(settings[`j2_${kind}_${side}_string`]) ?? usual[place]),
  }));
  const changed = kinds
    .filter(({ own, usual }) => own[0] !== usual[0])
    .sort((a, b) => b.own[0].length - a.own[0].length);
  if (changed.length === 0) return text;
  const tags = changed.map(({ own }) => `${literally(own[0])}([^]{0,2000}?)${literally(own[1])}`);
  const pattern = new RegExp([...tags, ...changed.map(({ usual }) => literally(usual[0]))].join("|"), "g");
  let isRaw = false;
  return text.replace(pattern, (found, ...insides: (string | undefined)[]) => {
    const place = insides.slice(0, changed.length).findIndex((inside) => inside !== undefined);
    const word = insides[place]?.replace(/^[-\s]+|[-\s]+$/g, "");
    if (isRaw && word !== "endraw") return found;
    isRaw = word === "raw";
    const [, name] = /^include +["'](\w(?:(?!\.\.)[^"'])*)["']$/.exec(word ?? "") ?? [];
    const included = name && depth < MOST_NESTED && site.read(name);
    if (included)
      return withUsualDelimiters(
        site,
        withLineFeeds(decodeText(included, name)).replace(/\n$/, ""),
        settings,
        depth + 1,
      );
    return place < 0 ? `{{ '${found}' }}` : changed[place].usual.join(insides[place]);
  });
}

/** The files that `include_yaml` names, each with the variable that it gives. Without one, its keys are variables. */
function includedFiles(list: unknown, folder: string): [variable: unknown, file: string][] {
  return listOf(list)
    .flatMap((item) => (isDict(item) ? [...entriesOf(item)] : [[undefined, item]]))
    .map(([variable, path]): [unknown, string] => [variable, realPath(resolve(folder, String(path)))])
    .filter(
      ([, file]) => /\.ya?ml$/.test(file) && nameWithin(folderWith([".git"], folder) ?? folder, file) && statOf(file),
    );
}

function variablesIn(files: ReturnType<typeof includedFiles>): Table {
  const tables = files.map(([variable, file]) => {
    const value = parseSettings(readText(file, shown(file)), shown(file));
    return variable === undefined ? tableOf(value) : { [String(variable)]: value };
  });
  return Object.assign({}, ...tables);
}

function macros(settings: Table, folder: string): Plugin {
  const keepsUndefined = (settings.on_undefined ?? "keep") === "keep";
  return {
    name: "macros",
    arrange(sources) {
      for (const { matter } of sources.filter(({ isFromTheme }) => !isFromTheme)) {
        const isOn = matter.render_macros ?? (matter.ignore_macros ? false : (settings.render_by_default ?? true));
        if (isOn === true) matter.jinja ??= true;
        matter.meta ??= { ...matter };
        Object.assign(matter, variablesIn(includedFiles(matter.include_yaml, folder)));
      }
    },
    source(site, written) {
      if (site.page?.jinja !== true || site.page.from_theme) return undefined;
      const text = withUsualDelimiters(site, written, settings);
      if (!/\{[{%]/.test(text)) return undefined;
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
  const included = includedFiles(settings.include_yaml, folder);
  const variables = { ...tableOf(project.settings.extra), ...variablesIn(included) };
  const includes = textOf(settings.include_dir);
  return {
    adoptedData: { ...variables, extra: variables, config: project.settings },
    markdown: { jinjaInCode: true },
    imports: included.map(([, file]) => file),
    roots: includes ? [resolve(folder, includes)] : [],
    plugins: [macros(settings, folder)],
  };
}
