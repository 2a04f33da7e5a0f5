// installed.cjs as an ES module, for Vite's development server, which runs a linked package itself and has no CommonJS.

function nodeRequire(): NodeJS.Require {
  // A bundle in CommonJS format has no import.meta.url.
  return process.getBuiltinModule("node:module").createRequire(import.meta.url ?? process.argv[1]);
}

export const requireInstalled = (name: string): unknown => nodeRequire()(name);
export const resolveInstalled = (name: string): string => nodeRequire().resolve(name);
