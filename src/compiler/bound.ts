// The compiler as one environment uses it.

import { isMarkdownName } from "../loaders/kinds.js";
import type { TemplateSource } from "../loaders/loader.js";
import { unknownFunction } from "../runtime/calls/apply.js";
import { HostFunction } from "../runtime/calls/call.js";
import type { Engine } from "../runtime/calls/engine.js";
import type { Escaping, TemplateOrigin } from "../runtime/calls/program.js";
import { LoadedTemplate, type TemplateCode } from "../runtime/templates/loaded-template.js";
import type { Known, Settings } from "./common/settings.js";
import { compile, type Grammar, type Mode } from "./compile.js";

function knownTo(engine: Engine, { dialect }: Grammar): Known {
  return {
    missing: (kind, name) => (engine.function(kind, name) ? undefined : unknownFunction(engine, kind, name)),
    isReplaced: (filter) => engine.function("filter", filter) instanceof HostFunction,
    neverWaits: (kind, name) => dialect?.neverWaits(engine, kind, name) ?? false,
    ignoresContext: (kind, name) => dialect?.ignoresContext(engine, kind, name) ?? false,
    inline: dialect?.inline,
    carrier: dialect?.carrier,
    readsContext(kind, name) {
      const found =
        kind === "global" ? engine.global(name) : kind === "helper" ? engine.helper(name) : engine.function(kind, name);
      return found instanceof HostFunction && found.definition().context === true;
    },
  };
}

/** How the template of a name escapes. */
export type EscapingRule = (name: string | undefined) => Pick<TemplateOrigin, "escaping" | "followsCaller">;

export class Compiler {
  readonly engine: Engine;
  readonly grammar: Grammar;
  readonly escapingOf: EscapingRule;
  readonly #mode: Mode | undefined;
  readonly known: Known;

  constructor(engine: Engine, grammar: Grammar, escapingOf: EscapingRule, mode: Mode | undefined) {
    this.#mode = mode;
    this.engine = engine;
    this.grammar = grammar;
    this.escapingOf = escapingOf;
    this.known = knownTo(engine, grammar);
  }

  settings(async: boolean, escaping: Escaping): Settings {
    const { policy, finalize } = this.engine;
    const { metered } = policy;
    return {
      async,
      escaping,
      metered,
      finalize: finalize !== undefined,
      components: this.engine.components !== undefined,
      known: this.known,
      printsAsJinja: !this.grammar.dialect,
      strict: policy.undefinedKind.startsWith("strict"),
      judgesUndefined: policy.refusals?.printedUndefined !== undefined,
      portable: false,
    };
  }

  /** A compiler for the same environment, each of whose sources is one expression. */
  forExpressions(): Compiler {
    const grammar = { ...this.grammar, syntax: { ...this.grammar.syntax, isExpression: true }, markdown: undefined };
    return new Compiler(this.engine, grammar, this.escapingOf, this.#mode);
  }

  /** A loaded template whose code is generated when it is first needed. */
  load(name: string | undefined, { source, filename, bodyStart, variables }: TemplateSource): LoadedTemplate {
    const make = (): TemplateCode => {
      const origin: TemplateCode = {
        name,
        source,
        filename,
        bodyStart,
        variables,
        markdown: isMarkdownName(name),
        ...this.escapingOf(name),
        factory: (async: boolean, escaping: Escaping, metered: boolean) =>
          compile(origin, this.grammar, { ...this.settings(async, escaping), metered }, this.#mode),
      };
      return origin;
    };
    return new LoadedTemplate(this.engine, this.grammar.markdown?.template(make) ?? make());
  }
}
