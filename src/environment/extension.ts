import type { TagHandler } from "../parser/tag.js";
import type { Components, Engine } from "../runtime/calls/engine.js";
import type { FunctionDefinition } from "../runtime/state/public-types.js";

/** Tags, filters, tests and globals that are added to an environment together, through its `extensions` option. */
export interface Extension {
  /** What to call the extension in messages. */
  name: string;
  /** Custom tags, by the name that opens them. */
  tags?: Record<string, TagHandler>;
  /** Filters, by name. */
  filters?: Record<string, FunctionDefinition>;
  /** Makes every filter, such as `map`, give a list where it would give a generator. */
  filtersGiveLists?: boolean;
  /** What may stand before the name of any filter or test, as `ansible.builtin.` does. */
  namePrefixes?: readonly string[];
  /** The default for the environment's option `output`. */
  output?: "html" | "text";
  /** Tests, by name. */
  tests?: Record<string, FunctionDefinition>;
  /** Values that every template can read. */
  globals?: Record<string, unknown>;
  /** Global functions, which unlike those in `globals` can name their parameters or ask for the context. */
  functions?: Record<string, FunctionDefinition>;
  /**
   * Functions that only the extension's tags can call, through `build.call(name)`. All extensions of an
   * environment share these names, so start each with the extension's own.
   */
  helpers?: Record<string, FunctionDefinition>;
  /** @internal */
  components?: (engine: Engine) => Components;
}
