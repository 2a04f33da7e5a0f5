// `include` and `extends`: from the value in the tag to a running template.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { Context, type Scope } from "../calls/context.js";
import type { Engine, Lease } from "../calls/engine.js";
import type { Escaping, Program, TemplateOrigin } from "../calls/program.js";
import { active, type Policy } from "../state/render.js";
import type { Sink } from "../state/sink.js";
import { after, refusePromise, Task } from "../state/task.js";
import { truthy } from "../values/compare.js";
import { isHashable } from "../values/hash.js";
import { toList } from "../values/iterate.js";
import { textOf } from "../values/markup.js";
import { str, wrongType } from "../values/print.js";
import { isUndefined, refuseUndefined } from "../values/undefined.js";
import { started } from "./blocks.js";
import { LOADED, LoadedTemplate } from "./loaded-template.js";
import type { Module } from "./module.js";

/** The bits of an include's `flags`. */
export const IGNORE_MISSING = 1;
export const WITHOUT_CONTEXT = 2;
export const IN_MARKDOWN = 4;

function loadedOf(value: unknown): LoadedTemplate | undefined {
  return (value as { [LOADED]?: LoadedTemplate } | null | undefined)?.[LOADED];
}

/** What has to stay the same for the template that one render found to serve in another. */
interface Terms {
  readonly policy: Policy;
  readonly async: boolean;
  readonly version: number;
  readonly holds: Lease;
}

function termsFor(name: string, context: Context, loaded: LoadedTemplate, module?: Module): Terms | undefined {
  const { engine } = context;
  const { policy, async, loads } = active.render;
  // Where steps are counted, each render has to count the same lookups.
  if (engine.lease === undefined || policy.metered || loads !== undefined) return undefined;
  const used: [string, object | undefined][] = [[name, loaded]];
  if (module) {
    const program = loaded.program(async, escapingFrom(context, loaded));
    // The module of an interpreted template is replaced once it is hot.
    if (program.compile || program.module?.value !== module) return undefined;
    used.push(...program.module.loads);
  }
  const leases = used.flatMap((each) => engine.lease?.(...each) ?? []);
  if (leases.length < used.length) return undefined;
  const holds = leases.length === 1 ? leases[0] : () => leases.every((each) => each());
  return { policy, async, version: engine.version, holds };
}

function areMet(terms: Terms | undefined, engine: Engine): boolean {
  const { policy, async } = active.render;
  return terms?.policy === policy && terms.async === async && terms.version === engine.version && terms.holds();
}

/**
 * A name that stands in a tag as a literal. It remembers what the name last led to, for one render or under a lease.
 * All the tags of a template with this name share it, so that may be an include's program or an import's module.
 */
export class FixedName {
  declare readonly text: string;
  program: Program | undefined;
  module: Module | undefined;
  #render = 0;
  #inHtml = false;
  #terms: Terms | undefined;

  constructor(text: string) {
    this.text = text;
  }

  /**
   * Whether the remembered template may be used. It may not inside a module, which must record each load that it makes.
   */
  isCurrent(context: Context): boolean {
    const { id, loads } = active.render;
    if (loads !== undefined || makesHtml(context) !== this.#inHtml) return false;
    if (id !== this.#render && !areMet(this.#terms, context.engine)) return false;
    this.#render = id;
    return true;
  }

  /** How a Markdown file escapes depends on more of the context, so none is remembered. */
  remember(context: Context, loaded: LoadedTemplate, program: Program | undefined, module: Module | undefined): void {
    if (loaded.origin.markdown) return;
    this.#terms = termsFor(this.text, context, loaded, module);
    this.#render = active.render.id;
    this.#inHtml = makesHtml(context);
    this.program = program;
    this.module = module;
  }
}

function findTemplate(context: Context, name: unknown): unknown {
  const text = textOf(name);
  if (text !== undefined) return context.engine.find(text);
  refusePromise(name);
  if (!isHashable(name)) throw wrongType(name, "cannot name a template here");
  return loadedOf(name);
}

/** The first of the names that is a template, `undefined`, or a task for either. */
export function firstTemplate(context: Context, names: readonly unknown[], from = 0): unknown {
  for (let index = from; index < names.length; index++) {
    const found = isUndefined(names[index]) ? undefined : findTemplate(context, names[index]);
    if (found instanceof Task) return after(found, (loaded) => loaded ?? firstTemplate(context, names, index + 1));
    if (found) return found;
  }
  return undefined;
}

/** The template with this name, or a task for it. */
export function loadTemplate(context: Context, name: unknown): unknown {
  refuseUndefined(name);
  const found = findTemplate(context, name);
  if (found instanceof LoadedTemplate) return found;
  return after(found, (loaded: LoadedTemplate | undefined) => {
    if (loaded) return loaded;
    throw context.engine.notFound([str(name)]);
  });
}

/** Whether what is printed in a context goes into HTML. It does in a text template that extends an HTML one. */
function makesHtml({ autoescape, chain }: Context): boolean {
  return autoescape || (!chain[0].autoescape && chain[chain.length - 1].autoescape);
}

/**
 * How an included or imported template escapes. Whatever `autoescape` says of its name, a Markdown file escapes inside
 * one that does, as that one treats its output as safe.
 */
export function escapingFrom(context: Context, { origin }: LoadedTemplate): Escaping {
  if (origin.followsCaller) return makesHtml(context) ? "html" : "off";
  const inherits = origin.escaping === "off" && context.autoescape && context.chain[0].markdown && origin.markdown;
  return inherits ? "html" : origin.escaping;
}

/** How a template escapes whose output becomes Markdown source. */
export function escapingInMarkdown({ escaping, markdown, followsCaller }: TemplateOrigin): Escaping {
  return escaping !== "off" || markdown || followsCaller ? "markdown" : escaping;
}

/** Renders a template in a context of its own. */
export function renderTemplate(
  loaded: LoadedTemplate,
  escaping: Escaping,
  scope: Scope | undefined,
  via: string,
  sink: Sink | undefined,
): unknown {
  return runProgram(loaded.program(sink !== undefined, escaping), scope, via, sink);
}

function runProgram(program: Program, scope: Scope | undefined, via: string, sink: Sink | undefined): unknown {
  const context = new Context(program.engine, program.name, program.autoescape, program.chain, scope);
  return started(program.root(context, via, sink), sink);
}

function includeTemplate(
  context: Context,
  loaded: LoadedTemplate,
  scope: Scope | undefined,
  flags: number,
  sink: Sink | undefined,
): unknown {
  const escaping = flags & IN_MARKDOWN ? escapingInMarkdown(loaded.origin) : escapingFrom(context, loaded);
  return renderTemplate(loaded, escaping, scope, "included from", sink);
}

function includeFirst(
  context: Context,
  name: unknown,
  scope: Scope | undefined,
  flags: number,
  sink: Sink | undefined,
): unknown {
  refuseUndefined(name);
  const names = textOf(name) !== undefined || loadedOf(name) ? [name] : truthy(name) ? toList(name) : [];
  return after(firstTemplate(context, names), (loaded: LoadedTemplate | undefined) => {
    if (loaded) return includeTemplate(context, loaded, scope, flags, sink);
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
  return found instanceof LoadedTemplate
    ? includeTemplate(context, found, scope, flags, sink)
    : includeFirst(context, name, scope, flags, sink);
}

/** This is a function of its own because a closure in `includeFixed` would make every call of that allocate. */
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
  let program = name.isCurrent(context) ? name.program : undefined;
  if (flags === 0 && program === undefined) {
    const found = context.engine.find(name.text);
    if (found instanceof Task) return includeAfter(found, context, name.text, locals, sink);
    if (found instanceof LoadedTemplate) {
      program = found.program(sink !== undefined, escapingFrom(context, found));
      name.remember(context, found, program, undefined);
    }
  }
  if (flags !== 0 || program === undefined) return include(context, name.text, locals, flags, sink);
  return runProgram(program, context.layered(locals), "included from", sink);
}

/** Adds the parent's blocks to the context. Gives its program, or a task for it. */
export function extend(context: Context, name: unknown, previous: Program | undefined, inMarkdown: boolean): unknown {
  if (previous)
    throw new TemplateRuntimeError("A template can extend only one parent, and this one has done so already");
  const loaded = loadTemplate(context, name);
  return loaded instanceof LoadedTemplate
    ? addParent(context, loaded, inMarkdown)
    : after(loaded, (found) => addParent(context, found, inMarkdown));
}

function addParent(context: Context, loaded: LoadedTemplate, inMarkdown: boolean): Program {
  const { origin } = loaded;
  const escaping = origin.followsCaller ? escapingFrom(context, loaded) : origin.escaping;
  const parent = loaded.program(active.render.async, inMarkdown ? escapingInMarkdown(origin) : escaping);
  const { chain } = context;
  context.chain = chain.length === 1 ? [chain[0], parent] : [...chain, parent];
  return parent;
}

/** Renders the parent, once the child's top level has run. */
export function renderParent(context: Context, parent: Program, sink: Sink | undefined): unknown {
  return started(parent.root(context, "extended by", sink), sink);
}
