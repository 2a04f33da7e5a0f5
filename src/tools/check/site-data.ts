// The data of a site, read as a build does, but with every fault found.
import { type Diagnostic, withCode } from "../../check/findings.js";
import { readDataFolder } from "../../data/files.js";
import type { Sources } from "../../project/config/settings.js";
import type { Tree } from "../../project/sources/scan.js";
import type { SiteData } from "../../project/sources/site-data.js";
import { asTemplateError, type Warn } from "../../system/problems.js";

type Variables = Record<string, unknown>;

/** The site's variables, or the errors that keep them from being known. */
export async function readData(
  { src }: Sources,
  tree: Tree,
  siteData: SiteData,
  warn: Warn,
): Promise<{ variables: Variables | undefined; errors: Diagnostic[] }> {
  try {
    return { variables: await siteData.read(tree, warn), errors: [] };
  } catch (first) {
    // Reading stops at the first broken file, so each is read alone to find the others.
    const errors = [first];
    for (const name of tree.data) await readDataFolder(src, [name], warn).catch((error) => errors.push(error));
    return {
      variables: undefined,
      errors: errors.map((error) => withCode(asTemplateError(error, "_data"), "unreadable")),
    };
  }
}
