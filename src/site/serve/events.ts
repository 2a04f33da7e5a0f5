// The stream of server-sent events, and the script that makes a page listen to it.
import type { IncomingMessage, ServerResponse } from "node:http";
import { digest } from "../../project/disk.js";
import type { Change } from "./changes.js";
import { clientScript, type Status } from "./client.js";

/** A digest of a page without its links to style sheets. While that stays the same, the page need not be reloaded. */
export function shapeOf(page: Buffer): string {
  return digest(page.toString("latin1").replace(/<link\b[^<>]*stylesheet[^<>]*>/gi, ""));
}

/** Sends each batch of changes to every open stream. */
export class EventStream {
  readonly #path: string;
  readonly #site: () => Omit<Status, "state">;
  /** The streams, and whether each is that of a page's script, which also hears of errors. */
  readonly #clients = new Map<ServerResponse, boolean>();
  /** Names the state of the site. It starts from the clock, so that pages notice a restarted server too. */
  #state = Date.now();

  constructor(path: string, site: () => Omit<Status, "state">) {
    this.#path = path;
    this.#site = site;
  }

  /** Opens a stream. A page passes the state that it was served in, and is told at once if it has missed a change. */
  open(request: IncomingMessage, response: ServerResponse, since: string | null): void {
    response.writeHead(200, { "Content-Type": "text/event-stream; charset=utf-8", "Cache-Control": "no-store" });
    if (request.method === "HEAD") return void response.end();
    response.write(since === null ? ": connected\n\n" : this.#status());
    if (since !== null && since !== String(this.#state)) response.write("event: change\ndata: []\n\n");
    this.#clients.set(response, since !== null);
    response.on("close", () => this.#clients.delete(response));
  }

  /** Tells of the site's errors, and of the changes if there are any. */
  send(changes: readonly Change[]): void {
    if (changes.length > 0) this.#state++;
    const change = changes.length > 0 ? `event: change\ndata: ${JSON.stringify(changes)}\n\n` : "";
    for (const [client, isPage] of this.#clients) client.write((isPage ? this.#status() : "") + change);
  }

  script(shape: string, state: number = this.#state): string {
    return clientScript(this.#path, { base: this.#site().base, state }, shape);
  }

  /** A page with the script before its `</body>`. Its own bytes are kept, whatever their encoding. */
  inject(page: Buffer, shape: string): Buffer {
    const text = page.toString("latin1").toLowerCase();
    const end = text.includes("</body") ? text.lastIndexOf("</body") : page.length;
    // A page's own policy would block an inline script.
    const tag = /http-equiv=["']?content-security-policy/.test(text)
      ? `<script src="${this.#path}?script=${this.#state}&amp;shape=${shape}"></script>`
      : `<script>${this.script(shape)}</script>`;
    return Buffer.concat([page.subarray(0, end), Buffer.from(tag), page.subarray(end)]);
  }

  #status(): string {
    return `event: status\ndata: ${JSON.stringify({ ...this.#site(), state: this.#state })}\n\n`;
  }
}
