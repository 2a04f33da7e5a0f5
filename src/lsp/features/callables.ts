// The signatures of filters, tests, globals, methods and macros, for hover, signature help and completion.

import { exported, type MacroMeaning, type Meaning } from "../../check/definitions.js";
import { signatureOf } from "../../check/rules/functions.js";
import { traitsOf } from "../../check/traits.js";
import { jinjaLibrary } from "../../environment/jinja-library.js";
import { wholeLibrary } from "../../environment/library.js";
import type { Signature } from "../../runtime/calls/builtin.js";
import { BuiltinFunction, HostFunction } from "../../runtime/calls/call.js";
import type { FunctionKind } from "../../runtime/calls/engine.js";
import { findMethod } from "../../runtime/calls/methods.js";
import type { Place } from "../cursor/place.js";
import { Reading } from "../cursor/reading.js";
import type { View } from "../workspace/view.js";
import { entryOf } from "./reference.js";

export interface Callable {
  readonly kind: FunctionKind | "global" | "method" | "macro";
  readonly name: string;
  /** As they are shown: `name`, `width=80`, `[end]` or `*args`. */
  readonly params: readonly string[];
  /** The names by which arguments can be given. */
  readonly keywords: readonly string[];
  readonly documentation?: string | undefined;
}

export function labelOf({ kind, name, params }: Callable): string {
  return params.length === 0 && (kind === "filter" || kind === "test") ? name : `${name}(${params.join(", ")})`;
}

function declared(kind: Callable["kind"], name: string, signature: Signature): Callable {
  const { params: names = [], required = 0, varargs, kwargs, positionalOnly } = signature;
  const params = names.map((param, index) => (index < required ? param : `[${param}]`));
  const rest = [...(varargs ? ["*args"] : []), ...(kwargs ? ["**kwargs"] : [])];
  return { kind, name, params: [...params, ...rest], keywords: positionalOnly ? [] : names };
}

/** A user's function says at most what its parameters are called. */
function added(kind: Callable["kind"], name: string, params: readonly string[] | undefined): Callable {
  return { kind, name, params: params ?? ["..."], keywords: params ?? [] };
}

export function functionNamed({ templates }: View, kind: FunctionKind, name: string): Callable | undefined {
  const { engine } = templates.compiler;
  const found = engine.function(kind, name);
  if (found instanceof HostFunction) return added(kind, name, signatureOf(engine, kind, name)?.params);
  const { hasJinjaLibrary, reference } = traitsOf(templates.compiler);
  // An environment may have another function under one of Jinja's names.
  const entry = found === jinjaLibrary()[kind][name] ? entryOf(kind, name) : undefined;
  const own = found && !hasJinjaLibrary && entryOf(kind, name, reference);
  if (own) return { kind, name, keywords: [], ...own };
  return found && { ...declared(kind, name, found), ...entry };
}

export function globalNamed({ templates }: View, name: string): Callable | undefined {
  const found = templates.compiler.engine.global(name);
  if (found instanceof HostFunction) return added("global", name, found.definition().params);
  if (typeof found === "function") return added("global", name, undefined);
  if (!(found instanceof BuiltinFunction)) return undefined;
  const { hasJinjaLibrary, reference } = traitsOf(templates.compiler);
  const own = !hasJinjaLibrary && entryOf("global", name, reference);
  if (own) return { kind: "global", name, keywords: [], ...own };
  return { ...declared("global", name, wholeLibrary().global[name] ?? { varargs: true }), ...entryOf("global", name) };
}

/** The comment that stands just before a macro. */
function commentBefore({ templates }: View, { file, node }: MacroMeaning): string | undefined {
  const { blockStartString, commentStartString, commentEndString } = templates.compiler.grammar.syntax;
  const before = file.source.slice(0, Math.max(0, file.source.lastIndexOf(blockStartString, node.start))).trimEnd();
  const start = before.lastIndexOf(commentStartString);
  if (start < 0 || !before.endsWith(commentEndString)) return undefined;
  const text = before.slice(start + commentStartString.length, -commentEndString.length);
  return text.replace(/^[-+]|[-+]$|^[ \t]+/gm, "").trim();
}

export function macroOf(view: View, meaning: Meaning | undefined): Callable | undefined {
  if (meaning?.kind !== "macro") return undefined;
  const { file, node, frame } = meaning;
  const params = node.params.map(({ name, fallback }) => (fallback ? `${name}=${file.textOf(fallback)}` : name));
  if (frame.special.includes("varargs")) params.push("*varargs");
  if (frame.special.includes("kwargs")) params.push("**kwargs");
  const keywords = node.params.map(({ name }) => name);
  return { kind: "macro", name: node.name, params, keywords, documentation: commentBefore(view, meaning) };
}

/** What a name in a `from` tag means. */
function importedAt(view: View, template: string, name: string): Meaning | undefined {
  const source = view.template(template);
  return source && exported(source, name, view.templates);
}

/** What the name at a place calls. */
export function callableAt(view: View, place: Place): Callable | undefined {
  const { role, word, tag } = place;
  if (role.kind === "filter" || role.kind === "test") return functionNamed(view, role.kind, word.text);
  if (role.kind === "import") return macroOf(view, importedAt(view, role.template, word.text));
  if (role.kind !== "value") return undefined;
  const reading = Reading.at(view, place);
  const macro = macroOf(view, reading?.meaning);
  if (macro || !role.owner) return macro ?? (reading?.definition ? undefined : globalNamed(view, word.text));
  if (traitsOf(view.templates.compiler).builtinMember) return undefined;
  const method = findMethod(Reading.of(view, tag, role.owner)?.values?.[0], word.text);
  return method && !method.property ? declared("method", word.text, method) : undefined;
}
