// Maps a request's path to a file of DEST, and answers with it.
import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import send from "send";
import type { TemplateError } from "../../errors/errors.js";
import { statOf } from "../../project/disk.js";
import { isHtml, nameWithin, realPath } from "../../system/paths.js";
import { decodePath, parseBaseUrl } from "../html/urls.js";
import { SERVED_ONLY } from "../site-view.js";
import { SHAPE_HEADER } from "./client.js";
import { type EventStream, shapeOf } from "./events.js";
import { errorPage, notFoundPage } from "./notices.js";
import type { Watcher } from "./watcher.js";

const INDEXES = ["index.html", "index.HTML"];

/** Answers with a line of plain text. */
export function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8", "X-Content-Type-Options": "nosniff" });
  response.end(`${text}\n`);
}

function redirect(response: ServerResponse, status: number, location: string): void {
  response.writeHead(status, { Location: location, "Cache-Control": "no-store" }).end();
}

/** Serves DEST. A broken page is its last good state, over which its script shows the error, or else the error alone. */
export class SiteFiles {
  readonly #watcher: Watcher;
  readonly #events: EventStream;

  constructor(watcher: Watcher, events: EventStream) {
    this.#watcher = watcher;
    this.#events = events;
  }

  /** `path` is decoded; `url` is what it came from. */
  async respond(request: IncomingMessage, response: ServerResponse, path: string, url: URL): Promise<void> {
    const base = parseBaseUrl(this.#watcher.settings.config.baseUrl).path;
    const prefix = decodePath(base);
    const isInside = path.startsWith(prefix);
    if (!isInside && (path === "/" || `${path}/` === prefix)) {
      redirect(response, 302, base + url.search);
      return;
    }
    const name = path.slice(prefix.length).split("/").filter(Boolean).join("/");
    const isServed = isInside && this.#isPublic(name);
    const find = (names: string[]): string | undefined => (isServed ? this.#find(names) : undefined);
    const indexes = INDEXES.map((index) => (name === "" ? index : `${name}/${index}`));
    await this.#watcher.restore([name, ...indexes, `${name}.html`, "404.html"]);
    const isFolder = path.endsWith("/");
    const exact = find(isFolder ? indexes : [name]);
    if (!exact && !isFolder && find(indexes)) {
      // One leading slash, or the address would name another host.
      redirect(response, 301, `${url.pathname.replace(/^\/+/, "/")}/${url.search}`);
      return;
    }
    const found = exact ?? (isFolder ? undefined : find([`${name}.html`]));
    const [language] = name.split("/");
    const answer = found ?? this.#find([...(isServed ? [`${language}/404.html`] : []), "404.html"]);
    if (answer) this.#send(request, response, answer, found ? 200 : 404);
    else this.#sendPage(response, 404, notFoundPage(path, this.#watcher.settings.config));
  }

  /** DEST may be a checkout, so dot files are served only when they are built. Windows splits a path at `\` too. */
  #isPublic(name: string): boolean {
    const { settings, builder } = this.#watcher;
    const dotfiles = settings.config.dotfiles || builder.hasWritten(name);
    const isHidden = (segment: string): boolean =>
      segment.startsWith(".burin-") || (segment[0] === "." && !dotfiles && segment !== ".well-known");
    return !name.split(/[/\\]/).some((segment) => segment === ".." || isHidden(segment));
  }

  /** The first of the names that is a file or a broken page, whichever way its accents are composed. */
  #find(names: readonly string[]): string | undefined {
    const spellings = new Set(names.flatMap((name) => [name, name.normalize("NFC"), name.normalize("NFD")]));
    return [...spellings].find((name) => this.#errorOf(name) || this.#folderWith(name));
  }

  #errorOf(name: string): TemplateError | undefined {
    return isHtml(name) ? this.#watcher.builder.report.errorsByOutput.get(name) : undefined;
  }

  /** The folder that has a file of this name: DEST, or that of the files which are only served. */
  #folderWith(name: string): string | undefined {
    const { dest, cacheFolder } = this.#watcher.settings;
    return [dest, join(cacheFolder, SERVED_ONLY)].find((folder) => {
      const real = realPath(join(folder, name));
      return nameWithin(folder, real) !== undefined && statOf(real)?.isFile();
    });
  }

  #send(request: IncomingMessage, response: ServerResponse, name: string, status: number): void {
    const [root, error] = [this.#folderWith(name), this.#errorOf(name)];
    if (root === undefined) this.#sendPage(response, 500, errorPage(name, error as TemplateError));
    else if (/\.html?$/i.test(name)) this.#sendPage(response, error ? 500 : status, readFileSync(join(root, name)));
    else {
      // Copies keep their time, so a browser's guess at how long they stay fresh would be far too long.
      response.setHeader("Cache-Control", "no-store");
      send(request, encodeURIComponent(name), { root, dotfiles: "allow", index: false }).pipe(response);
    }
  }

  #sendPage(response: ServerResponse, status: number, page: Buffer): void {
    const shape = shapeOf(page);
    const body = this.#events.inject(page, shape);
    response.writeHead(status, {
      "Content-Type": "text/html; charset=utf-8",
      "Content-Length": body.length,
      "Cache-Control": "no-store",
      [SHAPE_HEADER]: shape,
    });
    response.end(body);
  }
}
