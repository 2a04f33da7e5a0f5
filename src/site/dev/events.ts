// The stream of server-sent events, and the script that makes a page listen to it.
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Change } from "./changes.js";

/** Sends each batch of changes to every open stream. */
export class EventStream {
  readonly #path: string;
  readonly #clients = new Set<ServerResponse>();
  /** Names the state of the site. It starts from the clock, so that pages notice a restarted server too. */
  #state = Date.now();

  constructor(path: string) {
    this.#path = path;
  }

  /** Opens a stream. A page passes the state that it was served in, and is told at once if it has missed a change. */
  open(request: IncomingMessage, response: ServerResponse, since: string | null): void {
    response.writeHead(200, { "Content-Type": "text/event-stream; charset=utf-8", "Cache-Control": "no-store" });
    if (request.method === "HEAD") return void response.end();
    response.write(": connected\n\n");
    if (since !== null && since !== String(this.#state)) response.write("event: change\ndata: []\n\n");
    this.#clients.add(response);
    response.on("close", () => this.#clients.delete(response));
  }

  send(changes: readonly Change[]): void {
    if (changes.length === 0) return;
    this.#state++;
    for (const client of this.#clients) client.write(`event: change\ndata: ${JSON.stringify(changes)}\n\n`);
  }

  /** The reload script, in ASCII. Hidden tabs hang up, since a browser opens only six connections to a host. */
  script(since: number = this.#state): string {
    const url = JSON.stringify(`${this.#path}?since=${since}`).replaceAll("<", "\\x3c");
    return `(() => {
  let source;
  const listen = () => {
    source?.close();
    if (document.hidden) return;
    source = new EventSource(location.origin + ${url});
    source.addEventListener("change", () => location.reload());
  };
  document.addEventListener("visibilitychange", listen);
  listen();
})();`;
  }

  /** A page with the reload script before its `</body>`. Its own bytes are kept, whatever their encoding. */
  inject(page: Buffer): Buffer {
    const text = page.toString("latin1").toLowerCase();
    const end = text.includes("</body") ? text.lastIndexOf("</body") : page.length;
    // A page's own policy would block an inline script.
    const tag = /http-equiv=["']?content-security-policy/.test(text)
      ? `<script src="${this.#path}?script=${this.#state}"></script>`
      : `<script>${this.script()}</script>`;
    return Buffer.concat([page.subarray(0, end), Buffer.from(tag), page.subarray(end)]);
  }
}
