import { sep } from "node:path";
import type { DialectParts } from "../../compiler/dialect.js";
import { withLineFeeds } from "../../data/files.js";
import { readFrontMatter } from "../../data/front-matter.js";
import { type Dict, freeze, toVariables } from "../../data/values.js";
import { TemplateError } from "../../errors/errors.js";
import { FileSystemLoader } from "../../loaders/filesystem.js";
import type { Loader, TemplateSource } from "../../loaders/loader.js";
import { foldName, isHidden, isMarkdown, isUnderAny, nameWithin, realPath } from "../../system/paths.js";
import type { Warn } from "../../system/problems.js";
import { isSiteTemplate } from "../config/dialect.js";
import type { PathPattern } from "../config/patterns.js";
import type { Sources } from "../config/settings.js";
import { readPlainFile } from "../disk.js";
import type { Tree } from "./scan.js";

/** A template of a site, with its front matter. */
export interface SiteSource extends TemplateSource {
  matter?: Dict;
}

/** Finds a site's templates in its roots, and takes the front matter off pages and Markdown files. */
export class SiteLoader implements Loader {
  /** The files of SRC that a scan has found with no symlink on their way, which need no further look. */
  plainFiles: ReadonlySet<string> = new Set();
  /** Gives the text of a file that an editor has not saved, which wins over the disk. */
  unsaved: ((name: string) => TemplateSource | undefined) | undefined;
  readonly #dialect: DialectParts | undefined;
  readonly #src: string;
  readonly #files: FileSystemLoader;
  /** The output folders that lie inside a root. */
  readonly #hidden: readonly string[];
  /** The patterns of the files that can have front matter, besides HTML and Markdown. */
  readonly #withMatter: readonly PathPattern[];
  readonly #isContent: boolean;
  readonly #warn: Warn;

  constructor({ roots, outputs, config, render }: Sources, warn: Warn) {
    // Messages name a file of SRC as errors do: relative to it.
    const onWarning = (message: string): void => warn(message.replace(roots[0] + sep, ""));
    this.#dialect = config.dialect;
    this.#src = roots[0];
    this.#warn = warn;
    this.#isContent = config.content === true;
    this.#withMatter = config.content ? render : [];
    this.#files = new FileSystemLoader(roots, { followSymlinks: config.followSymlinks ?? false, onWarning });
    this.#hidden = outputs.filter((output) => roots.some((root) => nameWithin(root, output)));
  }

  load(name: string): SiteSource | undefined {
    const found = this.unsaved?.(name) ?? this.#readPlain(name) ?? this.#read(name);
    if (!found) return undefined;
    const { filename } = found;
    const source = withLineFeeds(found.source);
    const hasMatter =
      this.isTemplate(name) || isMarkdown(name) || this.#withMatter.some((pattern) => pattern.test(name));
    const front = hasMatter ? readFrontMatter({ name, filename, source }, this.#warn, this.#isContent) : undefined;
    const loaded: SiteSource = { ...found, source, runsOnce: !isHidden(name) };
    if (!front) return loaded;
    loaded.bodyStart = front.bodyStart;
    loaded.matter = freeze(front.data);
    if (isMarkdown(name)) loaded.variables = toVariables(loaded.matter);
    return loaded;
  }

  /** Whether a file is a page, a layout or a partial by its name. */
  isTemplate(name: string): boolean {
    return isSiteTemplate(name, this.#dialect);
  }

  list(): string[] {
    return this.#files.list().filter((name) => !this.#files.places(name).some((path) => this.#isOutput(path)));
  }

  places(name: string): string[] {
    return this.#files.places(name);
  }

  #readPlain(name: string): TemplateSource | undefined {
    if (!this.plainFiles.has(name) || /[\\:]/.test(name)) return undefined;
    const filename = this.#src + sep + (sep === "/" ? name : name.replaceAll("/", sep));
    const source = readPlainFile(filename);
    // These are the signs of a byte order mark or another encoding, which the careful reader handles.
    return source === undefined || /[\0\ufeff\ufffd]/.test(source) ? undefined : { source, filename };
  }

  #read(name: string): TemplateSource | undefined {
    const found = this.#files.load(name);
    return found?.filename && this.#isOutput(found.filename) ? undefined : found;
  }

  #isOutput(path: string): boolean {
    return this.#hidden.some((output) => nameWithin(output, path) !== undefined);
  }
}

interface Remembered {
  readonly result: SiteSource | TemplateError | undefined;
  folded?: string;
}

function isSame(a: Remembered["result"], b: Remembered["result"]): boolean {
  if (a instanceof TemplateError) return b instanceof TemplateError && a.reason === b.reason && a.frame === b.frame;
  if (b instanceof TemplateError) return false;
  return a?.source === b?.source && a?.filename === b?.filename;
}

/** Reads each name once, so that a build sees one state of a file and a watcher can tell what changed. */
export class SnapshotLoader implements Loader {
  readonly #loader: SiteLoader;
  readonly #known = new Map<string, Remembered>();
  #suggestions: string[] = [];

  constructor(loader: SiteLoader) {
    this.#loader = loader;
  }

  load(name: string): SiteSource | undefined {
    const known = this.#known.get(name);
    // An error is made anew each time, because the engine adds the position and trace of the asker to it.
    if (known && !(known.result instanceof TemplateError)) return known.result;
    const result = this.#read(name);
    if (result instanceof TemplateError) throw result;
    return result;
  }

  places(name: string): string[] {
    return this.#loader.places(name);
  }

  /** Takes the result of a scan. */
  setTree({ files, pages, plainFiles }: Tree): void {
    this.#loader.plainFiles = plainFiles;
    this.#suggestions = files.filter((name) => this.#loader.isTemplate(name) && !pages.has(name));
  }

  /** The layouts and partials, for the hint on a name that is not found. */
  list(): string[] {
    return this.#suggestions;
  }

  /** The places of the templates that were found through a symlink, which a scan sees in SRC alone. */
  linkedPaths(): string[] {
    return [...this.#known].flatMap(([name, { result }]) => {
      if (!result?.filename || this.#loader.plainFiles.has(name)) return [];
      return this.places(name).filter((path) => realPath(path) !== path);
    });
  }

  /** The text that was read for a name, or `""`. */
  textOf(name: string): string {
    const result = this.#known.get(name)?.result;
    return result instanceof TemplateError ? "" : (result?.source ?? "");
  }

  /**
   * Reads again what is known at or under the touched names, and gives the names that now have another result.
   * Missing names and files from outside `src` are few and may hang on symlinks, so they are always read again.
   */
  refresh(touched: ReadonlySet<string>, src: string): Set<string> {
    const suspects = new Set([...touched].map(foldName));
    const changed = new Set<string>();
    for (const [name, known] of this.#known) {
      known.folded ??= foldName(name);
      const isSettled = known.result?.filename?.startsWith(src + sep) && !isUnderAny(known.folded, suspects);
      if (isSettled) continue;
      // The same text keeps its object, by which others remember what they have worked out from it.
      if (isSame(known.result, this.#read(name))) this.#known.set(name, known);
      else changed.add(name);
    }
    return changed;
  }

  #read(name: string): Remembered["result"] {
    let result: Remembered["result"];
    try {
      result = this.#loader.load(name);
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      result = error;
    }
    this.#known.set(name, { result });
    return result;
  }
}
