// What an environment of the Nunjucks API adds to its engine. Under Burin's own API there is none.
import type { Engine } from "../../runtime/calls/engine.js";
import type { UserFunction } from "../../runtime/state/public-types.js";
import type { Resolver } from "../syntax/tags.js";

/** An environment of that API, with the tables that apps change directly. */
export interface HostEnvironment {
  readonly filters: Readonly<Record<string, UserFunction>>;
  /** The names of the filters that take a callback. */
  readonly asyncFilters: readonly string[];
  readonly tests: Readonly<Record<string, UserFunction>>;
  readonly extensions: Readonly<Record<string, object>>;
}

export interface Host {
  /** What users' functions find as `this.env`. */
  readonly env: HostEnvironment;
  readonly resolve: Resolver;
}

export function hostOf(engine: Engine): Host | undefined {
  return engine.host as Host | undefined;
}

/** Whether `installJinjaCompat` is in force. As in Nunjucks, it holds for the whole process. */
export const jinjaCompat = { installed: false };
