// The sources of Hugo, Zola and Jekyll, read as those tools read them.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "../../../project/config/plugin.js";
import { hasExtension } from "../../model/addresses.js";
import { layoutNames } from "../../render/layouts.js";
import { textsOf } from "../loose-values.js";
import { hugoOptions } from "./hugo.js";
import { jekyllOptions } from "./jekyll.js";
import { type Options, outputOf, type Reading } from "./shared.js";
import { zolaOptions } from "./zola.js";

const READERS = { Hugo: hugoOptions, Zola: zolaOptions, Jekyll: jekyllOptions };

/** Those tools let a page, or else one of its rivals, have an address that several aliases name. */
const oneAliasEach: Plugin = {
  name: "repeated aliases",
  arrange(sources) {
    const taken = new Set(sources.map(({ output }) => output));
    for (const { matter } of sources.filter((source) => source.matter.aliases != null)) {
      matter.aliases = textsOf(matter.aliases).filter((alias) => {
        const output = outputOf(alias, hasExtension(alias));
        return output === undefined || (!taken.has(output) && taken.add(output));
      });
    }
  },
};

/** A page keeps its `layout` only if the site has that one for Burin. An empty home page is named after the site. */
function underTheme(src: string, { ignored = [], adoptedData }: Options): Plugin {
  const { title } = (adoptedData?.site ?? {}) as { title?: string };
  const isOwn = (path: string): boolean => !ignored.includes(path) && existsSync(path);
  return {
    name: "the theme's layouts",
    arrange(sources) {
      for (const { matter, output, text } of sources.filter(({ isFromTheme }) => !isFromTheme)) {
        const names = typeof matter.layout === "string" ? layoutNames(matter.layout, undefined) : [];
        if (!names.some((name) => name[0] === "_" && isOwn(join(src, name)))) delete matter.layout;
        if (output === "index.html" && text.trim() === "") matter.title ??= title;
      }
    },
  };
}

/** The options that make Burin read a site of another builder. */
export async function otherBuilderOptions(project: Reading): Promise<Options> {
  const options = { ...(await READERS[project.builder](project)), formerBuilder: project.builder };
  if (!project.hasTheme) return options;
  return {
    ...options,
    isAdopted: true,
    plugins: [...(options.plugins ?? []), oneAliasEach, underTheme(project.src, options)],
  };
}
