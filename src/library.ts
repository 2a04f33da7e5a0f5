import * as filters from "./builtins/filters/index.js";
import { cycler, dict, joiner, lipsum, namespace, range } from "./builtins/globals/index.js";
import * as tests from "./builtins/tests/index.js";
import { markdownFilter } from "./markdown/filter.js";
import { markdownGlobal } from "./markdown/global.js";
import type { Library } from "./runtime/engine.js";

/** Every built-in filter, test and global. */
export const LIBRARY: Library = {
  filter: { ...filters, markdown: markdownFilter },
  test: { ...tests },
  global: { cycler, dict, joiner, lipsum, markdown: markdownGlobal, namespace, range },
};
