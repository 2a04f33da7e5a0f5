// What becomes of each file of SRC, under Engrave's rules and in a content site.

import { posix } from "node:path";
import { isEditorBackup, isHidden, isMarkdown, nameWithin } from "../../system/paths.js";
import { isSiteTemplate } from "../config/dialect.js";
import { CACHE_FOLDER, type Sources } from "../config/settings.js";

/** In a content site, the files of this folder are copied as they are to the root of DEST. */
export const PUBLIC_FOLDER = "public/";

const PACKAGE_FILE =
  /^(?:package(?:-lock)?\.json|npm-shrinkwrap\.json|yarn\.lock|pnpm-(?:lock|workspace)\.yaml|bun\.lockb?|deno\.(?:jsonc?|lock))$/;
/** What version control and file managers leave in a folder. */
const LITTER = /^(?:\.git|\.hg|\.svn|\.DS_Store|\.gitkeep|Thumbs\.db|desktop\.ini)$/;

/** Whether a dot file or dot folder is passed over. */
export function isSkippedEntry({ config }: Sources, name: string): boolean {
  const last = posix.basename(name);
  if (last === CACHE_FOLDER) return true;
  if (!config.content) return !config.dotfiles;
  return LITTER.test(last) || !(config.dotfiles || name.startsWith(PUBLIC_FOLDER));
}

/** Whether a file is a script that gives a variable, and may be run. */
export function isDataScript({ config }: Sources, name: string): boolean {
  return config.content === true && config.runsCode && /^_data\/.*\.m?js$/.test(name);
}

/** Whether a file gives front matter to the pages of its folder. */
export function isDefaultsFile({ config }: Sources, name: string): boolean {
  if (!config.content || name.startsWith(PUBLIC_FOLDER)) return false;
  return /(^|\/)_defaults\.(ya?ml|json|toml)$/.test(name);
}

/** Whether a file of a content site is there to build the site with, and not to be published. */
function isMaterial({ roots, config }: Sources, name: string, path: string): boolean {
  const isInOtherRoot = (root: string): boolean =>
    Boolean(nameWithin(roots[0], root)) && nameWithin(root, path) !== undefined;
  return (
    isHidden(name) || PACKAGE_FILE.test(name) || config.layers.includes(path) || roots.slice(1).some(isInOtherRoot)
  );
}

/** Whether a file that is not excluded is rendered, copied or neither. `path` is its real path. */
export function roleOf(sources: Sources, name: string, path: string): "page" | "copy" | undefined {
  const { config, copy, render } = sources;
  if (isEditorBackup(name)) return undefined;
  const isContent = config.content === true && !LITTER.test(posix.basename(name));
  if (isContent && name.startsWith(PUBLIC_FOLDER)) return "copy";
  const isPublished = isContent ? !isMaterial(sources, name, path) : !isHidden(name);
  const isTemplate = isSiteTemplate(name, config.dialect);
  const isPage = isTemplate || (isContent && isMarkdown(name)) || render.some((pattern) => pattern.test(name));
  if (isPublished && isPage) return "page";
  if (isPublished && isContent) return "copy";
  return !isTemplate && copy.some((pattern) => pattern.test(name)) ? "copy" : undefined;
}
