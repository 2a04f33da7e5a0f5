// Files with a hash in their names, which a browser may keep for ever.
import type { Content, Site } from "../../project/config/plugin.js";
import { digest } from "../../project/disk.js";
import { parseBaseUrl } from "../html/urls.js";

/** A hash for a file's name. It is in lower case, as many hosts tell no cases apart. */
export function shortHash(content: Content): string {
  return digest(content).replace(/[-_]/g, "").slice(0, 10).toLowerCase();
}

/** Publishes a file, and gives its URL with the base path, so that it is right in a script or a style sheet too. */
export function emitHashed(site: Site, ...file: Parameters<Site["emit"]>): string {
  return parseBaseUrl(site.config.baseUrl).path + site.emit(...file).slice(1);
}
