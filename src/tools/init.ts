// Starts a site from the package's starters/ folder. It never replaces or hides a file of the user's.
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import { createTar } from "nanotar";
import { isMarkdownName } from "../loaders/kinds.js";
import { createFile } from "../project/guard.js";
import { burinFolder } from "../project/packages.js";
import { toPosix } from "../system/paths.js";
import { UsageError } from "../system/problems.js";

/** The name of a starter. */
export type StarterName = "plain" | "blog" | "docs";

type NewFile = [name: string, content: Uint8Array | string];

const CONFIG = "burin.config.mjs";
/** What a repository has before anyone has written a page. */
const REPOSITORY_FILE = /^(?:readme|licen[cs]e|changelog|contributing|code_of_conduct)\./i;
/** The user's files that a starter's file would hide, as they do the same job under another name. */
const HIDDEN_BY: Record<string, RegExp> = {
  [CONFIG]: /^(?:burin\.config\.\w+|mkdocs\.ya?ml)$/,
  "index.md": /^readme\.md$/i,
};

function entriesOf(folder: string) {
  return existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
}

/** The file at a path, or those below it, by their names in `root`. */
function filesAt(path: string, root = path): NewFile[] {
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
  if (isFile) return [[toPosix(relative(root, path)), readFileSync(path)]];
  return entriesOf(path).flatMap(({ name }) => filesAt(join(path, name), root));
}

/** Whether a folder holds anything that a content site would publish as a page. */
function hasPages(folder: string, isRoot = true): boolean {
  return entriesOf(folder).some((entry) => {
    if (/^[._]|^node_modules$/.test(entry.name)) return false;
    if (entry.isDirectory()) return hasPages(join(folder, entry.name), false);
    return (
      (isMarkdownName(entry.name) || entry.name.endsWith(".html")) && !(isRoot && REPOSITORY_FILE.test(entry.name))
    );
  });
}

/** Burin is not on npm, so the site keeps a package of the Burin that is running. A host can then install it too. */
function packageFiles(): NewFile[] {
  const root = burinFolder();
  // Its scripts need the repository, and npm would warn of them.
  const { scripts: _, ...own } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as {
    scripts?: unknown;
    version: string;
    files: string[];
  };
  const files = ["README.md", "LICENSE", ...own.files].flatMap((name) => filesAt(join(root, name), root));
  files.push(["package.json", JSON.stringify(own, null, 2)]);
  const archive = `_packages/burin-${own.version}.tgz`;
  const manifest = {
    private: true,
    scripts: { start: "burin server", build: "burin build" },
    devDependencies: { burin: `file:${archive}` },
  };
  return [
    [archive, gzipSync(createTar(files.map(([name, data]) => ({ name: `package/${name}`, data }))))],
    ["package.json", `${JSON.stringify(manifest, null, 2)}\n`],
  ];
}

function filesFor(folder: string, starter: StarterName): NewFile[] {
  const starters = join(burinFolder(), "starters");
  const wantsSamples = starter === "plain" || !hasPages(folder);
  return [
    ...filesAt(join(starters, starter)).filter(([name]) => wantsSamples || name === CONFIG),
    // npm leaves a .gitignore out of a package, so it is shipped without the dot.
    [".gitignore", readFileSync(join(starters, "gitignore"))],
    ...(existsSync(join(folder, "package.json")) ? [] : packageFiles()),
  ];
}

/** Writes a starter's files into a folder, or none of them if one cannot be written. Those already there are kept. */
export function writeStarter(folder: string, starter: StarterName): { written: string[]; kept: string[] } {
  if (existsSync(folder) && !statSync(folder).isDirectory()) throw new UsageError(`${folder} is not a folder`);
  const present = entriesOf(folder).map(({ name }) => name);
  const written: string[] = [];
  const kept: string[] = [];
  try {
    for (const [name, content] of filesFor(folder, starter)) {
      const hidden = present.find((each) => HIDDEN_BY[name]?.test(each));
      if (!hidden && createFile(join(folder, name), content)) written.push(name);
      else kept.push(hidden ?? name);
    }
  } catch (error) {
    for (const name of written) rmSync(join(folder, name), { force: true });
    throw error;
  }
  return { written, kept };
}
