// What the checker, the types and the language server need to know of Nunjucks.
import { analyze } from "../compiler/analyze/analyze.js";
import type { Settings } from "../compiler/common/settings.js";
import type { DialectChecking } from "../compiler/dialect.js";
import { builtinMember } from "./library/methods.js";
import { lower } from "./lower/lower.js";

/** No setting changes which templates can be compiled. */
const SETTINGS: Settings = {
  async: false,
  escaping: "off",
  metered: false,
  finalize: false,
  known: { missing: () => undefined, isReplaced: () => false, readsContext: () => false, neverWaits: () => true },
  printsAsJinja: false,
  strict: false,
  tabled: false,
  portable: false,
};

export const checking: DialectChecking = {
  // Any argument may be left out or added, a `set` in a loop lasts, and JavaScript's names are at home here.
  inapplicable: ["macro-arguments", "missing-argument", "set-in-loop", "foreign-name"],
  faultsOf: (tree, origin) => analyze(lower(tree, origin, SETTINGS), origin.source).faults,
  loopAttributes: ["index", "index0", "revindex", "revindex0", "first", "last", "length"],
  reshapingFilters: ["list", "groupby"],
  builtinMember: (value, name) =>
    Array.isArray(value) && name === "length" ? value.length : builtinMember(value, name),
  reference: "docs/nunjucks-builtins.md",
};
