// Compiles Sass, by the `sass` package or its faster twin.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Sass from "sass-embedded";
import type { Site } from "../../../project/config/plugin.js";
import { packageFolder } from "../../../project/packages.js";
import { shown } from "../../../system/paths.js";
import { type Built, errorIn, sourceNoter } from "./sources.js";

/** Jekyll compiles a sheet only if it starts with front matter. Blank lines in its place keep the numbers of the others. */
const FRONT_MATTER = /^---[ \t]*\r?\n(?:.*\r?\n)*?---[ \t]*$/m;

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
  const noteSource = sourceNoter(site);
  const warnings: string[] = [];
  try {
    const { css, sourceMap, loadedUrls } = await sass.compileStringAsync(source, {
      url: pathToFileURL(path),
      syntax: path.endsWith(".sass") ? "indented" : "scss",
      style: site.isServed ? "expanded" : "compressed",
      sourceMap: site.isServed,
      sourceMapIncludeSources: true,
      loadPaths: [dirname(path), join(src, "_sass"), src],
      importers: [packagesFrom(dirname(path)), packagesFrom(root), new sass.NodePackageImporter(dirname(path))],
      quietDeps: true,
      // Nearly every real sheet uses something that Sass has deprecated, and there is nothing wrong with the result.
      logger: { warn: (message, { deprecation }) => void (deprecation || warnings.push(message)) },
    });
    const files = loadedUrls.filter(({ protocol }) => protocol === "file:").map((url) => fileURLToPath(url));
    for (const file of files) noteSource(file);
    for (const message of warnings.filter((each) => !each.includes("deprecation warnings omitted")))
      site.warn(`${shown(path)}: ${message}`);
    return {
      content: css,
      map: sourceMap && JSON.stringify(sourceMap),
      folders: [...new Set([path, ...files].map(dirname))],
    };
  } catch (error) {
    const { span, sassMessage, sassStack } = error as Sass.Exception;
    if (span?.url?.protocol !== "file:") throw error;
    const filename = fileURLToPath(span.url);
    noteSource(filename);
    // The mistake behind an error in a library's mixin is in a line that led there.
    const callers = sassStack.trim().split("\n").slice(1);
    const trail = callers.map((line) => line.trim().replace(/ (\d+:\d+) .*/, ":$1")).join(", from ");
    const text = filename === path ? source : readFileSync(filename, "utf8");
    throw errorIn(filename, text, span.start, sassMessage, trail ? `This was reached from ${trail}.` : undefined);
  }
}
