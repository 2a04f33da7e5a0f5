// Reads the templates and special tokens of a model's `tokenizer_config.json`.
import { isPlainObject } from "../../runtime/values/values.js";

/** The content of a `tokenizer_config.json`. Its keys that end in `_token` become variables. */
export interface TokenizerConfig {
  /** One template, or several by name. */
  chat_template?: string | readonly { name: string; template: string }[] | Record<string, string> | null;
  /** A special token, or a setting that is not read. */
  // biome-ignore lint/suspicious/noExplicitAny: only `any` lets a value of the user's own interface be passed
  [key: string]: any;
}

/** The sources by name. A lone template is named `default`. */
export function templatesOf({ chat_template: given }: TokenizerConfig): Map<string, string> {
  let pairs: [name: unknown, source: unknown][] = [["default", given]];
  if (Array.isArray(given)) pairs = given.map((item) => [item?.name, item?.template]);
  else if (isPlainObject(given)) pairs = Object.entries(given);
  if (given === undefined || given === null || pairs.length === 0) {
    throw new TypeError(
      'The tokenizer config has no "chat_template". If the model has a chat_template.jinja, pass ' +
        "{ ...config, chat_template: itsText }",
    );
  }
  if (pairs.flat().some((part) => typeof part !== "string")) {
    throw new TypeError('"chat_template" must be a string, or a list of { name, template } with strings');
  }
  return new Map(pairs as [string, string][]);
}

/** A token is written as its text, or as an object with that as its `content`. */
function textOf(token: unknown): string | undefined {
  const text = isPlainObject(token) ? token.content : token;
  return typeof text === "string" ? text : undefined;
}

/** The special tokens as variables. One that is `null` stays undefined, so that it prints nothing. */
export function specialTokensOf(config: TokenizerConfig): Record<string, unknown> {
  const { additional_special_tokens: additional, extra_special_tokens, model_specific_special_tokens } = config;
  const extra = [model_specific_special_tokens, extra_special_tokens].filter(isPlainObject).flatMap(Object.entries);
  const named = Object.entries(config).filter(([name]) => name.endsWith("_token"));
  const tokens: [string, unknown][] = [...named, ...extra].map(([name, token]) => [name, textOf(token)]);
  if (Array.isArray(additional) && additional.length > 0) {
    tokens.push(["additional_special_tokens", additional.map(textOf)]);
  }
  return Object.fromEntries(tokens.filter(([, value]) => value !== undefined));
}
