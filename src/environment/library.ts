import * as filters from "../builtins/filters/everyday.js";
import * as globals from "../builtins/globals/index.js";
import * as dictMethods from "../builtins/methods/dict.js";
import * as tests from "../builtins/tests/index.js";
import { everyMethod, seldomFilters } from "../late/builtins.js";
import { markdownBuiltin } from "../late/markdown.js";
import type { Builtin, BuiltinTable } from "../runtime/calls/builtin.js";
import type { Library } from "../runtime/calls/engine.js";
import { deferMethods, provideMethods } from "../runtime/calls/methods.js";

const SELDOM_FILTERS = ["pprint", "striptags", "urlize", "wordwrap"];

/** A table with more names, whose code is loaded when one is first read. */
function withLate(table: BuiltinTable, names: readonly string[], find: (name: string) => Builtin): BuiltinTable {
  const whole = { ...table };
  for (const name of names) Object.defineProperty(whole, name, { enumerable: true, get: () => find(name) });
  return whole;
}

function makeLibrary(): Library {
  // The compiler asks for the methods of dict at every dot.
  provideMethods(dictMethods as object as BuiltinTable);
  deferMethods(everyMethod);
  const lateFilter = (name: string): Builtin =>
    name === "markdown" ? markdownBuiltin("filter") : seldomFilters()[name];
  return {
    filter: withLate(filters, [...SELDOM_FILTERS, "markdown"], lateFilter),
    test: tests,
    global: withLate(globals, ["markdown"], () => markdownBuiltin("global")),
  };
}

let library: Library | undefined;

/** Every built-in filter, test and global. With them come all the methods, as any template may be compiled. */
export function wholeLibrary(): Library {
  library ??= makeLibrary();
  return library;
}
