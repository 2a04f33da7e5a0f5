/**
 * LLM chat templates, rendered as Python's transformers does.
 * @packageDocumentation
 */
import { dumpJson } from "../builtins/json.js";
import { Environment } from "../environment/environment.js";
import type { Extension } from "../environment/extension.js";
import { checkOptions, OBJECT, withDefaults } from "../environment/options.js";
import type { Template } from "../environment/template.js";
import { TemplateRuntimeError } from "../errors/errors.js";
import { strftime } from "../runtime/operators/strftime.js";
import type { Limits, RenderContext } from "../runtime/state/public-types.js";
import { truthy } from "../runtime/values/compare.js";
import { unpack } from "../runtime/values/iterate.js";
import { str } from "../runtime/values/print.js";

export { parseJson } from "../extensions/parse-json.js";

/** Options of {@link chatTemplate}. */
export interface ChatTemplateOptions {
  /** Laid over the defaults: 10,000,000 steps, 5,000 milliseconds, and 16,000,000 characters of output or in a value. */
  limits?: Limits;
  /** The clock behind `strftime_now`. */
  now?: () => Date;
  /** The zone that `strftime_now` shows. By default it is the machine's, as in transformers. */
  timeZone?: string;
}

const CHAT_LIMITS: Limits = { steps: 10_000_000, milliseconds: 5000, outputSize: 16_000_000, valueSize: 16_000_000 };

function tojson(
  value: unknown,
  ensureAscii: unknown = false,
  indent: unknown = null,
  separators: unknown = null,
  sortKeys: unknown = false,
): string {
  const pair = separators === null ? undefined : (unpack(separators, 2).map(str) as [string, string]);
  return dumpJson(value, { ensureAscii: truthy(ensureAscii), indent, separators: pair, sortKeys: truthy(sortKeys) });
}

function raise(message: unknown): never {
  throw new TemplateRuntimeError(str(message));
}

function isTimeZone(timeZone: unknown): boolean {
  try {
    return typeof timeZone === "string" && Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

function transformers({ now = () => new Date(), timeZone }: ChatTemplateOptions): Extension {
  const clock = (context: RenderContext, format: unknown): string => {
    const pattern = context.str(format);
    context.reserve(pattern.length * 16);
    return strftime(now(), pattern, timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone);
  };
  return {
    name: "chat",
    // The tag marks the assistant's tokens for training, and prints its body.
    tags: { generation: (parser) => parser.build.scope([], parser.body().body) },
    filters: { tojson: { run: tojson, raw: true, params: ["ensure_ascii", "indent", "separators", "sort_keys"] } },
    functions: {
      raise_exception: { run: raise, raw: true, params: ["message"] },
      strftime_now: { run: clock, context: true, params: ["format"] },
    },
    // transformers always passes these.
    globals: { tools: null, documents: null, add_generation_prompt: false },
  };
}

/**
 * Compiles a model's chat template. Render it with `messages`, and with `tools`, `add_generation_prompt`,
 * `bos_token` and whatever else it reads. It runs under limits, and cannot change any list or dict.
 */
export function chatTemplate(source: string, options: ChatTemplateOptions = {}): Template {
  checkOptions(options, {
    limits: OBJECT,
    now: ["a function that gives a Date", (value) => typeof value === "function"],
    timeZone: ["the name of a time zone", isTimeZone],
  });
  const environment = new Environment({
    autoescape: false,
    trimBlocks: true,
    lstripBlocks: true,
    immutable: true,
    limits: { ...options.limits, ...withDefaults(CHAT_LIMITS, options.limits ?? {}) },
    extensions: [transformers(options)],
  });
  return environment.fromString(source, "chat_template");
}
