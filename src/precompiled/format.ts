// What a precompiled module exports. Users keep these modules, so a change here needs a new format version.
import type { Library } from "../runtime/engine.js";
import type { Link } from "../runtime/link.js";
import type { Escaping, Factory } from "../runtime/unit.js";

export const FORMAT = 1;

export interface PrecompiledTemplate {
  readonly name: string;
  /** For error positions and code frames, and for `markdown(path, jinja=false)`. */
  readonly source: string;
  readonly bodyStart?: number;
  readonly escaping: Escaping;
  readonly variables?: (runtime: Link["runtime"]) => Record<string, unknown>;
  /** The sync and the async code for each way of escaping. A Markdown file that is not valid Jinja has none. */
  readonly code: Partial<Record<Escaping, readonly [sync: Factory, async: Factory]>>;
}

export interface PrecompiledModule {
  readonly format: number;
  /** Whether the code counts steps, and whether it calls `finalize`. */
  readonly metered: boolean;
  readonly finalize: boolean;
  readonly newlineSequence: string;
  /** The compiling environment's `undefined`, `immutable` and `limits`, as defaults. */
  readonly options: object;
  readonly library: Library;
  readonly templates: readonly PrecompiledTemplate[];
}
