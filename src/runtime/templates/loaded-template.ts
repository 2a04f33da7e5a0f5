// A loaded template, and the contract between generated code and the runtime.

import type { Origin } from "../../errors/report.js";
import type { Context } from "../calls/context.js";
import type { Engine } from "../calls/engine.js";
import type { Sink } from "../state/sink.js";
import { Link } from "./link.js";
import type { Module } from "./module.js";

/** How printed values are treated: left alone, escaped, or escaped for Markdown source. */
export type Escaping = "off" | "html" | "markdown";

/** Sync code gives its output. Async code is a generator that writes to the sink. */
export type RootFunction = (context: Context, via: string | undefined, sink: Sink | undefined) => unknown;

/** `level` is the place in the context's chain of the template that the block is from. */
export type BlockFunction = (context: Context, level: number, sink: Sink | undefined) => unknown;

/** What generated code evaluates to. */
export type Factory = (link: Link) => { root: RootFunction; blocks: [name: string, render: BlockFunction][] };

/** One compiled form of a template, bound to an environment. */
export interface Program {
  readonly engine: Engine;
  readonly name: string | undefined;
  readonly root: RootFunction;
  readonly blocks: ReadonlyMap<string, BlockFunction>;
  readonly autoescape: boolean;
  /** Itself alone: the chain that each of its contexts starts with. */
  readonly chain: readonly Program[];
  /** The template as imported without context, and the templates that went into that. */
  module: { value: Module; loads: [name: string, unit: Unit | undefined][] } | undefined;
}

/** Where a unit's text and code come from: the compiler, or a precompiled module. */
export interface UnitSource extends Origin {
  readonly bodyStart?: number | undefined;
  readonly variables?: Record<string, unknown> | undefined;
  readonly escaping: Escaping;
  factory(async: boolean, escaping: Escaping): Factory;
}

/** The key under which a `Template` offers its unit, so that one can be included or extended. */
export const UNIT: unique symbol = Symbol("unit");

export class Unit {
  readonly engine: Engine;
  readonly origin: UnitSource;
  #version = 0;
  #programs: (Program | undefined)[] = [];

  constructor(engine: Engine, origin: UnitSource) {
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
