// The file that a template means, when it hands a path to a plugin's function.
import { posix } from "node:path";
import type { Site } from "../../project/config/plugin.js";
import { isSecret } from "../../project/sources/roles.js";
import { parseBaseUrl, withinSite } from "../html/urls.js";

/** The source that is published at a URL of the present page, which may have the base path already. */
export function sourceBehind(site: Site, url: string): string | undefined {
  const inside = withinSite(url.replace("/./", "/"), parseBaseUrl(site.config.baseUrl));
  return site.sourceAt(url) ?? (inside === undefined || inside === url ? undefined : site.sourceAt(inside));
}

/** A path from the root of the sources, or else one beside the page, or else a URL. Keys are never found. */
export function findFile(site: Site, path: string): string | undefined {
  const name = path.replace(/^\/+/, "");
  if (name === "" || isSecret(name)) return undefined;
  if (site.locate(name) !== undefined) return posix.normalize(name);
  const beside = posix.join(posix.dirname(site.page?.path ?? ""), name);
  return path[0] !== "/" && site.locate(beside) !== undefined ? beside : sourceBehind(site, path);
}
