// Publishing under a path: root-relative URLs get the path of `baseUrl`, and three filters do that for other text.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { kindOf } from "../../loaders/kinds.js";
import type { Plugin, Site } from "../../project/config/plugin.js";
import { Markup, textOf } from "../../runtime/values/markup.js";
import { rewriteLinks } from "../html/links.js";
import { fromRoot, isAbsolute, isRootRelative, parseBaseUrl, splitUrl } from "../html/urls.js";

const NO_ORIGIN = 'absolute URLs need a host: set "baseUrl" in the config to the address of the site';

/** A filter takes a URL, or a page that has one. */
function urlIn(value: unknown, filter: string): string {
  const url = textOf(value) ?? textOf((value as { url?: unknown } | null | undefined)?.url);
  if (url !== undefined) return url;
  const hint = 'A page with permalink: false has no URL; leave those out with selectattr("url").';
  throw new TemplateRuntimeError(`The filter "${filter}" needs a path or a page, and got neither`, { hint });
}

/**
 * A root-relative URL with the base path before it, unless it has that already. In a site under `/blog/` that has a
 * `blog/` of its own, `/blog/` could be either. `isFinal` is false for a URL that will pass here again, and then such
 * a one is written `/blog/./`, which means the same to a browser and says that the work is done.
 */
function withBase(site: Site, base: string, url: string, isFinal: boolean): string {
  if (base === "/" || !isRootRelative(url)) return url;
  const mark = `${base}./`;
  if (url.startsWith(mark)) return isFinal ? base + url.slice(mark.length) : url;
  const isSitePath = (each: string): boolean => site.hasFolder(base) && site.sourceAt(each) !== undefined;
  const hasBase = `${splitUrl(url)[0]}/`.startsWith(base) && !isSitePath(url);
  const result = hasBase ? url : base + url.slice(1);
  return !isFinal && !hasBase && isSitePath(result) ? mark + url.slice(1) : result;
}

/** A path with no `/` in front starts at the root, unless it names a file beside the page, as `page.image` may. */
function resolved(site: Site, url: string): string {
  const rooted = fromRoot(url, "/");
  // The URL of a page needs no look at the site, and a sidebar has many.
  const atRoot = splitUrl(rooted)[0].endsWith("/") ? rooted : site.resolve(rooted);
  const pageUrl = site.page?.url;
  const isSettled = !pageUrl || url[0] === "/" || splitUrl(url)[0] === "" || site.sourceAt(atRoot) !== undefined;
  const beside = isSettled ? undefined : fromRoot(site.resolve(url), pageUrl);
  const found = beside !== undefined && site.sourceAt(beside) !== undefined ? beside : atRoot;
  site.link(found);
  return found;
}

/** A URL from the root of the site as a template may print it anywhere, in a script too. */
function withBasePath(site: Site, url: string): string {
  return withBase(site, parseBaseUrl(site.config.baseUrl).path, url, false);
}

/** The absolute form of a URL that starts at the root of the site. */
function absoluteUrl(site: Site, url: string): string {
  if (isAbsolute(url)) return url;
  const { origin, path } = parseBaseUrl(site.config.baseUrl);
  if (origin === "") site.warn(NO_ORIGIN);
  return origin + withBase(site, path, resolved(site, url), true);
}

/** The HTML of the page at `pageUrl`, with every link made absolute. */
function absoluteLinks(site: Site, html: string, pageUrl: string): string {
  return rewriteLinks(html, (url) => absoluteUrl(site, fromRoot(url, pageUrl)));
}

export function basePath(baseUrl: string | undefined): Plugin {
  const base = parseBaseUrl(baseUrl).path;
  const filters: Plugin["filters"] = {
    url(site, value: unknown) {
      const url = urlIn(value, "url");
      return /^[#?]/.test(url) || isAbsolute(url) ? url : withBasePath(site, resolved(site, url));
    },
    absolute_url: (site, value: unknown) => absoluteUrl(site, urlIn(value, "absolute_url")),
    absolute_links: {
      params: ["page"],
      run(site, html: unknown, page?: unknown) {
        const here = site.page?.url ?? "/";
        const text = absoluteLinks(site, String(html ?? ""), page === undefined ? here : urlIn(page, "absolute_links"));
        // In a feed, a post's HTML is the text of an element, and has to be escaped.
        return html instanceof Markup && kindOf(here) !== "xml" ? new Markup(text) : text;
      },
    },
  };
  if (base === "/") return { name: "the base path", filters };
  return {
    name: "the base path",
    filters,
    url: (site, url) => withBase(site, base, url, true),
    output: (site, text) => (site.hasFolder(base) ? text.replaceAll(`${base}./`, base) : text),
  };
}
