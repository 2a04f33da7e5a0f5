// Loads a package from node_modules when it is needed. No bundler follows this, which suits a native addon.

function nodeRequire(): NodeJS.Require {
  // A bundle in CommonJS format has no import.meta.url.
  return process.getBuiltinModule("node:module").createRequire(import.meta.url ?? process.argv[1]);
}

/** Loads a package from node_modules, or throws. */
export const requireInstalled = (name: string): unknown => nodeRequire()(name);

/** The path of a package's main file. */
export const resolveInstalled = (name: string): string => nodeRequire().resolve(name);
