// Walks SRC, and sorts its files into pages, copies and data.
import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { isSiteData, warnIfUnreadData } from "../../data/files.js";
import type { TemplateError } from "../../errors/errors.js";
import { nameWithin } from "../../system/paths.js";
import { causeOf, codeOf, fileError, type Warn } from "../../system/problems.js";
import { CONFIG_NAMES } from "../config/load.js";
import type { Sources } from "../config/settings.js";
import { isDataScript, isDefaultsFile, isSkippedEntry, PUBLIC_FOLDER, roleOf } from "./roles.js";

const LEAVES_ROOTS = "is a symlink that leads out of the source folders; --follow-symlinks allows that";
/** What a repository often gains, and is excluded before it is there. */
const PRECAUTION = /node_modules|README|LICEN[CS]E/;

/** What is in SRC. Names are relative to it, with `/`, and sorted. */
export interface Tree {
  /** Every file that is not excluded. */
  readonly files: string[];
  readonly pages: Set<string>;
  readonly copies: Set<string>;
  /** The files of `_data/` that give variables. */
  readonly data: string[];
  /** The scripts of `_data/` that give variables. */
  readonly dataScripts: string[];
  /** The `_defaults` files of a content site. */
  readonly defaults: string[];
  /** The files that are wanted but cannot be used, and the folders that cannot be read. */
  readonly problems: Map<string, TemplateError>;
  /** The files with no symlink on their way. */
  readonly plainFiles: Set<string>;
  /** The paths of the symlinks. With any, a file may be known by more than one name. */
  readonly symlinks: string[];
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
  readonly tree: Tree = {
    files: [],
    pages: new Set(),
    copies: new Set(),
    data: [],
    dataScripts: [],
    defaults: [],
    problems: new Map(),
    plainFiles: new Set(),
    symlinks: [],
  };
  /** Every name seen, excluded or not. */
  readonly seen: string[] = [];
  readonly #sources: Sources;
  readonly #warn: Warn;

  constructor(sources: Sources, warn: Warn) {
    this.#sources = sources;
    this.#warn = warn;
  }

  /** `trail` holds the real paths of the folder and of those above it, to notice a loop. */
  walk(folder: string, trail: readonly string[]): void {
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
    const isDirect = real === join(this.#sources.src, folder);
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const name = folder === "" ? entry.name : `${folder}/${entry.name}`;
      if (entry.name[0] === "." && isSkippedEntry(this.#sources, name)) continue;
      const path = real + sep + entry.name;
      if (entry.isFile() && isDirect) this.tree.plainFiles.add(name);
      if (entry.isFile()) this.#file(name, path);
      else if (entry.isSymbolicLink()) this.#link(name, path, trail);
      else if (entry.isDirectory() && !this.#isSkipped(name, path)) this.walk(name, [...trail, path]);
    }
  }

  #isExcluded(name: string): boolean {
    return this.#sources.exclude.some((pattern) => pattern.test(name));
  }

  #isSkipped(name: string, path: string): boolean {
    return this.#sources.outputs.includes(path) || isExcludedPackages(this.#sources, name);
  }

  #refuse(name: string, reason: string): void {
    this.tree.problems.set(name, fileError(name || ".", reason));
  }

  #link(name: string, path: string, trail: readonly string[]): void {
    this.tree.symlinks.push(join(this.#sources.src, name));
    let target: string;
    let isFolder: boolean;
    try {
      target = realpathSync.native(path);
      const stats = statSync(target);
      isFolder = stats.isDirectory();
      if (!isFolder && !stats.isFile()) return;
    } catch (error) {
      this.#file(name, path, `is a symlink that cannot be followed: ${causeOf(error)}`);
      return;
    }
    const { roots, outputs, config } = this.#sources;
    const holds = (folder: string): boolean => nameWithin(folder, target) !== undefined;
    if (outputs.some(holds)) return;
    let refusal = config.followSymlinks || roots.some(holds) ? undefined : LEAVES_ROOTS;
    if (trail.some((folder) => nameWithin(target, folder) !== undefined)) refusal = "is a symlink loop, left alone";
    if (!isFolder) this.#file(name, target, refusal);
    else if (refusal === undefined) this.walk(name, [...trail, target]);
    else if (!this.#isExcluded(`${name}/`)) this.#warn(`${name} ${refusal}`);
  }

  #file(name: string, path: string, refusal?: string): void {
    const { tree } = this;
    const { config } = this.#sources;
    if (CONFIG_NAMES.includes(name) || path === config.configFile) return;
    this.seen.push(name);
    const isData = isSiteData(name);
    const isIncluded = !this.#isExcluded(name);
    const isScript = isDataScript(this.#sources, name);
    const isDefaults = isDefaultsFile(this.#sources, name);
    const role = isIncluded ? roleOf(this.#sources, name, path) : undefined;
    if (refusal !== undefined) {
      if (isData || isScript || isDefaults || role) this.#refuse(name, refusal);
      return;
    }
    if (isData) tree.data.push(name);
    if (isIncluded) tree.files.push(name);
    if (isScript) tree.dataScripts.push(name);
    if (isDefaults) tree.defaults.push(name);
    if (role) tree[role === "page" ? "pages" : "copies"].add(name);
    else if (isIncluded && !isScript) warnIfUnreadData(name, this.#warn);
  }
}

/** Lists the sources, and warns of each pattern that matches nothing. */
export function scan(sources: Sources, warn: Warn): Tree {
  const scanner = new Scanner(sources, warn);
  scanner.walk("", [sources.src]);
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
