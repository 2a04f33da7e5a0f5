// `asset(path)`: the URL of a file with a hash in its name, compiled and bundled if it needs that.
import { dirname } from "node:path";
import { decodeText } from "../../../loaders/decode.js";
import type { Awaitable, Element, Plugin, Site } from "../../../project/config/plugin.js";
import { whenReady } from "../../../support/promises.js";
import { shown } from "../../../system/paths.js";
import { rewriteStyle } from "../../html/links.js";
import { isAbsolute } from "../../html/urls.js";
import { findFile } from "../find-file.js";
import { bundle } from "./bundle.js";
import { emitAsset, publishAsIs } from "./emit.js";
import { compileSass } from "./sass.js";
import type { Built } from "./sources.js";
import { urlPublisher } from "./urls.js";

const STYLE = /\.(?:css|s[ac]ss)$/i;
const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/i;
const COMMENTS = /^\s*(?:\/\*[\s\S]*?\*\/|\/\/.*)|\/\*\*[\s\S]*?\*\//gm;
const STYLE_IMPORT = /\/\*[\s\S]*?\*\/|@import\s*(?:url\(\s*)?["']?([^"'\s)]+)/gi;
/** An import of a file or a package, and not of a URL. */
const SCRIPT_IMPORT =
  /(?:(?:^|[;}])\s*(?:import|export)\b(?:[\w\s{},*$]*\bfrom)?|(?<![.\w$])import\()\s*["'](?!\w+:|\/)/m;
const REQUIRE = /(?<![.\w$])require\(\s*["']/;
/** A library that asks how it was loaded is ready for browsers. In a bundle, it would define no global. */
const ASKS_FOR_LOADER = /typeof\s+(?:define|exports|module|require)\b/;

function importsFiles(script: string): boolean {
  const code = script.replace(COMMENTS, "");
  return SCRIPT_IMPORT.test(code) || (REQUIRE.test(code) && !ASKS_FOR_LOADER.test(code));
}

function importsSheets(css: string): boolean {
  return [...css.matchAll(STYLE_IMPORT)].some(([, url]) => url !== undefined && url[0] !== "/" && !isAbsolute(url));
}

async function publishStyle(site: Site, name: string, path: string, text: string): Promise<string> {
  const publishUrl = urlPublisher(site, name);
  const isSass = !/\.css$/i.test(name);
  const sheet: Built = isSass ? await compileSass(site, path, text) : { content: text, folders: [dirname(path)] };
  const [built] = importsSheets(sheet.content)
    ? await bundle(site, path, publishUrl, sheet)
    : [{ ...sheet, content: rewriteStyle(sheet.content, (url) => publishUrl(url, sheet.folders)) }];
  return emitAsset(site, name, ".css", built.content, built.map);
}

async function publishScript(site: Site, name: string, path: string): Promise<string> {
  const [script, sheet] = await bundle(site, path, urlPublisher(site, name));
  if (!sheet) return emitAsset(site, name, ".js", script.content, script.map);
  // No page knows of the styles that a script imports, so the script adds them.
  const href = JSON.stringify(emitAsset(site, name, ".css", sheet.content, sheet.map));
  const link = `globalThis.document?.head.append(Object.assign(document.createElement("link"),{rel:"stylesheet",href:${href}}));`;
  return emitAsset(site, name, ".js", `${script.content};${link}`, script.map);
}

function asset(site: Site, file: unknown): Awaitable<string> {
  const name = findFile(site, file, "asset");
  if (!STYLE.test(name) && !SCRIPT.test(name)) return publishAsIs(site, name);
  return site.remember(`the asset ${name}`, () => {
    const [path, bytes] = [site.locate(name) as string, site.read(name) as Buffer];
    site.consume(name);
    if (STYLE.test(name)) return publishStyle(site, name, path, decodeText(bytes, shown(path)));
    const isPlain = /\.m?js$/i.test(name) && !importsFiles(bytes.toString());
    return isPlain ? publishAsIs(site, name) : publishScript(site, name, path);
  });
}

export const assets: Plugin = { name: "asset", globals: { asset } };

function compileAt(site: Site, element: Element, attribute: string, needsCompiling: RegExp): Awaitable<void> {
  const url = element.get(attribute) ?? "";
  if (!needsCompiling.test(url) || isAbsolute(url)) return;
  return whenReady(asset(site, url), (built: string) => element.set(attribute, built));
}

/** No browser reads Sass or TypeScript, so a page that loads one gets what `asset` makes of it. */
export const loadedSources: Plugin = {
  name: "asset",
  elements: {
    link: (site, link) => (link.get("rel") === "stylesheet" ? compileAt(site, link, "href", /\.s[ac]ss$/i) : undefined),
    script: (site, script) =>
      (script.get("type") ?? "module") === "module" ? compileAt(site, script, "src", /\.(?:m?ts|[jt]sx)$/i) : undefined,
  },
};
