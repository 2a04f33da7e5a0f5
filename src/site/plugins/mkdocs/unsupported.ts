// What a MkDocs project asks for and does not get.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { listOf, tableOf, textOf } from "../loose-values.js";
import { macrosOf } from "./macros.js";
import type { MkDocs } from "./settings.js";
import { slugRuleOf } from "./slugify.js";

const setOf = (names: string): Set<string> => new Set(names.split(/\s+/));

/** Those that are read, and those that only say how MkDocs itself is run. */
const KEYS = setOf(`INHERIT site_name site_url site_description site_author copyright docs_dir site_dir nav theme extra
  exclude_docs draft_docs not_in_nav use_directory_urls repo_url repo_name edit_uri edit_uri_template extra_css plugins
  extra_javascript markdown_extensions strict validation watch dev_addr remote_branch remote_name`);
const PLUGINS = setOf(`search redirects blog i18n section-index awesome-pages awesome-nav literate-nav same-dir exclude
  git-revision-date git-revision-date-localized mermaid2`);
const EXTENSIONS = setOf(`abbr admonition attr_list codehilite def_list extra fenced_code footnotes md_in_html meta
  sane_lists smarty tables toc mdx_math mdx_truly_sane_lists mdx_include markdown_include.include github-callouts
  zensical.extensions.macros`);
const PYMDOWN = setOf(`arithmatex betterem blocks.admonition blocks.details blocks.html blocks.tab caret details emoji
  extra highlight inlinehilite keys magiclink mark saneheaders snippets superfences tabbed tasklist tilde`);
/** The keys of `extra` that turn on a feature of Material. */
const FEATURES = setOf("alternate analytics consent social version");

/** One message that names all of it, or nothing. */
export function unsupportedIn(project: MkDocs): string | undefined {
  const { settings, plugins, extensions, folder } = project;
  const macros = macrosOf(project);
  const module = textOf(macros?.module_name) ?? "main";
  const hasModule = [`${module}.py`, module].some((name) => existsSync(resolve(folder, name)));
  const groups = {
    Settings: [
      ...Object.keys(settings).filter((key) => !KEYS.has(key)),
      ...(tableOf(settings.theme).custom_dir ? ["the templates of theme.custom_dir"] : []),
      ...Object.keys(tableOf(settings.extra)).flatMap((key) => (FEATURES.has(key) ? `extra.${key}` : [])),
    ],
    Plugins: [
      ...[...plugins].flatMap(([name, own]) => (PLUGINS.has(name) || own === macros ? [] : name)),
      ...(plugins.has("blog") ? ["the archive and categories of blog"] : []),
      ...(macros && (hasModule || listOf(macros.modules).length > 0) ? ["the Python modules of macros"] : []),
    ],
    "Markdown extensions": [
      ...[...extensions.keys()].filter((name) => !EXTENSIONS.has(name) && !PYMDOWN.has(name.replace("pymdownx.", ""))),
      ...(slugRuleOf(extensions.get("toc")?.slugify) ? [] : ["toc.slugify"]),
    ],
  };
  const named = Object.entries(groups).flatMap(([kind, names]) =>
    names.length > 0 ? `${kind}: ${names.join(", ")}.` : [],
  );
  return named.length > 0 ? `the site is built without what Burin does not support. ${named.join(" ")}` : undefined;
}
