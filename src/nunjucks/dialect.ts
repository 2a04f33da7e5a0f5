// Nunjucks as a dialect of the compiler.

import type * as abi from "../abi/abi.js";
import type { DialectParts } from "../compiler/dialect.js";
import type { Language } from "../parser/parser.js";
import { faultsOf, traits } from "./checking.js";
import { dataFrom } from "./data.js";
import { inline } from "./inline.js";
import { lower } from "./lower/lower.js";
import { FRAME } from "./runtime/frames.js";
import * as runtime from "./runtime/index.js";
import { ignoresContext, neverWaits } from "./runtime/link.js";
import { resolveName } from "./runtime/templates.js";
import { NunjucksLexer } from "./syntax/lexer.js";
import { nunjucksLanguage } from "./syntax/tags.js";

export function nunjucksDialect(language: Language = nunjucksLanguage(resolveName)): DialectParts {
  return {
    name: "nunjucks",
    Lexer: NunjucksLexer,
    language,
    lower,
    // Its members are called as those of the ABI are, with JavaScript's values where those take Jinja's.
    runtime: runtime as object as typeof abi,
    link: runtime.link,
    neverWaits,
    ignoresContext,
    inline,
    carrier: FRAME,
    library: runtime.library,
    entry: "burin/nunjucks/runtime",
    fileNames: /\.(njk|nunjucks|nunj)$/i,
    fileEnding: ".njk",
    dataFrom,
    faultsOf,
    traits,
  };
}
