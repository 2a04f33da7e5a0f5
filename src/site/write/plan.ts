// Which page or file is to give each file of DEST.
import type { TemplateError } from "../../errors/errors.js";
import { fileError } from "../../system/problems.js";
import { folderOf, foldersUpFrom } from "../model/addresses.js";
import type { Page, SiteModel, StaticFile } from "../model/page.js";

/** Sources that cannot all be published, since they want the same place. */
export interface Clash {
  readonly output: string;
  readonly sources: readonly string[];
  readonly error: TemplateError;
}

/** The pages and files by their outputs. One that two sources want is made by neither. */
export interface Plan {
  readonly pages: ReadonlyMap<string, Page>;
  readonly files: ReadonlyMap<string, StaticFile>;
  readonly clashes: readonly Clash[];
}

/** With `isPortable`, names that differ only in case clash too, as they do on Windows, on macOS and on many hosts. */
export function planOutputs(site: Pick<SiteModel, "pages" | "files">, isPortable: boolean): Plan {
  const [pages, files] = [new Map<string, Page>(), new Map<string, StaticFile>()];
  const clashes: Clash[] = [];
  const refuse = (output: string, sources: string[], reason: string): void => {
    clashes.push({ output, sources: [...new Set(sources)], error: fileError(sources[sources.length - 1], reason) });
  };
  /** The first spelling of each file and folder, with the source that gave it. */
  const taken = new Map<string, { name: string; source: string; isFile: boolean }>();
  const keyOf = (name: string): string => (isPortable ? name.toLowerCase() : name);

  function reserve(output: string, source: string): void {
    for (const name of [output, ...foldersUpFrom(folderOf(output))]) {
      const isFile = name === output;
      const rival = taken.get(keyOf(name));
      if (!rival) {
        taken.set(keyOf(name), { name, source, isFile });
        continue;
      }
      const both = [rival.source, source];
      if (rival.name !== name)
        refuse(
          output,
          [source],
          `gives ${name}, and ${rival.source} gives ${rival.name}; many hosts take those for one name, so rename one`,
        );
      else if (rival.isFile !== isFile)
        refuse(
          output,
          [source],
          `gives ${output}, but ${rival.source} gives a ${isFile ? "folder" : "file"} named ${name}; rename one`,
        );
      else if (isFile && rival.source === source)
        refuse(output, both, `gives ${output} more than once; its permalink must differ from page to page`);
      else if (isFile)
        refuse(output, both, `${rival.source} and ${source} both give ${output}; rename one, or change its permalink`);
      return;
    }
  }

  for (const file of site.files.filter(({ needsLink }) => !needsLink)) {
    reserve(file.output, file.source);
    files.set(file.output, file);
  }
  for (const page of site.pages) {
    if (page.output === undefined) continue;
    reserve(page.output, page.source);
    pages.set(page.output, page);
  }
  // A file that may never be published, such as a script named like a page, gives way to all others.
  for (const file of site.files)
    if (file.needsLink && taken.get(keyOf(file.output))?.name !== file.output) files.set(file.output, file);
  for (const { output } of clashes) for (const each of [pages, files]) each.delete(output);
  return { pages, files, clashes };
}
