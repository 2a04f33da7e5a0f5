// Walks SRC, and sorts its files into pages, copies and data.
import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import type { TemplateError } from "../../errors/errors.js";
import { CONFIG_NAMES } from "../config/load.js";
import { CACHE_FOLDER, type Sources } from "../config/settings.js";
import { isSiteData } from "../data/files.js";
import { isHidden, isHtml, nameWithin } from "../paths.js";
import { causeOf, codeOf, fileError, type Warn } from "../problems.js";

const LEAVES_ROOTS = "is a symlink that leads out of the source folders; --follow-symlinks allows that";

/** What is in SRC. Names are relative to it, with `/`, and sorted. */
export interface Tree {
  /** Every file that is not excluded. */
  readonly files: string[];
  readonly pages: Set<string>;
  readonly copies: Set<string>;
  readonly data: string[];
  /** The files that are wanted but cannot be used, and the folders that cannot be read. */
  readonly problems: Map<string, TemplateError>;
  /** The files with no symlink on their way. */
  readonly plainFiles: Set<string>;
  /** Whether a file may be known by more than one name. */
  hasSymlinks: boolean;
}

/** Whether a folder is an excluded `node_modules`, which is too large to be worth a walk. */
export function isExcludedPackages({ exclude }: Sources, name: string): boolean {
  return /(^|\/)node_modules$/.test(name) && exclude.some((pattern) => pattern.covers(`${name}/`));
}

class Scanner {
  readonly tree: Tree = {
    files: [],
    pages: new Set(),
    copies: new Set(),
    data: [],
    problems: new Map(),
    plainFiles: new Set(),
    hasSymlinks: false,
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
      if (entry.name[0] === "." && (!this.#sources.config.dotfiles || entry.name === CACHE_FOLDER)) continue;
      const name = folder === "" ? entry.name : `${folder}/${entry.name}`;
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
    this.tree.hasSymlinks = true;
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
    const { copy, render, config } = this.#sources;
    if (CONFIG_NAMES.includes(name) || path === config.configFile) return;
    this.seen.push(name);
    const isData = isSiteData(name);
    const isIncluded = !this.#isExcluded(name);
    const rendered = isIncluded && !isHidden(name) && (isHtml(name) || render.some((pattern) => pattern.test(name)));
    const copied = isIncluded && !rendered && !isHtml(name) && copy.some((pattern) => pattern.test(name));
    if (refusal !== undefined) {
      if (isData || rendered || copied) this.#refuse(name, refusal);
      return;
    }
    if (isData) tree.data.push(name);
    if (isIncluded) tree.files.push(name);
    if (rendered) tree.pages.add(name);
    if (copied) tree.copies.add(name);
  }
}

/** Lists the sources, and warns of each pattern that matches nothing. */
export function scan(sources: Sources, warn: Warn): Tree {
  const scanner = new Scanner(sources, warn);
  scanner.walk("", [sources.src]);
  for (const pattern of [...sources.copy, ...sources.render, ...sources.exclude]) {
    if (scanner.seen.some((name) => pattern.test(name))) continue;
    // To exclude packages is a precaution, and their folders are not walked.
    if (sources.exclude.includes(pattern) && pattern.label.includes("node_modules")) continue;
    const isDotted = !sources.config.dotfiles && /(^|\/)\./.test(pattern.prefix);
    const hint = isDotted ? " (and dot files are left alone without --dotfiles)" : "";
    warn(
      `${pattern.label} matches nothing; a pattern matches from the start of the path, so it may need ".*" in front${hint}`,
    );
  }
  return scanner.tree;
}
