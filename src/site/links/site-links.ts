// Turns the links that an author writes into those that work in the published site.
import { posix } from "node:path";
import { isMarkdown } from "../../system/paths.js";
import { decodePath, folderOf, urlOf } from "../content/addresses.js";
import type { Page, Site } from "../content/page.js";
import { decodeEntities, rewriteLinks } from "./html.js";
import { fromRoot, isAbsolute, isRootRelative, parseBaseUrl, splitUrl } from "./urls.js";

/** These are quick to look for, and most pages need no closer look. */
const MAY_NAME_A_FILE = /(?:href|src|srcset|poster|data|cite)\s*=\s*["']?(?!https?:|#|["'])|srcset|url\(/i;
const MAY_NAME_MARKDOWN = /=\s*["']?\/[^\s"'<>=]*\.(?:md|markdown)\b/i;

/** The links of one site. Each answer that depends on the site's other files is reported to `note`, as an input. */
export class SiteLinks {
  readonly origin: string;
  readonly basePath: string;
  readonly #note: (input: string) => void;
  /** By their composed names: the URL of each source that has one, and each output. */
  #urls = new Map<string, string>();
  #outputs = new Map<string, string>();
  /** Whether the site has a folder named like the base path, as a site under `/blog/` may have a `blog/`. */
  #repeatsBase = false;
  readonly #answers = new Map<string, string>();

  constructor(baseUrl: string | undefined, note: (input: string) => void) {
    ({ origin: this.origin, path: this.basePath } = parseBaseUrl(baseUrl));
    this.#note = note;
  }

  update({ pages, copies }: Site, outputs: Iterable<string>): void {
    this.#answers.clear();
    this.#urls = new Map([...copies].map(([source, output]) => [source.normalize(), urlOf(output)]));
    for (const { source, url } of pages.toReversed()) if (url !== undefined) this.#urls.set(source.normalize(), url);
    this.#outputs = new Map([...outputs].map((output) => [output.normalize(), output]));
    const folder = decodePath(this.basePath).slice(1);
    this.#repeatsBase = folder !== "" && [...this.#outputs.keys()].some((output) => output.startsWith(folder));
  }

  /** The output that a host would send for a path from the site's root. */
  outputAt(path: string): string | undefined {
    const name = decodePath(decodeEntities(path)).slice(1).normalize();
    const folder = name === "" || name.endsWith("/") ? name : `${name}/`;
    const candidates = [name, `${folder}index.html`, `${folder}index.HTML`, `${name}.html`];
    return candidates.map((each) => this.#outputs.get(each)).find((output) => output !== undefined);
  }

  /** Whether the site has something at a URL from its root. */
  has(url: string): boolean {
    return this.#ask("path", splitUrl(url)[0]) === "true";
  }

  /** The present answer to a question that was noted as an input. */
  answer(input: string): string {
    const answer = this.#answers.get(input) ?? this.#workOut(input.split("\0"));
    this.#answers.set(input, answer);
    return answer;
  }

  #workOut([question, ...subjects]: string[]): string {
    if (question === "base") return String(this.#repeatsBase);
    if (question === "path") return String(this.outputAt(subjects[0]) !== undefined);
    return this.#target(subjects[0], subjects[1], subjects[2]);
  }

  /** A link in a page's source that names another source, such as `../other.md`, leads to where that is published. */
  resolve(url: string, { source, url: pageUrl = "/" }: Pick<Page, "source" | "url">): string {
    const [path, rest] = splitUrl(url);
    if (path === "" || isAbsolute(path) || (path[0] === "/" && !isMarkdown(path))) return url;
    return this.#ask("source", path, folderOf(source), pageUrl) + rest;
  }

  /** The HTML of a page's own content, with {@link resolve} applied to each link. */
  resolveAll(html: string, page: Page): string {
    return MAY_NAME_A_FILE.test(html) ? rewriteLinks(html, (url) => this.resolve(url, page)) : html;
  }

  /**
   * A root-relative URL with the base path before it, unless it has that already. In a site that repeats its base
   * path, `/blog/` could be either. `isFinal` is false for a URL that will pass here again, and then such a one is
   * written `/blog/./`, which means the same to a browser and says that the work is done.
   */
  withBase(url: string, isFinal = true): string {
    const base = this.basePath;
    if (base === "/" || !isRootRelative(url)) return url;
    const mark = `${base}./`;
    if (url.startsWith(mark)) return isFinal ? base + url.slice(mark.length) : url;
    const hasBase = `${splitUrl(url)[0]}/`.startsWith(base) && !this.#isSitePath(url);
    const result = hasBase ? url : base + url.slice(1);
    return !isFinal && !hasBase && this.#isSitePath(result) ? mark + url.slice(1) : result;
  }

  /** The last step for the text of an output. Only HTML and XML have links that can be found. */
  publish(text: string, isMarkup: boolean): string {
    const base = this.basePath;
    const change = (url: string): string =>
      isRootRelative(url) ? this.withBase(this.resolve(url, { source: "", url: "/" })) : url;
    const result = isMarkup && (base !== "/" || MAY_NAME_MARKDOWN.test(text)) ? rewriteLinks(text, change) : text;
    return this.#repeatsBase ? result.replaceAll(`${base}./`, base) : result;
  }

  #ask(...question: string[]): string {
    const input = question.join("\0");
    this.#note(input);
    return this.answer(input);
  }

  #isSitePath(url: string): boolean {
    return this.#ask("base") === "true" && this.has(url);
  }

  /** A path stays as it is written if it names no source, or already leads from `pageUrl` to the right place. */
  #target(path: string, folder: string, pageUrl: string): string {
    const written = decodePath(decodeEntities(path)).normalize();
    const name = posix.join(written[0] === "/" ? "." : folder.normalize(), written);
    const asUrl = fromRoot(path, pageUrl);
    const url = this.#urls.get(name) ?? (this.outputAt(asUrl) === undefined ? this.#indexIn(name) : undefined);
    if (url === undefined || this.outputAt(url) === this.outputAt(asUrl)) return path;
    return url.replaceAll("'", "%27");
  }

  /** A link to a folder, as in `[Guide](guide/)`, leads to the page that stands for it. */
  #indexIn(folder: string): string | undefined {
    const names = ["index.md", "index.html", "README.md", "readme.md"].map((index) => posix.join(folder, index));
    return names.map((name) => this.#urls.get(name)).find((url) => url !== undefined);
  }
}
