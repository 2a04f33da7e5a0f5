import * as methods from "./builtins/methods/all.js";
import { provideMethods } from "./builtins/methods/index.js";
import * as tests from "./builtins/tests/index.js";
import * as filters from "./precompiled/filters.js";
import * as globals from "./precompiled/globals.js";
import type { BuiltinTable } from "./runtime/builtin.js";
import type { Library } from "./runtime/engine.js";

/** Every built-in filter, test and global. */
export const LIBRARY: Library = { filter: filters, test: tests, global: globals };

let methodsProvided = false;

/** The library of an environment that can compile any template, and so needs every method too. */
export function wholeLibrary(): Library {
  if (!methodsProvided) provideMethods(methods as object as BuiltinTable);
  methodsProvided = true;
  return LIBRARY;
}
