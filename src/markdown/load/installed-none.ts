// Stands in for installed.ts where there is no node_modules folder, as in browsers.

/** Loads a package from node_modules, or throws. */
export function requireInstalled(name: string): unknown {
  throw new Error(`"${name}" can be loaded only in Node`);
}

/** The path of a package's main file. */
export const resolveInstalled = requireInstalled as (name: string) => string;
