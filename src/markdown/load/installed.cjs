// Loads a package from node_modules in a way that no bundler follows. That suits a native addon, which can't be
// bundled, and the languages of highlight.js, whose names are known only when a text is converted.

function nodeRequire() {
  // A bundle in ES module format has no __filename.
  const from = typeof __filename === "string" ? __filename : process.argv[1];
  // Jest gives its tests a `process` whose `require` refuses ES modules. Node's own is in the main context.
  const main = process.getBuiltinModule("node:vm").runInThisContext("process");
  return main.getBuiltinModule("node:module").createRequire(from);
}

exports.requireInstalled = (name) => nodeRequire()(name);
exports.resolveInstalled = (name) => nodeRequire().resolve(name);
