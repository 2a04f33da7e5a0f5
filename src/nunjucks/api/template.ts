import { Template as Runner } from "../../environment/template.js";
import { dataScope } from "../../runtime/calls/context.js";
import { runAsync, runSync } from "../../runtime/execution/scheduler.js";
import { Render } from "../../runtime/state/render.js";
import { after, stepsOf } from "../../runtime/state/task.js";
import { LOADED, type LoadedTemplate } from "../../runtime/templates/loaded-template.js";
import { evaluateModule, type Module } from "../../runtime/templates/module.js";
import { variablesOfModule } from "../runtime/templates.js";
import { type Renders, renderWaiting } from "./callbacks.js";
import { BACKEND, Environment } from "./environment.js";
import { adapted } from "./errors.js";
import { textOfSource } from "./sources.js";
import type { TemplateCallback } from "./types.js";

/** Runs a render that cannot wait. */
export function atOnce<Result>(render: () => Result): Result {
  try {
    return render();
  } catch (error) {
    throw adapted(error);
  }
}

/** Runs a render that can wait. What the callback throws is uncaught, as in Nunjucks, and is never passed back to it. */
export function toCallback<Result>(
  render: () => Result | Promise<Result>,
  callback: TemplateCallback<Result>,
): undefined {
  const started = async (): Promise<Result> => render();
  started().then(
    (result) => queueMicrotask(() => callback(null, result)),
    (error) => queueMicrotask(() => callback(adapted(error), undefined as never)),
  );
  return undefined;
}

/** Gives the output of a render, or passes it to the callback if there is one. */
export function renderBy(
  env: Environment,
  data: object,
  callback: TemplateCallback<string> | undefined,
  renders: Renders,
): string | undefined {
  return callback ? toCallback(() => renderWaiting(env, data, renders), callback) : atOnce(renders.now);
}

/** The data and the callback among the arguments of a render. Either may be left out. */
export function dataAndCallback<Result>(args: readonly unknown[]): [object, TemplateCallback<Result> | undefined] {
  const [data] = args;
  const callback = args.find((arg) => typeof arg === "function") as TemplateCallback<Result> | undefined;
  return [typeof data !== "object" || data === null ? {} : Array.isArray(data) ? { ...data } : data, callback];
}

/** A template, which is compiled when it is first rendered. */
export class Template {
  /** The environment that it renders in. */
  readonly env: Environment;
  /** What its errors call it, and what the relative names in it are resolved against. */
  readonly path: string | undefined;
  /** Its source. */
  readonly tmplStr: string;
  #loaded: LoadedTemplate | undefined;

  /** With `eagerCompile`, a syntax error is thrown here. */
  constructor(src: string, env?: Environment | null, path?: string | null, eagerCompile?: boolean) {
    this.env = env ?? new Environment();
    this.path = path ?? undefined;
    this.tmplStr = textOfSource(src);
    if (eagerCompile) this.compile();
  }

  /** @internal */
  static of(loaded: LoadedTemplate, env: Environment): Template {
    const template = new Template(loaded.origin.source, env, loaded.origin.filename);
    template.#loaded = loaded;
    return template;
  }

  /** @internal */
  get [LOADED](): LoadedTemplate {
    const backend = this.env[BACKEND];
    if (this.#loaded?.engine !== backend.engine) this.#loaded = backend.fromSource(this.tmplStr, this.path);
    return this.#loaded as LoadedTemplate;
  }

  /** Compiles it now, and throws if it has a syntax error. */
  compile(): void {
    atOnce(() => this[LOADED].program(false));
  }

  /** Gives the output. */
  render(context?: object | null): string;
  /** Waits for async filters, tags and loaders and for promises, and passes the output to the callback. */
  render(context: object | null | undefined, callback?: TemplateCallback<string>): void;
  /** The same, without data. */
  render(callback: TemplateCallback<string>): void;
  render(...args: unknown[]): string | undefined {
    const [data, callback] = dataAndCallback<string>(args);
    return renderBy(this.env, data, callback, {
      now: (options) => new Runner(this[LOADED]).render(data, options),
      later: () => new Runner(this[LOADED]).renderAsync(data),
    });
  }

  /** Gives the macros and variables that an `import` would see, or passes them to a callback. */
  getExported(
    context?: object | TemplateCallback<Record<string, unknown>>,
    callback?: TemplateCallback<Record<string, unknown>>,
  ): unknown;
  getExported(...args: unknown[]): unknown {
    const [data, callback] = dataAndCallback<unknown>(args);
    const loaded = this[LOADED];
    const render = new Render(loaded.engine.policy, {}, callback !== undefined);
    const work = (): unknown =>
      after(evaluateModule(loaded, dataScope(data), undefined), (module: Module) =>
        variablesOfModule(module).getExported(),
      );
    return callback
      ? toCallback(() => runAsync(render, stepsOf(work), data), callback)
      : atOnce(() => runSync(render, work));
  }
}
