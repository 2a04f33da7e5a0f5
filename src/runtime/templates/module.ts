// `import` and `from`.

import { type Origin, positionOf } from "../../errors/report.js";
import { withOwner } from "../calls/access.js";
import { adopt, Context, type Scope, snapshot } from "../calls/context.js";
import type { Escaping, Program } from "../calls/program.js";
import { active, type Render } from "../state/render.js";
import { after } from "../state/task.js";
import { repr } from "../values/print.js";
import { isUndefined, missing, Undefined } from "../values/undefined.js";
import { EngineValue } from "../values/values.js";
import { captured, started } from "./blocks.js";
import { escapingFrom, type FixedName, loadTemplate } from "./include.js";
import type { LoadedTemplate } from "./loaded-template.js";

/** An imported template: its exported variables and macros, and as text, its output. */
export class Module extends EngineValue {
  readonly #name: string | undefined;
  readonly #exports: Record<string, unknown>;
  readonly #text: string;

  constructor(context: Context, text: string) {
    super();
    this.#name = context.name;
    this.#exports = Object.fromEntries(
      [...(context.exports ?? [])].map((name) => [name, withOwner(context.own?.[name], undefined)]),
    );
    this.#text = text;
  }

  /** The exports, for generated code to load from by itself. */
  record(): Record<string, unknown> {
    return this.#exports;
  }

  templateName(): string | undefined {
    return this.#name;
  }

  override typeName(): string {
    return "TemplateModule";
  }

  override repr(): string {
    return `<TemplateModule '${this.#name}'>`;
  }

  override str(): string {
    return this.#text;
  }

  override html(): string {
    return this.#text;
  }

  override attribute(name: string): unknown {
    return Object.hasOwn(this.#exports, name) ? this.#exports[name] : undefined;
  }

  override attributeNames(): Iterable<string> {
    return Object.keys(this.#exports);
  }
}

/** Runs a template for its exports. Gives a `Module` or a task for one. */
export function evaluateModule(
  loaded: LoadedTemplate,
  scope: Scope | undefined,
  via: string | undefined,
  escaping?: Escaping,
): unknown {
  const program = loaded.program(active.render.async, escaping);
  // A macro runs the code that defined it for as long as it is held, which a user may do for good.
  if (via === undefined) program.compile?.("now");
  const context = new Context(loaded.engine, loaded.origin.name, program.autoescape, program.chain, scope);
  context.exports = new Set();
  const text = captured((sink) => started(program.root(context, via, sink), sink));
  return after(text, (result: string) => new Module(context, result));
}

/** A module that is kept for one render only. */
type OwnModule = NonNullable<Program["module"]> & { hasState: boolean };

/**
 * A template imported without context runs once a render. If it only defines macros and constants, no render can leave
 * a trace in it, so all share one result until a template that it used changes.
 */
export function sharedModule(loaded: LoadedTemplate, via: string | undefined, escaping?: Escaping): unknown {
  const { render } = active;
  const program = loaded.program(render.async, escaping);
  // A user, or a module that all renders share, would hold on to the macros and never see them compiled.
  program.compile?.(via === undefined || (render.loads && !render.hasState) ? "now" : "if hot");
  const own = render.stash?.get(program) as OwnModule | undefined;
  const kept = own ?? program.module;
  if (kept?.loads.every(([name, used]) => loaded.engine.find(name) === used)) {
    // A module that imports this one has its state too.
    if (own?.hasState) render.hasState = true;
    return kept.value;
  }
  const { loads: outerLoads, hasState: outerHasState } = render;
  const loads: Render["loads"] = [];
  render.loads = loads;
  render.hasState = !program.isConstant;
  return after(evaluateModule(loaded, undefined, via, escaping), (value: Module) => {
    const { hasState } = render;
    const module: OwnModule = { value, loads: [...new Map(loads)], hasState };
    render.loads = outerLoads;
    render.hasState ||= outerHasState;
    outerLoads?.push(...module.loads);
    if (hasState) render.stash = (render.stash ?? new Map()).set(program, module);
    else program.module = module;
    return value;
  });
}

export function importTemplate(context: Context, name: unknown): unknown {
  return after(loadTemplate(context, name), (loaded: LoadedTemplate) =>
    sharedModule(loaded, "imported from", escapingFrom(context, loaded)),
  );
}

/** `importTemplate` with a literal name. An include in a loop imports on every turn, so this must cost little. */
export function importFixed(context: Context, name: FixedName): unknown {
  return name.module !== undefined && name.isCurrent(context) ? name.module : importAndRemember(context, name);
}

function importAndRemember(context: Context, name: FixedName): unknown {
  return after(loadTemplate(context, name.text), (loaded: LoadedTemplate) => {
    const module = sharedModule(loaded, "imported from", escapingFrom(context, loaded));
    if (module instanceof Module) name.remember(context, loaded, undefined, module);
    return module;
  });
}

/**
 * The first top-level import of a template. A partial runs it on every turn of a loop, so it keeps
 * the variables that it made, and reuses them for as long as the module is the same.
 */
export class ImportSite {
  readonly #name: FixedName;
  readonly #bind: (module: Module) => Record<string, unknown>;
  #module: Module | undefined;
  #variables: Record<string, unknown> = {};
  /** The id of the render in which the variables are known to be current. */
  #render = 0;

  constructor(name: FixedName, bind: (module: Module) => Record<string, unknown>) {
    this.#name = name;
    this.#bind = bind;
  }

  /** Imports, and gives the variables that the context now has, or a task for them. */
  run(context: Context): unknown {
    const { id, loads } = active.render;
    return id === this.#render && loads === undefined ? adopt(context, this.#variables) : this.load(context);
  }

  private load(context: Context): unknown {
    return after(importFixed(context, this.#name), (module: Module) => this.take(context, module));
  }

  private take(context: Context, module: Module): Record<string, unknown> {
    if (module !== this.#module) {
      this.#variables = this.#bind(module);
      // An undefined value is of the kind that the render asks for.
      this.#module = Object.values(this.#variables).some(isUndefined) ? undefined : module;
    }
    this.#render = this.#name.isCurrent(context) ? active.render.id : 0;
    return adopt(context, this.#variables);
  }
}

export function importWithContext(
  context: Context,
  name: unknown,
  locals: Record<string, unknown> | undefined,
): unknown {
  return after(loadTemplate(context, name), (loaded: LoadedTemplate) =>
    evaluateModule(loaded, snapshot(context, locals), "imported from", escapingFrom(context, loaded)),
  );
}

/** One name of a `from ... import`, which stands at `offset`. */
export function importName(module: Module, name: string, origin?: Origin, offset = 0): unknown {
  const value = module.attribute(name);
  if (value !== undefined) return value;
  if (!origin || active.render.policy.undefinedKind !== "debug")
    return new Undefined({ owner: module, key: name, label: name });
  const where = `line ${positionOf(origin.source, offset).line}${origin.name === undefined ? "" : ` in ${repr(origin.name)}`}`;
  return missing(
    `the template ${repr(module.templateName() ?? null)} (imported on ${where}) does not export the requested name ${repr(name)}`,
  );
}
