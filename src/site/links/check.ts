// Finds the links inside a site that lead nowhere, and the line that each was written on.

import { positionOf } from "../../errors/report.js";
import type { SnapshotLoader } from "../../project/sources/loader.js";
import { detached } from "../../support/detached.js";
import { isHtml } from "../../system/paths.js";
import { decodePath } from "../content/addresses.js";
import type { Page } from "../content/page.js";
import type { Output } from "../output/output.js";
import { decodeEntities, scanHtml } from "./html.js";
import type { SiteLinks } from "./site-links.js";
import { fromRoot, isAbsolute, splitUrl } from "./urls.js";

/** A link that leads nowhere. */
export interface DeadLink {
  readonly file: string;
  readonly line: number | undefined;
  readonly reason: string;
}

/** What a checker looks at. */
export interface CheckedSite {
  /** The pages that are up to date in DEST. */
  readonly pages: readonly Page[];
  /** Whether an output has anchors that can be known. A redirect or a page that failed has not. */
  hasAnchors(output: string): boolean;
  /** The names of the templates that went into an output. */
  templatesOf(output: string): string[];
}

interface Scan {
  readonly stamp: string;
  readonly links: readonly string[];
  readonly ids: ReadonlySet<string>;
}

/** Where a link stands in Markdown, in HTML, or as the text that a filter gets. */
const WRITTEN_LINK =
  /(?:\]\(\s*|\]:\s*)(?:<([^<>\n]+)|((?:[^\s()]|\([^\s()]*\))+))|["']([^"'\n]+)(?=["'])|=([^\s"'<>]+)/g;
/** Fragments that need no element: the top of a page, a text to find, and the routes of scripts. */
const NEEDS_NO_ID = /^(?:top$|$|:~:|[!/])/i;

const plain = (url: string): string => decodePath(decodeEntities(url));

/** Checks the pages as they are in DEST. It reads one again only when that has changed. */
export class LinkChecker {
  readonly #links: SiteLinks;
  readonly #output: Output;
  readonly #loader: SnapshotLoader;
  readonly #scans = new Map<string, Scan>();
  /** One string for each URL and id, and not a slice, which would keep the whole page in memory. */
  readonly #strings = new Map<string, string>();

  constructor(links: SiteLinks, output: Output, loader: SnapshotLoader) {
    this.#links = links;
    this.#output = output;
    this.#loader = loader;
  }

  /** Each dead link once, though a layout may put it on every page. */
  check(site: CheckedSite): DeadLink[] {
    const faults = new Map<string, string>();
    const places = new Map<string, Map<string, [line: number, written: string]>>();
    const pagesBySource = new Map(site.pages.map((page) => [page.source, page]));
    const found = new Map<string, DeadLink>();
    for (const page of site.pages) {
      const { output = "", url: pageUrl = "/" } = page;
      if (!/\.html?$/i.test(output)) continue;
      const published = this.#links.basePath + pageUrl.slice(1);
      for (const link of this.#scan(output).links) {
        const target = fromRoot(link, published);
        const fault = faults.get(target) ?? this.#faultOf(target, site);
        faults.set(target, fault);
        if (fault === "") continue;
        let dead: DeadLink = { file: page.source, line: undefined, reason: `the link to ${link} ${fault}` };
        for (const file of site.templatesOf(output)) {
          const owner = pagesBySource.get(file) ?? page;
          const key = `${file}\n${owner.id}`;
          if (!places.has(key)) places.set(key, this.#linksIn(file, owner));
          const [line, written] = places.get(key)?.get(plain(target)) ?? [];
          if (line === undefined) continue;
          dead = { file, line, reason: `the link to ${written} ${fault}` };
          break;
        }
        // A link that comes from data has no line, and is named with the first page that shows it.
        const key = dead.line === undefined ? target : JSON.stringify(dead);
        if (!found.has(key)) found.set(key, dead);
      }
    }
    return [...found.values()];
  }

  /** What is wrong with a published URL, or `""`. */
  #faultOf(target: string, site: CheckedSite): string {
    const { origin, basePath } = this.#links;
    const url = origin !== "" && target.startsWith(origin + basePath) ? target.slice(origin.length) : target;
    if (isAbsolute(url)) return "";
    const [path, rest] = splitUrl(url);
    if (!`${path}/`.startsWith(basePath)) return `leads out of ${basePath}`;
    const inSite = `/${path.slice(basePath.length)}`;
    const output = this.#links.outputAt(inSite);
    // Pagefind, a hook or a hand may have put more files into DEST.
    if (output === undefined) return this.#output.serves(plain(inSite)) ? "" : "leads to no page or file";
    const fragment = decodeEntities(rest).split(/#(.*)/s)[1] ?? "";
    if (NEEDS_NO_ID.test(fragment) || !isHtml(output) || !site.hasAnchors(output)) return "";
    const { ids } = this.#scan(output);
    return ids.has(fragment) || ids.has(decodePath(fragment)) ? "" : `names an anchor that ${output} does not have`;
  }

  #scan(output: string): Scan {
    const stamp = this.#output.stampOf(output);
    let scan = this.#scans.get(output);
    if (scan?.stamp === stamp) return scan;
    const { links, ids } = scanHtml(this.#output.read(output) ?? "");
    const urls = new Set(links.map(({ url }) => url));
    scan = { stamp, links: [...urls].map(this.#kept), ids: new Set(ids.map(decodeEntities).map(this.#kept)) };
    this.#scans.set(output, scan);
    return scan;
  }

  readonly #kept = (text: string): string => {
    let kept = this.#strings.get(text);
    if (kept === undefined) {
      kept = detached(text);
      this.#strings.set(kept, kept);
    }
    return kept;
  };

  /** The first place of each link that a template seems to hold, by the URL that it would be published as. */
  #linksIn(file: string, page: Page): Map<string, [line: number, written: string]> {
    const source = this.#loader.textOf(file);
    const published = this.#links.basePath + (page.url ?? "/").slice(1);
    const places = new Map<string, [number, string]>();
    let [line, counted] = [1, 0];
    for (const match of source.matchAll(WRITTEN_LINK)) {
      const written = match[1] ?? match[2] ?? match[3] ?? match[4];
      const offset = match.index + match[0].length - written.length;
      line += positionOf(source.slice(counted, offset), offset - counted).line - 1;
      counted = offset;
      const target = plain(fromRoot(this.#links.withBase(this.#links.resolve(written, page)), published));
      if (!places.has(target)) places.set(target, [line, written]);
    }
    return places;
  }
}
