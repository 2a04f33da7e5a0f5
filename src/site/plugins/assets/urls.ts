// Follows the `url()`s of a style sheet.
import { posix, resolve } from "node:path";
import type { Site } from "../../../project/config/plugin.js";
import { statOf } from "../../../project/disk.js";
import { isSecret } from "../../../project/sources/roles.js";
import { shown, toPosix } from "../../../system/paths.js";
import { decodePath, isAbsolute, parseBaseUrl, splitUrl, urlOf } from "../../html/urls.js";
import { folderOfAsset, publishAsIs } from "./emit.js";

/** Publishes what a URL names, and gives the URL that it then has. A relative one may start in any of some folders. */
export type UrlPublisher = (url: string, folders: readonly string[]) => string;

/** The {@link UrlPublisher} for the asset of a name. */
export function urlPublisher(site: Site, name: string): UrlPublisher {
  const base = parseBaseUrl(site.config.baseUrl).path;
  const isFile = (path: string): boolean =>
    site.locate(path) !== undefined && statOf(path)?.isFile() === true && !isSecret(toPosix(path));

  /** Other tools publish `sass/css/a.scss` at `/css/a.css`, beside the static files, and a sheet counts on that. */
  function publishedAt(relative: string): string | undefined {
    const folders = folderOfAsset(site, name).split("/");
    const urls = [...folders.keys(), folders.length].map((start) =>
      posix.join(urlOf(folders.slice(start).join("/")), relative),
    );
    return urls.find((url) => site.sourceAt(url) !== undefined);
  }

  return (url, folders) => {
    const [written, rest] = splitUrl(url);
    if (written === "" || isAbsolute(url)) return url;
    if (url[0] === "/") return url.startsWith(base) && site.sourceAt(url) === undefined ? url : base + url.slice(1);
    const places = [...new Set(folders.map((folder) => resolve(folder, decodePath(written))))];
    const [path, other] = isFile(places[0]) ? [places[0]] : places.filter(isFile);
    if (other) site.warn(`${name}: url(${url}) is taken for ${shown(path)}, but could also be ${shown(other)}`);
    // The hash does the job of a query such as `?v=2`.
    if (path) return publishAsIs(site, path) + rest.replace(/^\?[^#]*/, "");
    const published = publishedAt(written);
    if (published === undefined) site.warn(`${name}: url(${url}) leads to no file`);
    return published === undefined ? url : base + published.slice(1) + rest;
  };
}
