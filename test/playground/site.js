// Serves the playground on loopback, with its entries bundled as `asset` bundles them.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { Environment } from "../../dist/index.js";
import { PROJECT } from "../support/scratch.js";

export async function servePlayground() {
  const files = new Map();
  const asset = (name) => {
    const entryPoints = [join(PROJECT, name.slice(1))];
    const { text } = buildSync({ entryPoints, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0];
    files.set(`/${name}`, [name.endsWith(".css") ? "text/css" : "text/javascript", text]);
    return `/${name}`;
  };
  const page = new Environment().fromString(readFileSync(join(PROJECT, "playground/index.html"), "utf8"));
  files.set("/playground/", ["text/html", page.render({ asset })]);
  const requests = [];
  const server = createServer(({ url }, response) => {
    const [type = "text/plain", text] = files.get(url) ?? [];
    requests.push(url);
    response.writeHead(text ? 200 : 404, { "content-type": `${type}; charset=utf-8` }).end(text);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}/playground/`, requests, files, close: () => server.close() };
}
