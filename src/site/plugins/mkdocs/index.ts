// A MkDocs project as Burin's options.
import { relative, resolve } from "node:path";
import type { Config } from "../../../project/config/load.js";
import { statOf } from "../../../project/disk.js";
import { nameWithin, realPath, shown, toPosix } from "../../../system/paths.js";
import { fileError } from "../../../system/problems.js";
import { addressOf, listOf, type Table, tableOf, textOf, textsOf, withoutMissing } from "../loose-values.js";
import { namesakes } from "../namesakes.js";
import { CUSTOM_DIR, mkDocsFiles } from "./files.js";
import { macroOptions } from "./macros.js";
import { type Material, materialOf } from "./material.js";
import type { MkDocs } from "./settings.js";
import { textOptions } from "./text.js";

export { readMkDocs } from "./settings.js";

/** The address to which the path of a page is added to edit it. */
function editUrlOf({ settings, folder, docs }: MkDocs): string | undefined {
  const repo = textOf(settings.repo_url)?.replace(/\/?$/, "/") ?? "";
  const branch = /\/\/git(?:hub|lab)\.com\//.test(repo)
    ? "edit/master"
    : repo.includes("//bitbucket.") && "src/default";
  const usual = branch && `${branch}/${toPosix(relative(folder, docs))}`;
  const template = textOf(settings.edit_uri_template)?.replace(/\{path(?:!q)?\}$/, "");
  const uri = textOf(template ?? ("edit_uri" in settings ? settings.edit_uri : usual));
  return uri && !uri.includes("{") && URL.canParse(uri, repo || undefined)
    ? new URL(uri, repo || undefined).href
    : undefined;
}

function scriptOf(item: unknown): unknown {
  const { path = item, ...attributes } = tableOf(item);
  return { src: String(path), ...(String(path).endsWith(".mjs") && { type: "module" }), ...attributes };
}

/** The variable `site`. */
function siteOf(project: MkDocs, theme: Table, material: Material): Table {
  const { settings } = project;
  return withoutMissing({
    title: textOf(settings.site_name),
    description: textOf(settings.site_description),
    author: textOf(settings.site_author),
    copyright: textOf(settings.copyright),
    repo: textOf(settings.repo_url),
    editUrl: editUrlOf(project),
    logo: textOf(theme.logo),
    favicon: textOf(theme.favicon),
    color: material.color,
    styles: [...material.styles, ...textsOf(settings.extra_css)],
    scripts: [...material.scripts, ...listOf(settings.extra_javascript).map(scriptOf)],
  });
}

/** The languages that the i18n plugin builds, with its default first. */
function languagesOf({ plugins }: MkDocs): string[] | undefined {
  const built = listOf(plugins.get("i18n")?.languages)
    .map(tableOf)
    .filter(({ build }) => build !== false);
  const codes = [...built.filter((each) => each.default), ...built].flatMap(({ locale }) => textsOf(locale));
  return codes.length > 0 ? [...new Set(codes)] : undefined;
}

export function mkDocsOptions(project: MkDocs): Partial<Config> & { src: string } {
  const { settings, folder, docs, files } = project;
  if (!statOf(docs)?.isDirectory()) throw fileError(shown(files[0]), `the docs_dir ${shown(docs)} is not a folder`);
  const theme = tableOf(settings.theme);
  const material = materialOf(theme, listOf(settings.extra_javascript).length > 0);
  const [macros, text] = [macroOptions(project), textOptions(project)];
  const [siteDir, customDir] = [settings.site_dir, theme.custom_dir].map(
    (path) => textOf(path) && realPath(resolve(folder, String(path))),
  );
  const lang = textOf(theme.language ?? theme.locale)?.replace("_", "-");
  return {
    ...macros,
    ...text,
    ...withoutMissing({
      dest: siteDir,
      baseUrl: addressOf(settings.site_url),
      languages: languagesOf(project),
      defaults: lang ? { lang } : undefined,
    }),
    src: docs,
    root: folder,
    theme: "docs",
    future: true,
    // MkDocs leaves them out unless `exclude_docs` takes one back, and the plugin follows that.
    dotfiles: textOf(settings.exclude_docs)?.includes("!") === true,
    isAdopted: true,
    formerBuilder: "MkDocs",
    adoptedData: { ...macros.adoptedData, site: siteOf(project, theme, material) },
    markdown: { ...text.markdown, ...macros.markdown },
    imports: [...files, ...(macros.imports ?? [])],
    mounts: customDir && nameWithin(folder, customDir) ? [{ name: CUSTOM_DIR, path: customDir }] : [],
    ignored: [resolve(folder, "site")].filter((path) => path !== docs),
    plugins: [mkDocsFiles(project), namesakes, material.plugin, ...(text.plugins ?? []), ...(macros.plugins ?? [])],
  };
}
