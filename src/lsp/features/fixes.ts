// Quick fixes. There is one: adding the import that a call lacks.
import { type CodeAction, CodeActionKind, type CodeActionParams, TextEdit } from "vscode-languageserver";
import type { Finding } from "../../check/findings.js";
import { rangeOf, type View } from "../workspace/view.js";

type MissingImport = NonNullable<Finding["missingImport"]>;

/** The name joins an import of the same template, or else a new tag follows the `extends` and imports before the call. */
function importEdit(
  { file, templates, lineEnd }: View,
  { name, isModule }: MissingImport,
  from: string,
  call: number,
): TextEdit {
  const insert = (at: number, text: string): TextEdit =>
    TextEdit.insert(rangeOf(file, { start: at, end: at }).start, text);
  const heads = file.analysis.tree.body.filter(
    ({ type, end }) => /^(Extends|Import|FromImport)$/.test(type) && end <= call,
  );
  const same = heads.find((node) => node.type === "FromImport" && templates.named(node.template, file)?.name === from);
  if (same?.type === "FromImport" && !isModule)
    return insert(file.find("import", { start: same.template.end, end: same.end }).end, ` ${name},`);
  const { blockStartString, blockEndString } = templates.compiler.grammar.syntax;
  const written = JSON.stringify(from);
  const tag = `${blockStartString} ${isModule ? `import ${written} as` : `from ${written} import`} ${name} ${blockEndString}`;
  const last = heads.at(-1);
  return last ? insert(last.end, lineEnd + tag) : insert(file.origin.bodyStart ?? 0, tag + lineEnd);
}

export function quickFixes(view: View, { context }: CodeActionParams): CodeAction[] {
  const diagnostics = context.diagnostics.filter(({ code }) => code === "missing-import");
  // A client asks after every move of the cursor, and a check is not free.
  if (diagnostics.length === 0) return [];
  return view.project.findingsOf(view.file).flatMap(({ missingImport, start }) => {
    const fixed = diagnostics.filter(({ range }) => view.offsetAt(range.start) === start);
    if (!missingImport || fixed.length === 0) return [];
    return missingImport.definedIn.map((template) => ({
      title: `Import ${missingImport.name} from ${template}`,
      kind: CodeActionKind.QuickFix,
      diagnostics: fixed,
      isPreferred: missingImport.definedIn.length === 1,
      edit: { changes: { [view.uri]: [importEdit(view, missingImport, template, start)] } },
    }));
  });
}
