// Compiles Sass, by the `sass` package or its faster twin.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Sass from "sass-embedded";
import type { Site } from "../../../project/config/plugin.js";
import { packageFolder } from "../../../project/packages.js";
import { shown } from "../../../system/paths.js";
import { errorAt } from "../../../system/problems.js";
import type { Built } from "./bundle.js";

/** Jekyll compiles a sheet only if it starts with front matter. Blank lines in its place keep the numbers of the others. */
const FRONT_MATTER = /^---[ \t]*\r?\n(?:.*\r?\n)*?---[ \t]*$/m;

/** Notes that a file went into an asset. */
export function useSource(site: Site, path: string): void {
  site.locate(path);
  site.consume(path);
}

/** `@use "bootstrap/scss/grid"` names a file of a package, and so does the same with webpack's `~` before it. */
function packagesFrom(folder: string): Sass.FileImporter<"sync"> {
  return {
    findFileUrl(url) {
      const [, name, rest] = /^~?((?:@[\w.-]+\/)?\w[\w.-]*)(\/.*)?$/.exec(url) ?? [];
      const found = name && packageFolder(name, folder);
      if (!found) return null;
      const { sass, style } = JSON.parse(readFileSync(join(found, "package.json"), "utf8"));
      return pathToFileURL(join(found, rest ?? sass ?? style ?? "index"));
    },
  };
}

export async function compileSass(site: Site, path: string, text: string): Promise<Built> {
  const { src, root } = site.config;
  const sass = await site.load<typeof Sass>("sass-embedded").catch(() => site.load<typeof Sass>("sass"));
  const source = text.startsWith("---") ? text.replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]/g, "")) : text;
  try {
    const { css, sourceMap, loadedUrls } = await sass.compileStringAsync(source, {
      url: pathToFileURL(path),
      syntax: path.endsWith(".sass") ? "indented" : "scss",
      style: site.isServed ? "expanded" : "compressed",
      sourceMap: site.isServed,
      sourceMapIncludeSources: true,
      loadPaths: [dirname(path), join(src, "_sass"), src],
      importers: [packagesFrom(dirname(path)), packagesFrom(root), new sass.NodePackageImporter(dirname(path))],
      logger: sass.Logger.silent,
    });
    const files = loadedUrls.filter(({ protocol }) => protocol === "file:").map((url) => fileURLToPath(url));
    for (const file of files) useSource(site, file);
    return {
      content: css,
      map: sourceMap && JSON.stringify(sourceMap),
      folders: [...new Set([path, ...files].map(dirname))],
    };
  } catch (error) {
    const { span, sassMessage } = error as Sass.Exception;
    if (span?.url?.protocol !== "file:") throw error;
    const filename = fileURLToPath(span.url);
    useSource(site, filename);
    const origin = {
      name: shown(filename),
      filename,
      source: filename === path ? source : readFileSync(filename, "utf8"),
    };
    throw errorAt(origin, span.start.offset, sassMessage);
  }
}
