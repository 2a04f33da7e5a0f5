// The changes that a watcher reports, in the form of Engrave's event stream.
import { isSiteData } from "../../data/files.js";
import { isMarkdownName } from "../../loaders/kinds.js";
import { isSiteTemplate } from "../../project/config/dialect.js";
import type { PathPattern } from "../../project/config/patterns.js";
import type { BuildResult } from "../../project/config/result.js";
import type { Settings } from "../../project/config/settings.js";
import { isDataScript, isDefaultsFile } from "../../project/sources/roles.js";
import type { FileEvent } from "../../project/watch.js";
import { isHtml, nameWithin, relativeToCwd } from "../../system/paths.js";
import type { Builder } from "../build.js";

/** One entry of a batch. */
export interface Change {
  /** Relative to its root; for the type `watch`, to the working directory. */
  readonly path: string;
  readonly type: "build" | "copy" | "watch";
  /** 1 for added, 2 for modified, 3 for deleted. */
  readonly change: 1 | 2 | 3;
}

/** One batch of events, and the build that followed it. */
export interface Batch {
  readonly events: ReadonlyMap<string, FileEvent>;
  readonly result: BuildResult;
  /** The outputs that were copies before it. */
  readonly copiesBefore: { has(name: string): boolean };
  /** The files outside the roots that the site depends on. */
  readonly outside: ReadonlySet<string>;
}

function isSource(settings: Settings, name: string): boolean {
  const { exclude, config } = settings;
  if (!config.dotfiles && /(^|\/)\./.test(name)) return false;
  if (isDataScript(settings, name) || isDefaultsFile(settings, name) || isSiteData(name)) return true;
  const isTemplate = isSiteTemplate(name, config.dialect) || isMarkdownName(name);
  return isTemplate && !exclude.some((pattern) => pattern.test(name));
}

/** The files that were edited, then the outputs that changed through them. `extra` has the patterns of `--watch-add`. */
export function describeBatch(
  batch: Batch,
  settings: Settings,
  builder: Builder,
  extra: readonly PathPattern[],
): Change[] {
  const { events, result, copiesBefore, outside } = batch;
  const changes = new Map<string, Change>();
  const add = (path: string, type: Change["type"], change: Change["change"]): void => {
    if (!changes.has(`${type} ${path}`)) changes.set(`${type} ${path}`, { path, type, change });
  };
  for (const [path, { existed, exists, isFolder }] of events) {
    if (isFolder || !(existed || exists)) continue;
    const kind = !existed ? 1 : exists ? 2 : 3;
    const name = settings.roots.map((root) => nameWithin(root, path)).find(Boolean);
    const relative = relativeToCwd(path);
    if (name === undefined) {
      if (outside.has(path)) add(relative, "build", kind);
    } else if (builder.tree?.copies.has(name) || copiesBefore.has(name)) add(name, "copy", kind);
    else if (builder.changedTemplates.has(name) || outside.has(path) || isSource(settings, name))
      add(name, "build", kind);
    if (extra.some((pattern) => pattern.test(relative))) add(relative, "watch", kind);
  }
  for (const name of result.written) add(name, "build", 2);
  for (const name of result.copied) add(name, "copy", copiesBefore.has(name) ? 2 : 1);
  for (const name of result.removed) add(name, isHtml(name) ? "build" : "copy", 3);
  return [...changes.values()];
}
