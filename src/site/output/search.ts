// Makes a search index with Pagefind, which the user installs.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { codeOf } from "../../system/problems.js";
import { manifestOf } from "../cache/checksummed.js";
import { urlOf } from "../content/addresses.js";
import type { Output } from "./output.js";

/** Where the index and Pagefind's scripts go in DEST. */
export const SEARCH_FOLDER = "pagefind/";

/** Why there is no index without Pagefind, and the cure. */
export const NO_PAGEFIND = "it needs Pagefind, which is not installed. Run: npm install --save-dev pagefind";

type Pagefind = typeof import("pagefind");

/** The site's own Pagefind, or else the one beside Burin, which may be installed elsewhere. */
export async function loadPagefind(src: string | undefined): Promise<Pagefind | undefined> {
  // The package has an entry for `import` alone, which `require.resolve` refuses to find.
  const manifest = src && manifestOf("pagefind", join(src, "index.js"));
  const entry = manifest && JSON.parse(readFileSync(manifest, "utf8")).exports?.["."]?.import;
  if (typeof entry === "string") return import(new URL(entry, pathToFileURL(manifest as string)).href);
  try {
    return await import("pagefind");
  } catch (error) {
    if (codeOf(error) === "ERR_MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}

function checked<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length > 0) throw new Error(response.errors.join("; "));
  return response;
}

/** Indexes these pages of DEST, and brings the search folder up to date. */
export async function writeSearchIndex(pagefind: Pagefind, pages: readonly string[], output: Output): Promise<void> {
  try {
    const { index } = checked(await pagefind.createIndex());
    if (!index) return;
    for (const name of pages) checked(await index.addHTMLFile({ url: urlOf(name), content: output.read(name) ?? "" }));
    const { files } = checked(await index.getFiles());
    const wanted = new Map(files.map(({ path, content }) => [SEARCH_FOLDER + path.replaceAll("\\", "/"), content]));
    for (const [name, content] of wanted) output.write(name, content);
    for (const name of output.names()) if (name.startsWith(SEARCH_FOLDER) && !wanted.has(name)) output.remove(name);
  } finally {
    await pagefind.close();
  }
}
