// Finds the links inside a site that lead nowhere, and the line that each was written on. It runs last, so that the
// files which a hook has put into DEST count too.

import { join } from "node:path";
import { TemplateError } from "../../errors/errors.js";
import type { Plugin, PublishedPage, Site, SitePage } from "../../project/config/plugin.js";
import { statOf } from "../../project/disk.js";
import { decodeEntities } from "../html/tags.js";
import { decodePath, fromRoot, isAbsolute, outputsAt, parseBaseUrl, splitUrl, withinSite } from "../html/urls.js";

/** A link to a place that no page has. It is dead, unless DEST has another file at `path`. */
interface Suspect {
  readonly target: string;
  readonly fault: string;
  readonly path?: string;
  /** The URL of each page that has the link, and how that spells it. */
  readonly uses: [page: string, link: string][];
}

interface DeadLink {
  readonly file: string;
  readonly line?: number;
  readonly reason: string;
}

/** Where a link stands in Markdown, in HTML, or as the text that a filter gets. */
const WRITTEN_LINK =
  /(?:\]\(\s*|\]:\s*)(?:<([^<>\n]+)|((?:[^\s()]|\([^\s()]*\))+))|["']([^"'\n]+)(?=["'])|=([^\s"'<>]+)/g;
const LONGEST_LINK = 500;
const LONGEST_WORD = 30;
/** Fragments that need no element: the top of a page, a text to find, and the routes of scripts. */
const NEEDS_NO_ID = /^(?:top$|$|:~:|[!/])/i;

function findSuspects(site: Site): Suspect[] {
  const base = parseBaseUrl(site.config.baseUrl);
  const published = site.pages.map((page) => [page, site.published(page)] as const);
  // A page that failed has no anchors that can be known.
  const byOutput = new Map(
    published.map(([{ url }, page]) => [page?.output ?? outputsAt(url)[url.endsWith("/") ? 1 : 0], page]),
  );
  const ids = new Map<PublishedPage, Set<string>>();

  function suspect(target: string): Suspect | undefined {
    const url = withinSite(target, base);
    if (url === undefined)
      return isAbsolute(target) ? undefined : { target, fault: `leads out of ${base.path}`, uses: [] };
    const [path, rest] = splitUrl(url);
    const output = outputsAt(path).find((name) => byOutput.has(name));
    if (output === undefined) return { target, fault: "leads to no page or file", path, uses: [] };
    const [page, fragment = ""] = [byOutput.get(output), rest.split(/#(.*)/s)[1]];
    if (!page || NEEDS_NO_ID.test(fragment)) return undefined;
    const known = ids.get(page) ?? new Set(page.ids);
    ids.set(page, known);
    if (known.has(fragment) || known.has(decodePath(fragment))) return undefined;
    return { target, fault: `names an anchor that ${output} does not have`, uses: [] };
  }

  const suspects = new Map<string, Suspect | undefined>();
  for (const [{ url }, page] of published) {
    for (const link of page?.links ?? []) {
      const target = fromRoot(link, base.path + url.slice(1));
      if (!suspects.has(target)) suspects.set(target, suspect(target));
      suspects.get(target)?.uses.push([url, link]);
    }
  }
  return [...suspects.values()].filter((each) => each !== undefined);
}

/** Each dead link once, though a layout may put it on every page. */
function locate(site: Site, dead: readonly Suspect[]): DeadLink[] {
  const base = parseBaseUrl(site.config.baseUrl).path;
  const byUrl = new Map(site.pages.map((page) => [page.url, page]));
  const byPath = new Map(site.pages.map((page) => [page.path, page]));
  const lines = new Map<string, string[]>();
  const found = new Map<string, DeadLink>();

  /** The first line of a template that has a link to `target`, which is published as `link`. */
  function placeIn(file: string, page: SitePage, target: string, link: string): [number, string] | undefined {
    const owner = byPath.get(file) ?? page;
    // However the link was led or encoded, its last word is as it was written.
    const word = /([\w.-]*)[^\w.-]*$/.exec(decodePath(link.replace(base, "/")).slice(-LONGEST_WORD))?.[1] ?? "";
    if (!lines.has(file)) lines.set(file, String(site.read(file) ?? "").split(/\r\n?|\n/));
    for (const [index, line] of (lines.get(file) as string[]).entries()) {
      for (const match of line.includes(word) ? line.matchAll(WRITTEN_LINK) : []) {
        const written = match[1] ?? match[2] ?? match[3] ?? match[4];
        if (written.length > LONGEST_LINK) continue;
        const url = decodeEntities(written);
        // Only a link with a fragment can have been led to a page. Any other dead one is still as it was written.
        const rooted = fromRoot(target.includes("#") && url.includes("#") ? site.resolve(url, owner) : url, owner.url);
        if ([rooted, base + rooted.slice(1)].some((each) => decodePath(each) === target)) return [index + 1, written];
      }
    }
    return undefined;
  }

  for (const { target, fault, uses } of dead) {
    for (const [url, link] of uses) {
      const page = byUrl.get(url) as SitePage;
      let located: DeadLink | undefined;
      for (const file of site.published(page)?.templates ?? []) {
        const [line, written] = placeIn(file, page, decodePath(target), link) ?? [];
        if (line === undefined) continue;
        located = { file, line, reason: `the link to ${written} ${fault}` };
        break;
      }
      // A link that comes from data has no line, and is named with the first page that shows it.
      const key = located ? JSON.stringify(located) : target;
      if (!found.has(key)) found.set(key, located ?? { file: page.path, reason: `the link to ${link} ${fault}` });
    }
  }
  return [...found.values()];
}

export function linkCheck(severity: "warn" | "error"): Plugin {
  return {
    name: "the check of links",
    done(site, result) {
      // A page that could not be read is missing, and the links to it are not at fault.
      const known = new Set(site.pages.map(({ path }) => path));
      if (result.errors.some(({ paths }) => paths.some((path) => !known.has(path)))) return;
      const isFile = (name: string): boolean => statOf(join(site.config.dest, name))?.isFile() === true;
      const suspects = (): Suspect[] => site.remember("the links that lead to no page", () => findSuspects(site));
      const dead = suspects().flatMap(({ path }, place) =>
        path !== undefined && outputsAt(path).some(isFile) ? [] : place,
      );
      if (dead.length === 0) return;
      const located = site.remember(`the lines of the dead links ${dead}`, () =>
        locate(
          site,
          dead.map((place) => suspects()[place]),
        ),
      );
      for (const { file, line, reason } of located) {
        const message = `${file}${line ? `:${line}` : ""}: ${reason}`;
        if (severity === "warn") site.warn(message);
        else site.fail(Object.assign(new TemplateError(message), { templateName: file, line, reason }));
      }
    },
  };
}
