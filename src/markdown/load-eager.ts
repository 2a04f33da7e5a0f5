import * as pipeline from "./pipeline.js";
import * as shortcut from "./shortcut/sections.js";

/** Gives the converters where modules can't be loaded late and synchronously, as in browsers. */
export default {
  pipeline: (): typeof pipeline => pipeline,
  shortcut: (): typeof shortcut => shortcut,
};
