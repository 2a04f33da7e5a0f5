// The built-ins that most templates do without. For this folder, see "Loading" in docs/architecture.md.
import * as filters from "../builtins/filters/seldom.js";
import * as methods from "../builtins/methods/all.js";
import type { BuiltinTable } from "../runtime/calls/builtin.js";

export function seldomFilters(): BuiltinTable {
  return filters;
}

export function everyMethod(): BuiltinTable {
  return methods as object as BuiltinTable;
}
