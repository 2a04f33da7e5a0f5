// The option `highlight`.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { isPromise } from "../../support/promises.js";
import type { MarkdownOptions } from "../options.js";
import type { Fence } from "./fence-info.js";
import { highlightWithHljs } from "./highlight-js.js";

/** Shiki throws for a language that it does not have. */
function ignoreUnknownLanguage(error: unknown): undefined {
  if (/^Language `.*` (?:is )?not (?:found|included)/.test((error as Error | undefined)?.message ?? ""))
    return undefined;
  throw error;
}

function checked(html: unknown): string | undefined {
  if (!html || typeof html === "string") return (html as string) || undefined;
  throw new TemplateRuntimeError(`The option "markdown.highlight" must return a string, not ${typeof html}`);
}

/** The highlighted code, a whole `<pre>` element, or `undefined` for plain code. */
export function highlighted(
  code: string,
  { language, meta }: Fence,
  highlighter: MarkdownOptions["highlight"],
): string | undefined | Promise<string | undefined> {
  if (language === "" || !highlighter) return undefined;
  if (highlighter === true) return highlightWithHljs(code, language);
  try {
    const html = highlighter(code, language, meta);
    return isPromise(html) ? Promise.resolve(html).then(checked, ignoreUnknownLanguage) : checked(html);
  } catch (error) {
    return ignoreUnknownLanguage(error);
  }
}
