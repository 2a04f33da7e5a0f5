// The data and the pages of a site, worked out as a build does, but with no page rendered.
import { type Diagnostic, withCode } from "../../check/findings.js";
import { readDataFolder } from "../../data/files.js";
import type { Sources } from "../../project/config/settings.js";
import type { SnapshotLoader } from "../../project/sources/loader.js";
import type { Tree } from "../../project/sources/scan.js";
import type { SiteData } from "../../project/sources/site-data.js";
import type { Site } from "../../site/content/page.js";
import { modelPlainSite } from "../../site/content/plain-site.js";
import { asTemplateError, type Warn } from "../../system/problems.js";

type Variables = Record<string, unknown>;

/** The site's variables, or the errors that keep them from being known. */
export async function readData(
  { src }: Sources,
  tree: Tree,
  siteData: SiteData,
  warn: Warn,
): Promise<{ variables: Variables | undefined; errors: Diagnostic[] }> {
  try {
    return { variables: await siteData.read(tree, new Set(), warn), errors: [] };
  } catch (first) {
    // Reading stops at the first broken file, so each is read alone to find the others.
    const errors = [first];
    for (const name of tree.data) await readDataFolder(src, [name], warn).catch((error) => errors.push(error));
    return {
      variables: undefined,
      errors: errors.map((error) => withCode(asTemplateError(error, "_data"), "unreadable")),
    };
  }
}

/** The pages of a site. Drafts are among them, since the server shows those. */
export async function readPages(
  sources: Sources,
  tree: Tree,
  loader: SnapshotLoader,
  variables: Variables,
  warn: Warn,
): Promise<Site> {
  if (!sources.config.content) return modelPlainSite(sources.config, tree, loader, warn);
  const [{ modelContentSite }, { PageRenderer }, { Renderer }] = await Promise.all([
    import("../../site/content/content-site.js"),
    import("../../site/render/page-renderer.js"),
    import("../../site/render/renderer.js"),
  ]);
  const config = { ...sources.config, cache: false, drafts: true };
  const settings = { ...sources, config, dest: "", cacheDir: "" };
  const renderer = new Renderer(settings, loader, "");
  renderer.isAsync ||= tree.dataScripts.length > 0;
  const pages = new PageRenderer(config, loader, renderer);
  const preview = (site: Site | undefined): void => pages.use(variables, site);
  preview(undefined);
  return modelContentSite(tree, { settings, loader, evaluator: pages.snippets, read: pages.read, preview, warn });
}
