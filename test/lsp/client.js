// A small client of `burin lsp`, for the tests and the benchmark.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

const FULL_SUPPORT = {
  publishDiagnostics: { versionSupport: true },
  hover: { contentFormat: ["markdown"] },
  completion: { completionItem: { documentationFormat: ["markdown"] } },
  signatureHelp: {
    signatureInformation: { documentationFormat: ["markdown"], parameterInformation: { labelOffsetSupport: true } },
  },
  documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  rename: { prepareSupport: true },
  codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
};

/** A server that has been told nothing yet. */
export function spawnServer(flags = []) {
  const child = spawn(process.execPath, [CLI, "lsp", "--stdio", ...flags], { stdio: ["pipe", "pipe", "ignore"] });
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.listen();
  return { connection, exited: once(child, "exit") };
}

/**
 * Starts a server for a workspace folder. Documents are named by their paths in it, or by a URI.
 * `askedSettings` is a function that answers when the server asks for the settings.
 * `initialize` is laid over the parameters of the first request.
 */
export async function startServer(folder, settings = {}, askedSettings = undefined, flags = [], initialize = {}) {
  const { connection, exited } = spawnServer(flags);
  const uriOf = (name) => (/^[\w-]{2,}:/.test(name) ? name : pathToFileURL(join(folder, name)).href);
  const versions = new Map();
  const waiting = new Set();
  const messages = [];
  connection.onNotification("window/showMessage", ({ message }) => messages.push(message));
  connection.onNotification("textDocument/publishDiagnostics", (published) => {
    for (const listener of waiting) listener(published);
  });
  connection.onRequest("workspace/configuration", async () => [await askedSettings()]);
  const capabilities = { workspace: { configuration: askedSettings !== undefined }, textDocument: FULL_SUPPORT };
  const start = { rootUri: uriOf(""), capabilities, initializationOptions: settings, ...initialize };
  const { capabilities: offered } = await connection.sendRequest("initialize", start);
  await connection.sendNotification("initialized", {});

  /** The next diagnostics for the latest text of a document. */
  const next = (name) =>
    new Promise((resolve) => {
      waiting.add(function listener({ uri, version, diagnostics }) {
        if (uri !== uriOf(name) || version !== versions.get(name)) return;
        waiting.delete(listener);
        resolve(diagnostics);
      });
    });
  const notify = (method, params) => connection.sendNotification(method, params);
  return {
    messages,
    offered,
    uriOf,
    next,
    notify,
    /** Opens a document or replaces its text, and gives its diagnostics. */
    type(name, text) {
      const textDocument = { uri: uriOf(name), version: (versions.get(name) ?? 0) + 1 };
      if (versions.has(name)) notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
      else notify("textDocument/didOpen", { textDocument: { ...textDocument, languageId: "jinja", text } });
      versions.set(name, textDocument.version);
      return next(name);
    },
    close(name) {
      versions.delete(name);
      notify("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
    },
    /** Sends a request about a text, in which ‸ marks the cursor. */
    ask(method, name, marked, params = {}) {
      const lines = marked.split("‸")[0].split(/\r\n?|\n/);
      const position = { line: lines.length - 1, character: lines.at(-1).length };
      this.type(name, marked.replace("‸", ""));
      const range = { start: position, end: position };
      const textDocument = { uri: uriOf(name) };
      return connection.sendRequest(`textDocument/${method}`, { textDocument, position, range, ...params });
    },
    /** Gives the exit code. */
    async stop() {
      await connection.sendRequest("shutdown");
      await notify("exit");
      return (await exited)[0];
    },
  };
}
