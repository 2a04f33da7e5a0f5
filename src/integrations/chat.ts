/**
 * LLM chat templates, rendered as Python's transformers does.
 * @packageDocumentation
 */
import { ENVIRONMENT_RULES } from "../environment/environment-options.js";
import { PlainEnvironment } from "../environment/plain-environment.js";
import type { Template } from "../environment/template.js";
import { TemplateNotFound } from "../errors/errors.js";
import type { FunctionDefinition, Limits } from "../runtime/state/public-types.js";
import { checkOptions, FUNCTION, OBJECT, type Rule, TEXT, withDefaults } from "../support/options.js";
import { ChatTemplate } from "./chat/template.js";
import { specialTokensOf, type TokenizerConfig, templatesOf } from "./chat/tokenizer-config.js";
import { transformers } from "./chat/transformers.js";

export { parseJson } from "../extensions/parse-json.js";
export type { TokenizerConfig };

/** Options of {@link chatTemplate}. */
export interface ChatTemplateOptions {
  /** Which of a tokenizer config's templates to use. By default `tool_use` when there are tools, and else `default`. */
  name?: string;
  /** Filters of your own, by name. */
  filters?: Record<string, FunctionDefinition>;
  /** Values and functions of your own, by name. */
  globals?: Record<string, unknown>;
  /** Laid over the defaults: 10,000,000 steps, 5,000 milliseconds, and 16,000,000 characters of output or in a value. */
  limits?: Limits;
  /** `"interpret"` never tries `new Function`, which a Content Security Policy would report. `"compile"` insists on it. */
  mode?: "compile" | "interpret";
  /** The clock behind `strftime_now`. */
  now?: () => Date;
  /** The zone that `strftime_now` shows. By default it is the machine's, as in transformers. */
  timeZone?: string;
}

const CHAT_LIMITS: Limits = { steps: 10_000_000, milliseconds: 5000, outputSize: 16_000_000, valueSize: 16_000_000 };

const RULES: Record<keyof ChatTemplateOptions, Rule> = {
  name: TEXT,
  filters: [
    "an object of functions",
    (value) => OBJECT[1](value) && Object.values(value as object).every((filter) => FUNCTION[1](filter?.run ?? filter)),
  ],
  globals: OBJECT,
  limits: OBJECT,
  mode: ENVIRONMENT_RULES.mode,
  now: ["a function that gives a Date", FUNCTION[1]],
  timeZone: ["the name of a time zone", isTimeZone],
};

function isTimeZone(timeZone: unknown): boolean {
  try {
    return typeof timeZone === "string" && Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

function environmentFor(config: TokenizerConfig, options: ChatTemplateOptions): PlainEnvironment {
  const { filters = {}, globals = {}, limits = {}, now = () => new Date(), timeZone, mode } = options;
  return new PlainEnvironment({
    ...(mode && { mode }),
    autoescape: false,
    trimBlocks: true,
    lstripBlocks: true,
    immutable: true,
    limits: { ...limits, ...withDefaults(CHAT_LIMITS, limits) },
    extensions: [
      transformers(now, timeZone),
      { name: "caller", filters, globals: { ...specialTokensOf(config), ...globals } },
    ],
  });
}

/**
 * Compiles a model's chat template, from its source or from the content of its `tokenizer_config.json`. Render it with
 * `messages`, and with `tools`, `add_generation_prompt`, `continue_final_message` and whatever else it reads. It runs
 * under limits, and cannot change any list or dict.
 */
export function chatTemplate(source: string | TokenizerConfig, options: ChatTemplateOptions = {}): Template {
  checkOptions(options, RULES);
  // The file's text would compile, and would give itself as the prompt.
  if (typeof source === "string" && /^\s*\{\s*"/.test(source) && /"chat_template"\s*:/.test(source)) {
    throw new TypeError("This is the text of a tokenizer config. Pass JSON.parse(text)");
  }
  const config = typeof source === "string" ? { chat_template: source } : source;
  if (!OBJECT[1](config)) throw new TypeError("A chat template must be a string, or the object of a tokenizer config");
  const sources = templatesOf(config);
  const environment = environmentFor(config, options);
  const compiled = new Map<string, Template>();
  const compile = (name: string): Template => {
    const text = sources.get(name);
    if (text === undefined) {
      throw new TemplateNotFound(`There is no chat template named "${name}"`, {
        hint: `Choose one with the option "name". There are: ${[...sources.keys()].join(", ")}.`,
      });
    }
    const label = name === "default" ? "chat_template" : `chat_template.${name}`;
    if (!compiled.has(name)) compiled.set(name, environment.fromString(text, label));
    return compiled.get(name) as Template;
  };
  const choose = (hasTools: boolean): Template =>
    compile(options.name ?? (hasTools && sources.has("tool_use") ? "tool_use" : "default"));
  // One template is compiled at once, so that its syntax errors show here. The others wait until they are needed.
  return new ChatTemplate(choose(!sources.has("default")), choose);
}
