// In a layout or a menu too, a link from the root that names a source, or spells its name otherwise, leads to it.
import type { Plugin } from "../../project/config/plugin.js";
import { decodePath, isRootRelative } from "../html/urls.js";

const NAMES_A_SOURCE = /\.(?:md|markdown)(?:$|[?#])|%(?:23|3F)/i;

export const sourceLinks: Plugin = {
  name: "links to sources",
  url(site, url) {
    if (!isRootRelative(url)) return undefined;
    const isDecomposed = /[^ -$&-~]/.test(url) && decodePath(url) !== decodePath(url).normalize();
    return isDecomposed || NAMES_A_SOURCE.test(url) ? site.resolve(url) : undefined;
  },
};
