// What transformers adds to Jinja2 for chat templates.
import { dumpJson } from "../../builtins/json.js";
import type { Extension } from "../../environment/extension.js";
import { TemplateRuntimeError } from "../../errors/errors.js";
import { strftime } from "../../runtime/operators/strftime.js";
import type { RenderContext } from "../../runtime/state/public-types.js";
import { truthy } from "../../runtime/values/compare.js";
import { unpack } from "../../runtime/values/iterate.js";
import { str } from "../../runtime/values/print.js";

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

/** Python's `datetime.now()` has no zone, so the codes for one print nothing. */
function withoutZoneCodes(format: string): string {
  return format.replace(/%(?:%|:?z|Z)/g, (code) => (code === "%%" ? code : ""));
}

/** The tag, filter and globals that every chat template can count on. */
export function transformers(now: () => Date, timeZone: string | undefined): Extension {
  const clock = (context: RenderContext, format: unknown): string => {
    const pattern = withoutZoneCodes(context.str(format));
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
