// Eleventy's `setLibrary` takes an environment, but makes each page a `Template` of its own copy of Nunjucks. That class
// lets the extensions of the environment rewrite a source before it is compiled. Here the source is rewritten into one
// `include`, whose name holds the source. So the page comes back to `getTemplate`, and Burin renders all of it.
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

/** The source of a page that was handed over under this name, if one was. */
export function handedOver(name: string): string | undefined {
  return name.startsWith(MARK) ? name.slice(MARK.length) : undefined;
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
