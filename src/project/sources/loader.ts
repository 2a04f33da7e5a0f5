import { constants, readFileSync } from "node:fs";
import { withLineFeeds } from "../../data/files.js";
import { readFrontMatter } from "../../data/front-matter.js";
import { type Dict, toVariables } from "../../data/values.js";
import { decodeText } from "../../loaders/decode.js";
import { FileSystemLoader } from "../../loaders/filesystem.js";
import { isMarkdownName } from "../../loaders/kinds.js";
import type { Loader, TemplateSource } from "../../loaders/loader.js";
import { nameWithin } from "../../system/paths.js";
import { isSiteTemplate } from "../config/dialect.js";
import { MANIFEST_NAME, type Sources } from "../config/settings.js";
import { COMPONENTS_FOLDER, prefixOf } from "./roles.js";
import type { Tree } from "./scan.js";

/** A file can have become a symlink or a pipe since the scan. Node takes a number here, though its types say otherwise. */
const NO_SYMLINK = (constants.O_NOFOLLOW | constants.O_NONBLOCK) as never;

/** A template of a site, with its front matter. */
export interface SiteSource extends TemplateSource {
  matter?: Dict;
}

/** Finds a site's templates in its roots, and takes the front matter off pages and Markdown files. */
export class SiteLoader implements Loader {
  /** The result of a scan, whose files need no further search. */
  tree: Tree | undefined;
  /** Gives the text of a file that an editor has not saved, which wins over the disk. */
  unsaved: ((name: string) => TemplateSource | undefined) | undefined;
  readonly #sources: Sources;
  readonly #files: FileSystemLoader;
  /** The themes, by the prefixes that name their files past the site's own: `@theme/`, and each one's own name. */
  readonly #themes = new Map<string, FileSystemLoader>();

  constructor(sources: Sources) {
    const { themes, followSymlinks = false } = sources.config;
    this.#sources = sources;
    this.#files = new FileSystemLoader(sources.roots, { followSymlinks });
    for (const root of themes) this.#themes.set(prefixOf(root), new FileSystemLoader(root, { followSymlinks }));
    if (themes.length > 0) this.#themes.set("@theme/", new FileSystemLoader(themes, { followSymlinks }));
  }

  load(name: string): SiteSource | undefined {
    const found = this.unsaved?.(name) ?? this.#readScanned(name) ?? this.#search(name);
    if (!found) return undefined;
    const { filename } = found;
    const source = withLineFeeds(found.source);
    const isContent = this.#sources.config.content === true;
    const hasMatter = this.isTemplate(name) || isMarkdownName(name) || (isContent && this.tree?.pages.has(name));
    const front = hasMatter ? readFrontMatter({ name, filename, source }) : undefined;
    if (!front) return { ...found, source };
    const variables = isMarkdownName(name) ? toVariables(front.data) : undefined;
    return { ...found, source, bodyStart: front.bodyStart, matter: front.data, variables };
  }

  /** Whether a file is a page, a layout or a partial by its name. */
  isTemplate(name: string): boolean {
    return isSiteTemplate(name, this.#sources.config.dialect);
  }

  /** The components of the site, and then those of each theme under its own prefix. */
  components(): string[] {
    const { components = [], themes = [] } = this.tree ?? {};
    return [...components, ...themes.flatMap((theme) => theme.components.map((name) => prefixOf(theme.root) + name))];
  }

  list(folder?: string): string[] {
    if (this.tree && folder?.endsWith(COMPONENTS_FOLDER)) return this.components();
    const names = this.#files.list();
    const built = names.flatMap((name) =>
      name.endsWith(`/${MANIFEST_NAME}`) ? name.slice(0, -MANIFEST_NAME.length) : [],
    );
    const isOutput = (name: string): boolean =>
      built.some((prefix) => name.startsWith(prefix)) || this.#files.places(name).some((path) => this.#isOutput(path));
    return names.filter((name) => !isOutput(name));
  }

  places(name: string): string[] {
    const [files, inside] = this.#route(name);
    return files.places(inside);
  }

  #route(name: string): [FileSystemLoader, name: string] {
    const prefix = name.slice(0, name.indexOf("/") + 1);
    const theme = this.#themes.get(prefix);
    return theme ? [theme, name.slice(prefix.length)] : [this.#files, name];
  }

  #readScanned(name: string): TemplateSource | undefined {
    // A further root comes before the theme.
    const filename = this.tree?.fromTheme.has(name) ? undefined : this.tree?.paths.get(name);
    if (filename === undefined || /[\\:]/.test(name)) return undefined;
    try {
      return { source: decodeText(readFileSync(filename, { flag: NO_SYMLINK }), name), filename };
    } catch {
      // The search finds the same fault, and has words for it.
      return undefined;
    }
  }

  #search(name: string): TemplateSource | undefined {
    const [files, inside] = this.#route(name);
    const nearest = files.load(inside);
    // Another tool's layout must not hide the theme's of the same name.
    const isIgnored = this.#sources.config.ignored.includes(nearest?.filename as string);
    const found = isIgnored ? this.#themes.get("@theme/")?.load(inside) : nearest;
    return found?.filename && this.#isOutput(found.filename) ? undefined : found;
  }

  #isOutput(path: string): boolean {
    return [...this.#sources.outputs, ...(this.tree?.built ?? [])].some((folder) => nameWithin(folder, path));
  }
}
