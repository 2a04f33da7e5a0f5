// Publishes one asset, and the files that it loads.
import { dirname, isAbsolute, posix, resolve } from "node:path";
import { decodeText } from "../../../loaders/decode.js";
import type { Awaitable, Content, Site } from "../../../project/config/plugin.js";
import { digest, statOf } from "../../../project/disk.js";
import { isSecret } from "../../../project/sources/roles.js";
import { nameWithin, shown, toPosix } from "../../../system/paths.js";
import { fileError } from "../../../system/problems.js";
import { rewriteStyle } from "../../html/links.js";
import { decodePath, isAbsolute as hasHost, parseBaseUrl, splitUrl } from "../../html/urls.js";
import { portable } from "../../model/addresses.js";
import { withoutCameraData } from "../pictures/metadata.js";
import { type Built, bundle, type Loads } from "./bundle.js";
import { compileSass } from "./sass.js";

const SASS = /\.s[ac]ss$/i;
const SCRIPT = /\.[cm]?[jt]sx?$/i;
const LOCAL_STYLE_IMPORT = /@import\s*(?:url\(\s*["']?|["'])(?!["']|\w+:|\/\/)/i;
const LOCAL_SCRIPT_IMPORT =
  /(?:^|[;\n])\s*(?:import|export)\b(?:[\w\s{},*$]*\bfrom)?\s*["'](?!\w+:|\/\/)|\b(?:import|require)\(\s*["'](?!\w+:|\/)/;

/** Emits a file beside where its source stands, or in `assets/` if that place is not one of the site's. */
function emit(
  site: Site,
  name: string,
  extension: string,
  { content, map }: { content: Content; map?: string | undefined },
): string {
  const inside = (isAbsolute(name) ? nameWithin(site.config.src, name) : name.replace(/^@[^/]+\//, "")) ?? "../";
  const folder = /(?:^|\/)(?:[._]|node_modules\/)|^public\//.test(`${posix.dirname(inside)}/`.replace(/^\.\/$/, ""))
    ? "assets"
    : posix.dirname(inside);
  const stem = posix.parse(toPosix(name)).name.replace(/^[._]+/, "");
  const output = portable(
    posix.join(folder, `${stem}-${digest(content).replace(/[-_]/g, "").slice(0, 10).toLowerCase()}${extension}`),
  );
  if (map === undefined) return site.emit(output, content);
  site.serve(`${output}.map`, map);
  const pointer = `# sourceMappingURL=${encodeURIComponent(posix.basename(output))}.map`;
  return site.emit(output, `${content}\n${extension === ".css" ? `/*${pointer} */` : `//${pointer}`}\n`);
}

function withBase(site: Site, url: string): string {
  return parseBaseUrl(site.config.baseUrl).path + url.slice(1);
}

/** Where a `url()` of a style sheet leads once that is published. A relative one may start in any of `folders`. */
function loadsOf(site: Site, name: string): Loads {
  return (url, folders) => {
    const [written, rest] = splitUrl(url);
    if (written === "" || hasHost(url)) return url;
    if (url[0] === "/")
      return url.startsWith(withBase(site, "/")) && site.sourceAt(url) === undefined ? url : withBase(site, url);
    const places = folders.map((folder) => resolve(folder, decodePath(written)));
    const path = places.find(
      (place) => site.locate(place) !== undefined && statOf(place)?.isFile() && !isSecret(toPosix(place)),
    );
    if (path !== undefined) return withBase(site, publishAsIs(site, path)) + rest.replace(/^\?[^#]*/, "");
    // A style sheet may be written for the place where it is published, beside the files of `public/`.
    const published = posix.join("/", posix.dirname(name), written);
    if (site.sourceAt(published) !== undefined) return withBase(site, published) + rest;
    site.warn(`${name}: url(${url}) leads to no file`);
    return url;
  };
}

function publishAsIs(site: Site, name: string): string {
  return site.remember(`the asset ${name} as it is`, () => {
    const bytes = site.read(name);
    if (bytes === undefined) throw fileError(name, "is no file");
    site.consume(name);
    const content = site.config.images ? (withoutCameraData(bytes) ?? bytes) : bytes;
    return emit(site, name, posix.extname(toPosix(name)), { content });
  });
}

async function publishStyle(site: Site, name: string, path: string, text: string): Promise<string> {
  const loads = loadsOf(site, name);
  const sheet: Built = SASS.test(name)
    ? await compileSass(site, path, text)
    : { content: text, folders: [dirname(path)] };
  if (LOCAL_STYLE_IMPORT.test(sheet.content))
    return emit(site, name, ".css", (await bundle(site, path, loads, sheet))[0]);
  return emit(site, name, ".css", {
    ...sheet,
    content: rewriteStyle(sheet.content, (url) => loads(url, sheet.folders)),
  });
}

async function publishScript(site: Site, name: string, path: string): Promise<string> {
  const [script, sheet] = await bundle(site, path, loadsOf(site, name));
  if (!sheet) return emit(site, name, ".js", script);
  // No page knows of the styles that a script imports, so the script adds them.
  const href = JSON.stringify(withBase(site, emit(site, name, ".css", sheet)));
  const link = `globalThis.document?.head.append(Object.assign(document.createElement("link"),{rel:"stylesheet",href:${href}}));`;
  return emit(site, name, ".js", { ...script, content: `${script.content};${link}` });
}

/** Publishes a file of the site, once for all pages, and gives its URL. */
export function publishAsset(site: Site, name: string): Awaitable<string> {
  const isStyle = SASS.test(name) || /\.css$/i.test(name);
  if (!isStyle && !SCRIPT.test(name)) return publishAsIs(site, name);
  return site.remember(`the asset ${name}`, () => {
    const path = site.locate(name) as string;
    const text = decodeText(site.read(name) ?? new Uint8Array(), shown(path));
    site.consume(name);
    if (isStyle) return publishStyle(site, name, path, text);
    const isPlain = /\.m?js$/i.test(name) && !LOCAL_SCRIPT_IMPORT.test(text);
    return isPlain ? publishAsIs(site, name) : publishScript(site, name, path);
  });
}
