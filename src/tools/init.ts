// Copies a starter site from the package's starters/ folder. It never replaces or hides a file of the user's.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix, relative } from "node:path";
import { isMarkdown } from "../system/paths.js";
import { causeOf, codeOf, fileError, UsageError } from "../system/problems.js";

/** The folders of starters/ that make up each starter. Its `samples` go only into a site that has no pages yet. */
const STARTERS = {
  plain: { frame: ["plain"], samples: [] },
  blog: { frame: ["common", "blog"], samples: ["blog-samples"] },
  docs: { frame: ["common", "docs"], samples: ["docs-samples"] },
};

/** The name of a starter. */
export type StarterName = keyof typeof STARTERS;

/** Names that differ only in these endings do the same job in a site, so one of them is enough. */
const CONFIG_ENDINGS = /\.m?js$/;
const CONTENT_ENDINGS = [CONFIG_ENDINGS, /\.(?:md|markdown|html)$/i, /\.(?:ya?ml|json|toml)$/i];
/** What a repository has before anyone has written a page. */
const REPOSITORY_FILE = /^(?:readme|licen[cs]e|changelog|contributing|code_of_conduct)\./i;

function entriesOf(folder: string) {
  return existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder, { withFileTypes: true }) : [];
}

/** The files of some folders of starters/, as their names in the site and their paths. */
function filesOf(parts: readonly string[]): [name: string, path: string][] {
  const starters = join(dirname(createRequire(import.meta.url).resolve("burin/package.json")), "starters");
  return parts.flatMap((part) =>
    readdirSync(join(starters, part), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry): [string, string] => {
        const path = join(entry.parentPath, entry.name);
        // npm leaves a .gitignore out of a package, so it is shipped without the dot.
        const name = relative(join(starters, part), path).replaceAll("\\", "/");
        return [name === "gitignore" ? ".gitignore" : name, path];
      }),
  );
}

/** Whether a folder holds Markdown that a content site would publish. */
function hasPages(folder: string, isRoot = true): boolean {
  return entriesOf(folder).some((entry) => {
    if (/^[._]|^node_modules$/.test(entry.name)) return false;
    if (entry.isDirectory()) return hasPages(join(folder, entry.name), false);
    return isMarkdown(entry.name) && !(isRoot && REPOSITORY_FILE.test(entry.name));
  });
}

/** The user's file that does the job of a starter's file under another name, as `404.html` does for `404.md`. */
function standInFor(name: string, folder: string, starter: StarterName): string | undefined {
  const ending = (starter === "plain" ? [CONFIG_ENDINGS] : CONTENT_ENDINGS).find((each) => each.test(name));
  if (!ending) return undefined;
  const stemOf = (file: string): string => posix.basename(file).replace(ending, "").toLowerCase();
  const stems = starter === "docs" && name === "index.md" ? ["index", "readme"] : [stemOf(name)];
  const siblings = entriesOf(join(folder, posix.dirname(name))).map((entry) => entry.name);
  const found = siblings.find((sibling) => ending.test(sibling) && stems.includes(stemOf(sibling)));
  return found && posix.join(posix.dirname(name), found);
}

/** Gives false, and writes nothing, if the file is already there. */
function writeNewFile(path: string, content: Uint8Array): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST" && (error as NodeJS.ErrnoException).syscall === "open") return false;
    throw fileError(path, `cannot be written: ${causeOf(error)}`, error);
  }
}

/** Writes a starter's files into a folder. Those that are already there are kept as they are. */
export function writeStarter(folder: string, starter: StarterName): { written: string[]; kept: string[] } {
  if (existsSync(folder) && !statSync(folder).isDirectory()) throw new UsageError(`${folder} is not a folder`);
  const { frame, samples } = STARTERS[starter];
  const written: string[] = [];
  const kept: string[] = [];
  for (const [name, source] of filesOf(samples.length === 0 || hasPages(folder) ? frame : [...frame, ...samples])) {
    const standIn = standInFor(name, folder, starter);
    if (!standIn && writeNewFile(join(folder, name), readFileSync(source))) written.push(name);
    else kept.push(standIn ?? name);
  }
  return { written, kept };
}
