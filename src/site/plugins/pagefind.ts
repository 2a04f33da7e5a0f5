// Makes a search index with Pagefind, which the user installs.
import type { Plugin } from "../../project/config/plugin.js";
import { causeOf } from "../../system/problems.js";

type Pagefind = typeof import("pagefind");

function checked<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length > 0) throw new Error(response.errors.join("; "));
  return response;
}

/** With `isOptional`, it is only a warning if Pagefind is not there. */
export function pagefindSearch(isOptional: boolean): Plugin {
  return {
    name: "the search index",
    variables: { search_files: () => ({ pagefind: "/pagefind/pagefind.js" }) },
    async generate(site) {
      let pagefind: Pagefind;
      try {
        pagefind = await site.load("pagefind");
      } catch (error) {
        if (!isOptional) throw error;
        return site.warn(`the site has no search: ${causeOf(error)}`);
      }
      try {
        const { index } = checked(await pagefind.createIndex());
        if (!index) return;
        for (const page of site.pages) {
          const content = page.url.endsWith("/404.html") ? undefined : site.published(page)?.html;
          if (content !== undefined) checked(await index.addHTMLFile({ url: page.url, content }));
        }
        const { files } = checked(await index.getFiles());
        for (const { path, content } of files) site.emit(`pagefind/${path.replaceAll("\\", "/")}`, content);
      } finally {
        await pagefind.close();
      }
    },
  };
}
