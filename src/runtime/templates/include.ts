// `include` and `extends`: from the value in the tag to a running template.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { isMarkdownName } from "../../loaders/names.js";
import { Context, type Scope } from "../calls/context.js";
import type { Bookmark } from "../calls/engine.js";
import { active } from "../state/render.js";
import type { Sink } from "../state/sink.js";
import { after, refusePromise, Task } from "../state/task.js";
import { truthy } from "../values/compare.js";
import { isHashable } from "../values/hash.js";
import { toList } from "../values/iterate.js";
import { textOf } from "../values/markup.js";
import { str, wrongType } from "../values/print.js";
import { isUndefined, refuseUndefined } from "../values/undefined.js";
import { started } from "./blocks.js";
import { type Escaping, type Program, UNIT, Unit } from "./loaded-template.js";
import type { Module } from "./module.js";

/** The bits of an include's `flags`. */
export const IGNORE_MISSING = 1;
export const WITHOUT_CONTEXT = 2;
export const IN_MARKDOWN = 4;

function unitOf(value: unknown): Unit | undefined {
  return (value as { [UNIT]?: Unit } | null | undefined)?.[UNIT];
}

/**
 * A name that stands in a tag as a literal. It remembers what the name last led to, for as long as one render lasts.
 * All the tags of a template with this name share it, so that may be an include's program or an import's module.
 * Only `entry`, which is the store's, lasts from one render to the next.
 */
export class FixedName implements Bookmark {
  declare readonly text: string;
  program: Program | undefined;
  module: Module | undefined;
  entry: unknown;
  #render = 0;
  readonly #markdown: boolean;

  constructor(text: string) {
    this.text = text;
    this.#markdown = isMarkdownName(text);
  }

  /** Whether what it remembers is from this render. A module that is being evaluated has to see every load. */
  isCurrent(): boolean {
    const { id, loads } = active.render;
    return id === this.#render && loads === undefined;
  }

  /** How a Markdown file escapes depends on the context, so none is remembered. */
  remember(program: Program | undefined, module: Module | undefined): void {
    if (this.#markdown) return;
    this.#render = active.render.id;
    this.program = program;
    this.module = module;
  }
}

function findUnit(context: Context, name: unknown): unknown {
  const text = textOf(name);
  if (text !== undefined) return context.engine.find(text);
  refusePromise(name);
  if (!isHashable(name)) throw wrongType(name, "cannot name a template here");
  return unitOf(name);
}

/** The first of the names that is a template, `undefined`, or a task for either. */
export function firstUnit(context: Context, names: readonly unknown[], from = 0): unknown {
  for (let index = from; index < names.length; index++) {
    const found = isUndefined(names[index]) ? undefined : findUnit(context, names[index]);
    if (found instanceof Task) return after(found, (unit) => unit ?? firstUnit(context, names, index + 1));
    if (found) return found;
  }
  return undefined;
}

/** The template with this name, or a task for it. */
export function loadUnit(context: Context, name: unknown): unknown {
  refuseUndefined(name);
  const found = findUnit(context, name);
  if (found instanceof Unit) return found;
  return after(found, (unit: Unit | undefined) => {
    if (unit) return unit;
    throw context.engine.notFound([str(name)]);
  });
}

/** A Markdown file that escapes marks what it takes from another as safe, so that one has to escape too. */
export function escapingFrom(context: Context, { origin }: Unit): Escaping {
  const inherits =
    origin.escaping === "off" &&
    context.autoescape &&
    isMarkdownName(context.name ?? "") &&
    isMarkdownName(origin.name ?? "");
  return inherits ? "html" : origin.escaping;
}

/** What writes into Markdown source escapes for it, if it escapes at all or is Markdown itself. */
function escapingOf(unit: Unit, inMarkdown: boolean): Escaping {
  const { escaping, name = "" } = unit.origin;
  return inMarkdown && (escaping !== "off" || isMarkdownName(name)) ? "markdown" : escaping;
}

/** Renders a template in a context of its own. */
export function renderUnit(
  unit: Unit,
  escaping: Escaping,
  scope: Scope | undefined,
  via: string,
  sink: Sink | undefined,
): unknown {
  return runProgram(unit.program(sink !== undefined, escaping), scope, via, sink);
}

function runProgram(program: Program, scope: Scope | undefined, via: string, sink: Sink | undefined): unknown {
  const context = new Context(program.engine, program.name, program.autoescape, program.chain, scope);
  return started(program.root(context, via, sink), sink);
}

function includeUnit(
  context: Context,
  unit: Unit,
  scope: Scope | undefined,
  flags: number,
  sink: Sink | undefined,
): unknown {
  const escaping = flags & IN_MARKDOWN ? escapingOf(unit, true) : escapingFrom(context, unit);
  return renderUnit(unit, escaping, scope, "included from", sink);
}

function includeFirst(
  context: Context,
  name: unknown,
  scope: Scope | undefined,
  flags: number,
  sink: Sink | undefined,
): unknown {
  refuseUndefined(name);
  const names = textOf(name) !== undefined || unitOf(name) ? [name] : truthy(name) ? toList(name) : [];
  return after(firstUnit(context, names), (unit: Unit | undefined) => {
    if (unit) return includeUnit(context, unit, scope, flags, sink);
    if (flags & IGNORE_MISSING) return "";
    throw context.engine.notFound(names.filter((each) => !isUndefined(each)).map(str));
  });
}

/** `name` is a name, a `Template` or a list of them to choose from. */
export function include(
  context: Context,
  name: unknown,
  locals: Record<string, unknown> | undefined,
  flags: number,
  sink: Sink | undefined,
): unknown {
  const scope = flags & WITHOUT_CONTEXT ? undefined : context.layered(locals);
  const found = typeof name === "string" && !sink ? context.engine.find(name) : undefined;
  return found instanceof Unit
    ? includeUnit(context, found, scope, flags, sink)
    : includeFirst(context, name, scope, flags, sink);
}

/** Apart from its caller, whose variables a closure would move to the heap on every call. */
function includeAfter(
  lookup: Task,
  context: Context,
  name: string,
  locals: Record<string, unknown> | undefined,
  sink: Sink | undefined,
): unknown {
  return after(lookup, () => include(context, name, locals, 0, sink));
}

/** `include` with a literal name. */
export function includeFixed(
  context: Context,
  name: FixedName,
  locals: Record<string, unknown> | undefined,
  flags: number,
  sink: Sink | undefined,
): unknown {
  let program = name.isCurrent() ? name.program : undefined;
  if (flags === 0 && program === undefined) {
    const found = context.engine.find(name.text, name);
    if (found instanceof Task) return includeAfter(found, context, name.text, locals, sink);
    if (found instanceof Unit) program = found.program(sink !== undefined, escapingFrom(context, found));
    name.remember(program, undefined);
  }
  if (flags !== 0 || program === undefined) return include(context, name.text, locals, flags, sink);
  return runProgram(program, context.layered(locals), "included from", sink);
}

/** Adds the parent's blocks to the context. Gives its program, or a task for it. */
export function extend(context: Context, name: unknown, previous: Program | undefined, inMarkdown: boolean): unknown {
  if (previous)
    throw new TemplateRuntimeError("A template can extend only one parent, and this one has done so already");
  const unit = loadUnit(context, name);
  return unit instanceof Unit
    ? addParent(context, unit, inMarkdown)
    : after(unit, (found) => addParent(context, found, inMarkdown));
}

function addParent(context: Context, unit: Unit, inMarkdown: boolean): Program {
  const parent = unit.program(active.render.async, escapingOf(unit, inMarkdown));
  const { chain } = context;
  context.chain = chain.length === 1 ? [chain[0], parent] : [...chain, parent];
  return parent;
}

/** Renders the parent, once the child's top level has run. */
export function renderParent(context: Context, parent: Program, sink: Sink | undefined): unknown {
  return started(parent.root(context, "extended by", sink), sink);
}
