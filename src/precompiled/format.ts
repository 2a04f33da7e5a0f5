// What a precompiled module exports. Users keep these modules, so a change here needs a new format version.
import type { RuntimeOptions } from "../environment/options.js";
import type { BuiltinTable } from "../runtime/calls/builtin.js";
import type { Library } from "../runtime/calls/engine.js";
import type { Escaping } from "../runtime/calls/program.js";
import type { Factory } from "../runtime/templates/loaded-template.js";

export const FORMAT = 2;

export interface PrecompiledTemplate {
  readonly name: string;
  /** For error positions and code frames, and for `markdown(path, jinja=false)`. */
  readonly source: string;
  readonly bodyStart?: number;
  readonly escaping: Escaping;
  /** Since format 2. */
  readonly followsCaller?: boolean;
  readonly variables?: () => Record<string, unknown>;
  /** The sync and the async code for each way of escaping. A Markdown file that is not valid Jinja has none. */
  readonly code: Partial<Record<Escaping, readonly [sync: Factory, async: Factory]>>;
  /** The code for `markdown(path, jinjaInCode=...)`, by the value of that argument. */
  readonly jinjaInCode?: Partial<Record<`${boolean}`, PrecompiledTemplate["code"]>>;
}

export interface PrecompiledModule {
  readonly format: number;
  /** Whether the code counts steps, and whether it calls `finalize`. */
  readonly metered: boolean;
  readonly finalize: boolean;
  readonly newlineSequence: string;
  /** The compiling environment's `undefined`, `immutable` and `limits`, as defaults. */
  readonly options: RuntimeOptions;
  /** The parts of `burin/runtime/*` that the templates can reach. The module imports no others. */
  readonly library: Library & { readonly method: BuiltinTable };
  readonly templates: readonly PrecompiledTemplate[];
}
