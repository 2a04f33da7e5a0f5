// What the plugins and extensions of MkDocs do to the text of a page, beyond the Markdown that Burin reads anyway.
import { resolve } from "node:path";
import type { Config } from "../../../project/config/load.js";
import type { Plugin } from "../../../project/config/plugin.js";
import { headingIdsBy } from "../../model/slug-rules.js";
import { asCommonMark } from "../lenient-markdown.js";
import { textsOf } from "../loose-values.js";
import type { MkDocs } from "./settings.js";
import { slugRuleOf } from "./slugify.js";

/** `[text][package.name]` or `[name][]`, in HTML in which it has not become a link, or else some code. */
const CODE_OR_REFERENCE =
  /<(pre|code)[\s>][\s\S]*?<\/\1>|(?<![\w\]])\[((?:<code>[^<]*<\/code>|(?!<code>)[^[\]\n]|\n(?!<)){1,300})\]\[(?:[\w.:-]|<\/?(?:strong|em)>)*\]/g;
/** The tag of the include-markdown plugin, where it has no options. */
const INCLUDE = /\{%\s*include(?:-markdown)?\s+["']([^"'*\n]+)["']\s*%\}/g;

const withoutReferences = (html: string): string =>
  html.includes("][") ? html.replace(CODE_OR_REFERENCE, (whole, _code, text?: string) => text ?? whole) : html;

/** The options for a project's Markdown. */
export function textOptions({ extensions, plugins, folder, docs }: MkDocs): Partial<Config> {
  const snippets = extensions.get("pymdownx.snippets") ?? {};
  const toc = extensions.get("toc") ?? {};
  const hasReferences = plugins.has("mkdocstrings") || plugins.has("autorefs");
  const hasEmoji = extensions.has("pymdownx.emoji");
  const bases = ["pymdownx.snippets", "markdown_include.include", "mdx_include"].flatMap((name) =>
    textsOf(extensions.get(name)?.base_path),
  );
  const appended = textsOf(snippets.auto_append)
    .map((path) => `\n\n--8<-- "${path}"\n`)
    .join("");
  const plugin: Plugin = {
    name: "the Markdown of MkDocs",
    source(site, text) {
      if (site.page?.from_theme) return undefined;
      return asCommonMark(plugins.has("include-markdown") ? text.replace(INCLUDE, '--8<-- "$1"') : text) + appended;
    },
    ...(hasReferences && { content: (_site, html) => withoutReferences(html) }),
  };
  return {
    plugins: [plugin],
    markdown: {
      headingIds: headingIdsBy({
        style: "markdown",
        ...slugRuleOf(toc.slugify, toc.separator),
        hasReferences,
        hasEmoji,
      }),
      math: extensions.has("pymdownx.arithmatex") || extensions.has("mdx_math"),
      smartPunctuation: extensions.has("smarty"),
    },
    snippets: {
      folders: bases.map((path) =>
        resolve(
          folder,
          path.replace(/^\$(config|docs)_dir/, (_, which) => (which === "docs" ? docs : folder)),
        ),
      ),
      mayBeMissing: snippets.check_paths !== true,
    },
  };
}
