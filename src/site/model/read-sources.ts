// The first step of a content site's model: reads the front matter of its pages, and sets aside those held back.
import type { TemplateError } from "../../errors/errors.js";
import { isMarkdownName } from "../../loaders/kinds.js";
import { renderedName } from "../../project/config/dialect.js";
import type { PageSource } from "../../project/config/plugin.js";
import type { Sources } from "../../project/config/settings.js";
import type { SiteSource } from "../../project/sources/loader.js";
import type { Tree } from "../../project/sources/scan.js";
import type { SnapshotLoader } from "../../project/sources/snapshot.js";
import { asTemplateError, type Warn } from "../../system/problems.js";
import { folderOf, givesHtml, inFolder } from "./addresses.js";
import { Defaults } from "./defaults.js";
import { folderTest, ownVerdict, type Verdict } from "./held-back.js";
import { withKnownKeys } from "./matter.js";
import { loadPageSource } from "./plain.js";
import { sortByName } from "./sorting.js";
import { SourcePage } from "./source-page.js";

/** The sources of a site's pages. */
export interface ReadSources {
  /** Those to publish, in the order of their names. */
  readonly pages: readonly SourcePage[];
  readonly heldBack: readonly SourcePage[];
  readonly problems: Map<string, TemplateError>;
  /** Whether a path lies in a folder that is held back. */
  isInHiddenFolder(path: string): boolean;
}

/** For each folder that has one, the source that stands for it: `index.html` or `index.md`, or else `README.md`. */
function findIndexes(sources: readonly PageSource[], tree: Tree, { config }: Sources): Set<PageSource> {
  const indexes = new Map<string, [rank: number, PageSource]>();
  for (const source of sources) {
    const { path, name, language, isFromTheme } = source;
    const isText = isMarkdownName(path) || tree.pages.get(path)?.toHtml !== undefined;
    const isIndex =
      /(^|\/)index\.\w+$/.test(renderedName(name, config.dialect)) && (isText || givesHtml(name, config.dialect));
    if (!isIndex && !(isText && /(^|\/)readme\.\w+$/i.test(name))) continue;
    const [folder, rank] = [`${language}\n${folderOf(name)}`, isFromTheme ? 0 : isIndex ? 2 : 1];
    if (rank > (indexes.get(folder)?.[0] ?? -1)) indexes.set(folder, [rank, source]);
  }
  return new Set([...indexes.values()].map(([, source]) => source));
}

export async function readSources(
  tree: Tree,
  settings: Sources,
  loader: SnapshotLoader,
  warn: Warn,
): Promise<ReadSources> {
  const { config } = settings;
  const defaults = await Defaults.read(tree, config, warn);
  const problems = new Map<string, TemplateError>();
  const texts = new Map<string, SiteSource>();
  const sources: PageSource[] = [];
  for (const { path, name } of tree.pages.values()) {
    try {
      texts.set(path, loadPageSource(path, loader));
    } catch (error) {
      problems.set(path, asTemplateError(error, path));
    }
    const matter = withKnownKeys(texts.get(path)?.matter);
    if (tree.fromTheme.has(path)) matter.from_theme = true;
    const { source = "", bodyStart } = texts.get(path) ?? {};
    sources.push({
      path,
      name,
      language: "",
      matter,
      text: source.slice(bodyStart),
      isFromTheme: tree.fromTheme.has(path),
    });
  }
  for (const plugin of config.plugins ?? []) plugin.arrange?.(sources);

  const indexes = findIndexes(sources, tree, settings);
  const context = { defaults, dialect: config.dialect, isAdopted: config.isAdopted === true, warn };
  const read: (Verdict & { page?: SourcePage })[] = [];
  for (const source of sortByName(sources, ({ language, name }) => inFolder(language, name))) {
    const [{ path }, isIndex] = [source, indexes.has(source)];
    // Beside a home page, the README of a project is for those who work on it.
    if (/^readme\.\w+$/i.test(path) && !isIndex && settings.root === settings.src) continue;
    const text = texts.get(path);
    try {
      const page = text && new SourcePage(source, text, tree.pages.get(path)?.toHtml, isIndex, context);
      read.push({ source: path, isIndex, page, isHeldBack: !page || ownVerdict(page, config.future) });
    } catch (error) {
      problems.set(path, asTemplateError(error, path));
      // A page that cannot be read may be a draft, so the files in its folder wait too.
      read.push({ source: path, isIndex, isHeldBack: true });
    }
  }

  const isInHiddenFolder = config.drafts ? () => false : folderTest(read, defaults, config.languages);
  const [pages, heldBack]: SourcePage[][] = [[], []];
  for (const { source, page, isHeldBack } of read) {
    if (page) (!config.drafts && (isHeldBack ?? isInHiddenFolder(source)) ? heldBack : pages).push(page);
  }
  return { pages, heldBack, problems, isInHiddenFolder };
}
