import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { spawnServer, startServer } from "./client.js";

async function start(folder, initialize) {
  const server = await startServer(folder, {}, undefined, [], initialize);
  onTestFinished(() => server.stop());
  return server;
}

test("requests are refused before initialize and after shutdown, and notifications are dropped", async () => {
  const { connection, exited } = spawnServer();
  const textDocument = { uri: "untitled:a", languageId: "jinja", version: 1, text: "{% set a = 1 %}" };
  const outline = () => connection.sendRequest("textDocument/documentSymbol", { textDocument });
  const initialize = () => connection.sendRequest("initialize", { rootUri: null, capabilities: {} });
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  await expect(outline()).rejects.toMatchObject({ code: -32002 });
  await expect(connection.sendRequest("shutdown")).rejects.toMatchObject({ code: -32002 });
  await initialize();
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });
  expect(await outline()).toBe(null);
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  expect(await outline()).toHaveLength(1);
  await connection.sendRequest("shutdown");
  await expect(outline()).rejects.toMatchObject({ code: -32600 });
  await connection.sendNotification("exit");
  expect((await exited)[0]).toBe(0);
});

test("exit without shutdown gives the code 1", async () => {
  const { connection, exited } = spawnServer();
  await connection.sendNotification("exit");
  expect((await exited)[0]).toBe(1);
});

test("a client that claims no capability gets plain text, whole labels and a flat outline", async () => {
  const server = await start(scratch({ "a.html": "" }), { capabilities: {} });
  const ask = (method, marked) => server.ask(method, "a.html", marked);
  expect(server.offered).toMatchObject({ renameProvider: true, codeActionProvider: false });
  const plain = expect.stringMatching(/^(?![\s\S]*```)[\s\S]*center/);
  expect((await ask("hover", "{{ a|cen‸ter }}")).contents).toEqual({ kind: "plaintext", value: plain });
  expect(await ask("completion", "{{ a|‸")).toContainEqual(expect.objectContaining({ documentation: plain }));
  expect((await ask("signatureHelp", "{{ a|center(‸")).signatures).toMatchObject([
    { documentation: plain, parameters: [{ label: "width=80" }] },
  ]);
  expect(await ask("documentSymbol", "{% block a %}{% set b = 1 %}{% endblock %}")).toMatchObject([
    { name: "a", location: { uri: server.uriOf("a.html") } },
    { name: "b", containerName: "a" },
  ]);
});

describe.each([
  ["a local folder", {}],
  ["no folder", { rootUri: null }],
  ["remote folders", { workspaceFolders: [{ uri: "vscode-vfs://github/a/b" }, { uri: "file://server/share" }] }],
])("with %s", (_, initialize) => {
  test("a document that is no local file is checked by itself", async () => {
    const server = await start(scratch({ "base.html": "" }), initialize);
    const long = `git:/a.html?${"%7B".repeat(500)}`;
    for (const uri of ["vscode-vfs://github/a/b/c.html", "file://server/share/a.html", "file:///a%2Fb.html", long]) {
      const found = await server.type(uri, '{% extends "base.html" %}{% block a %}{{ 1 + }}{% endblock %}');
      expect(found.map(({ code }) => code)).toEqual(["syntax"]);
      const { changes } = await server.ask("rename", uri, "{% set a‸ = 1 %}{{ a }}", { newName: "b" });
      expect(changes[uri]).toHaveLength(2);
    }
    expect(await server.type("untitled:Untitled-1", "{{ 1 + }}")).toHaveLength(1);
    expect(server.messages).toEqual([]);
  });
});

test("a folder that was opened through a link keeps that name in answers", async () => {
  const folder = scratch({ "real/base.html": "", "real/a.html": "" });
  symlinkSync(join(folder, "real"), join(folder, "link"), "junction");
  const server = await start(join(folder, "link"));
  expect((await server.ask("definition", "a.html", '{% extends "ba‸se.html" %}')).uri).toBe(server.uriOf("base.html"));
});

test("without a config, a .njk file is Nunjucks and the file beside it is Jinja", async () => {
  const server = await start(scratch({ "a.njk": "", "b.html": "" }));
  expect(await server.type("a.njk", "{{ a === b }}")).toEqual([]);
  expect(await server.type("b.html", "{{ a === b }}")).toMatchObject([{ code: "syntax" }]);
});
