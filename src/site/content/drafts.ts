// Which sources are left out of a site because they are drafts, or lie in the folder of one.
import { folderOf, foldersUpFrom } from "./addresses.js";
import type { Defaults } from "./defaults.js";

/** What is known of the pages: the `draft` key of each, which is `undefined` where it is not set. */
export type DraftKeys = ReadonlyMap<string, boolean | undefined>;

/**
 * A test of whether a page or another file is left out. A folder is a draft's own when its index is one, or, with no
 * index, when its defaults make drafts and none of its pages is published.
 */
export function draftTest(
  keys: DraftKeys,
  indexes: ReadonlyMap<string, string>,
  defaults: Defaults,
): (source: string) => boolean {
  const published = new Set([...keys].filter(([, isDraft]) => isDraft === false).map(([source]) => folderOf(source)));

  function verdictOn(folder: string): boolean | undefined {
    const index = indexes.get(folder);
    // The root is everyone's folder.
    if (folder === "" || published.has(folder)) return false;
    if (index !== undefined) return keys.get(index);
    return defaults.makesDrafts(folder) || undefined;
  }

  const known = new Map<string, boolean>();
  return (source) => {
    const folder = folderOf(source);
    let isInDraft = known.get(folder);
    isInDraft ??= foldersUpFrom(folder).map(verdictOn).find(isSet) ?? false;
    known.set(folder, isInDraft);
    return keys.get(source) ?? isInDraft;
  };
}

function isSet(verdict: boolean | undefined): boolean {
  return verdict !== undefined;
}
