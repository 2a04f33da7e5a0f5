// Text that was written to be read in its repository: links from that one's root, and links to files outside the site.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Plugin } from "../../project/config/plugin.js";
import { statOf } from "../../project/disk.js";
import { isSecret } from "../../project/sources/roles.js";
import { nameWithin, realPath, relativeTo } from "../../system/paths.js";
import { decodePath, splitUrl } from "../html/urls.js";
import { portable } from "../model/addresses.js";

const SHOWN_IN_PAGES = /\.(?:a?png|jpe?g|gif|webp|avif|svg|mp[34]|webm|mov|ogg)$/i;

function textAt(path: string): string {
  return statOf(path)?.isFile() ? readFileSync(path, "utf8") : "";
}

/** The address at which people see a repository, from the way that git or npm names it. It holds no password. */
function webAddress(remote: string): string | undefined {
  const short = /^(?:(github|gitlab):)?([\w.-]+\/[\w.-]+)$/.exec(remote);
  if (short) return `https://${short[1] ?? "github"}.com/${short[2]}`;
  const [, host, path] =
    /^(?:[\w+]+:\/\/)?(?:[^/]*@)?([\w-]+(?:\.[\w-]+)+)(?::\d+)?[:/](.+?)(?:\.git)?\/?(?:#.*)?$/.exec(remote) ?? [];
  return host && `https://${host}/${path}`;
}

/** What the package and the repository in a folder say of their project. */
export function describeProject(root: string): { title?: string; description?: string; repo?: string } {
  let manifest: { name?: string; description?: string; repository?: string | { url?: string } } = {};
  try {
    manifest = { ...JSON.parse(textAt(join(root, "package.json"))) };
  } catch {
    // Nothing here needs it.
  }
  const { name, description, repository } = manifest;
  const origin = /\[remote "origin"\][^[]*?\burl\s*=\s*(\S+)/.exec(textAt(join(root, ".git/config")))?.[1];
  const repo = [typeof repository === "string" ? repository : repository?.url, origin]
    .map((each) => each && webAddress(each))
    .find(Boolean);
  const title = repo?.split("/").at(-1) ?? name?.replace(/^@.*\//, "");
  return { ...(title && { title }), ...(description && { description }), ...(repo && { repo }) };
}

/** `top` is the root of the repository. */
export function repositoryLinks(top: string): Plugin {
  return {
    name: "links into the repository",
    missing(site, url) {
      const { src } = site.config;
      const [path, rest] = splitUrl(url);
      const page = site.page && site.locate(site.page.path);
      if (page === undefined) return undefined;
      const beside = resolve(dirname(page), decodePath(path));
      // A README that was copied into the docs still has links that start at the root.
      const target = path[0] === "/" || !site.locate(beside) ? join(top, decodePath(path)) : beside;
      const name = nameWithin(top, realPath(target));
      if (name === undefined) return undefined;
      const inSite = site.resolve(encodeURI(`/${relativeTo(src, target)}`));
      if (site.sourceAt(inSite) !== undefined && !inSite.startsWith("/..")) return inSite + rest;
      // A link to a draft is dead, and must not lead to its text elsewhere.
      if (site.heldBack.includes(relativeTo(src, target)) || isSecret(name)) return undefined;
      const stats = site.locate(target) === undefined ? undefined : statOf(target);
      if (stats?.isFile() && SHOWN_IN_PAGES.test(name)) {
        return (
          site.emit(portable(`repository/${name.replace(/(?<=^|\/)[._]+/g, "")}`), site.read(target) as Buffer) + rest
        );
      }
      const { repo } = (site.variable("site") ?? {}) as { repo?: unknown };
      if (!stats || typeof repo !== "string") return undefined;
      const view = /bitbucket\./.test(repo) ? "src" : stats.isFile() ? "blob" : "tree";
      return `${repo.replace(/\/$/, "")}/${view}/HEAD/${encodeURI(name)}${rest}`;
    },
  };
}
