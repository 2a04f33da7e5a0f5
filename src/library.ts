import * as tests from "./builtins/tests/index.js";
import * as filters from "./precompiled/filters.js";
import * as globals from "./precompiled/globals.js";
import type { Library } from "./runtime/engine.js";

/** Every built-in filter, test and global. */
export const LIBRARY: Library = { filter: filters, test: tests, global: globals };
