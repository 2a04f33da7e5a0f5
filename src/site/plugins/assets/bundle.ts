// Joins a script or a style sheet with what it imports, by esbuild.
import { AsyncLocalStorage } from "node:async_hooks";
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { Script } from "node:vm";
import type { BuildFailure, BuildOptions, Message, Plugin } from "esbuild";
import type { Site } from "../../../project/config/plugin.js";
import { shown } from "../../../system/paths.js";
import { sharedError } from "../../../system/problems.js";
import { compileSass } from "./sass.js";
import { type Built, errorIn, sourceNoter } from "./sources.js";
import type { UrlPublisher } from "./urls.js";

/** A script that imports one of these gets its URL. */
const LOADED_BY_URL = /\.(?:a?png|jpe?g|gif|webp|avif|svg|ico|woff2?|ttf|otf|mp[34]|webm|ogg|wav|wasm|pdf)$/;

/** Whether some code exports, imports a URL or waits at its top level, none of which a classic script can do. */
function needsModule(code: string): boolean {
  try {
    return !new Script(code);
  } catch {
    return true;
  }
}

function errorOf({ text, location, detail }: Message, entry: string, root: string): unknown {
  if (detail instanceof Error) return detail;
  const filename = location ? resolve(root, location.file) : entry;
  // Of Sass, esbuild has seen only what that gave, which has other lines.
  if (!location || /\.s[ac]ss$/.test(filename)) return sharedError(shown(filename), text);
  const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length;
  return errorIn(filename, readFileSync(filename, "utf8"), { line: location.line - 1, column }, text);
}

function withMap({ content, map }: Built): string {
  return map === undefined
    ? content
    : `${content}\n/*# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")} */`;
}

/** Has esbuild compile Sass, and leave URLs to `publishUrl`. `sheets` has the style sheets that are compiled already. */
function stylesAndUrls(site: Site, publishUrl: UrlPublisher, sheets: Map<string, Built>): Plugin {
  // esbuild calls back from a process of its own, and what is read there must still count for the work in progress.
  const asPartOfThis = AsyncLocalStorage.snapshot();
  return {
    name: "burin",
    setup(build) {
      build.onResolve({ filter: /./ }, ({ kind, path, importer }) => {
        const isUrl = kind === "url-token" || (kind !== "entry-point" && /^(?:https?:|\/)/.test(path));
        if (!isUrl) return undefined;
        const folders = sheets.get(importer)?.folders ?? [dirname(importer)];
        return { path: asPartOfThis(publishUrl, path, folders), external: true };
      });
      build.onLoad({ filter: /\.(?:css|s[ac]ss)$/ }, async ({ path }) => {
        if (!sheets.has(path) && !path.endsWith(".css"))
          sheets.set(path, await asPartOfThis(compileSass, site, path, readFileSync(path, "utf8")));
        const sheet = sheets.get(path);
        return sheet && { contents: withMap(sheet), loader: path.endsWith(".module.css") ? "local-css" : "css" };
      });
      build.onLoad({ filter: LOADED_BY_URL }, ({ path }) => ({
        contents: asPartOfThis(publishUrl, `./${encodeURIComponent(basename(path))}`, [dirname(path)]),
        loader: "text",
      }));
    },
  };
}

/** The built file, and for a script that imports styles, their sheet. `sheet` stands for the text of the entry. */
export async function bundle(site: Site, entry: string, publishUrl: UrlPublisher, sheet?: Built): Promise<Built[]> {
  const esbuild = await site.load<typeof import("esbuild")>("esbuild");
  const { root, src } = site.config;
  const noteSource = sourceNoter(site);
  const options = {
    entryPoints: [entry],
    absWorkingDir: root,
    outdir: src,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: "silent",
    minify: true,
    sourcemap: site.isServed && "external",
    plugins: [stylesAndUrls(site, publishUrl, new Map(sheet ? [[entry, sheet]] : []))],
  } satisfies BuildOptions;
  const build = (format: "esm" | "iife") =>
    esbuild.build({ ...options, format }).catch((failure: BuildFailure) => {
      const [first] = failure.errors ?? [];
      if (first?.location) noteSource(resolve(root, first.location.file));
      throw first ? errorOf(first, entry, root) : failure;
    });
  const asModule = await build("esm");
  const { inputs, outputs } = asModule.metafile;
  const isCommonJs = Object.values(outputs).some(({ entryPoint = "" }) => inputs[entryPoint]?.format === "cjs");
  const code = asModule.outputFiles.find(({ path }) => path.endsWith(".js"))?.text;
  // Wrapped in a function, a script works with `type="module"` and without.
  const { outputFiles, warnings } = code && (isCommonJs || !needsModule(code)) ? await build("iife") : asModule;
  for (const input of Object.keys(inputs)) noteSource(resolve(root, input));
  for (const warning of warnings) site.warn((errorOf(warning, entry, root) as Error).message);
  const textAt = (path: string): string | undefined => outputFiles.find((file) => file.path === path)?.text;
  const files = [".js", ".css"].flatMap((extension) => outputFiles.filter(({ path }) => path.endsWith(extension)));
  return files.map(({ path, text }) => ({ content: text, map: textAt(`${path}.map`), folders: [dirname(entry)] }));
}
