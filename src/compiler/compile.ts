// The pipeline: parse the source, analyse the tree, and then emit JavaScript or interpret it.

import * as abi from "../abi/abi.js";
import { isStackOverflow, LimitError, TemplateError, TemplateSyntaxError } from "../errors/errors.js";
import { locate, type Origin } from "../errors/report.js";
import type { Syntax } from "../lexer/syntax.js";
import { kindOf } from "../loaders/kinds.js";
import type { MarkdownReader, MarkdownSource } from "../markdown/source/reader.js";
import type { Root } from "../parser/ast.js";
import { parse } from "../parser/parse.js";
import { parseLeniently } from "../parser/recovery.js";
import type { TagHandler } from "../parser/tag.js";
import type { TemplateOrigin } from "../runtime/calls/program.js";
import type { Limits } from "../runtime/state/public-types.js";
import { overLimit } from "../runtime/state/render.js";
import type { Factory } from "../runtime/templates/loaded-template.js";
import type { Analysis, Fault } from "./analyze/analysis.js";
import { analyze } from "./analyze/analyze.js";
import { anyStatement, isConstant } from "./analyze/tree.js";
import type { Known, Settings } from "./common/settings.js";
import { followContexts } from "./context/follow.js";
import type { Guarded } from "./context/guards.js";
import { type DialectParts, isWritten } from "./dialect.js";
import { Emitter } from "./emit/emitter.js";
import { root } from "./emit/inheritance.js";
import { quote, quoteAll } from "./emit/quote.js";
import { interpret } from "./interpret/interpret.js";
import { tokenWeigher, weigh } from "./memory.js";
import { untilHot } from "./warm-up.js";

/** How an environment reads source. */
export interface Grammar {
  readonly syntax: Syntax;
  readonly tags: ReadonlyMap<string, TagHandler>;
  readonly limits: Required<Limits>;
  /** Absent in an environment without Markdown. */
  readonly markdown?: MarkdownReader | undefined;
  /** Absent for Jinja. */
  readonly dialect?: DialectParts | undefined;
}

/** Whether templates become JavaScript functions through `new Function`, or are run by the interpreter. */
export type Mode = "compile" | "interpret";

type Source = MarkdownSource & Pick<TemplateOrigin, "followsCaller">;

/** The body of a function of `runtime` and `link`. */
export interface Generated {
  code: string;
  /** `code` without its first statements, which take `runtimeNames` from `runtime`. A module imports them instead. */
  body: string;
  runtimeNames: ReadonlySet<string>;
}

/** Turns the JavaScript engine's own limits, which a raised `nesting` can reach, into Burin's. */
function withinEngineLimits<T>(origin: Origin, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    const tooBig =
      cause instanceof RangeError ||
      isStackOverflow(cause) ||
      (cause instanceof SyntaxError && cause.message.startsWith("Too many"));
    if (!tooBig) throw cause;
    throw locate(new LimitError("The template is too large or too deeply nested to compile", { cause }), origin, 0);
  }
}

/** With `errors`, syntax errors are put there rather than thrown, and the tree has what could be read. */
export function parseSource(source: Source, grammar: Grammar, errors?: TemplateSyntaxError[]): Root {
  const { tags, limits } = grammar;
  if (source.source.length > limits.sourceSize) {
    throw locate(overLimit("The template has more characters than", "sourceSize", limits), source, 0);
  }
  const syntax = grammar.markdown?.syntaxFor(source) ?? grammar.syntax;
  const options = {
    syntax,
    language: grammar.dialect?.language,
    tags,
    nesting: limits.nesting,
    bodyStart: source.bodyStart,
    onToken: tokenWeigher(source),
  };
  return withinEngineLimits(source, () => (errors ? parseLeniently(source, options, errors) : parse(source, options)));
}

/** The analysis of a tree that is not lowered, with a dialect's own faults and without its own names. */
function asWritten(analysis: Analysis, source: Source, { dialect }: Grammar): Analysis {
  if (!dialect) return analysis;
  const isData = (name: string): boolean => isWritten(name) && name !== "undefined";
  return {
    ...analysis,
    declared: new Set([...analysis.declared].filter(isWritten)),
    undeclared: new Set([...analysis.undeclared].filter(isData)),
    faults: dialect.faultsOf(analysis.tree, source),
  };
}

export function analyzeSource(source: Source, grammar: Grammar, errors?: TemplateSyntaxError[]): Analysis {
  const tree = parseSource(source, grammar, errors);
  const analysis = withinEngineLimits(source, () => asWritten(analyze(tree, source.source), source, grammar));
  weigh(analysis, source, "check");
  return analysis;
}

/** The analysis of a tree for one way of rendering it. In Markdown, the output of macros and includes is marked. */
export function analyzeFor(tree: Root, source: Source, { markdown, dialect }: Grammar, settings: Settings): Guarded {
  const { escaping, known } = settings;
  const isConverted = source.isConverted === true || escaping === "markdown";
  return withinEngineLimits(source, () => {
    const marked = markdown && !known.isReplaced("markdown") ? markdown.treeFor(source, tree, isConverted) : tree;
    const mayEscape = escaping !== "off" || anyStatement(marked.body, ({ type }) => type === "Autoescape");
    const kind = isConverted ? "markdown" : kindOf(source.name);
    // Text that `autoescape` has been turned on for is still no HTML.
    const isText = kind === "text" && !source.followsCaller;
    const guards = mayEscape && !isText ? followContexts(tree, kind, source.name).guards : new Map();
    if (!dialect) return { ...analyze(marked, source.source), guards };
    // A dialect's link finds the filters and tests, and one that is missing fails when it is reached.
    return {
      ...analyze(dialect.lower(marked, source, settings), source.source),
      guards,
      functions: [],
      isConstant: marked.body.every(isConstant),
    };
  });
}

/** Throws for the first fault of a template, or for the first filter or test that it requires and `known` lacks. */
export function refuseFaults({ faults, functions }: Analysis, origin: Origin, known?: Known): void {
  let first: Fault | undefined = faults[0];
  for (const { kind, name, at, required } of functions) {
    if (!required || (first && first.at <= at)) continue;
    const problem = known?.missing(kind, name);
    if (problem) first = { reason: problem[0], hint: problem[1], at };
  }
  if (first) throw locate(new TemplateSyntaxError(first.reason, { hint: first.hint }), origin, first.at);
}

export function generate(analysis: Guarded, origin: Origin, settings: Settings): Generated {
  refuseFaults(analysis, origin, settings.known);
  weigh(analysis, origin, settings.async ? "async" : "compile");
  const emitter = new Emitter(origin, analysis, settings);
  const main = withinEngineLimits(origin, () => root(emitter));
  const declared = quoteAll(emitter.suggestions());
  let body = `const origin=link.origin,mark=link.outputMark(),declared=${declared};\n`;
  for (const [value, name] of emitter.constants) body += `const ${name}=${value};\n`;
  const blocks = [...emitter.blocks].map(([name, render]) => `\n[${quote(name)},${render}]`);
  body += `return{root:${main},blocks:[${blocks.join()}]${analysis.isConstant ? ",isConstant:true" : ""}}`;
  const { runtimeNames } = emitter;
  return { code: `"use strict";const{${[...runtimeNames].join()}}=runtime;${body}`, body, runtimeNames };
}

/** Whether the host has refused `new Function`. It is asked no more after that, as each refusal may send a report. */
let hostRefuses = false;

/** The template as generated code, or `undefined` where the host forbids that. */
function compiled(analysis: Guarded, origin: Origin, settings: Settings, runtime: typeof abi): Factory | undefined {
  const { code } = generate(analysis, origin, settings);
  try {
    const factory = withinEngineLimits(origin, () => new Function("runtime", "link", code));
    return factory.bind(undefined, runtime) as Factory;
  } catch (error) {
    // A content security policy gives an EvalError. Trusted Types and hardened JavaScript give a TypeError.
    if (!/^(Eval|Type)Error$/.test((error as Error).name)) throw error;
    hostRefuses = true;
    return undefined;
  }
}

function factoryOf(source: Source, grammar: Grammar, settings: Settings, mode: Mode | undefined): Factory {
  const runtime = grammar.dialect?.runtime ?? abi;
  const tree = parseSource(source, grammar);
  const analysis = analyzeFor(tree, source, grammar, settings);
  const generated = (): Factory | undefined => compiled(analysis, source, settings, runtime);
  // The interpreter counts steps a little differently, and a limit must not depend on how often a template has run.
  const compilesAtOnce = mode === "compile" || (mode === undefined && settings.metered && !hostRefuses);
  const factory = compilesAtOnce ? generated() : undefined;
  if (factory) return factory;
  if (mode === "compile") {
    const hint = 'Leave out the option mode, or set it to "interpret". Or precompile the templates for burin/runtime.';
    throw locate(new TemplateError("This host forbids new Function, which compiling needs", { hint }), source, 0);
  }
  weigh(analysis, source, settings.async ? "async" : "interpret");
  refuseFaults(analysis, source, settings.known);
  return (link) => {
    const interpreted = withinEngineLimits(source, () => interpret(analysis, source, settings, runtime, link));
    if (mode === "interpret" || hostRefuses) return interpreted;
    return untilHot(interpreted, tree, () => {
      try {
        return hostRefuses ? undefined : generated()?.(link);
      } catch (error) {
        // A template that has worked so far goes on working, though it be too large to compile.
        if (error instanceof LimitError) return undefined;
        throw error;
      }
    });
  };
}

/** Makes a template runnable. Without a `mode` it is interpreted, and compiled once it is hot if the host allows that. */
export function compile(source: Source, grammar: Grammar, settings: Settings, mode: Mode | undefined): Factory {
  const { dialect } = grammar;
  const factory = factoryOf(source, grammar, settings, mode);
  return dialect ? (link) => factory(dialect.link(link)) : factory;
}
