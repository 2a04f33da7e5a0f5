// The short templates that a build writes itself, in whatever delimiters the config has chosen.

import type { DialectParts } from "../../compiler/dialect.js";
import { syntaxOf } from "../../environment/environment-options.js";
import { TemplateError, TemplateSyntaxError, UndefinedError } from "../../errors/errors.js";
import { describe } from "../../errors/report.js";
import type { Syntax } from "../../lexer/syntax.js";
import type { Config } from "../../project/config/load.js";
import { HostFunction } from "../../runtime/calls/call.js";
import { isPlainObject } from "../../runtime/values/values.js";
import type { Evaluator } from "../content/evaluator.js";
import type { Outcome } from "./reading.js";
import type { Renderer } from "./renderer.js";

type Variables = Record<string, unknown>;

const HINT_FOR_BRACES =
  'A Markdown page is a template. To keep braces as text, put them in {% raw %}...{% endraw %}, or add "jinja: false" to the front matter.';

function valueOrThrow<T>(outcome: Outcome<T>): T {
  if ("error" in outcome) throw outcome.error;
  return outcome.value;
}

/** Evaluates permalinks and expressions for the content model, and converts Markdown pages. */
export class Snippets implements Evaluator {
  readonly #renderer: Renderer;
  readonly #syntax: Syntax;
  readonly #dialect: DialectParts | undefined;

  constructor(renderer: Renderer, config: Config) {
    this.#renderer = renderer;
    this.#dialect = config.dialect;
    this.#syntax = syntaxOf(config.environment ?? {});
  }

  hasTags(text: string): boolean {
    const { variableStartString, blockStartString, commentStartString } = this.#syntax;
    const { lineStatementPrefix, lineCommentPrefix } = this.#syntax;
    const openers = [variableStartString, blockStartString, commentStartString, lineStatementPrefix, lineCommentPrefix];
    return openers.some((opener) => opener && text.includes(opener));
  }

  async render(template: string, given: Variables): Promise<string> {
    const renderer = this.#renderer;
    const variables = this.#dialect?.dataFrom(given) ?? given;
    return valueOrThrow(await renderer.attempt(undefined, () => renderer.renderString(template, variables, false)));
  }

  async evaluate(expression: string, variables: Variables): Promise<unknown> {
    if (!this.#dialect) return this.evaluateJinja(expression, variables);
    const value = await this.#valueOf(expression, "_value", (template, keep) =>
      this.render(template, { ...variables, ...keep }),
    );
    // As in Jinja, a dict stands for its keys.
    return isPlainObject(value) ? Object.keys(value) : value;
  }

  evaluateJinja(expression: string, variables: Variables): Promise<unknown> {
    const renderer = this.#renderer;
    const listed = "_value|list if _value is defined and _value is iterable and _value is not string else _value";
    return this.#valueOf(expression, listed, async (template, keep) =>
      valueOrThrow(await renderer.attempt(undefined, () => renderer.renderJinja(template, { ...variables, ...keep }))),
    );
  }

  /** The value of `result`, which reads that of `expression` as `_value`. */
  async #valueOf(
    expression: string,
    result: string,
    render: (template: string, keep: Variables) => Promise<string>,
  ): Promise<unknown> {
    const { blockStartString, blockEndString } = this.#syntax;
    let kept: unknown;
    const run = (value: unknown): string => {
      kept = value;
      return "";
    };
    const template = `${blockStartString} set _value = (${expression}) ${blockEndString}${this.#printing(`_keep(${result})`)}`;
    await render(template, { _keep: new HostFunction({ run, raw: true }) });
    return kept;
  }

  /** The HTML of a Markdown file, as `markdown()` gives it, within the attempt in progress. */
  async markdownFile(name: string, jinja: boolean, variables: Variables): Promise<string> {
    const template = this.#printing(`markdown(_source, ${jinja})`);
    try {
      return await this.#renderer.renderString(template, { ...variables, _source: name }, true);
    } catch (error) {
      throw error instanceof TemplateError ? asErrorOfPage(error, name) : error;
    }
  }

  /** The HTML of some Markdown that an author wrote, within the attempt in progress. */
  markdownText(text: string): string | Promise<string> {
    return this.#renderer.renderString(this.#printing("_text|safe|markdown"), { _text: text }, true);
  }

  #printing(expression: string): string {
    return `${this.#syntax.variableStartString} ${expression} ${this.#syntax.variableEndString}`;
  }
}

/** The user never wrote the snippet, so an error must not point there, nor give advice on it. */
function asErrorOfPage(error: TemplateError, name: string): TemplateError {
  error.trace = error.trace.filter(({ templateName }) => templateName !== undefined);
  if (error.templateName === undefined) {
    Object.assign(error, { templateName: name, line: undefined, column: undefined, frame: undefined });
    error.reason = `${name}: ${error.reason}`;
  } else if (error.templateName === name && (error instanceof TemplateSyntaxError || error instanceof UndefinedError)) {
    // The engine's advice on braces is for those who call markdown() themselves.
    const own = error.hint?.replace(/Braces count in code too\..*/s, "").trim();
    error.hint = own ? `${own} ${HINT_FOR_BRACES}` : HINT_FOR_BRACES;
  }
  return describe(error);
}
