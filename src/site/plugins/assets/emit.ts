// Gives an asset its place in the site, and its source map.
import { isAbsolute, posix } from "node:path";
import type { Content, Site } from "../../../project/config/plugin.js";
import { nameWithin, toPosix } from "../../../system/paths.js";
import { decodePath, fromRoot, urlOf } from "../../html/urls.js";
import { portable } from "../../model/addresses.js";
import { emitHashed, shortHash } from "../hashed-files.js";
import { withoutCameraData } from "../pictures/metadata.js";

/** The folder in which a source is published, or would be. One that is hidden, or not the site's, has `assets`. */
export function folderOfAsset(site: Site, name: string): string {
  const inside = isAbsolute(name) ? nameWithin(site.config.src, name) : name.replace(/^@[^/]+\//, "");
  if (inside === undefined || /(?:^|\/)(?:[._][^/]*|node_modules)\//.test(inside)) return "assets";
  const url = site.resolve(`@${urlOf(inside)}`);
  return posix.dirname(url[0] === "@" ? inside : decodePath(fromRoot(url, "/")).slice(1));
}

/** Publishes what was made of a source, and gives its URL. */
export function emitAsset(site: Site, name: string, extension: string, content: Content, map?: string): string {
  const stem = posix.parse(toPosix(name)).name.replace(/^[._]+/, "");
  const output = portable(posix.join(folderOfAsset(site, name), `${stem}-${shortHash(content)}${extension}`));
  if (map === undefined) return emitHashed(site, output, content);
  site.serve(`${output}.map`, map);
  const pointer = `# sourceMappingURL=${encodeURIComponent(posix.basename(output))}.map`;
  return emitHashed(site, output, `${content}\n${extension === ".css" ? `/*${pointer} */` : `//${pointer}`}\n`);
}

/** Publishes a file with nothing but a hash added to its name, once for all pages, and gives its URL. */
export function publishAsIs(site: Site, name: string): string {
  return site.remember(`the asset ${name} as it is`, () => {
    const bytes = site.read(name) as Buffer;
    site.consume(name);
    const content = site.config.images ? (withoutCameraData(name, bytes) ?? bytes) : bytes;
    return emitAsset(site, name, posix.extname(toPosix(name)), content);
  });
}
