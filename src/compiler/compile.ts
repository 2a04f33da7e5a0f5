// The pipeline: source -> syntax tree -> JavaScript text -> function.

import * as abi from "../abi/abi.js";
import { isStackOverflow, LimitError, TemplateSyntaxError } from "../errors/errors.js";
import { describe, locate, type Origin } from "../errors/report.js";
import type { Syntax } from "../lexer/syntax.js";
import { isMarkdownName } from "../loaders/names.js";
import type { Root } from "../parser/ast.js";
import { parse } from "../parser/parse.js";
import type { TagHandler } from "../parser/tag.js";
import type { Limits } from "../runtime/state/public-types.js";
import { overLimit } from "../runtime/state/render.js";
import type { Factory } from "../runtime/templates/loaded-template.js";
import { Emitter, type Settings } from "./emit/emitter.js";
import { root } from "./emit/inheritance.js";
import { quote, quoteAll } from "./emit/quote.js";

/** How an environment reads source. */
export interface Grammar {
  readonly syntax: Syntax;
  readonly tags: ReadonlyMap<string, TagHandler>;
  readonly limits: Required<Limits>;
}

type Source = Origin & { readonly bodyStart?: number | undefined };

/** The body of a function of `runtime` and `link`, and the names that the template reads from its context. */
export interface Generated {
  code: string;
  /** `code` without its first statements, which take `runtimeNames` from `runtime`. A module imports them instead. */
  body: string;
  runtimeNames: ReadonlySet<string>;
  undeclared: ReadonlySet<string>;
  /** What the code reads as `table`, under the setting `tabled`. */
  table: readonly (string | number)[];
}

const MOST_SUGGESTIONS = 200;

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

export function parseSource(source: Source, { syntax, tags, limits }: Grammar): Root {
  if (source.source.length > limits.sourceSize) {
    throw locate(overLimit("The template has more characters than", "sourceSize", limits), source, 0);
  }
  try {
    return withinEngineLimits(source, () =>
      parse(source, { syntax, tags, nesting: limits.nesting, bodyStart: source.bodyStart }),
    );
  } catch (error) {
    if (!(error instanceof TemplateSyntaxError) || error.hint || !isMarkdownName(source.name ?? "")) throw error;
    error.hint = "Braces count in code too. Put them in {% raw %}...{% endraw %}, or call markdown(path, jinja=false).";
    throw describe(error);
  }
}

export function generate(tree: Root, origin: Origin, settings: Settings): Generated {
  const emitter = new Emitter(origin, settings);
  const main = withinEngineLimits(origin, () => root(tree, emitter));
  // The names serve only as suggestions, which precompiled templates do without.
  const declared = quoteAll([...emitter.declared].slice(0, settings.portable ? 0 : MOST_SUGGESTIONS));
  let body = `const origin=link.origin,mark=link.outputMark(),declared=${declared};\n`;
  for (const [value, name] of emitter.constants) body += `const ${name}=${value};\n`;
  const blocks = [...emitter.blocks].map(([name, render]) => `\n[${quote(name)},${render}]`);
  body += `return{root:${main},blocks:[${blocks.join()}]}`;
  const { runtimeNames, undeclared, table } = emitter;
  return {
    code: `"use strict";const{${[...runtimeNames].join()}}=runtime;${body}`,
    body,
    runtimeNames,
    undeclared,
    table,
  };
}

export function compile(source: Source, grammar: Grammar, settings: Settings): Factory {
  const tree = parseSource(source, grammar);
  const { code, table } = generate(tree, source, settings);
  return withinEngineLimits(
    source,
    () => new Function("runtime", "table", "link", code).bind(undefined, abi, table) as Factory,
  );
}
