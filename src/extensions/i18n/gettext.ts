// The global functions that look messages up.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { FunctionDefinition, RenderContext } from "../../runtime/state/public-types.js";
import { Markup } from "../../runtime/values/markup.js";
import { whenReady } from "../../support/promises.js";
import { numberOf } from "../support.js";

/**
 * The messages of one language, with gettext's method names. A method that gives `undefined` leaves the message
 * untranslated. In async renders each may return a promise.
 */
export interface Translations {
  /** Translates a message. */
  gettext(message: string): string | undefined | PromiseLike<string | undefined>;
  /** Picks and translates the form for a count. Without it, `gettext` gets the singular for 1 and else the plural. */
  ngettext?(singular: string, plural: string, count: number): ReturnType<Translations["gettext"]>;
  /** Translates a message in a context. Without it, the context is ignored. */
  pgettext?(context: string, message: string): ReturnType<Translations["gettext"]>;
  /** Both of the above. Without it, the context is ignored. */
  npgettext?(context: string, singular: string, plural: string, count: number): ReturnType<Translations["gettext"]>;
}

/**
 * Who fills in a message's placeholders: the template, with `%` or `format` (old), or the gettext function (new).
 * With `either`, each call shows its style: it is new if it has keyword arguments, or if only `%(num)` is to be filled.
 */
export type CallStyle = "old" | "new" | "either";

/** Which arguments a function takes around its message. */
export interface Signature {
  readonly hasContext: boolean;
  readonly hasPlural: boolean;
}

/** The gettext functions by name. */
export const SIGNATURES: Readonly<Record<string, Signature>> = {
  gettext: { hasContext: false, hasPlural: false },
  ngettext: { hasContext: false, hasPlural: true },
  pgettext: { hasContext: true, hasPlural: false },
  npgettext: { hasContext: true, hasPlural: true },
};

/** Throws unless the value can serve as translations. */
export function checkTranslations(value: unknown): Translations | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof (value as Translations).gettext === "function") return value as Translations;
  throw new TypeError('"translations" needs a gettext method, such as { gettext: (message) => catalog[message] }');
}

/** A message is written by the author or a translator, so under autoescape it is HTML. */
export function trusted(context: RenderContext, text: unknown): unknown {
  return context.autoescape ? new Markup(context.str(text)) : text;
}

function lookUp(
  context: RenderContext,
  fallback: Translations | undefined,
  signature: Signature,
  args: unknown[],
): unknown {
  const [singular, plural, number] = signature.hasContext ? args.slice(1) : args;
  const count = signature.hasPlural ? numberOf(context, number) : 1;
  const untranslated = count === 1 ? singular : plural;
  const source = checkTranslations(context.options.translations) ?? fallback;
  if (!source) return untranslated;
  const scope = signature.hasContext ? context.str(args[0]) : undefined;
  // A count from a table or a query string is text. Python's catalogs refuse it, and NaN would pick a wrong form.
  const amount = typeof number === "string" && /^-?\d+$/.test(number) ? Number(number) : count;
  const forms = signature.hasPlural && ([context.str(singular), context.str(plural), amount] as const);
  let found: ReturnType<Translations["gettext"]>;
  if (forms && scope !== undefined && source.npgettext) found = source.npgettext(scope, ...forms);
  else if (forms && source.ngettext) found = source.ngettext(...forms);
  else if (scope !== undefined && source.pgettext) found = source.pgettext(scope, context.str(untranslated));
  else found = source.gettext(context.str(untranslated));
  // `catalog[message]` gives a function for a message such as "constructor", and a template must not get hold of it.
  return whenReady(found, (text: unknown) =>
    typeof text === "string" || text instanceof Markup ? text : untranslated,
  );
}

function barePercent(context: RenderContext, message: unknown): TemplateRuntimeError {
  return new TemplateRuntimeError(`The message ${context.repr(context.str(message).slice(0, 60))} has a bare "%"`, {
    hint: "In a new-style message and its translations, write %% for a percent sign, and %(name)s for a value.",
  });
}

/** `message % variables`, through the `format` filter, which takes its values by position. */
function interpolate(context: RenderContext, message: unknown, variables: Record<string, unknown>): unknown {
  const values: unknown[] = [];
  const pattern = context.str(message).replace(/%(?:%|\(([^()]*)\))?/g, (whole, name?: string) => {
    if (whole === "%") throw barePercent(context, message);
    if (name === undefined) return whole;
    if (!Object.hasOwn(variables, name)) throw new TemplateRuntimeError(`The message needs a value for "${name}"`);
    values.push(variables[name]);
    return "%";
  });
  const isHtml = context.autoescape || message instanceof Markup;
  const text = isHtml ? new Markup(pattern) : pattern;
  return pattern.includes("%") ? context.filter("format", text, ...values) : text;
}

/** Splits off the trailing object in which keyword arguments arrive. The first argument is never that. */
function splitKeywords(args: unknown[]): [positional: unknown[], keywords: Record<string, unknown> | undefined] {
  const last = args.length > 1 ? args.at(-1) : undefined;
  const prototype = typeof last === "object" && last !== null ? Object.getPrototypeOf(last) : undefined;
  const hasKeywords = prototype === Object.prototype || prototype === null;
  return hasKeywords ? [args.slice(0, -1), last as Record<string, unknown>] : [args, undefined];
}

/** Whether the count is the one value that the forms of a plural message print. */
function printsOnlyCount(forms: string): boolean {
  return forms.includes("%(num)") && !/%(?!\(num\))/.test(forms.replaceAll("%%", ""));
}

/** The five global functions. */
export function gettextFunctions(
  style: CallStyle,
  fallback: Translations | undefined,
): Record<string, FunctionDefinition> {
  const uses = style === "old" ? [] : ["format"];
  const functions: Record<string, FunctionDefinition> = {
    // As in Jinja2, `_` is whichever `gettext` is in reach.
    _: {
      context: true,
      raw: true,
      uses,
      run: (context: RenderContext, ...args: unknown[]) => context.call(context.get("gettext"), ...splitKeywords(args)),
    },
  };
  for (const [name, signature] of Object.entries(SIGNATURES)) {
    const arity = 1 + (signature.hasContext ? 1 : 0) + (signature.hasPlural ? 2 : 0);
    const run = (context: RenderContext, ...all: unknown[]): unknown => {
      const [args, keywords] = splitKeywords(all);
      const refusesKeywords = keywords !== undefined && style === "old";
      if (args.length !== arity || refusesKeywords) {
        throw new TemplateRuntimeError(`${name}() takes ${arity} positional argument${arity > 1 ? "s" : ""}`, {
          hint: refusesKeywords ? "Keyword arguments need i18n({ newstyle: true })." : undefined,
        });
      }
      const message = lookUp(context, fallback, signature, args);
      const looksNew = (): boolean =>
        keywords !== undefined ||
        (signature.hasPlural && printsOnlyCount(`${context.str(args.at(-3))} ${context.str(args.at(-2))}`));
      if (style === "old" || (style === "either" && !looksNew())) return message;
      const implied = {
        ...(signature.hasContext && { context: args[0] }),
        ...(signature.hasPlural && { num: args.at(-1) }),
      };
      return whenReady(message, (text) => interpolate(context, text, { ...implied, ...keywords }));
    };
    functions[name] = { context: true, raw: true, uses, run };
  }
  return functions;
}
