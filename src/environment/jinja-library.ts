import * as filters from "../builtins/filters/index.js";
import * as globals from "../builtins/globals/index.js";
import * as methods from "../builtins/methods/all.js";
import * as tests from "../builtins/tests/index.js";
import type { BuiltinTable } from "../runtime/calls/builtin.js";
import type { Library } from "../runtime/calls/engine.js";
import { provideMethods } from "../runtime/calls/methods.js";

let library: Library | undefined;

/** Jinja's own filters, tests and globals. With them come all the methods, as any template may be compiled. */
export function jinjaLibrary(): Library {
  if (!library) {
    provideMethods(methods as object as BuiltinTable);
    library = { filter: filters, test: tests, global: globals };
  }
  return library;
}
