// A template as its contexts and its engine know it.
import type { Origin } from "../../errors/report.js";
import type { Sink } from "../state/sink.js";
import type { EngineValue } from "../values/values.js";
import type { Context } from "./context.js";
import type { Engine } from "./engine.js";

/** How printed values are treated: left alone, escaped, or escaped for Markdown source. */
export type Escaping = "off" | "html" | "markdown";

/** Sync code gives its output. Async code is a generator that writes to the sink. */
export type RootFunction = (context: Context, via: string | undefined, sink: Sink | undefined) => unknown;

/** `level` is the place in the context's chain of the template that the block is from. */
export type BlockFunction = (context: Context, level: number, sink: Sink | undefined) => unknown;

/** One compiled form of a template, bound to an environment. */
export interface Program {
  readonly engine: Engine;
  readonly name: string | undefined;
  readonly markdown: boolean;
  readonly origin: TemplateOrigin;
  root: RootFunction;
  blocks: ReadonlyMap<string, BlockFunction>;
  readonly autoescape: boolean;
  /** Whether its top level only defines macros and constants. */
  readonly isConstant: boolean;
  /** Itself alone: the chain that each of its contexts starts with. */
  readonly chain: readonly Program[];
  /** The template as imported without context, and the templates that went into that. */
  module: { value: EngineValue; loads: [name: string, template: object | undefined][] } | undefined;
  /** While it is interpreted: replaces `root` and `blocks` with generated code, and forgets `module`. */
  compile: ((when: "now" | "if hot") => void) | undefined;
}

/** A template's text, and what its name and its loader say about it. */
export interface TemplateOrigin extends Origin {
  readonly bodyStart?: number | undefined;
  readonly variables?: Record<string, unknown> | undefined;
  /** How it escapes when it is rendered alone. */
  readonly escaping: Escaping;
  /** Whether it escapes as the template that includes, imports or extends it does. */
  readonly followsCaller?: boolean | undefined;
  /** Whether it is a Markdown file. */
  readonly markdown: boolean;
}

/** What a store gives for a name. */
export interface Runnable {
  readonly engine: Engine;
  readonly origin: TemplateOrigin;
  program(async: boolean, escaping?: Escaping): Program;
}
