// Finds the sources when no SRC is named, and sees when they are a folder of docs that was not written for Burin.
import { type Dirent, existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isMarkdownName } from "../../loaders/kinds.js";
import type { Config } from "../../project/config/load.js";
import { MANIFEST_NAME } from "../../project/config/settings.js";
import { statOf } from "../../project/disk.js";
import { folderWith, projectRoot } from "../../project/root.js";
import { isHtml, realPath } from "../../system/paths.js";
import { headingIdsBy } from "../model/slug-rules.js";
import { namesakes } from "../plugins/namesakes.js";
import { otherProjectAt } from "../plugins/other-builders/detect.js";
import { describeProject, repositoryLinks } from "../plugins/repository.js";

/** Where a project's sources are, and the options that they call for. */
export type Found = Partial<Config> & { readonly src: string };

/** Folders in which a project's tools keep other people's files, and their own output. */
const NOT_DOCS = [
  "node_modules",
  "vendor",
  "venv",
  "env",
  "target",
  "dist",
  "build",
  "coverage",
  "htmlcov",
  "site",
  "third_party",
];

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // The scan reports a folder that cannot be read.
    return [];
  }
}

/** Whether a folder, or one below it, has a file that could be a page and passes a test. */
function holds(folder: string, test: (name: string) => boolean, skipped: readonly string[]): boolean {
  const entries = entriesOf(folder);
  if (entries.some(({ name }) => name === MANIFEST_NAME)) return false;
  const visible = entries.filter(
    ({ name }) => !/^[._]|^node_modules$/.test(name) && !skipped.includes(join(folder, name)),
  );
  if (visible.some((entry) => !entry.isDirectory() && test(entry.name))) return true;
  return visible.some((entry) => entry.isDirectory() && holds(join(folder, entry.name), test, skipped));
}

function entryIn(folder: string, pattern: RegExp): string | undefined {
  return entriesOf(folder)
    .map(({ name }) => name)
    .sort()
    .find((name) => pattern.test(name));
}

/** The options for text that was written to be read on GitHub. */
function asDocs(src: string, root: string): Found {
  const top = folderWith([".git"], root) ?? root;
  const site = { title: basename(root), ...describeProject(top), ...describeProject(root) };
  const isVitePress = [src, root].some((folder) => entryIn(folder, /^\.v(?:ite|ue)press$/));
  return {
    src,
    root,
    theme: "docs",
    isAdopted: true,
    adoptedData: { site },
    plugins: [repositoryLinks(top), namesakes],
    ...(isVitePress && { markdown: { headingIds: headingIdsBy({ style: "vitepress" }) } }),
  };
}

/** `docs/`, whose home page is the project's README unless it has one of its own. */
function docsFolderIn(root: string): Found | undefined {
  const src = ["docs", "doc"].map((name) => join(root, name)).find((folder) => holds(folder, isMarkdownName, []));
  if (src === undefined) return undefined;
  const readme = entryIn(src, /^(?:index|readme)\.(?:md|markdown|html)$/i)
    ? undefined
    : entryIn(root, /^readme\.(?:md|markdown)$/i);
  return {
    ...asDocs(realPath(src), root),
    mounts: readme ? [{ name: readme, path: realPath(join(root, readme)) }] : [],
  };
}

/** The MkDocs project whose config file is in `start`, or whose `docs_dir` that is. */
async function mkDocsAt(start: string, isNamed: boolean): Promise<Found | undefined> {
  const near = isNamed ? ["..", "../..", "../../.."] : ["docs"];
  for (const folder of [".", ...near].map((each) => join(start, each))) {
    const file = ["mkdocs.yml", "mkdocs.yaml"].map((name) => join(folder, name)).find(existsSync);
    if (file === undefined) continue;
    const { mkDocsOptions, readMkDocs } = await import("../plugins/mkdocs/index.js");
    const isMeant = !isNamed || folder === start;
    // A file that is about some other folder must not stop this build, even if it is broken.
    if (!isMeant && start !== join(folder, "docs") && !readFileSync(file, "utf8").includes(basename(start))) continue;
    const project = readMkDocs(file);
    if (isMeant || project.docs === start) return mkDocsOptions(project);
  }
  return undefined;
}

/** A site of Hugo, Zola or Jekyll. Unless its owner has chosen how it is built, it gets the theme that suits it. */
async function otherSiteAt(src: string, root: string, config: Config, isChosen: boolean): Promise<Found | undefined> {
  const project = otherProjectAt(src);
  if (!project || config.content === false || (isChosen && !config.content && !config.theme)) return undefined;
  const has = (name: string): boolean => existsSync(join(project.top, name));
  // A plain site's pages are HTML, and it may keep a _config.yml for its host.
  const isPlain =
    project.builder === "Jekyll" && !["_layouts", "_posts", "Gemfile"].some(has) && holds(src, isHtml, []);
  if (isPlain && !config.content && !config.theme) return undefined;
  const isBlog = project.builder === "Zola" || ["_posts", "content/posts", "content/post", "content/blog"].some(has);
  const theme = config.theme ?? (!isChosen && (isBlog && !["_docs", "content/docs"].some(has) ? "blog" : "docs"));
  const { otherBuilderOptions } = await import("../plugins/other-builders/index.js");
  const options = await otherBuilderOptions({ ...project, hasTheme: Boolean(theme) });
  if (!theme) return { ...options, src, root };
  const docs = asDocs(src, root);
  const site = { ...(docs.adoptedData?.site as object), ...(options.adoptedData?.site as object) };
  const plugins = [...(options.plugins ?? []), repositoryLinks(folderWith([".git"], root) ?? root)];
  return { ...options, src, root, theme, plugins, adoptedData: { site } };
}

/** The sources of a project: those that are named, else another builder's, else `docs/`, else the project's own folder. */
export async function discover(config: Config): Promise<Found> {
  const { configFile, content, render, dialect, dest } = config;
  const start = realPath(config.src ?? (configFile === undefined ? process.cwd() : dirname(configFile)));
  if (!statOf(start)?.isDirectory()) return { src: config.src ?? start };
  const isChosen = content !== undefined || render !== undefined || dialect !== undefined;
  const root = config.src === undefined ? start : projectRoot(start, config);
  const adopted =
    (isChosen ? undefined : await mkDocsAt(start, config.src !== undefined)) ??
    (await otherSiteAt(start, root, config, isChosen));
  if (adopted) return adopted;
  const isSite =
    configFile !== undefined && (existsSync(join(start, "_layouts")) || entryIn(start, /^index\.\w+$|^posts$/));
  const docs = config.src === undefined && !isSite ? docsFolderIn(start) : undefined;
  if (docs) {
    const other = await otherSiteAt(docs.src, start, config, isChosen);
    if (other) return { ...other, mounts: docs.mounts ?? [] };
    return isChosen ? { src: docs.src, root: start } : docs;
  }

  const isWholeProject = ["package.json", "pyproject.toml", "Cargo.toml", "go.mod", ".git"].some((name) =>
    existsSync(join(start, name)),
  );
  const ignored = isWholeProject ? NOT_DOCS.map((name) => join(start, name)) : [];
  const skipped = dest === undefined ? ignored : [...ignored, realPath(dest)];
  const isDocs =
    !isChosen &&
    configFile === undefined &&
    (config.theme || !holds(start, isHtml, skipped)) &&
    holds(start, isMarkdownName, skipped);
  return isDocs ? { ...asDocs(start, root), ignored } : { src: start, root };
}
