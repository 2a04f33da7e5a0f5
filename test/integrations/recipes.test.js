// The recipes of docs/frameworks.md, against the real packages.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { getRequestListener } from "@hono/node-server";
import Fastify from "fastify";
import { Hono } from "hono";
import { describe, expect, onTestFinished, test } from "vitest";
import { environment } from "../support/render.js";
import { PROJECT, scratchProject } from "../support/scratch.js";
import { get, listen } from "./support.js";

const HTML = "text/html; charset=utf-8";
const env = environment({
  "hello.html": "Hello, {{ name }}!",
  "broken.html": "{{ a.b }}",
  "feed.html": "<h1>é</h1>{% for post in posts %}<p>{{ post }}</p>{% endfor %}",
});

const servers = {
  async Fastify(posts) {
    const app = Fastify({ forceCloseConnections: true });
    app.decorateReply("view", async function (name, data) {
      const html = await env.renderAsync(name, data);
      return this.type(HTML).send(html);
    });
    app.get("/feed", (_, reply) => reply.type(HTML).send(Readable.from(env.stream("feed.html", { posts }))));
    app.get("/:page", (request, reply) => reply.view(`${request.params.page}.html`, { name: request.query.name }));
    onTestFinished(() => app.close());
    return app.listen({ host: "127.0.0.1", port: 0 });
  },
  Hono(posts) {
    const app = new Hono();
    app.get("/feed", (c) => {
      const chunks = env.stream("feed.html", { posts });
      const body = new ReadableStream({
        async pull(controller) {
          const { done, value } = await chunks.next();
          if (done) controller.close();
          else controller.enqueue(new TextEncoder().encode(value));
        },
        cancel: async () => void (await chunks.return()),
      });
      return c.body(body, 200, { "Content-Type": HTML });
    });
    app.get("/:page", (c) => c.html(env.renderAsync(`${c.req.param("page")}.html`, { name: c.req.query("name") })));
    app.onError((error, c) => c.text(error.message, 500));
    return listen(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  },
};

describe.each(Object.entries(servers))("%s", (_, serve) => {
  test("sends a page, or its error", async () => {
    const url = await serve();
    expect(await get(`${url}/hello?name=<b>`)).toEqual({
      status: 200,
      type: expect.stringContaining("text/html"),
      text: "Hello, &lt;b&gt;!",
    });
    expect(await get(`${url}/broken`)).toMatchObject({ status: 500, text: expect.stringContaining("broken.html:1:4") });
  });

  test("sends the head of a stream before its data is there", async () => {
    let release;
    const url = await serve(
      new Promise((resolve) => {
        release = resolve;
      }),
    );
    let text = "";
    for await (const chunk of (await fetch(`${url}/feed`)).body.pipeThrough(new TextDecoderStream())) {
      text += chunk;
      if (text === "<h1>é</h1>") release(["<"]);
    }
    expect(text).toBe("<h1>é</h1><p>&lt;</p>");
  });

  test("closes the data's generator when the client leaves", async () => {
    let closed = false;
    async function* posts() {
      try {
        for (;;) yield await new Promise((resolve) => setTimeout(resolve, 5, "post"));
      } finally {
        closed = true;
      }
    }
    const reader = (await fetch(`${await serve(posts())}/feed`)).body.pipeThrough(new TextDecoderStream()).getReader();
    for (let text = ""; !text.includes("post"); ) text += (await reader.read()).value;
    await reader.cancel();
    await expect.poll(() => closed, { timeout: 30_000 }).toBe(true);
  });
});

test("the Hono sample passes tsc with its default libraries", () => {
  const [, sample] = /## Hono.*?```js\n(.*?)```/s.exec(readFileSync(join(PROJECT, "docs/frameworks.md"), "utf8"));
  const compilerOptions = { module: "nodenext", target: "es2022", strict: true, noEmit: true, skipLibCheck: true };
  const cwd = scratchProject({ "app.ts": sample, "tsconfig.json": JSON.stringify({ compilerOptions }) }, ["hono"]);
  const tsc = join(PROJECT, "node_modules/typescript/bin/tsc");
  expect(spawnSync(process.execPath, [tsc], { cwd, encoding: "utf8" })).toMatchObject({ status: 0, stdout: "" });
});
