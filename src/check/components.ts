// The components that calls mean, found as a render finds them.
import { innerFrame } from "../compiler/analyze/analysis.js";
import type { Node } from "../parser/ast.js";
import { Callable } from "../runtime/calls/callable.js";
import type { MacroMeaning } from "./definitions.js";
import type { TemplateFile } from "./file.js";
import type { Templates } from "./templates.js";

function macroIn(file: TemplateFile | undefined, name: string): MacroMeaning | [] {
  const variable = file?.analysis.root.variables.get(name);
  const node = variable?.writes.at(-1)?.by;
  if (!file || node?.type !== "Macro") return [];
  return { kind: "macro", file, node, frame: innerFrame(file.analysis.root, node) };
}

/** The components of a name in the first folder that has any. More than one is a mistake. */
export function componentsNamed(name: string, templates: Templates): MacroMeaning[] {
  const folders = templates.componentIndex.get(name) ?? [];
  const found = folders.map((files) => files.flatMap((file) => macroIn(templates.get(file), name)));
  return found.find((macros) => macros.length > 0) ?? [];
}

/** Every component, by its name. */
export function allComponents(templates: Templates): Map<string, MacroMeaning> {
  const macros = [...templates.componentIndex.keys()].flatMap((name) => componentsNamed(name, templates)[0] ?? []);
  return new Map(macros.map((macro) => [macro.node.name, macro]));
}

export function isCallee(file: TemplateFile, node: Node): boolean {
  const parent = file.parentOf(node);
  return parent?.type === "Call" && parent.callee === node;
}

/** The components that a name calls. A global function, and a macro that the template defines or imports, come first. */
export function componentsCalled(file: TemplateFile, node: Node, templates: Templates): MacroMeaning[] {
  if (node.type !== "Name" || !isCallee(file, node) || !templates.componentIndex.has(node.name)) return [];
  const { name } = node;
  const hasMacro = ({ frames }: TemplateFile): boolean =>
    frames.some(({ variables }) => variables.get(name)?.writes.some(({ by }) => isMacroTag(by, name)));
  const writes = file.variableOf(node)?.writes ?? [];
  // The item of a loop is data, but a parameter or a `set` may well hold a macro.
  const isOwn = writes.some(({ by }) => by.type !== "For");
  if (isOwn || isFunction(templates.compiler.engine.global(name))) return [];
  return [file, ...templates.ancestry(file).files].some(hasMacro) ? [] : componentsNamed(name, templates);
}

function isMacroTag(node: Node, name: string): boolean {
  return node.type === "FromImport" || (node.type === "Macro" && node.name === name);
}

function isFunction(value: unknown): boolean {
  return typeof value === "function" || value instanceof Callable;
}
