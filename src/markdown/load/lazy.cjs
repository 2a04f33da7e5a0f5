// CommonJS, because `require` is the one way to load a module late and synchronously that bundlers follow.

/** Jest's `require` refuses ES modules. Node's own does not. */
function evenInJest(load, name) {
  try {
    return load();
  } catch (error) {
    if (error?.code !== "ERR_REQUIRE_ESM" && error?.name !== "SyntaxError") throw error;
    return require("./installed.cjs").requireInstalled(name);
  }
}

exports.unified = () => evenInJest(() => require("./unified.js"), "./unified.js");
exports.slugger = () => evenInJest(() => require("github-slugger"), "github-slugger");
exports.htmlParser = () => evenInJest(() => require("htmlparser2"), "htmlparser2");
