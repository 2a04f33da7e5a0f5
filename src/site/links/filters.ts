// The filters `url`, `absolute_url` and `absolute_links`.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { FunctionDefinition } from "../../runtime/state/public-types.js";
import { Markup, textOf } from "../../runtime/values/markup.js";
import { outputTypeOf } from "../render/output-types.js";
import type { Reading } from "../render/reading.js";
import { rewriteLinks } from "./html.js";
import { SiteLinks } from "./site-links.js";
import { fromRoot, isAbsolute, splitUrl } from "./urls.js";

const NO_ORIGIN = 'absolute URLs need a host: set "baseUrl" in the config, such as "https://example.com/"';

/** A filter takes a URL, or a page that has one. */
function urlIn(value: unknown, filter: string): string {
  const url = textOf(value) ?? textOf((value as { url?: unknown } | null | undefined)?.url);
  if (url !== undefined) return url;
  const hint = 'A page with permalink: false has no URL; leave those out with selectattr("url").';
  throw new TemplateRuntimeError(`The filter "${filter}" needs a path or a page, and got neither`, { hint });
}

/** What the filters know: the site's links, and the render in progress. */
export interface LinkContext {
  readonly links: SiteLinks;
  reading(): Pick<Reading, "page" | "warnings">;
}

/** For a command that uses a site's config but builds nothing, and so knows no pages. */
export function outsideBuild(baseUrl: string | undefined): LinkContext {
  return { links: new SiteLinks(baseUrl, () => {}), reading: () => ({ page: undefined, warnings: [] }) };
}

export function linkFilters({ links, reading }: LinkContext): Record<string, FunctionDefinition> {
  /** A path with no `/` in front starts at the root, unless it names a file beside the page, as `page.image` may. */
  function resolved(url: string): string {
    const { page } = reading();
    const atRoot = links.resolve(fromRoot(url, "/"), { source: "", url: "/" });
    if (!page?.url || url[0] === "/" || isAbsolute(url) || splitUrl(url)[0] === "" || links.has(atRoot)) return atRoot;
    const beside = fromRoot(links.resolve(url, page), page.url);
    return links.has(beside) ? beside : atRoot;
  }

  function absolute(url: string): string {
    if (isAbsolute(url)) return url;
    if (links.origin === "") reading().warnings.push(NO_ORIGIN);
    return links.origin + links.withBase(resolved(url));
  }

  function absoluteLinks(html: unknown, page?: unknown): string | Markup {
    const { page: current } = reading();
    const pageUrl = page === undefined ? (current?.url ?? "/") : urlIn(page, "absolute_links");
    const text = rewriteLinks(String(html ?? ""), (url) => absolute(fromRoot(url, pageUrl)));
    // In a feed, a post's HTML is the text of an element, and has to be escaped.
    const isInFeed = current !== undefined && outputTypeOf(current) === "xml";
    return html instanceof Markup && !isInFeed ? new Markup(text) : text;
  }

  return {
    url(value: unknown): string {
      const url = urlIn(value, "url");
      return /^[#?]/.test(url) ? url : links.withBase(resolved(url), false);
    },
    absolute_url: (value: unknown) => absolute(urlIn(value, "absolute_url")),
    absolute_links: { run: absoluteLinks, params: ["page"] },
  };
}
