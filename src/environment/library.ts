import { markdownEscapeFilter, markdownFilter, markdownGlobal, tocFilter } from "#markdown";
import type { Library } from "../runtime/calls/engine.js";
import { jinjaLibrary } from "./jinja-library.js";

function makeLibrary(): Library {
  const { filter, test, global } = jinjaLibrary();
  return {
    filter: { ...filter, markdown: markdownFilter, markdown_escape: markdownEscapeFilter, toc: tocFilter },
    test,
    global: { ...global, markdown: markdownGlobal },
  };
}

let library: Library | undefined;

/** Every built-in filter, test and global: Jinja's, and those for Markdown. */
export function wholeLibrary(): Library {
  library ??= makeLibrary();
  return library;
}
