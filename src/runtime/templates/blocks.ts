// Blocks, `super` and `self`.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { Callable } from "../calls/callable.js";
import type { Context } from "../calls/context.js";
import { rendered } from "../calls/macro.js";
import type { BlockFunction } from "../calls/program.js";
import { active } from "../state/render.js";
import { Sink } from "../state/sink.js";
import { after, type Steps, start } from "../state/task.js";
import { missing } from "../values/undefined.js";
import { EngineValue } from "../values/values.js";

/** The first template of the chain, from `level` on, that has the block, or -1. */
export function levelOf(context: Context, name: string, level: number): number {
  for (let index = level; index < context.chain.length; index++)
    if (context.chain[index].blocks.has(name)) return index;
  return -1;
}

/** Runs generated code: to its text in a sync render, and as a task that writes to the sink in an async one. */
export function started(result: unknown, sink: Sink | undefined): unknown {
  return sink ? (start(result as Steps) ?? "") : result;
}

/** The text that `render` writes, or a task for it. */
export function captured(render: (sink: Sink | undefined) => unknown): unknown {
  if (!active.render.async) return render(undefined);
  const sink = new Sink();
  return after(render(sink), () => sink.text());
}

/** Renders the block of the first template from `from` on that has one. */
export function renderBlock(context: Context, name: string, from: number, sink: Sink | undefined): unknown {
  const level = levelOf(context, name, from);
  return started((context.chain[level].blocks.get(name) as BlockFunction)(context, level, sink), sink);
}

/** Throws unless more than one template of the chain has the block. */
export function requireBlock(context: Context, name: string): void {
  if (levelOf(context, name, levelOf(context, name, 0) + 1) >= 0) return;
  throw new TemplateRuntimeError(`The block "${name}" is required, but no template that extends this one has it`);
}

class BlockReference extends Callable {
  readonly #context: Context;
  readonly #name: string;
  readonly #level: number;

  constructor(context: Context, name: string, level: number) {
    super();
    this.#context = context;
    this.#name = name;
    this.#level = level;
  }

  override typeName(): string {
    return "block";
  }

  override attribute(name: string): unknown {
    return name === "super"
      ? superBlock(this.#context, this.#name, this.#level)
      : name === "name"
        ? this.#name
        : undefined;
  }

  override invoke(_context: Context, args: unknown[]): unknown {
    if (args.length > 0) throw new TemplateRuntimeError(`The block "${this.#name}" takes no arguments`);
    const context = this.#context;
    if (!active.render.async)
      return rendered(renderBlock(context, this.#name, this.#level, undefined) as string, context.autoescape);
    const text = captured((sink) => renderBlock(context, this.#name, this.#level, sink));
    return after(text, (result: string) => rendered(result, context.autoescape));
  }
}

/** What `super` is in the block of the template at `level`. */
export function superBlock(context: Context, name: string, level: number): unknown {
  const next = levelOf(context, name, level + 1);
  return next < 0 ? missing(`there is no parent block called '${name}'.`) : new BlockReference(context, name, next);
}

/** What `self` is: the blocks, by name. */
export class TemplateReference extends EngineValue {
  readonly #context: Context;

  constructor(context: Context) {
    super();
    this.#context = context;
  }

  override typeName(): string {
    return "TemplateReference";
  }

  override repr(): string {
    const { name } = this.#context;
    return `<TemplateReference ${name === undefined ? "None" : `'${name}'`}>`;
  }

  override attribute(name: string): unknown {
    const level = levelOf(this.#context, name, 0);
    return level < 0 ? undefined : new BlockReference(this.#context, name, level);
  }

  override attributeNames(): string[] {
    return this.#context.chain.flatMap((program) => [...program.blocks.keys()]);
  }
}
