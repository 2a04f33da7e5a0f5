// What a relative of Jinja gives the compiler. The lexer, parser, analysis, emitter and interpreter stay the same.

import type * as abi from "../abi/abi.js";
import type { Origin } from "../errors/report.js";
import type { Lexer } from "../lexer/lexer.js";
import type { Root } from "../parser/ast.js";
import type { Language } from "../parser/parser.js";
import type { Engine, FunctionKind, Library } from "../runtime/calls/engine.js";
import type { Link } from "../runtime/templates/link.js";
import type { Fault } from "./analyze/analysis.js";
import type { Known, Settings } from "./common/settings.js";
import type { Traits } from "./traits.js";

/** A template language other than Jinja, such as the `dialect` of `burin/nunjucks`. It is opaque. */
export interface Dialect {
  /** The name of the language. */
  readonly name: string;
}

export interface DialectParts extends Dialect {
  readonly Lexer: typeof Lexer;
  /** Its grammar, which gives the same nodes as Jinja's does. */
  readonly language: Language;
  /** Spells out its scope rules: gives a tree that does, under Jinja's rules, what `tree` does under the dialect's. */
  lower(tree: Root, origin: Origin, settings: Settings): Root;
  /** Its own operators, lookups, calls and printing, under the names of the ABI. */
  readonly runtime: typeof abi;
  /** Binds its filters and tests. */
  link(link: Link): Link;
  /** Whether a filter or test, as `engine` has it, surely gives no promise. */
  neverWaits(engine: Engine, kind: FunctionKind, name: string): boolean;
  /** Whether it surely makes no use of `this`. */
  ignoresContext(engine: Engine, kind: FunctionKind, name: string): boolean;
  readonly inline: Known["inline"];
  readonly carrier: Known["carrier"];
  /** Its filters, tests and globals, given those of an environment for Jinja. */
  library(jinja: Library): Library;
  /** The entry from which a precompiled module imports `runtime`, `link` and `library`. */
  readonly entry: string;
  /** Matches the names of its files, where those are not named as Jinja's are. */
  readonly fileNames: RegExp;
  /** The usual ending of those names, with its dot. */
  readonly fileEnding: string;
  /** Data that was read for Jinja, from a file or front matter, as the dialect's templates expect it. */
  dataFrom<Value>(value: Value, copies?: WeakMap<object, object>): Value;
  /** The mistakes that keep a tree from being compiled. */
  faultsOf(tree: Root, origin: Origin): readonly Fault[];
  readonly traits: Traits;
}

export { isWritten } from "./analyze/tree.js";
