// The outline of a template: its blocks, macros, imports and variables.

import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import type { TemplateFile } from "../../check/file.js";
import { isWritten } from "../../compiler/dialect.js";
import type { Node, Span } from "../../parser/ast.js";
import { forEachChild } from "../../parser/walk.js";
import { rangeOf } from "../workspace/view.js";
import { nameIn } from "./definition.js";

function symbolsIn(file: TemplateFile, parent: Node): DocumentSymbol[] {
  const symbols: DocumentSymbol[] = [];
  forEachChild(parent, (node) => {
    const add = (name: string, kind: SymbolKind, span: Span, children: DocumentSymbol[] = []): unknown =>
      symbols.push({ name, kind, range: rangeOf(file, node), selectionRange: rangeOf(file, span), children });
    if (node.type === "Block") add(node.name, SymbolKind.Namespace, file.nameOf(node), symbolsIn(file, node));
    else if (node.type === "Macro" && isWritten(node.name))
      add(node.name, SymbolKind.Function, file.nameOf(node), symbolsIn(file, node));
    else if (node.type === "Import") add(node.alias, SymbolKind.Module, nameIn(file, node.alias, node));
    else if (node.type === "FromImport") {
      for (const { alias } of node.names) add(alias, SymbolKind.Function, nameIn(file, alias, node));
    } else if (node.type === "Assign" || node.type === "AssignBlock") {
      const targets = node.target.type === "Unpack" ? node.target.targets : [node.target];
      for (const target of targets)
        if (target.type === "Name" && isWritten(target.name)) add(target.name, SymbolKind.Variable, target);
    } else symbols.push(...symbolsIn(file, node));
  });
  return symbols;
}

export function documentSymbols(file: TemplateFile): DocumentSymbol[] {
  return symbolsIn(file, file.analysis.tree);
}
