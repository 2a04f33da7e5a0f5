import { TemplateRuntimeError, UndefinedError } from "../../../errors/errors.js";
import type { RenderContext } from "../../../runtime/state/public-types.js";
import { numeric } from "../../../runtime/values/values.js";
import type { Declarations } from "../signature.js";
import { isGiven, isText } from "../values.js";

/** Fails with an error that is no `UndefinedError`, so that a variable which uses it fails rather than being undefined. */
function mandatory(context: RenderContext, value: unknown, message?: unknown): unknown {
  if (context.type(value) !== "Undefined") return value;
  if (isGiven(message)) throw new TemplateRuntimeError(context.str(message));
  let detail = "";
  try {
    context.str(value);
  } catch (error) {
    if (!(error instanceof UndefinedError)) throw error;
    detail = `: ${error.reason}`;
  }
  throw new TemplateRuntimeError(`A mandatory variable has no value${detail}`);
}

export const LOGIC_FILTERS: Declarations = {
  "bool()": (context, value) => {
    if (isText(value)) return /^(?:yes|on|1|true)$/i.test(String(value));
    return context.truthy(value) && numeric(value) === 1;
  },
  "ternary(true_val, false_val, none_val?)": (context, value, ifTrue, ifFalse, ifNone) => {
    if (value === null && isGiven(ifNone)) return ifNone;
    return context.truthy(value) ? ifTrue : ifFalse;
  },
  "mandatory(msg?)": mandatory,
  "type_debug()": (context, value) => context.type(value).replace("Undefined", "UndefinedMarker"),
};
