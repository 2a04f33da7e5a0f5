// For Node itself, which spends 5 ms on the first CommonJS file that is imported. Bundlers get load-lazy.cjs.
const load = (file) => process.getBuiltinModule("node:module").createRequire(import.meta.url)(file);

export default {
  pipeline: () => load("./pipeline.js"),
  shortcut: () => load("./shortcut.js"),
};
