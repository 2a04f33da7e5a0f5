// The preview server: a watcher, its event stream and the files of DEST.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { BuildOptions } from "../../project/config/options.js";
import type { Settings } from "../../project/config/settings.js";
import { causeOf, codeOf } from "../../system/problems.js";
import { parseBaseUrl } from "../html/urls.js";
import { EventStream } from "./events.js";
import { SiteFiles, sendText } from "./files.js";
import { Watcher, type WatchListener } from "./watcher.js";

const MOST_ERRORS_SHOWN = 20;

/** A running server. */
export interface Preview {
  readonly url: string;
  close(): Promise<void>;
}

/** The server cannot listen where it was asked to. */
class ListenError extends Error {
  override name = "ListenError";
}

function isLoopback(host: string): boolean {
  return /^(?:(?:.+\.)?localhost\.?|(?:::ffff:)?127(?:\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

function listen(server: Server, host: string, port: number): Promise<AddressInfo> {
  return new Promise((resolve, reject) => {
    server.once("error", (error) => {
      const busy = `port ${port} is already in use on ${host}: stop what is using it, or choose another with --port`;
      const other = `cannot listen on ${host}, port ${port}: ${causeOf(error)}`;
      reject(new ListenError(codeOf(error) === "EADDRINUSE" ? busy : other));
    });
    server.listen(port, host, () => resolve(server.address() as AddressInfo));
  });
}

function parse(target: string): { url: URL; path: string } | undefined {
  try {
    const url = new URL(target.startsWith("/") ? `http://localhost${target}` : target);
    // A % that starts no escape is part of a file's name.
    return { url, path: decodeURIComponent(url.pathname.replace(/%(?![\da-f]{2})/gi, "%25")) };
  } catch {
    return undefined;
  }
}

/** Listens, builds, and then keeps DEST and the open pages up to date. */
export async function serve(options: BuildOptions, settings: Settings, listener: WatchListener): Promise<Preview> {
  const { host = "127.0.0.1", port = 8000, sseUrl = "/__engrave/watch" } = settings.config;
  const streamPath = new URL(sseUrl, "http://localhost").pathname;
  const events = new EventStream(streamPath, () => ({
    base: parseBaseUrl(watcher.settings.config.baseUrl).path,
    errors: [
      watcher.configError ?? [],
      watcher.builder.report.result.errors.slice(0, MOST_ERRORS_SHOWN).map(({ error }) => error.message),
    ].flat(),
  }));
  const watcher: Watcher = new Watcher(options, settings, {
    ...listener,
    onWarning(message) {
      events.send([]);
      listener.onWarning(message);
    },
    onBuild(result, changes) {
      events.send(changes);
      listener.onBuild(result, changes);
    },
  });
  const files = new SiteFiles(watcher, events);
  const server = createServer();
  const address = await listen(server, host, port);

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // A web page elsewhere can point its own name at 127.0.0.1; the Host header gives it away.
    const asked = (request.headers.host ?? host).replace(/:\d*$/, "").toLowerCase();
    if (isLoopback(address.address) && !isLoopback(asked) && asked !== host.toLowerCase()) {
      return sendText(response, 403, "This server answers only to localhost. Use --host to open it to others.");
    }
    if (request.method !== "GET" && request.method !== "HEAD") {
      return sendText(response.setHeader("Allow", "GET, HEAD"), 405, "Only GET and HEAD are served.");
    }
    const { url, path } = parse(request.url ?? "/") ?? {};
    if (!url || !path || path.includes("\0")) return sendText(response, 400, "The path is malformed.");
    if (url.pathname !== streamPath) {
      await watcher.idle;
      await files.respond(request, response, path, url);
    } else if (url.searchParams.has("script")) {
      response.writeHead(200, { "Content-Type": "text/javascript", "Cache-Control": "no-store" });
      response.end(events.script(url.searchParams.get("shape") ?? "", Number(url.searchParams.get("script"))));
    } else events.open(request, response, url.searchParams.get("since"));
  }

  server.on("request", (request, response) => {
    respond(request, response).catch((error) => sendText(response, 500, causeOf(error)));
  });
  await watcher.start();
  const shownHost = /^(0\.0\.0\.0|::)$/.test(host) ? "localhost" : host.includes(":") ? `[${host}]` : host;
  return {
    url: `http://${shownHost}:${address.port}${parseBaseUrl(settings.config.baseUrl).path}`,
    async close() {
      server.close().closeAllConnections();
      await watcher.close();
    },
  };
}
