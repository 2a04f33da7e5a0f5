// The file that a template means, when it hands a path to a plugin's function.
import { posix } from "node:path";
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Site } from "../../project/config/plugin.js";
import { statOf } from "../../project/disk.js";
import { isSecret } from "../../project/sources/roles.js";
import { textOf } from "../../runtime/values/markup.js";
import { parseBaseUrl, withinSite } from "../html/urls.js";

/** The source that is published at a URL of the present page, which may have the base path already. */
export function sourceBehind(site: Site, url: string): string | undefined {
  const inside = withinSite(url.replace("/./", "/"), parseBaseUrl(site.config.baseUrl));
  return site.sourceAt(url) ?? (inside === undefined || inside === url ? undefined : site.sourceAt(inside));
}

/** A path from the root of the sources, or else one beside the page, or else a URL. Keys are never found. */
function fileAt(site: Site, path: string): string | undefined {
  const name = posix.join(".", path);
  if (path === "" || isSecret(name)) return undefined;
  const isFile = (each: string): boolean =>
    site.remember(`whether ${each} is a file`, () => statOf(site.locate(each) ?? "")?.isFile() === true);
  if (!/^\.\.?\//.test(path) && isFile(name)) return name;
  const beside = path[0] === "/" ? name : posix.join(posix.dirname(site.page?.path ?? ""), path);
  return [beside, name].find(isFile) ?? sourceBehind(site, path);
}

/** The file that the argument of a function means, which is a path or an item of `page.files`. */
export function findFile(site: Site, given: unknown, caller: string): string {
  const path = textOf(given) ?? textOf((given as { path?: unknown } | null | undefined)?.path);
  const name = path === undefined ? undefined : fileAt(site, path);
  if (name !== undefined) return name;
  const hint = "A path starts at the folder of the sources, or beside the page.";
  const reason = path === undefined ? "needs the path of a file" : `found no file at ${JSON.stringify(path)}`;
  throw new TemplateRuntimeError(`${caller}() ${reason}`, { hint });
}
