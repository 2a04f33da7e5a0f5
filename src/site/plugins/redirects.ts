// `aliases`: each older address of a page gets a small page that leads to it. That works on any host.
import type { Plugin, Site, SitePage } from "../../project/config/plugin.js";
import { toHtml } from "../../runtime/values/markup.js";
import { causeOf, fileError } from "../../system/problems.js";
import { decodePath, parseBaseUrl, urlOf } from "../html/urls.js";
import { hasExtension, outputAt } from "../model/addresses.js";
import { plainPage } from "../render/plain-page.js";

/** A page that sends the browser to a published URL. A script keeps the `#part`, which a refresh would drop. */
export function redirectPage(url: string, canonical: string): string {
  const link = toHtml(url);
  const target =
    JSON.stringify(url).replaceAll("<", "\\u003c") + (url.includes("#") ? "" : " + location.search + location.hash");
  const head = `<link rel="canonical" href="${toHtml(canonical)}">
<meta name="robots" content="noindex">
<script>location.replace(${target})</script>
<meta http-equiv="refresh" content="0; url=${link}">
`;
  return plainPage("en", "Moved", `<p>This page has moved to <a href="${link}">${link}</a>.</p>\n`, head);
}

/**
 * Some hosts answer `/x/` with `x.html` where both are there, and a redirect between the two would never end. So such an
 * alias gets the page itself, whose links start at its true address.
 */
function copyOf(html: string, url: string, canonical: string): string {
  const tags = `<base href="${toHtml(url)}">${/rel="canonical"/.test(html) ? "" : `<link rel="canonical" href="${toHtml(canonical)}">`}`;
  const [opening = ""] =
    /^[\s\S]{0,2000}?<(?:meta charset|head\b(?![^<]*<meta charset))[^>]*>|^\s*<!doctype[^>]*>/i.exec(html) ?? [];
  return opening + tags + html.slice(opening.length);
}

function publish(site: Site, page: SitePage, output: string): void {
  const { origin, path } = parseBaseUrl(site.config.baseUrl);
  const url = path + page.url.slice(1);
  const [own, alias] = [decodePath(page.url), `/${output}`].map((each) =>
    each.replace(/(?:\/index)?\.html$|\/$/i, "").toLowerCase(),
  );
  if (own !== alias) site.emit(output, redirectPage(url, origin + url));
  else {
    site.remember(`the copy of ${page.url} at ${output}`, () => {
      const html = site.published(page)?.html;
      if (html !== undefined) site.emit(output, copyOf(html, url, origin + url));
    });
  }
}

export const redirects: Plugin = {
  name: "aliases",
  generate(site) {
    const owners = new Map<string, SitePage>();
    for (const page of site.pages) {
      for (const alias of [page.aliases ?? []].flat()) {
        try {
          if (typeof alias !== "string") throw new Error("must be a text");
          const output = outputAt(alias, hasExtension(alias));
          if (urlOf(output) === page.url || owners.get(output)?.path === page.path) continue;
          const rival =
            owners.get(output)?.path ?? site.sourceAt(`/${output.split("/").map(encodeURIComponent).join("/")}`);
          if (rival !== undefined)
            throw new Error(`"${alias}" gives ${output}, and so does ${rival}; change one of them`);
          owners.set(output, page);
          publish(site, page, output);
        } catch (error) {
          site.fail(fileError(page.path, `the alias ${causeOf(error)}`, error));
        }
      }
    }
  },
};
