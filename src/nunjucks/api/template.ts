import { dataScope } from "../../runtime/calls/context.js";
import { runSync, runWaiting } from "../../runtime/execution/scheduler.js";
import { Render } from "../../runtime/state/render.js";
import { after, stepsOf } from "../../runtime/state/task.js";
import { runJobWaiting, runWhole, wholeTemplate } from "../../runtime/templates/entry-points.js";
import { LOADED, type LoadedTemplate } from "../../runtime/templates/loaded-template.js";
import { evaluateModule, type Module } from "../../runtime/templates/module.js";
import { variablesOfModule } from "../runtime/templates.js";
import { BACKEND, Environment } from "./environment.js";
import { adapted, atOnce } from "./errors.js";
import { textOfSource } from "./sources.js";
import type { TemplateCallback } from "./types.js";

/**
 * Runs work that can wait. The callback is called later, or with `isEager` at once if there was nothing to wait for.
 * What it throws is uncaught, as in Nunjucks, and is never passed back to it.
 */
export function toCallback<Result>(
  work: () => Result | Promise<Result>,
  callback: TemplateCallback<Result>,
  isEager = false,
): undefined {
  let finish: () => void;
  try {
    const result = work();
    if (result instanceof Promise) {
      result.then(
        (value) => toCallback(() => value, callback),
        (error) => queueMicrotask(() => callback(adapted(error), undefined as never)),
      );
      return;
    }
    finish = () => callback(null, result);
  } catch (error) {
    finish = () => callback(adapted(error), undefined as never);
  }
  if (isEager) finish();
  else queueMicrotask(finish);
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
    if (!callback) return atOnce(() => runWhole(this[LOADED], data));
    return toCallback(() => runJobWaiting(this[LOADED].engine, this[LOADED], wholeTemplate, data), callback);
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
      ? toCallback(() => runWaiting(render, stepsOf(work), data), callback, true)
      : atOnce(() => runSync(render, work));
  }
}
