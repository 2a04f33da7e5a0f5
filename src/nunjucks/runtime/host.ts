// What an environment of the Nunjucks API adds to its engine. Under Burin's own API there is none.
import type { Engine } from "../../runtime/calls/engine.js";
import type { UserFunction } from "../../runtime/state/public-types.js";
import type { Resolver } from "../syntax/tags.js";

export interface Host {
  /** What users' functions find as `this.env`. */
  readonly env: object;
  readonly resolve: Resolver;
  readonly filters: Readonly<Record<string, UserFunction>>;
  /** The names of the filters that take a callback. */
  readonly asyncFilters: readonly string[];
  readonly tests: Readonly<Record<string, UserFunction>>;
  readonly extensions: Readonly<Record<string, object>>;
}

export const HOSTS: WeakMap<Engine, Host> = new WeakMap();

/** Whether `installJinjaCompat` is in force. As in Nunjucks, it holds for the whole process. */
export const jinjaCompat = { installed: false };
