import { markdownFilter } from "../markdown/filter.js";
import { markdownGlobal } from "../markdown/global.js";
import type { Builtin } from "../runtime/calls/builtin.js";

export { converterOf } from "../markdown/filter.js";

export function markdownBuiltin(kind: "filter" | "global"): Builtin {
  return kind === "filter" ? markdownFilter : markdownGlobal;
}
