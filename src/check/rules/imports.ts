// Imports: names that the other template does not export, and macros that are cut off from the variables they read.

import { UndefinedError } from "../../errors/errors.js";
import { didYouMean } from "../../errors/suggest.js";
import type { Expression, FromImport, Name, Node, Span } from "../../parser/ast.js";
import { conditionsOf, isSwitchedOff } from "../branches.js";
import { componentsCalled, isCallee } from "../components.js";
import { exported, exportsOf, type Importer, keyOf, type MacroMeaning, meaningOf } from "../definitions.js";
import { contains, type TemplateFile } from "../file.js";
import { type Finding, finding, spanAt } from "../findings.js";
import { traitsOf } from "../traits.js";
import { useOf } from "../uses.js";
import type { Subject } from "./rule.js";

/** The objects that Flask, and apps made in its image, give to every template as globals. */
const USUAL_GLOBALS = /^(request|session|g|config)$/;

/** Where one name of a `from` tag stands. */
export function importedSpan(file: TemplateFile, node: FromImport, name: string): Span {
  return file.find(name, {
    start: file.find("import", { start: node.template.end, end: node.end }).end,
    end: node.end,
  });
}

/** Where the name in `a.name` or `a["name"]` stands. */
export function keySpan(node: Expression): Span {
  return node.type === "Attribute" ? spanAt(node.at, node.name) : node.type === "Item" ? node.key : node;
}

function absenceHint({ templates }: Subject, source: TemplateFile, name: string): string {
  if (name.startsWith("_")) return "A name that starts with an underscore is private to its template.";
  if (source.analysis.root.variables.get(name)?.assigned)
    return `It only imports "${name}" itself. Import it from the template that defines it.`;
  if (source.analysis.declared.has(name)) return "Only what is defined at the top level of a template is exported.";
  const names = [...new Set(exportsOf(source, templates).map(({ variable }) => variable.name))];
  return didYouMean(name, names) ?? `It exports ${names.slice(0, 12).join(", ") || "nothing"}.`;
}

/**
 * Jinja makes such a name undefined, and fails only when it is called or a part of it is read.
 * So it is an error where one of its `reads` does that, and no mistake where the template allows for it.
 */
function absent(subject: Subject, source: TemplateFile, name: string, span: Span, reads: readonly Node[]): Finding[] {
  const { file, chainable } = subject;
  const isImport =
    traitsOf(subject.templates.compiler).importsEagerly && file.all("FromImport").some((tag) => contains(tag, span));
  const uses = isImport
    ? ["needed"]
    : reads.filter((read) => !isSwitchedOff(file, read)).map((read) => useOf(file, read, chainable));
  if (uses.includes("checked") || uses.includes("tested")) return [];
  const reason = `"${source.name}" does not export "${name}"`;
  const found = finding("unknown-import", span, reason, absenceHint(subject, source, name));
  return [uses.includes("needed") ? { ...found, type: UndefinedError } : { ...found, severity: "warning" }];
}

export function* unknownImports(subject: Subject): Iterable<Finding> {
  const { file, templates } = subject;
  for (const node of file.all("FromImport")) {
    const source = templates.named(node.template, file);
    for (const { name, alias } of node.names) {
      if (!source || exported(source, name, templates)?.kind !== "absent" || isSwitchedOff(file, node)) continue;
      const reads = file
        .all("Name")
        .filter((read) => read.name === alias && meaningOf(file, read, templates)?.kind === "absent");
      yield* absent(subject, source, name, importedSpan(file, node, name), reads);
    }
  }
  const members = [...file.all("Attribute"), ...file.all("Item")].filter(
    (node) => meaningOf(file, node, templates)?.kind === "absent" && !isSwitchedOff(file, node),
  );
  for (const node of members) {
    const { file: source } = meaningOf(file, node, templates) as { file: TemplateFile };
    const conditions = conditionsOf(file, node);
    const guards = members.filter(
      (other) => keyOf(other) === keyOf(node) && conditions.some(({ test }) => contains(test, other)),
    );
    yield* absent(subject, source, keyOf(node) as string, keySpan(node), [node, ...guards]);
  }
}

/** The names that a macro reads from the context, by itself or through the macros and variables beside it. */
function contextReads({ file, node }: MacroMeaning): Name[] {
  const parts = new Set<Span>([node]);
  const reads: Name[] = [];
  for (const part of parts) {
    for (const read of file.all("Name")) {
      const variable = contains(part, read) ? file.variableOf(read) : undefined;
      if (variable?.start === "context" && !variable.assigned) reads.push(read);
      else if (variable?.frame.kind === "template") for (const { by } of variable.writes) parts.add(by);
    }
  }
  return reads;
}

/** The variables that a macro would see if it were imported with context, and is not prepared to lack. */
function cutOff(subject: Subject, macro: MacroMeaning): string[] {
  const { templates, chainable, lacksGlobals, isGlobal, mayGive } = subject;
  const { file } = macro;
  const reads = contextReads(macro).filter(
    (read) =>
      templates.compiler.engine.global(read.name) === undefined &&
      !isGlobal?.(read.name) &&
      componentsCalled(file, read, templates).length === 0,
  );
  const isAllowedFor = (read: Name): boolean => {
    const mayBeGlobal = lacksGlobals && (isCallee(file, read) || USUAL_GLOBALS.test(read.name));
    return mayBeGlobal || useOf(file, read, chainable) === "checked";
  };
  const excused = new Set(["null", "nil", "undefined", ...reads.filter(isAllowedFor).map(({ name }) => name)]);
  const names = new Set(reads.map(({ name }) => name));
  return [...names].filter((name) => !excused.has(name) && mayGive?.(name) !== false);
}

export function* importsWithoutContext(subject: Subject): Iterable<Finding> {
  const { file, templates } = subject;
  const seen = new Set<MacroMeaning["node"]>();
  const reported = new Set<Importer["node"]>();
  for (const { callee } of file.all("Call")) {
    const macro = meaningOf(file, callee, templates);
    if (macro?.kind !== "macro" || !macro.importer || macro.importer.node.withContext || macro.file.isBroken) continue;
    const { node, file: holder } = macro.importer;
    if (seen.has(macro.node) || reported.has(node)) continue;
    seen.add(macro.node);
    const names = cutOff(subject, macro);
    if (names.length === 0) continue;
    reported.add(node);
    const list = names.map((name) => `"${name}"`).join(", ");
    const reason = `The macro "${macro.node.name}" reads ${list}, but "${macro.file.name}" is imported without context`;
    const where = holder === file ? "the import" : `the import in "${holder.name}"`;
    const hint = `Add "with context" to ${where}, or pass ${list} to the macro.`;
    yield finding("import-without-context", holder === file ? node.template : callee, reason, hint);
  }
}
