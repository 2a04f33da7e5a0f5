import type { Compiler } from "../compiler/bound.js";
import type { Traits } from "../compiler/traits.js";

const JINJA: Traits = {
  inapplicable: [],
  reference: "docs/builtins.md",
  hasJinjaLibrary: true,
  reshapingFilters: [],
  builtinMember: undefined,
  keywords: ["true", "false", "none", "self"],
  implied: { loop: ["loop"], macro: ["caller", "varargs", "kwargs"], block: ["super"] },
  loopAttributes:
    "index index0 revindex revindex0 first last length depth depth0 previtem nextitem cycle changed".split(" "),
  unpacksObjects: false,
  printsForEffect: false,
  hasOpenScopes: false,
  hasScopedBlocks: true,
  handsOnCaller: false,
  importsEagerly: false,
  hasUndefinedConstant: false,
  toleratesMissing: false,
};

/** The traits of the language that a compiler reads. */
export function traitsOf({ grammar }: Compiler): Traits {
  return grammar.dialect?.traits ?? JINJA;
}
