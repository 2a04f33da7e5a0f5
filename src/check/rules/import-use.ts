// Imports that a template lacks, and those that it could do without.
import { UndefinedError } from "../../errors/errors.js";
import type { Call, Name } from "../../parser/ast.js";
import { isSwitchedOff } from "../branches.js";
import { exported, isFromData } from "../definitions.js";
import type { TemplateFile } from "../file.js";
import { type Finding, finding } from "../findings.js";
import { Relatives } from "../relatives.js";
import type { Templates } from "../templates.js";
import { useOf } from "../uses.js";
import { importedSpan } from "./imports.js";
import type { Subject } from "./rule.js";

/** The templates that define a macro of this name. */
function definers(name: string, templates: Templates): string[] {
  return Relatives.of(templates)
    .declaring(name)
    .filter((file) => file.all("Macro").some((macro) => macro.name === name))
    .filter((file) => exported(file, name, templates)?.kind === "macro")
    .map((file) => file.name);
}

/** For `forms.input()`: the templates that define `input`, if they are named so or others import them as `forms`. */
function modules(alias: string, macro: string, templates: Templates): string[] {
  const imported = Relatives.of(templates)
    .declaring(alias)
    .flatMap((file) => file.all("Import").map((node) => node.alias === alias && templates.named(node.template, file)));
  const isMeant = (name: string): boolean =>
    imported.some((file) => file && file.name === name) || name.match(/([^/_.][^/.]*)[^/]*$/)?.[1] === alias;
  return definers(macro, templates).filter(isMeant);
}

function missingImport(subject: Subject, { callee }: Call, node: Name): Finding | undefined {
  const { file, templates, isGlobal, mayGive, chainable } = subject;
  const { name } = node;
  if (!isFromData(file, node, templates) || templates.compiler.engine.global(name) !== undefined) return undefined;
  const isModule = callee.type === "Attribute";
  const found = isModule ? modules(name, callee.name, templates) : definers(name, templates);
  const definedIn = found.filter((each) => each !== file.name);
  if (definedIn.length === 0 || isGlobal?.(name) || isSwitchedOff(file, node)) return undefined;
  const reads = file.all("Name").filter((read) => read.name === name);
  if (reads.some((read) => /tested|checked/.test(useOf(file, read, chainable)))) return undefined;
  if (Relatives.of(templates).mayGive(file, name)) return undefined;
  const { blockStartString, blockEndString } = templates.compiler.grammar.syntax;
  const tag = isModule ? `import "${definedIn[0]}" as ${name}` : `from "${definedIn[0]}" import ${name}`;
  const reason = `"${name}" is not imported here. The macro is defined in ${definedIn.join(" and in ")}`;
  const missing = finding("missing-import", node, reason, `Add ${blockStartString} ${tag} ${blockEndString}.`);
  // An app may pass a function of this name in its data.
  const severity = mayGive?.(name) === false ? "error" : "warning";
  return { ...missing, severity, type: UndefinedError, missingImport: { name, definedIn, isModule } };
}

export function* missingImports(subject: Subject): Iterable<Finding> {
  const { file } = subject;
  if (file.isBroken) return;
  const reported = new Set<string>();
  for (const call of file.all("Call")) {
    const node = call.callee.type === "Attribute" ? call.callee.object : call.callee;
    const found = node.type === "Name" && !reported.has(node.name) && missingImport(subject, call, node);
    if (!found) continue;
    reported.add(node.name);
    yield found;
  }
}

function isRead(file: TemplateFile, name: string, templates: Templates): boolean {
  const reads = (each: TemplateFile): boolean => each.all("Name").some((node) => node.name === name);
  return reads(file) || Relatives.of(templates).mayRead(file, name);
}

export function* unusedImports({ file, templates }: Subject): Iterable<Finding> {
  if (file.isBroken) return;
  for (const node of [...file.all("Import"), ...file.all("FromImport")]) {
    const source = templates.named(node.template, file);
    for (const { name, alias } of node.type === "Import" ? [{ name: "", alias: node.alias }] : node.names) {
      // A template or a name that is missing has a finding of its own.
      if (!source || (name && exported(source, name, templates)?.kind === "absent")) continue;
      if (isRead(file, alias, templates)) continue;
      const rest = { start: node.template.end, end: node.end };
      const span = node.type === "Import" ? file.find(alias, rest) : importedSpan(file, node, alias);
      yield finding("unused-import", span, `"${alias}" is imported, and never used`, "Remove it from the import.");
    }
  }
}
