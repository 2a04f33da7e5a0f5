import * as filters from "../builtins/filters/index.js";
import * as globals from "../builtins/globals/index.js";
import * as methods from "../builtins/methods/all.js";
import * as tests from "../builtins/tests/index.js";
import { markdownEscapeFilter } from "../markdown/features/escape.js";
import { tocFilter } from "../markdown/features/toc.js";
import { markdownFilter } from "../markdown/filter.js";
import { markdownGlobal } from "../markdown/global.js";
import type { BuiltinTable } from "../runtime/calls/builtin.js";
import type { Library } from "../runtime/calls/engine.js";
import { provideMethods } from "../runtime/calls/methods.js";

function makeLibrary(): Library {
  provideMethods(methods as object as BuiltinTable);
  return {
    filter: { ...filters, markdown: markdownFilter, markdown_escape: markdownEscapeFilter, toc: tocFilter },
    test: tests,
    global: { ...globals, markdown: markdownGlobal },
  };
}

let library: Library | undefined;

/** Every built-in filter, test and global. With them come all the methods, as any template may be compiled. */
export function wholeLibrary(): Library {
  library ??= makeLibrary();
  return library;
}
