// CommonJS, because `require` is the one way to load a module late and synchronously that bundlers follow.
module.exports = {
  pipeline: () => require("./pipeline.js"),
  shortcut: () => require("./shortcut.js"),
};
