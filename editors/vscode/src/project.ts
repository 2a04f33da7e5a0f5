// What the workspace says about which Burin to start, and for which files.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Uri, workspace } from "vscode";
import type { DocumentSelector } from "vscode-languageclient/node";

export const HTML_TEMPLATES = ["jinja-html", "nunjucks"];

/** The folder of the Burin that Node would load from a folder. */
function installedFrom(folder: string): string | undefined {
  const burin = join(folder, "node_modules/burin");
  if (existsSync(join(burin, "dist/cli.js"))) return burin;
  return dirname(folder) === folder ? undefined : installedFrom(dirname(folder));
}

const isLocal = ({ scheme }: Uri): boolean => scheme === "file";

export interface Project {
  /** The folder of the project's own Burin. */
  readonly installed: string | undefined;
  /** Whether its code may run. VS Code trusts a window that has no folder, whatever is opened in it. */
  readonly isTrusted: boolean;
  readonly documents: DocumentSelector;
}

export async function readProject(): Promise<Project> {
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => uri).filter(isLocal);
  const configs = (await workspace.findFiles("**/burin.config.*", "**/node_modules/**", 20)).filter(isLocal);
  const open = workspace.textDocuments.map(({ uri }) => uri).filter((uri) => workspace.getWorkspaceFolder(uri));
  // In a repository of several packages, Burin may be installed in just one of them.
  const places = [...folders, ...configs, ...open.filter(isLocal)];
  const installed = places.map(({ fsPath }) => installedFrom(fsPath)).find(Boolean);
  // Elsewhere the braces in an HTML file may be those of Angular, Vue or Handlebars.
  const plain =
    installed || configs.length > 0
      ? [{ language: "html" }, { language: "markdown" }]
      : [{ language: "html", pattern: "**/{templates,views,_layouts,_components}/**" }];
  return {
    installed,
    isTrusted: workspace.isTrusted && folders.length > 0,
    documents: [...[...HTML_TEMPLATES, "jinja"].map((language) => ({ language })), ...plain],
  };
}
