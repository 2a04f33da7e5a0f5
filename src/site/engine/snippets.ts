// Finds the files that Markdown pages take snippets from. Each is an input, and lies inside the project.
import { dirname, join, resolve } from "node:path";
import { readText, withLineFeeds } from "../../data/files.js";
import { TemplateError } from "../../errors/errors.js";
import type { Sources } from "../../project/config/settings.js";
import { statOf } from "../../project/disk.js";
import { folderWith } from "../../project/root.js";
import { isSecret } from "../../project/sources/roles.js";
import { nameWithin, realPath, relativeTo } from "../../system/paths.js";
import type { Ledger } from "../ledger/ledger.js";

/** Gives the text and name of the file that a page or another snippet, `from`, means by a path. */
export function snippetReader({ src, root, config }: Sources, ledger: Ledger) {
  return (path: string, from: string | undefined): { text: string; name: string } | undefined => {
    const beside = dirname(join(src, from ?? "."));
    const usual = path.startsWith("@/")
      ? [src, root]
      : /^\.\.?\//.test(path)
        ? [beside, src, root]
        : [root, src, beside];
    const places = [...(config.snippets?.folders ?? []), ...usual].map((folder) =>
      resolve(folder, path.replace(/^@?\//, "")),
    );
    const found = places.find((place) => ledger.ask("file", place) !== "" && statOf(place)?.isFile());
    if (found === undefined) {
      if (!config.snippets?.mayBeMissing) return undefined;
      ledger.warn(`${from}: the snippet "${path}" was not found`);
      return { text: "", name: path };
    }
    const real = realPath(found);
    const inside = [src, root, folderWith([".git"], root)]
      .map((folder) => folder && nameWithin(folder, real))
      .find(Boolean);
    if (!inside) throw new TemplateError(`The snippet "${path}" lies outside the project`);
    if (isSecret(inside) || inside.startsWith(".git/"))
      throw new TemplateError(`The snippet "${path}" is a key or holds secrets, by its name`);
    const name = relativeTo(src, found);
    return { text: withLineFeeds(readText(real, name)), name };
  };
}
