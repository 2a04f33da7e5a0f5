// The language server: the protocol's messages, each handed to the workspace or to one feature.
import {
  type ClientCapabilities,
  DidChangeWatchedFilesNotification,
  MessageType,
  ShowMessageNotification,
  type TextDocumentPositionParams,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { causeOf } from "../system/problems.js";
import { VERSION } from "../system/version.js";
import { type Cursor, cursorAt } from "./cursor/place.js";
import { completion } from "./features/completion.js";
import { definition } from "./features/definition.js";
import { diagnostics } from "./features/diagnostics.js";
import { quickFixes } from "./features/fixes.js";
import { hover, signatureHelp } from "./features/hover.js";
import { prepareRename, rename } from "./features/rename.js";
import { documentSymbols } from "./features/symbols.js";
import { references } from "./features/usages.js";
import { capabilitiesFor, completionFor, hoverFor, signatureHelpFor, symbolsFor } from "./protocol/capabilities.js";
import { connectInOrder } from "./protocol/lifecycle.js";
import { readSettings, type Settings } from "./workspace/settings.js";
import type { View } from "./workspace/view.js";
import { Workspace } from "./workspace/workspace.js";

/** Long enough for the changes of one paste or macro to be checked together. */
const PAUSE_MILLISECONDS = 2;

/** Serves one client, and ends the process when that says so or goes away. Its settings win over `defaults`. */
export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, defaults: Settings = {}): void {
  const connection = connectInOrder(input, output);
  const documents = new TextDocuments(TextDocument);
  const reported = new Set<string>();
  const report = (message: string): void => {
    if (reported.has(message)) return;
    reported.add(message);
    connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: `Burin: ${message}`,
    });
  };
  const workspace = new Workspace(report);
  let client: ClientCapabilities = {};
  let folders: string[] = [];
  let initial: Settings = {};
  let later: Settings = {};
  const configure = (): void => workspace.configure({ ...defaults, ...initial, ...later }, folders);

  /** The documents whose diagnostics are due, the most urgent first. An edit of one file can break any other. */
  let due: string[] = [];
  let isPublishing = false;
  /** Answers wait for these, or the first ones would complain of a config that the settings allow. */
  let firstSettings: Promise<unknown> | undefined;
  const publishNext = async (): Promise<void> => {
    await firstSettings;
    const document = documents.get(due.shift() ?? "");
    const { uri = "", version = 0 } = document ?? {};
    const found = await (document && workspace.use(document, diagnostics).catch((error) => report(causeOf(error))));
    const takesVersion = client.textDocument?.publishDiagnostics?.versionSupport;
    if (found && documents.get(uri)?.version === version)
      connection.sendDiagnostics({ uri, ...(takesVersion && { version }), diagnostics: found });
    isPublishing = due.length > 0;
    if (isPublishing) setTimeout(publishNext);
  };
  const checkAll = (...first: string[]): void => {
    due = [...new Set([...first, ...documents.keys()])];
    if (!isPublishing) setTimeout(publishNext, PAUSE_MILLISECONDS);
    isPublishing = true;
  };
  const rescan = (): void => {
    workspace.rescan();
    checkAll();
  };
  const takeSettings = (sent: unknown): void => {
    later = readSettings(sent, report);
    configure();
    checkAll();
  };
  const askForSettings = async (): Promise<unknown> =>
    client.workspace?.configuration ? connection.workspace.getConfiguration("burin").catch(() => null) : null;

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    client = capabilities;
    folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    initial = readSettings(initializationOptions?.burin ?? initializationOptions, report);
    configure();
    return { capabilities: capabilitiesFor(client), serverInfo: { name: "burin", version: VERSION } };
  });
  connection.onInitialized(() => {
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: "**/*" }];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
    }
    if (client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const [come, gone] = [added, removed].map((list) => list.map(({ uri }) => uri));
        folders = [...folders.filter((folder) => !gone.includes(folder)), ...come];
        takeSettings(later);
      });
    }
    firstSettings = askForSettings().then((sent) => sent && takeSettings(sent));
  });
  connection.onDidChangeConfiguration(async ({ settings }) =>
    takeSettings(settings?.burin ?? (await askForSettings())),
  );
  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (changes.some(({ uri }) => !/\/(\.git|node_modules)\//.test(uri))) rescan();
  });

  // Not every client watches files, so the disk is also read again whenever a document is opened or saved.
  documents.onDidOpen(rescan);
  documents.onDidSave(rescan);
  documents.onDidChangeContent(({ document }) => {
    workspace.edit(document.uri, document.getText());
    checkAll(document.uri);
  });
  documents.onDidClose(({ document: { uri } }) => {
    workspace.edit(uri, undefined);
    connection.sendDiagnostics({ uri, diagnostics: [] });
    checkAll();
  });

  const about = async <T>(uri: string, work: (view: View) => T | undefined): Promise<T | null> => {
    await firstSettings;
    const document = documents.get(uri);
    return (document && (await workspace.use(document, work))) ?? null;
  };
  /** `cut` fits the feature's answer to the client. */
  const atCursor = <T>(
    { textDocument, position }: TextDocumentPositionParams,
    feature: (view: View, cursor: Cursor) => T | undefined,
    cut: (capabilities: ClientCapabilities, answer: T) => T = (_, answer) => answer,
  ): Promise<T | null> =>
    about(textDocument.uri, (view) => {
      const answer = feature(view, cursorAt(view.file, view.offsetAt(position), view.templates.compiler.grammar));
      return answer && cut(client, answer);
    });
  connection.onCompletion((at) => atCursor(at, completion, completionFor));
  connection.onHover((at) => atCursor(at, hover, hoverFor));
  connection.onSignatureHelp((at) => atCursor(at, signatureHelp, signatureHelpFor));
  connection.onDefinition((at) => atCursor(at, definition));
  connection.onReferences((at) =>
    atCursor(at, (view, cursor) => references(view, cursor, at.context.includeDeclaration)),
  );
  connection.onPrepareRename((at) => atCursor(at, prepareRename));
  connection.onRenameRequest((at) => atCursor(at, (view, cursor) => rename(view, cursor, at.newName)));
  connection.onCodeAction((params) => about(params.textDocument.uri, (view) => quickFixes(view, params)));
  connection.onDocumentSymbol(({ textDocument: { uri } }) =>
    about(uri, ({ file }) => symbolsFor(client, documentSymbols(file), uri)),
  );

  // An app's module may start work that fails later, such as a connection to its database.
  process.on("uncaughtException", (error) => report(causeOf(error)));
  documents.listen(connection);
  connection.listen();
}
