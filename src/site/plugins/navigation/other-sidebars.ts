// The order that a sidebar for another tool gives. Most of those are code, so they are searched for paths, and never run.
import { join } from "node:path";
import type { Site } from "../../../project/config/plugin.js";

/** Those of VitePress and Docsify, in the source folder. */
const IN_SOURCES = [...["ts", "mts", "js", "mjs"].map((ending) => `.vitepress/config.${ending}`), "_sidebar.md"];
/** Those of Docusaurus, in the project's folder. */
const IN_ROOT = ["sidebars.js", "sidebars.ts", "sidebars.json"];
const BEFORE_MENUS = /^[\s\S]*?\bthemeConfig\b/;
const QUOTED_PATH = /["'(]([\p{L}\p{N}_./-]+)(?=["')])/gu;

/** `guide` for `/guide/`, `guide.md` and `guide/index.md` alike. */
function keyOf(path: string): string {
  return path.replace(/^\.?\/|\.(?:mdx?|html)$/g, "").replace(/(?:^|\/)(?:index|readme)?$/i, "");
}

/** Gives the place at which such a file first names a page. */
export function placesInOtherSidebar(site: Site): (path: string) => number | undefined {
  const files = [...IN_SOURCES, ...IN_ROOT.map((name) => join(site.config.root, name))];
  const text = files.map((file) => String(site.read(file) ?? "").replace(BEFORE_MENUS, "")).join("\n");
  const keys = new Set(Array.from(text.matchAll(QUOTED_PATH), ([, path]) => keyOf(path)));
  const places = new Map([...keys].map((key, place) => [key, place]));
  return (path) => places.get(keyOf(path));
}
