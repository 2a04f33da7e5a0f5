// A loaded template, and the contract between generated code and the runtime.

import type { Engine } from "../calls/engine.js";
import type { BlockFunction, Escaping, Program, RootFunction, Runnable, TemplateOrigin } from "../calls/program.js";
import { Link } from "./link.js";

/** What generated code evaluates to. */
export type Factory = (link: Link) => { root: RootFunction; blocks: [name: string, render: BlockFunction][] };

/** Where a template's text and code come from: the compiler, the interpreter or a precompiled module. */
export interface TemplateCode extends TemplateOrigin {
  factory(async: boolean, escaping: Escaping): Factory;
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

  /** Each form is compiled when it is first needed, and again after filters or globals have changed. */
  program(async: boolean, escaping = this.origin.escaping): Program {
    if (this.#version !== this.engine.version) {
      this.#version = this.engine.version;
      this.#programs = [];
    }
    const slot = (escaping === "html" ? 0 : escaping === "off" ? 2 : 4) + (async ? 1 : 0);
    return this.#programs[slot] ?? this.#link(slot, async, escaping);
  }

  #link(slot: number, async: boolean, escaping: Escaping): Program {
    const { root, blocks } = this.origin.factory(async, escaping)(new Link(this.engine, this.origin, async));
    const chain: Program[] = [];
    const { engine, origin } = this;
    const program = {
      engine,
      name: origin.name,
      markdown: origin.markdown,
      root,
      blocks: new Map(blocks),
      autoescape: escaping !== "off",
      chain,
      module: undefined,
    };
    chain.push(program);
    this.#programs[slot] = program;
    return program;
  }
}
