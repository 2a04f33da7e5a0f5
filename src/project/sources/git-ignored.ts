// What a project keeps out of Git, such as scratch files and reports, is not meant for the web either.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ignore from "ignore";
import type { SourceFile } from "../config/plugin.js";
import type { Sources } from "../config/settings.js";
import { statOf } from "../disk.js";
import { hasFixedAddress, isNamedByCopy } from "./roles.js";

/** The role that a file is left with. */
export type Demotion = (file: SourceFile) => SourceFile["role"];

/**
 * An ignored page is no page, and another ignored file needs a link, unless the user has asked for it. That holds only
 * where SRC is the whole project: in a folder such as `docs/`, what Git ignores was generated for the site.
 */
export function demotionByGit(sources: Sources): Demotion | undefined {
  const { config, root, src, render } = sources;
  const file = join(src, ".gitignore");
  if (!config.content || root !== src || !statOf(file)?.isFile()) return undefined;
  const rules = ignore({ ignoreCase: false, allowRelativePaths: true }).add(readFileSync(file, "utf8"));
  return ({ path, name, role }) => {
    if (role === "page") return rules.ignores(path) && !render.some((pattern) => pattern.test(path)) ? "none" : role;
    const isAskedFor =
      name !== path || path.startsWith("assets/") || hasFixedAddress(path) || isNamedByCopy(sources, path);
    return role === "file" && !isAskedFor && rules.ignores(path) ? "linked" : role;
  };
}
