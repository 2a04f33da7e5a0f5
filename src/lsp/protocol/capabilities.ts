// The features give their richest answers. This cuts each down to what the client has said that it understands.
import {
  type ClientCapabilities,
  CodeActionKind,
  type CompletionItem,
  type DocumentSymbol,
  type Hover,
  MarkupContent,
  type MarkupKind,
  type ServerCapabilities,
  type SignatureHelp,
  type SymbolInformation,
  TextDocumentSyncKind,
} from "vscode-languageserver";

export function capabilitiesFor({ textDocument }: ClientCapabilities): ServerCapabilities {
  return {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: [".", "|", "(", '"', "'", "/"] },
    signatureHelpProvider: { triggerCharacters: ["(", ",", "="] },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    codeActionProvider: textDocument?.codeAction?.codeActionLiteralSupport
      ? { codeActionKinds: [CodeActionKind.QuickFix] }
      : false,
    documentSymbolProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** A client lists its formats with the best first. Markdown without its fences reads well as plain text. */
function inFormat<T>(content: T, formats: readonly MarkupKind[] | undefined): T | string {
  if (!MarkupContent.is(content) || formats?.[0] === "markdown") return content;
  return content.value.replace(/^(`{3,})\w*\n([\s\S]*?)\n\1$/gm, "$2");
}

export function hoverFor({ textDocument }: ClientCapabilities, hover: Hover): Hover {
  const contents = inFormat(hover.contents, textDocument?.hover?.contentFormat);
  return { ...hover, contents: typeof contents === "string" ? { kind: "plaintext", value: contents } : contents };
}

export function completionFor({ textDocument }: ClientCapabilities, items: CompletionItem[]): CompletionItem[] {
  const formats = textDocument?.completion?.completionItem?.documentationFormat;
  return items.map((item) => ({ ...item, documentation: inFormat(item.documentation, formats) }));
}

export function signatureHelpFor({ textDocument }: ClientCapabilities, help: SignatureHelp): SignatureHelp {
  const { documentationFormat, parameterInformation } = textDocument?.signatureHelp?.signatureInformation ?? {};
  const signatures = help.signatures.map(({ label: whole, documentation, parameters }) => ({
    label: whole,
    documentation: inFormat(documentation, documentationFormat),
    parameters: parameters?.map(({ label }) => ({
      label: typeof label === "string" || parameterInformation?.labelOffsetSupport ? label : whole.slice(...label),
    })),
  }));
  return { ...help, signatures };
}

export function symbolsFor(
  { textDocument }: ClientCapabilities,
  symbols: DocumentSymbol[],
  uri: string,
): DocumentSymbol[] | SymbolInformation[] {
  const flat = (list: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    list.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, location: { uri, range }, containerName },
      ...flat(children, name),
    ]);
  return textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flat(symbols);
}
