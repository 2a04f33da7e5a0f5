// Which files MkDocs publishes, and at which addresses.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import ignore from "ignore";
import { isMarkdownName } from "../../../loaders/kinds.js";
import type { PageSource, Plugin, Site, SourceFile } from "../../../project/config/plugin.js";
import { shown } from "../../../system/paths.js";
import { isAbsolute, parseBaseUrl, splitUrl, urlOf } from "../../html/urls.js";
import { folderOf, inFolder, outputAt, stemOf } from "../../model/addresses.js";
import { tableOf, textOf, textsOf } from "../loose-values.js";
import { redirectPage } from "../redirects.js";
import { placePost } from "./blog.js";
import { sidebarOf, titlesIn } from "./nav.js";
import type { MkDocs } from "./settings.js";
import { unsupportedIn } from "./unsupported.js";

/** The name under which the theme's `custom_dir` is among the sources. */
export const CUSTOM_DIR = "_custom_dir";

/** With these, a project changes Burin's theme. */
const FOR_BURIN = /^_(?:layouts|partials|components|locales)\/|^_data\/site\.|(?:^|\/)_defaults\.\w+$/;
/** Keys of the front matter that would move or hide a page here, and mean nothing to MkDocs. */
const IDLE_KEYS = "permalink aliases layout pagination published publish status publishDate expiryDate".split(" ");

function matcherOf(...patterns: unknown[]): (path: string) => boolean {
  const matcher = ignore({ ignorecase: false }).add(textsOf(patterns.flat()).join("\n"));
  return (path) => matcher.ignores(path);
}

/** The output of a Markdown file, or of a path without an extension. */
function outputOf({ settings }: MkDocs, path: string, stem: string = stemOf(path)): string {
  const isIndex = stem === "index" || stem === "README";
  const name = isIndex ? "index.html" : settings.use_directory_urls === false ? `${stem}.html` : `${stem}/index.html`;
  return outputAt(encodeURIComponent(inFolder(folderOf(path), name)), true);
}

function emitRedirects(project: MkDocs, site: Site): void {
  const { origin, path: base } = parseBaseUrl(site.config.baseUrl);
  const taken = new Set<string>();
  for (const [old, target] of Object.entries(tableOf(project.plugins.get("redirects")?.redirect_maps))) {
    const [output, written] = [outputOf(project, old), String(target)];
    const [path, rest] = splitUrl(written);
    const url = isAbsolute(written) ? written : site.resolve(`/${encodeURI(path)}`);
    const isLocal = !isAbsolute(url);
    if (isLocal ? site.sourceAt(url) === undefined : !/^https?:/i.test(url)) {
      site.warn(`${shown(project.files[0])}: the redirect from ${old} leads to ${written}, which is no page`);
    } else if (site.sourceAt(urlOf(output)) === undefined && !taken.has(output)) {
      const published = isLocal ? base + url.slice(1) + rest : url;
      site.emit(output, redirectPage(published, isLocal ? origin + published : url));
      taken.add(output);
    }
  }
}

/** The plugin that gives a project's files the roles, titles and addresses that they have in MkDocs. */
export function mkDocsFiles(project: MkDocs): Plugin {
  const { settings, plugins, docs } = project;
  const isExcluded = matcherOf(".*", "/templates/", settings.exclude_docs, plugins.get("exclude")?.glob);
  const isDraft = matcherOf(settings.draft_docs);
  const titles = titlesIn(settings.nav);

  function claim(file: SourceFile): void {
    const { path } = file;
    const isCustom = path.startsWith(`${CUSTOM_DIR}/`);
    if (file.isFromTheme || FOR_BURIN.test(path)) return;
    file.name = isCustom ? path.slice(CUSTOM_DIR.length + 1) : path;
    const isHidden = isCustom
      ? /\.(?:html|xml|pyc?|md)$/.test(path) || existsSync(join(docs, file.name))
      : isExcluded(path) ||
        project.files.includes(join(docs, path)) ||
        (stemOf(path) === "README" && isMarkdownName(path) && existsSync(join(docs, folderOf(path), "index.md")));
    file.role = isHidden ? "none" : isMarkdownName(path) ? "page" : isDraft(path) ? "linked" : "file";
  }

  function arrange(source: PageSource): void {
    const { path, matter } = source;
    for (const key of IDLE_KEYS) delete matter[key];
    // Said outright, this also keeps a page that is in drafts/, or beside a draft index.
    matter.draft = isDraft(path) || (matter.draft ?? false);
    matter.title = titles.get(path.normalize()) ?? textOf(matter.title);
    if (plugins.has("i18n") && plugins.get("i18n")?.fallback_to_default !== false) matter.every_language = true;
    const post = placePost(project, source);
    if (!(matter.date instanceof Date)) delete matter.date;
    // The plugin for languages puts each page below its own.
    if (post !== undefined) source.output = outputOf(project, post, posix.basename(post));
    else if (!plugins.has("i18n")) source.output = outputOf(project, path);
  }

  return {
    name: "MkDocs",
    claim,
    arrange(sources) {
      for (const source of sources) if (!source.isFromTheme) arrange(source);
    },
    variables: { default_sidebar: (site) => sidebarOf(project, site) },
    generate(site) {
      emitRedirects(project, site);
      const unsupported = unsupportedIn(project);
      if (unsupported) site.warn(`${shown(project.files[0])}: ${unsupported}`);
    },
  };
}
