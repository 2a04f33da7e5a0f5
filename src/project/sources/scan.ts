// Walks SRC and the theme, and sorts their files into pages, copies and data.
import { type Dirent, existsSync, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { isSiteData, warnIfUnreadData } from "../../data/files.js";
import type { TemplateError } from "../../errors/errors.js";
import { nameWithin } from "../../system/paths.js";
import { causeOf, codeOf, fileError, type Warn } from "../../system/problems.js";
import { CONFIG_NAMES } from "../config/load.js";
import type { SourceFile } from "../config/plugin.js";
import { CACHE_FOLDER, cacheFolderOf, MANIFEST_NAME, type Sources } from "../config/settings.js";
import { type Demotion, demotionByGit } from "./git-ignored.js";
import {
  COMPONENTS_FOLDER,
  claim,
  isDataScript,
  isDefaultsFile,
  isPrivate,
  isSkippedEntry,
  PUBLIC_FOLDER,
} from "./roles.js";

const LEAVES_ROOTS = "is a symlink that leads out of the source folders; --follow-symlinks allows that";
/** These mark a folder, whatever its name, as an environment of Python or Conda, or as a cache such as Cargo's. */
const TOOLS_MARKS = ["pyvenv.cfg", "conda-meta", "CACHEDIR.TAG"];
/** What a repository often gains, and is excluded before it is there. */
const PRECAUTION = /node_modules|README|LICEN[CS]E/;
/** The files of a theme that are there for its users and its authors, and not for a site. */
const ABOUT_THEME = /^(?:theme\.config\.\w+|(?:readme|changelog|contributing|licen[cs]e)(?:\.\w+)?|screenshot[^/]*)$/i;

/** The files of one folder that give variables and front matter. */
export interface Layer {
  readonly root: string;
  /** The files of `_data/` that give variables. */
  readonly data: string[];
  /** The `_defaults` files of a content site. */
  readonly defaults: string[];
  /** The files of `_components/`. */
  readonly components: string[];
}

/** What is in SRC, and what a theme adds to it. Names are relative to those folders, with `/`. */
export interface Tree extends Layer {
  /** Every file that is not excluded. */
  readonly files: string[];
  readonly pages: Map<string, SourceFile>;
  /** The other files that may be published. */
  readonly copies: Map<string, SourceFile>;
  /** The scripts of `_data/` that give variables. */
  readonly dataScripts: string[];
  /** The keys, working notes and pages ignored by Git that are left out. */
  readonly privateFiles: string[];
  /** The themes, nearest first. */
  readonly themes: Layer[];
  /** The names that only a theme has. */
  readonly fromTheme: Set<string>;
  /** The real path of each file. */
  readonly paths: Map<string, string>;
  /** The files that are wanted but cannot be used, and the folders that cannot be read. */
  readonly problems: Map<string, TemplateError>;
  /** The files and folders that were reached through a symlink, by the way that led there. */
  readonly linked: string[];
  /** The folders that some build has written. */
  readonly built: string[];
}

/** Whether a folder is a `node_modules` of which nothing is wanted. It is too large to be walked in vain. */
export function isExcludedPackages({ exclude, copy, config }: Sources, name: string): boolean {
  if (!/(^|\/)node_modules$/.test(name)) return false;
  if (config.content && !name.startsWith(PUBLIC_FOLDER) && !copy.some(({ label }) => label.includes("node_modules"))) {
    return true;
  }
  return exclude.some((pattern) => pattern.covers(`${name}/`));
}

class Scanner {
  readonly tree: Tree;
  /** Every name seen in the site's own folders, excluded or not. */
  readonly seen: string[] = [];
  readonly #sources: Sources;
  readonly #warn: Warn;
  readonly #demote: Demotion | undefined;
  /** The site or the theme that is being walked. */
  #layer: Layer;

  constructor(sources: Sources, warn: Warn) {
    this.#sources = sources;
    this.#warn = warn;
    this.#demote = demotionByGit(sources);
    // biome-ignore format: a list
    this.tree = {
      root: sources.src, files: [], pages: new Map(), copies: new Map(), data: [], dataScripts: [], defaults: [], components: [],
      privateFiles: [], themes: [], fromTheme: new Set(), paths: new Map(), problems: new Map(), linked: [], built: [],
    };
    this.#layer = this.tree;
  }

  scan(): void {
    const { src, config } = this.#sources;
    this.#walk("", src, [src]);
    for (const { name, path } of config.mounts) {
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory()) this.#walk(name, path, [path]);
      else if (stats?.isFile()) this.#file(name, path);
    }
    for (const root of config.themes) {
      this.#layer = { root, data: [], defaults: [], components: [] };
      this.tree.themes.push(this.#layer);
      this.#walk("", root, [root]);
    }
  }

  /** `way` is the path that led to the folder. `trail` holds its real path and those above it, to notice a loop. */
  #walk(folder: string, way: string, trail: readonly string[]): void {
    const real = trail[trail.length - 1];
    let entries: Dirent[];
    try {
      entries = readdirSync(real, { withFileTypes: true });
    } catch (error) {
      // A folder can vanish while a watcher reads it.
      if (codeOf(error) === "ENOENT" && folder !== "") return;
      if (!this.#isExcluded(`${folder}/`)) this.#refuse(folder, `cannot be read: ${causeOf(error)}`);
      return;
    }
    if (folder !== "" && entries.some(({ name }) => name === MANIFEST_NAME)) {
      this.tree.built.push(real);
      return;
    }
    if (folder !== "" && this.#sources.config.content && entries.some(({ name }) => TOOLS_MARKS.includes(name))) return;
    // A manifest of format 1 lies in a cache beside the folder that it lists.
    const hasCache = entries.some(({ name }) => name === CACHE_FOLDER);
    const isBuilt = (path: string): boolean =>
      hasCache && existsSync(join(cacheFolderOf(join(real, CACHE_FOLDER), this.#sources.src, path), "manifest.json"));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const name = folder === "" ? entry.name : `${folder}/${entry.name}`;
      if (entry.name[0] === "." && isSkippedEntry(this.#sources, name)) continue;
      const [path, onward] = [real + sep + entry.name, way + sep + entry.name];
      if (way !== real || entry.isSymbolicLink()) this.tree.linked.push(onward);
      if (entry.isFile()) this.#file(name, path);
      else if (entry.isSymbolicLink()) this.#link(name, onward, trail);
      else if (entry.isDirectory() && !this.#isSkipped(name, path) && !isBuilt(path))
        this.#walk(name, onward, [...trail, path]);
    }
  }

  #isExcluded(name: string): boolean {
    return this.#sources.exclude.some((pattern) => pattern.test(name));
  }

  #isSkipped(name: string, path: string): boolean {
    const { outputs, config } = this.#sources;
    if (outputs.includes(path) || config.themes.includes(path) || config.ignored.includes(path)) return true;
    return isExcludedPackages(this.#sources, name);
  }

  #refuse(name: string, reason: string): void {
    this.tree.problems.set(name, fileError(name || ".", reason));
  }

  #link(name: string, way: string, trail: readonly string[]): void {
    let target: string;
    let isFolder: boolean;
    try {
      target = realpathSync.native(way);
      const stats = statSync(target);
      isFolder = stats.isDirectory();
      if (!isFolder && !stats.isFile()) return;
    } catch (error) {
      this.#file(name, way, `is a symlink that cannot be followed: ${causeOf(error)}`);
      return;
    }
    const { roots, outputs, config } = this.#sources;
    const holds = (folder: string): boolean => nameWithin(folder, target) !== undefined;
    if (outputs.some(holds)) return;
    // A manual often links the changelog or the pictures of its project into its own folder.
    const isAllowed = config.followSymlinks || roots.some(holds) || (config.isAdopted && holds(this.#sources.root));
    let refusal = isAllowed ? undefined : LEAVES_ROOTS;
    if (trail.some((folder) => nameWithin(target, folder) !== undefined)) refusal = "is a symlink loop, left alone";
    if (!isFolder) this.#file(name, target, refusal);
    else if (refusal === undefined) this.#walk(name, way, [...trail, target]);
    else if (!this.#isExcluded(`${name}/`)) this.#warn(`${name} ${refusal}`);
  }

  #file(name: string, path: string, refusal?: string): void {
    const [tree, layer, sources] = [this.tree, this.#layer, this.#sources];
    const isOwn = layer === tree;
    if (CONFIG_NAMES.includes(name) || path === sources.config.configFile || sources.config.ignored.includes(path))
      return;
    if (!isOwn && ABOUT_THEME.test(name)) return;
    this.seen.push(name);
    const isData = isSiteData(name);
    const isScript = isOwn && isDataScript(sources, name);
    const isDefaults = isDefaultsFile(sources, name);
    const file = this.#isExcluded(name) || tree.paths.has(name) ? undefined : claim(sources, name, path, !isOwn);
    const wasPage = file?.role === "page";
    if (file && isOwn && this.#demote) file.role = this.#demote(file);
    if (refusal !== undefined) {
      if (isData || isScript || isDefaults || file?.role === "page" || file?.role === "file")
        this.#refuse(name, refusal);
      return;
    }
    if (isData) layer.data.push(name);
    if (isDefaults) layer.defaults.push(name);
    if (name.startsWith(COMPONENTS_FOLDER)) layer.components.push(name);
    if (isScript) tree.dataScripts.push(name);
    if (!file) return;
    tree.files.push(name);
    tree.paths.set(name, path);
    if (!isOwn) tree.fromTheme.add(name);
    if (file.role !== "none") tree[file.role === "page" ? "pages" : "copies"].set(name, file);
    else if (wasPage || isPrivate(sources, name, path)) tree.privateFiles.push(name);
    else if (!isScript && !sources.config.isAdopted) warnIfUnreadData(name, this.#warn);
  }
}

/** Lists the sources, and warns of each pattern that matches nothing. */
export function scan(sources: Sources, warn: Warn): Tree {
  const scanner = new Scanner(sources, warn);
  scanner.scan();
  for (const pattern of [...sources.copy, ...sources.render, ...sources.exclude]) {
    if (scanner.seen.some((name) => pattern.test(name))) continue;
    if (sources.exclude.includes(pattern) && PRECAUTION.test(pattern.label)) continue;
    const isDotted = !sources.config.dotfiles && /(^|\/)\./.test(pattern.prefix);
    const hint = isDotted ? " (and dot files are left alone without --dotfiles)" : "";
    warn(
      `${pattern.label} matches nothing; a pattern matches from the start of the path, so it may need ".*" in front${hint}`,
    );
  }
  return scanner.tree;
}
