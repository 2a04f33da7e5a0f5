// From the options of an environment to its engine, store and compiler.

import { Compiler, type EscapingRule } from "../compiler/bound.js";
import type { DialectParts } from "../compiler/dialect.js";
import { isMarkupName, kindOf } from "../loaders/kinds.js";
import type { MarkdownReader } from "../markdown/source/reader.js";
import { Engine, type Library } from "../runtime/calls/engine.js";
import { HINTS } from "../runtime/calls/hints.js";
import { checkOptions } from "../support/options.js";
import { ENVIRONMENT_RULES, type EnvironmentOptions, syntaxOf } from "./environment-options.js";
import { policyOf } from "./options.js";
import { LoaderStore } from "./store.js";

function escapingRule({
  autoescape,
  extensions,
  output = extensions?.find((each) => each.output)?.output,
}: EnvironmentOptions): EscapingRule {
  return (name) => {
    if (autoescape !== undefined)
      return { escaping: (typeof autoescape === "boolean" ? autoescape : autoescape(name)) ? "html" : "off" };
    if (isMarkupName(name)) return { escaping: "html" };
    const escapes = output === undefined ? kindOf(name) === undefined : output === "html";
    return { escaping: escapes ? "html" : "off", followsCaller: true };
  };
}

/** An entry without Markdown passes no `Reader`, so that its bundles hold none. */
export function setUp(
  options: EnvironmentOptions,
  library: Library,
  Reader?: typeof MarkdownReader,
): { compiler: Compiler; store: LoaderStore } {
  checkOptions(options, ENVIRONMENT_RULES);
  const dialect = options.dialect as DialectParts | undefined;
  const { loader, cacheSize, autoReload = true, extensions = [], mode } = options;
  const store = new LoaderStore(loader, cacheSize, autoReload, (name, source) => compiler.load(name, source));
  const engine = new Engine(
    policyOf(options, HINTS),
    dialect?.library(library) ?? library,
    store,
    options.finalize,
    options.markdown,
  );
  const tags = new Map(extensions.flatMap((extension) => Object.entries(extension?.tags ?? {})));
  const syntax = dialect
    ? { ...syntaxOf({ keepTrailingNewline: true, ...options }), Lexer: dialect.Lexer }
    : syntaxOf(options);
  const grammar = {
    syntax,
    tags,
    dialect,
    limits: engine.policy.limits,
    markdown: Reader && new Reader(options.markdown, syntax),
  };
  const compiler: Compiler = new Compiler(engine, grammar, escapingRule(options), mode);
  engine.newlineSequence = grammar.syntax.newlineSequence;
  return { compiler, store };
}
