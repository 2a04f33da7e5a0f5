// Joins a script or a style sheet with what it imports, by esbuild.
import { AsyncResource } from "node:async_hooks";
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { BuildFailure, BuildOptions, Message, Plugin } from "esbuild";
import type { Site } from "../../../project/config/plugin.js";
import { shown } from "../../../system/paths.js";
import { errorAt, fileError } from "../../../system/problems.js";
import { compileSass, useSource } from "./sass.js";

/** A file that was built. */
export interface Built {
  readonly content: string;
  readonly map?: string | undefined;
  /** The folders of its sources, that of the main one first. */
  readonly folders: readonly string[];
}

/** Publishes what a URL names, which may start in any of some folders, and gives the URL that it then has. */
export type Loads = (url: string, folders: readonly string[]) => string;

/** A script that exports, or waits at its top level, can only be a module. Any other also runs as a classic script. */
const IS_MODULE = /^export\b|^(?!\s)[^\n{]*\bawait\b|\bimport\.meta\b/m;
const LOADED_BY_URL = /\.(?:a?png|jpe?g|gif|webp|avif|svg|ico|woff2?|ttf|otf|mp[34]|webm|ogg|wav|wasm|pdf)$/;

function errorOf({ text, location, detail }: Message, entry: string, root: string): unknown {
  if (detail instanceof Error) return detail;
  if (!location) return fileError(shown(entry), text);
  const filename = resolve(root, location.file);
  const source = readFileSync(filename, "utf8");
  const lineStart = source.split("\n", location.line - 1).reduce((offset, line) => offset + line.length + 1, 0);
  const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length;
  return errorAt({ name: shown(filename), filename, source }, lineStart + column, text);
}

function withMap({ content, map }: Built): string {
  return map === undefined
    ? content
    : `${content}\n/*# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")} */`;
}

/** The built file, and for a script that imports styles, their sheet. `compiled` stands for the text of the entry. */
export async function bundle(site: Site, entry: string, loads: Loads, compiled?: Built): Promise<Built[]> {
  const esbuild = await site.load<typeof import("esbuild")>("esbuild");
  const { root, src } = site.config;
  // esbuild calls back from a process of its own, and what is read there must still count for the work in progress.
  const asPartOfThis = AsyncResource.bind(<Value>(work: () => Value): Value => work()) as <Value>(
    work: () => Value,
  ) => Value;
  const sheets = new Map(compiled ? [[entry, compiled]] : []);
  const plugin: Plugin = {
    name: "burin",
    setup(build) {
      build.onResolve({ filter: /./ }, ({ kind, path, importer }) => {
        if (kind !== "url-token") return /^(?:https?:)?\/\//.test(path) ? { path, external: true } : undefined;
        return {
          path: asPartOfThis(() => loads(path, sheets.get(importer)?.folders ?? [dirname(importer)])),
          external: true,
        };
      });
      build.onLoad({ filter: /\.(?:css|s[ac]ss)$/ }, async ({ path }) => {
        const isSass = !sheets.has(path) && !path.endsWith(".css");
        if (isSass) sheets.set(path, await asPartOfThis(() => compileSass(site, path, readFileSync(path, "utf8"))));
        const sheet = sheets.get(path);
        return sheet && { contents: withMap(sheet), loader: "css" };
      });
      build.onLoad({ filter: LOADED_BY_URL }, ({ path }) => ({
        contents: asPartOfThis(() => loads(`./${encodeURIComponent(basename(path))}`, [dirname(path)])),
        loader: "text",
      }));
    },
  };
  const options = {
    entryPoints: [entry],
    absWorkingDir: root,
    outdir: src,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: "silent",
    format: IS_MODULE.test(readFileSync(entry, "utf8")) ? "esm" : "iife",
    minify: true,
    sourcemap: site.isServed && "external",
    plugins: [plugin],
  } satisfies BuildOptions;
  const { outputFiles, metafile } = await esbuild.build(options).catch((failure: BuildFailure) => {
    throw failure.errors?.length ? errorOf(failure.errors[0], entry, root) : failure;
  });
  for (const input of Object.keys(metafile.inputs)) useSource(site, resolve(root, input));
  const textAt = (path: string): string | undefined => outputFiles.find((file) => file.path === path)?.text;
  const files = outputFiles
    .filter(({ path }) => !path.endsWith(".map"))
    .sort((a, b) => Number(a.path.endsWith(".css")) - Number(b.path.endsWith(".css")));
  return files.map(({ path, text }) => ({ content: text, map: textAt(`${path}.map`), folders: [dirname(entry)] }));
}
