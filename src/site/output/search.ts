// Makes a search index with Pagefind, which the user installs.
import { urlOf } from "../content/addresses.js";
import { codeOf } from "../problems.js";
import type { Output } from "./output.js";

/** Where the index and Pagefind's scripts go in DEST. */
export const SEARCH_FOLDER = "pagefind/";

async function loadPagefind(): Promise<typeof import("pagefind")> {
  try {
    return await import("pagefind");
  } catch (cause) {
    if (codeOf(cause) !== "ERR_MODULE_NOT_FOUND") throw cause;
    throw new Error("it needs Pagefind, which is not installed. Run: npm install --save-dev pagefind", { cause });
  }
}

function checked<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length > 0) throw new Error(response.errors.join("; "));
  return response;
}

/** Indexes these pages of DEST, and brings the search folder up to date. */
export async function writeSearchIndex(pages: readonly string[], output: Output): Promise<void> {
  const pagefind = await loadPagefind();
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
