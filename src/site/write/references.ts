// Which files a published text links to or loads, so that they are published too.
import { pathsInScript, type References, referencesOf, urlsInStyle } from "../html/links.js";
import { type BaseUrl, decodePath, fromRoot, leadsElsewhere, splitUrl, urlOf, withinSite } from "../html/urls.js";

const STYLE = /\.css$/i;
const SCRIPT = /\.(?:[cm]?js|webmanifest)$|(?:^|\/)manifest\.json$/i;
const MARKUP = /\.(?:html?|svg|xml)$/i;

type Named = Pick<References, "links" | "mentions">;

/** Whether a file of this name can refer to others in a way that Burin reads. */
export function mayRefer(output: string): boolean {
  return STYLE.test(output) || SCRIPT.test(output) || MARKUP.test(output);
}

/** What the text of such a file refers to. */
export function referencesIn(output: string, text: string): Named {
  if (MARKUP.test(output)) return referencesOf(text);
  return {
    links: STYLE.test(output) ? urlsInStyle(text) : [],
    mentions: SCRIPT.test(output) ? pathsInScript(text) : [],
  };
}

/** The outputs, other than folders, that the references of one output may mean. */
export function outputsNamedBy({ links, mentions }: Named, output: string, base: BaseUrl): string[] {
  const from = base.path + urlOf(output).slice(1);
  const named: string[] = [];
  const add = (url: string, start: string): void => {
    if (leadsElsewhere(url, base)) return;
    const [path] = splitUrl(url);
    const inSite = path === "" || path.endsWith("/") ? undefined : withinSite(fromRoot(path, start), base);
    if (inSite !== undefined) named.push(decodePath(inSite).slice(1).normalize());
  };
  for (const url of links) add(url, from);
  for (const url of mentions) {
    add(url, from);
    // A script's paths start at the page that runs it, or at a root that it puts before them.
    add(url.replace(/^\//, ""), base.path);
  }
  return named;
}
