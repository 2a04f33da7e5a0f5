// Starts `burin lsp`, and starts it again when the workspace or the trust in it changes.
import { join } from "node:path";
import { commands, type ExtensionContext, extensions, type TextDocument, window, workspace } from "vscode";
import { LanguageClient, type LanguageClientOptions, TransportKind } from "vscode-languageclient/node";
import { HTML_TEMPLATES, readProject } from "./project.js";

let client: LanguageClient | undefined;

/** VS Code's HTML support serves the languages of `htmlLanguageParticipants`, but none of them wakes it. */
function wakeHtmlSupport({ languageId }: TextDocument): void {
  if (HTML_TEMPLATES.includes(languageId)) extensions.getExtension("vscode.html-language-features")?.activate();
}

export async function activate(context: ExtensionContext): Promise<void> {
  const outputChannel = window.createOutputChannel("Burin", { log: true });
  const start = async (): Promise<void> => {
    await deactivate();
    const { installed, isTrusted, documents } = await readProject();
    const burin = (isTrusted && installed) || context.asAbsolutePath("burin");
    const settings = (): object => {
      const given = workspace.getConfiguration().get<{ runConfig?: boolean }>("burin");
      return { ...given, runConfig: isTrusted && given?.runConfig };
    };
    const options: LanguageClientOptions = {
      documentSelector: documents,
      outputChannel,
      middleware: { workspace: { configuration: () => [settings()] } },
    };
    const server = { module: join(burin, "dist/cli.js"), args: ["lsp"], transport: TransportKind.stdio };
    outputChannel.info(`Starting ${server.module}`);
    client = new LanguageClient("burin", "Burin", server, options);
    await client.start();
  };
  let latest = Promise.resolve();
  const restart = (): Promise<void> => {
    latest = latest.then(start).catch((error) => outputChannel.error(error));
    return latest;
  };
  context.subscriptions.push(
    outputChannel,
    commands.registerCommand("burin.restart", restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    // The notice holds no settings, so the server asks for them, and gets them from the middleware above.
    workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("burin"))
        client?.sendNotification("workspace/didChangeConfiguration", { settings: null });
    }),
    workspace.onDidOpenTextDocument(wakeHtmlSupport),
  );
  workspace.textDocuments.forEach(wakeHtmlSupport);
  await restart();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
  client = undefined;
}
