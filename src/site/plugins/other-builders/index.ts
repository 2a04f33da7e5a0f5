// The sources of Hugo, Zola and Jekyll, read as those tools read them.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "../../../project/config/plugin.js";
import { layoutNames } from "../../render/layouts.js";
import { hugoOptions } from "./hugo.js";
import { jekyllOptions } from "./jekyll.js";
import type { Options, Reading } from "./shared.js";
import { zolaOptions } from "./zola.js";

const READERS = { Hugo: hugoOptions, Zola: zolaOptions, Jekyll: jekyllOptions };

/** A page keeps its `layout` only if the site has one of that name for Burin. An untitled home page is named after the site. */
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
  return { ...options, isAdopted: true, plugins: [...(options.plugins ?? []), underTheme(project.src, options)] };
}
