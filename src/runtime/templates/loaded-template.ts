// A loaded template, and the contract between generated code and the runtime.

import type { Engine } from "../calls/engine.js";
import type { BlockFunction, Escaping, Program, RootFunction, Runnable, TemplateOrigin } from "../calls/program.js";
import { outputMark } from "../state/limits.js";
import { active } from "../state/render.js";
import { Link } from "./link.js";

/** The code of one form of a template. */
export interface Functions {
  root: RootFunction;
  blocks: [name: string, render: BlockFunction][];
  /** Modules of format 1 do not say. */
  isConstant?: boolean;
  /** Is given the program that is made of these, so that it can put faster code into it later. */
  onLink?(program: Program): void;
}

/** What generated code evaluates to. */
export type Factory = (link: Link) => Functions;

/** Where a template's text and code come from: the compiler, the interpreter or a precompiled module. */
export interface TemplateCode extends TemplateOrigin {
  /** With `metered`, the code must count steps: the environment or the render in progress limits steps or time. */
  factory(async: boolean, escaping: Escaping, metered: boolean): Factory;
}

/** The key under which a `Template` offers its loaded template, so that one can be included or extended. */
export const LOADED: unique symbol = Symbol("loaded");

export class LoadedTemplate implements Runnable {
  readonly engine: Engine;
  readonly origin: TemplateCode;
  #version = 0;
  #programs: (Program | undefined)[] = [];

  constructor(engine: Engine, origin: TemplateCode) {
    this.engine = engine;
    this.origin = origin;
  }

  /** How it escapes when it is what the render in progress was asked for. */
  ownEscaping(): Escaping {
    const { output } = active.render.options;
    if (output === undefined || !this.origin.followsCaller) return this.origin.escaping;
    return output === "html" ? "html" : "off";
  }

  /** Each form is compiled when it is first needed, and again after filters or globals have changed. */
  program(async: boolean, escaping = this.ownEscaping()): Program {
    if (this.#version !== this.engine.version) {
      this.#version = this.engine.version;
      this.#programs = [];
    }
    const own = this.engine.policy;
    const { policy } = active.render;
    const metered = own.metered || policy.metered;
    // Code is linked with the length at which it checks its output. For a render with a lower limit, it always checks.
    const checksAlways = policy !== own && outputMark(policy) < outputMark(own);
    const form = (async ? 1 : 0) + (metered ? 2 : 0) + (checksAlways ? 4 : 0);
    const slot = form * 3 + (escaping === "html" ? 0 : escaping === "off" ? 1 : 2);
    this.#programs[slot] ??= this.#link(async, escaping, metered, checksAlways ? 0 : outputMark(own));
    return this.#programs[slot];
  }

  #link(async: boolean, escaping: Escaping, metered: boolean, mark: number): Program {
    const link = new Link(this.engine, this.origin, async, mark);
    const { root, blocks, isConstant = false, onLink } = this.origin.factory(async, escaping, metered)(link);
    const chain: Program[] = [];
    const { engine, origin } = this;
    const program = {
      engine,
      name: origin.name,
      markdown: origin.markdown,
      origin,
      root,
      blocks: new Map(blocks),
      autoescape: escaping !== "off",
      isConstant,
      chain,
      module: undefined,
      compile: undefined,
    };
    chain.push(program);
    onLink?.(program);
    return program;
  }
}
