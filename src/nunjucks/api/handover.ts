// Eleventy's `setLibrary` takes an environment, but makes each page a `Template` of its own copy of Nunjucks. That class
// lets the extensions of the environment rewrite a source before it is compiled. Here the source is rewritten into one
// `include`, whose name holds the source. So the page comes back to `getTemplate`, and Burin renders all of it.
import { SizedCache } from "../../support/sized-cache.js";
import type { ConfigureOptions } from "./types.js";

const MARK = "\ufdd0source:";

/** The one member of an environment's `extensionsList`. */
export function handover(options: () => ConfigureOptions): { preprocess(source: string): string } {
  return {
    preprocess(source) {
      const { blockStart, blockEnd } = options().tags ?? {};
      return `${blockStart || "{%"} include "${MARK}${source.replace(/["\\]/g, "\\$&")}" ${blockEnd || "%}"}`;
    },
  };
}

/** How much source is kept compiled, in characters. Each page counts a little extra. */
const KEPT_SIZE = 8_000_000;
const OVERHEAD = 2500;

/** The pages that were handed over. A layout comes again for each page that uses it, and is compiled only once. */
export class HandedOver<Page extends object> {
  readonly #kept = new SizedCache<Page>(KEPT_SIZE);

  /** The page that was handed over under this name, if one was. `make` compiles a new one. */
  find(name: string, path: string | undefined, make: (source: string) => Page): Page | undefined {
    if (!name.startsWith(MARK)) return undefined;
    const key = `${path}${name}`;
    const page = this.#kept.get(key) ?? make(name.slice(MARK.length));
    this.#kept.set(key, page, key.length + OVERHEAD);
    return page;
  }
}

type Step = (...args: unknown[]) => void;

/** Runs steps that each pass their results to the next through a callback. Nunjucks' code for an include needs this. */
export function waterfall(steps: readonly Step[], done: Step = () => {}, results: unknown[] = []): void {
  if (steps.length === 0) done(null, ...results);
  else
    steps[0](...results, (error: unknown, ...next: unknown[]) =>
      error ? done(error) : waterfall(steps.slice(1), done, next),
    );
}
