// The names that something in a site gives a value to. A layout may print one that only some pages have, but one that
// nothing defines is a mistake.
import { isTemplateName } from "../../loaders/kinds.js";
import type { SiteSource } from "../../project/sources/loader.js";
import type { Tree } from "../../project/sources/scan.js";
import type { SnapshotLoader } from "../../project/sources/snapshot.js";
import type { SiteModel } from "../model/page.js";

/** The part of a tag that holds the names which it defines. It may hold some more. */
const DEFINITION = /(?<=\W)(?:set\s[^=%]*|for\s[^%]*?\sin\s|(?:with|macro|call|import)\b[^%]*)/g;

export function definedNames(
  model: SiteModel | undefined,
  tree: Tree | undefined,
  loader: SnapshotLoader,
): Set<string> {
  const read = (name: string): SiteSource | undefined => {
    try {
      return loader.load(name);
    } catch {
      // Whatever uses the file reports it.
      return undefined;
    }
  };
  const { pages = [], heldBack = [] } = model ?? {};
  const dicts = [
    ...pages.flatMap(({ data, variables }) => [data, variables]),
    ...heldBack.map((name) => read(name)?.matter),
  ];
  const templates = tree?.files.filter((name) => isTemplateName(name) || tree.pages.has(name)) ?? [];
  const tags = templates.flatMap((name) => read(name)?.source.match(/\{%[\s\S]*?%\}/g) ?? []);
  const names = tags.flatMap((tag) => tag.match(DEFINITION)?.[0].match(/\p{ID_Continue}+/gu) ?? []);
  return new Set([...dicts.flatMap((dict) => Object.keys(dict ?? {})), ...names, "content", "pagination"]);
}
