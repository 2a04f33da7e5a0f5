import { markdownEscapeFilter, markdownFilter, markdownGlobal, tocFilter } from "#markdown";
import type { BuiltinTable } from "../runtime/calls/builtin.js";
import type { Library } from "../runtime/calls/engine.js";
import { jinjaLibrary } from "./jinja-library.js";

/** Adds the members of `table` without reading them, which in Node would load even the rarest. */
function withAll(table: BuiltinTable, more: BuiltinTable): BuiltinTable {
  for (const name of Object.keys(table))
    Object.defineProperty(more, name, { enumerable: true, get: () => table[name] });
  return more;
}

function makeLibrary(): Library {
  const { filter, test, global } = jinjaLibrary();
  return {
    filter: withAll(filter, { markdown: markdownFilter, markdown_escape: markdownEscapeFilter, toc: tocFilter }),
    test,
    global: withAll(global, { markdown: markdownGlobal }),
  };
}

let library: Library | undefined;

/** Every built-in filter, test and global: Jinja's, and those for Markdown. */
export function wholeLibrary(): Library {
  library ??= makeLibrary();
  return library;
}
