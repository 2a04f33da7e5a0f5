// One open document, as the features see it.
import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { Location, Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { TemplateFile } from "../../check/file.js";
import type { DiagnosticCode } from "../../check/findings.js";
import type { Templates } from "../../check/templates.js";
import type { Span } from "../../parser/ast.js";
import type { TemplateData } from "../../tools/check/data.js";
import type { OpenProject } from "./projects.js";

const lineIndexes = new WeakMap<TemplateFile, TextDocument>();

/** A loader may have changed the line ends, so offsets are counted in the template's own text and not the buffer's. */
function linesOf(file: TemplateFile): TextDocument {
  const lines = lineIndexes.get(file) ?? TextDocument.create("", "", 0, file.source);
  lineIndexes.set(file, lines);
  return lines;
}

/** Offsets and the protocol's columns both count UTF-16 units. */
export function rangeOf(file: TemplateFile, { start, end }: Span): Range {
  return { start: linesOf(file).positionAt(start), end: linesOf(file).positionAt(end) };
}

export class View {
  readonly uri: string;
  readonly file: TemplateFile;
  readonly project: OpenProject["project"];
  readonly templates: Templates;
  readonly lacksConfig: boolean;
  readonly ignore: readonly DiagnosticCode[];
  /** False for a file that an app's loader does not have, such as a static page. One never saved may be a template. */
  readonly isTemplate: boolean;
  /** That of the buffer. A loader may have changed those of `file`. */
  readonly lineEnd: string;
  readonly #uriOfPath: (path: string) => string;

  constructor(
    document: TextDocument,
    path: string | undefined,
    opened: OpenProject,
    uriOfPath: (path: string) => string,
  ) {
    const { project, lacksConfig, ignore } = opened;
    const { templates } = project;
    const name = path && project.nameOf(path);
    const origin = { name: name ?? `(${basename(path ?? document.uri)})`, source: document.getText() };
    this.uri = document.uri;
    this.lineEnd = origin.source.includes("\r\n") ? "\r\n" : "\n";
    this.project = project;
    this.templates = templates;
    this.lacksConfig = lacksConfig;
    this.ignore = ignore;
    this.isTemplate = name !== undefined || !existsSync(path ?? "");
    this.#uriOfPath = uriOfPath;
    this.file = (name && templates.get(name)) || new TemplateFile(origin, templates.compiler.grammar);
  }

  get data(): TemplateData | undefined {
    return this.project.dataOf(this.file);
  }

  /** All the templates of the project, and this one. */
  get files(): TemplateFile[] {
    return [...new Set([this.file, ...this.project.names.flatMap((name) => this.templates.get(name) ?? [])])];
  }

  /** A template that an app's loader keeps in memory has none. */
  uriOf(file: TemplateFile): string | undefined {
    const { filename } = file.origin;
    return file === this.file ? this.uri : filename && this.#uriOfPath(filename);
  }

  locationOf(file: TemplateFile, span: Span): Location | undefined {
    const uri = this.uriOf(file);
    return uri ? { uri, range: rangeOf(file, span) } : undefined;
  }

  offsetAt(position: Position): number {
    return linesOf(this.file).offsetAt(position);
  }

  /** The template that this one means by a name in a tag. The tag is parsed, as a dialect may have relative names. */
  template(written: string): TemplateFile | undefined {
    const { grammar } = this.templates.compiler;
    const source = `${grammar.syntax.blockStartString} include ${JSON.stringify(written)} ${grammar.syntax.blockEndString}`;
    const tag = new TemplateFile({ name: this.file.name, source }, grammar).all("Include").at(0);
    return tag && this.templates.named(tag.template, this.file);
  }
}
