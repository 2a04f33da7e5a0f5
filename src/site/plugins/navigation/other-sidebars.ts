// The order that a sidebar for another tool gives. Most of those are code, so they are searched for paths, and never run.
import { join } from "node:path";
import type { Site } from "../../../project/config/plugin.js";

const withEndings = (stem: string): string[] => ["ts", "mts", "js", "mjs", "json"].map((ending) => `${stem}.${ending}`);

/** The files of VitePress, Docsify and Docusaurus, each with the way that it names a page. */
const sidebarsOf = (root: string): [files: string[], path: RegExp][] => [
  [withEndings(".vitepress/config"), /\blink:\s*["']([^"'#]+)/g],
  [["_sidebar.md"], /\]\(([^)\s#]+)/g],
  [withEndings(join(root, "sidebars")), /["']([\p{L}\p{N}_./-]+)(?=["'])/gu],
];

/** `guide` for `/guide/`, `guide.md` and `guide/index.md` alike. */
function keyOf(path: string): string {
  return path.replace(/^\.?\/|\.(?:mdx?|html)$/g, "").replace(/(?:^|\/)(?:index|readme)?$/i, "");
}

/** Gives the place at which such a file first names a page. */
export function placesInOtherSidebar(site: Site): (path: string) => number | undefined {
  const mentions = sidebarsOf(site.config.root).flatMap(([files, path]) =>
    files.flatMap((file) => [...String(site.read(file) ?? "").matchAll(path)]),
  );
  const keys = new Set(mentions.map(([, path]) => keyOf(path)));
  const places = new Map([...keys].map((key, place) => [key, place]));
  return (path) => places.get(keyOf(path));
}
