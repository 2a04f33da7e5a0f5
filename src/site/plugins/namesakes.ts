// A folder of docs may have both `guide.md` and `guide/README.md`, which would have one address.
import { isMarkdownName } from "../../loaders/kinds.js";
import type { Plugin } from "../../project/config/plugin.js";
import { portable } from "../model/addresses.js";

/** The folder's index keeps the address, as it does in MkDocs, and the other page is at `guide_1/`. */
export const namesakes: Plugin = {
  name: "pages that are named like a folder",
  arrange(sources) {
    const texts = sources.filter(({ path, isFromTheme }) => isMarkdownName(path) && !isFromTheme);
    const folders = new Set(texts.flatMap(({ name }) => /^(.*)\/(?:index|readme)\.\w+$/i.exec(name)?.[1] ?? []));
    for (const source of texts) {
      const stem = source.name.replace(/\.\w+$/, "");
      const isInTheWay = folders.has(stem) && (source.output?.endsWith("/index.html") ?? true);
      if (isInTheWay) source.output = portable(`${stem}_1/index.html`);
    }
  },
};
