// The ways to run a template: whole or one block; sync, async or streamed; or for its exports.

import { TemplateRuntimeError } from "../../errors/errors.js";
import { describe } from "../../errors/report.js";
import { didYouMean } from "../../errors/suggest.js";
import { Context, dataScope } from "../calls/context.js";
import type { Engine } from "../calls/engine.js";
import { toHost } from "../calls/host.js";
import { runAsync, runStream, runSync, runWaiting } from "../execution/scheduler.js";
import { setAside } from "../state/limits.js";
import type { RenderData, RenderOptions } from "../state/public-types.js";
import { active } from "../state/render.js";
import { startRender } from "../state/render-options.js";
import { Sink } from "../state/sink.js";
import { after, isPromise, type Steps, stepsOf, Task } from "../state/task.js";
import { levelOf, renderBlock, started, TemplateReference } from "./blocks.js";
import type { LoadedTemplate } from "./loaded-template.js";
import { evaluateModule, sharedModule } from "./module.js";

/** Renders a loaded template, or a part of it, in one of the two modes. It gives the text, or in async mode a task. */
export type Job = (loaded: LoadedTemplate, data: RenderData, sink?: Sink) => unknown;

const NO_DATA: RenderData = {};

export function contextFor(loaded: LoadedTemplate, data: RenderData, async: boolean): Context {
  const program = loaded.program(async);
  const context = new Context(loaded.engine, loaded.origin.name, program.autoescape, program.chain, dataScope(data));
  active.render.context = context;
  return context;
}

export const wholeTemplate: Job = (loaded, data, sink) => {
  const context = contextFor(loaded, data, sink !== undefined);
  return started(context.chain[0].root(context, undefined, sink), sink);
};

function requireBlocks(context: Context, names: readonly string[]): void {
  const lacking = names.find((name) => levelOf(context, name, 0) < 0);
  if (lacking === undefined) return;
  const error = new TemplateRuntimeError(`${context.name ?? "The template"} has no block "${lacking}"`, {
    hint: didYouMean(lacking, new TemplateReference(context).attributeNames()),
  });
  error.templateName = context.name;
  throw describe(error);
}

function* eachBlock(context: Context, names: readonly string[], sink: Sink): Steps<void> {
  for (const name of names) yield renderBlock(context, name, 0, sink);
}

/** Runs what the template and its parents set up, and then a block alone, or each of a list. */
export function onlyBlocks(blocks: string | readonly string[]): Job {
  return (loaded, data, sink) => {
    const names = [blocks].flat();
    if (names.some((name) => typeof name !== "string"))
      throw new TypeError("A block's name must be a string, or an array of strings");
    const context = contextFor(loaded, data, sink !== undefined);
    context.setupOnly = true;
    const discarded = sink && new Sink();
    return after(started(context.chain[0].root(context, undefined, discarded), discarded), () => {
      requireBlocks(context, names);
      if (sink) return new Task(eachBlock(context, names, sink));
      return names.reduce((text, name) => setAside(text, renderBlock(context, name, 0, undefined) as string), "");
    });
  };
}

function checked(data: RenderData | null | undefined): RenderData {
  if (data === undefined || data === null) return NO_DATA;
  if (typeof data === "object" && !Array.isArray(data)) return data;
  throw new TypeError(
    `The data of a render must be an object or a Map, not ${Array.isArray(data) ? "an array" : typeof data}`,
  );
}

/** A loaded template, or a function that gives one or a task for one once the render has started. */
type Target = LoadedTemplate | (() => unknown);

function* asyncSteps(target: Target, job: Job, data: RenderData, sink: Sink): Steps<string> {
  const loaded = typeof target === "function" ? target() : target;
  yield job(
    (loaded instanceof Task ? yield loaded : loaded) as LoadedTemplate,
    isPromise(data) ? checked((yield data) as RenderData) : data,
    sink,
  );
  return sink.text();
}

export function runJob(engine: Engine, target: Target, job: Job, data?: RenderData, options?: RenderOptions): string {
  const render = startRender(engine.policy, options, false);
  const variables = checked(data);
  return runSync(render, () =>
    job(typeof target === "function" ? (target() as LoadedTemplate) : target, variables),
  ) as string;
}

/** Renders the whole of a template that is loaded already. */
export function runWhole(loaded: LoadedTemplate, data?: RenderData, options?: RenderOptions): string {
  return runJob(loaded.engine, loaded, wholeTemplate, data, options);
}

/** Waits for promises, and gives a promise only if it has met one. Until then, an error is thrown. */
export function runJobWaiting(
  engine: Engine,
  target: Target,
  job: Job,
  data?: RenderData,
  options?: RenderOptions,
): string | Promise<string> {
  const render = startRender(engine.policy, options, true);
  const variables = checked(data);
  const steps = asyncSteps(target, job, variables, new Sink(render.policy));
  return runWaiting(render, steps, variables) as string | Promise<string>;
}

export function runJobAsync(
  engine: Engine,
  target: Target,
  job: Job,
  data?: RenderData,
  options?: RenderOptions,
): Promise<string> {
  // A wrong argument rejects the promise. An async function would do that too, at the cost of a second promise.
  try {
    return Promise.resolve(runJobWaiting(engine, target, job, data, options));
  } catch (error) {
    return Promise.reject(error);
  }
}

export function streamJob(
  engine: Engine,
  target: Target,
  data?: RenderData,
  options?: RenderOptions,
): AsyncGenerator<string, void> {
  const prepared = startRender(engine.policy, options, true);
  const variables = checked(data);
  const sink = new Sink(prepared.policy, true);
  return runStream(prepared, asyncSteps(target, wholeTemplate, variables, sink), sink, variables);
}

function moduleOf(loaded: LoadedTemplate, data: RenderData | undefined): unknown {
  const module = data ? evaluateModule(loaded, dataScope(checked(data)), undefined) : sharedModule(loaded, undefined);
  const context = new Context(loaded.engine, loaded.origin.name, loaded.ownEscaping() !== "off", [], undefined);
  return after(module, (value) => toHost(value, context));
}

export function runModule(loaded: LoadedTemplate, data?: RenderData, options?: RenderOptions): unknown {
  return runSync(startRender(loaded.engine.policy, options, false), () => moduleOf(loaded, data));
}

export async function runModuleAsync(
  loaded: LoadedTemplate,
  data?: RenderData,
  options?: RenderOptions,
): Promise<unknown> {
  return runAsync(
    startRender(loaded.engine.policy, options, true),
    stepsOf(() => moduleOf(loaded, data)),
    data ?? NO_DATA,
  );
}
