// What the checker, the types and the language server need to know of Nunjucks.
import { analyze } from "../compiler/analyze/analyze.js";
import type { Settings } from "../compiler/common/settings.js";
import type { DialectParts } from "../compiler/dialect.js";
import type { Traits } from "../compiler/traits.js";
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
  judgesUndefined: false,
  portable: false,
};

export const faultsOf: DialectParts["faultsOf"] = (tree, origin) =>
  analyze(lower(tree, origin, SETTINGS), origin.source).faults;

export const traits: Traits = {
  // Any argument may be left out or added, a `set` in a loop lasts, and JavaScript's names are at home here.
  inapplicable: ["macro-arguments", "missing-argument", "set-in-loop", "foreign-name"],
  loopAttributes: ["index", "index0", "revindex", "revindex0", "first", "last", "length"],
  reshapingFilters: ["list", "groupby"],
  builtinMember: (value, name) =>
    Array.isArray(value) && name === "length" ? value.length : builtinMember(value, name),
  reference: "src/nunjucks/library/reference.md",
  hasJinjaLibrary: false,
  keywords: ["true", "false", "none", "null", "undefined"],
  implied: { loop: ["loop"], macro: ["caller"], block: ["super"] },
  unpacksObjects: true,
  printsForEffect: true,
  hasOpenScopes: true,
  hasScopedBlocks: false,
  handsOnCaller: true,
  importsEagerly: true,
  hasUndefinedConstant: true,
  toleratesMissing: true,
};
