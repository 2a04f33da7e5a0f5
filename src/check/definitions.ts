// What a name stands for. Each answer is certain: where two assignments or the data could decide, there is none.

import { type Frame, innerFrame, type Variable, type Write } from "../compiler/analyze/analysis.js";
import { isWritten } from "../compiler/dialect.js";
import type { Expression, FromImport, Import, MacroDefinition, Name } from "../parser/ast.js";
import { branchOf } from "./branches.js";
import { componentsCalled } from "./components.js";
import { contains, type TemplateFile } from "./file.js";
import type { Templates } from "./templates.js";
import { traitsOf } from "./traits.js";

/** The one assignment that gives a variable its value. */
export interface Definition {
  readonly file: TemplateFile;
  readonly variable: Variable;
  readonly write: Write;
}

/** The tag that imported a macro or a module, and the template that holds it. */
export interface Importer {
  readonly file: TemplateFile;
  readonly node: Import | FromImport;
}

export interface MacroMeaning {
  readonly kind: "macro";
  readonly file: TemplateFile;
  readonly node: MacroDefinition;
  readonly frame: Frame;
  readonly importer?: Importer;
}

export type Meaning =
  | MacroMeaning
  | { readonly kind: "module"; readonly file: TemplateFile; readonly importer: Importer }
  /** A name that is imported from `file`, which does not export it. */
  | { readonly kind: "absent"; readonly file: TemplateFile; readonly name: string };

/** A macro can be named by a `set` of another name, and two templates can import each other. */
const MOST_STEPS = 16;

/** The variables of this name that the top levels of some templates set. */
function topLevel(files: readonly TemplateFile[], name: string): Definition[] {
  return files.flatMap((file) => {
    const variable = file.analysis.root.variables.get(name);
    return variable?.writes.map((write) => ({ file, variable, write })) ?? [];
  });
}

function only(definitions: readonly Definition[]): Definition | undefined {
  return definitions.length === 1 && !definitions[0].write.conditional ? definitions[0] : undefined;
}

/** Whether an assignment has run by the time that a read does. */
function reaches({ file, variable, write }: Definition, read: Name): boolean {
  if (variable.start === "parameter") return variable.writes.length === 1;
  if (write.conditional && branchOf(file, write.by)?.some((node) => contains(node, read)) !== true) return false;
  // The body of a macro runs when it is called, which is after the tags beside it.
  const isLater = file.around(read).some((node) => node.type === "Macro" && node.start > variable.frame.node.start);
  return isLater || write.by.end <= read.start;
}

/** A block sees what the top levels of its template and of the parents have set. */
function seenByBlock(file: TemplateFile, read: Name, templates: Templates): Definition | undefined {
  const { files, isComplete } = templates.ancestry(file);
  const family = [file, ...files];
  const mayHide = ({ analysis, frames }: TemplateFile): boolean =>
    [...analysis.blocks.values()].some(({ node }) => node.scoped) &&
    frames.some(({ kind, variables }) => kind !== "template" && variables.get(read.name)?.assigned);
  const found = isComplete && !family.some(mayHide) ? only(topLevel(family, read.name)) : undefined;
  if (found && isSetFromAfar(found.file, found.variable, templates)) return undefined;
  return found?.file === file && files.length === 0 && found.write.start > read.start ? undefined : found;
}

function outermost(frame: Frame): Frame {
  return frame.parent ? outermost(frame.parent) : frame;
}

/** Whether the language lets an assignment in another frame reach a read, where Jinja's scopes would keep them apart. */
function isSetFromAfar(file: TemplateFile, { name, frame }: Variable, templates: Templates): boolean {
  if (!traitsOf(templates.compiler).hasOpenScopes) return false;
  return file.frames.some((other) => {
    const variable = other === frame ? undefined : other.variables.get(name);
    if (!variable?.assigned || variable.start === "parameter") return false;
    if (other.kind === "block") return variable.writes.some(({ by }) => !by.type.startsWith("Assign"));
    // A loop changes only a variable that is there already.
    return other.kind === "capture" || (other.kind !== "macro" && frame.variables.get(name)?.assigned === true);
  });
}

export function definitionOf(file: TemplateFile, read: Name, templates: Templates): Definition | undefined {
  const variable = file.variableOf(read);
  if (!variable || variable.writes.length > 1 || isSetFromAfar(file, variable, templates)) return undefined;
  const [write] = variable.writes;
  if (write) return reaches({ file, variable, write }, read) ? { file, variable, write } : undefined;
  const isInBlock = variable.start === "context" && outermost(variable.frame).kind === "block";
  return isInBlock ? seenByBlock(file, read, templates) : undefined;
}

/** Whether a name is read from the data: neither its own template nor a parent can have set it. */
export function isFromData(file: TemplateFile, read: Name, templates: Templates): boolean {
  if (componentsCalled(file, read, templates).length > 0) return false;
  const variable = file.variableOf(read);
  if (variable?.start !== "context" || variable.assigned || isSetFromAfar(file, variable, templates)) return false;
  if (read.name === "undefined" && traitsOf(templates.compiler).hasUndefinedConstant) return false;
  if (outermost(variable.frame).kind !== "block") return true;
  return [file, ...templates.ancestry(file).files].every(
    ({ analysis: { root, declared, blocks } }) =>
      !root.variables.get(read.name)?.assigned &&
      !(declared.has(read.name) && [...blocks.values()].some(({ node }) => node.scoped)),
  );
}

function isExported({ variable, write }: Definition): boolean {
  return (
    isWritten(variable.name) &&
    !variable.name.startsWith("_") &&
    write.by.type !== "Import" &&
    write.by.type !== "FromImport"
  );
}

/** What an import of a template can see. Its parents run too, so their top levels count. */
export function exportsOf(file: TemplateFile, templates: Templates): Definition[] {
  const family = [file, ...templates.ancestry(file).files];
  const names = new Set(family.flatMap(({ analysis }) => [...analysis.root.variables.keys()]));
  return [...names].flatMap((name) => topLevel(family, name).filter(isExported));
}

/** What a template exports under a name. */
export function exported(file: TemplateFile, name: string, templates: Templates, steps = 0): Meaning | undefined {
  const { files, isComplete } = templates.ancestry(file);
  if (!isComplete) return undefined;
  const definitions = topLevel([file, ...files], name);
  // Open scopes also export what is defined in a block, or set inside a `set` or `filter` block.
  const mayBeInner =
    traitsOf(templates.compiler).hasOpenScopes &&
    definitions.length === 0 &&
    file.frames.some(({ kind, variables }) => /block|capture/.test(kind) && variables.get(name)?.assigned);
  if (!definitions.some(isExported)) return file.isBroken || mayBeInner ? undefined : { kind: "absent", file, name };
  return meaningOfDefinition(only(definitions), templates, steps + 1);
}

function imported(meaning: Meaning | undefined, importer: Importer): Meaning | undefined {
  return meaning?.kind === "macro" ? { importer, ...meaning } : meaning;
}

function meaningOfDefinition(found: Definition | undefined, templates: Templates, steps: number): Meaning | undefined {
  if (!found || found.variable.start === "parameter" || steps > MOST_STEPS) return undefined;
  const { file, variable, write } = found;
  const node = write.by;
  if (node.type === "Macro") return { kind: "macro", file, node, frame: innerFrame(variable.frame, node) };
  if (node.type === "Assign" && node.target.type === "Name") {
    const meaning = meaningOf(file, node.value, templates, steps + 1);
    return meaning?.kind === "absent" ? undefined : meaning;
  }
  if (node.type !== "Import" && node.type !== "FromImport") return undefined;
  const source = templates.named(node.template, file);
  if (!source) return undefined;
  if (node.type === "Import") return { kind: "module", file: source, importer: { file, node } };
  const name = node.names.find(({ alias }) => alias === variable.name)?.name as string;
  return imported(exported(source, name, templates, steps), { file, node });
}

/** The name after the dot in `a.name`, or in the brackets of `a["name"]`. */
export function keyOf(node: Expression): string | undefined {
  if (node.type === "Attribute") return node.name;
  return node.type === "Item" && node.key.type === "Literal" && typeof node.key.value === "string"
    ? node.key.value
    : undefined;
}

/** The macro or imported template that an expression gives. */
export function meaningOf(file: TemplateFile, node: Expression, templates: Templates, steps = 0): Meaning | undefined {
  if (node.type === "Name") {
    const [component] = componentsCalled(file, node, templates);
    return component ?? meaningOfDefinition(definitionOf(file, node, templates), templates, steps);
  }
  const key = keyOf(node);
  const owner = key !== undefined && "object" in node ? meaningOf(file, node.object, templates, steps) : undefined;
  if (owner?.kind !== "module") return undefined;
  return imported(exported(owner.file, key as string, templates, steps), owner.importer);
}
