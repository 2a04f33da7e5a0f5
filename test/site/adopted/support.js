import { join } from "node:path";
import { build } from "../../../src/site/index.js";
import { scratch } from "../../support/scratch.js";
import { messagesOf, readTree } from "../support.js";

export { page } from "../content/support.js";

/** What a theme adds to every site. */
const OF_THEMES =
  /^(?:assets\/theme\/|search\/|sitemap\.xml|robots\.txt|feed\.xml|archive\/|tags\/)|(?:^|\/)404\.html$/;

/** Builds the project in a folder. `src` is inside it. */
export async function buildIn(folder, { src = ".", ...options } = {}) {
  const dest = join(folder, "_site");
  const result = await build({ src: join(folder, src), dest, ...options });
  const output = readTree(dest);
  const html = (url) => output[url.endsWith(".html") ? url : `${url}index.html`];
  return {
    folder,
    output,
    warnings: result.warnings,
    messages: messagesOf(result),
    names: Object.keys(output).filter((name) => !OF_THEMES.test(name)),
    html,
    content: (url) => /<article[^>]*>(.*)<\/article>/s.exec(html(url))[1],
    title: (url) => /<title>(.*?)(?: · .*)?<\/title>/.exec(html(url))[1],
    /** The words of the sidebar, in order. */
    sidebar: () =>
      /<nav id="burin:sidebar".*?<\/nav>/s
        .exec(html(""))[0]
        .split(/<[^>]*>/)
        .map((text) => text.trim())
        .filter(Boolean),
  };
}

export const adopt = (files, options) => buildIn(scratch({ ".git/HEAD": "", ...files }), options);
