// `burin/runtime/globals`: precompiled modules import the globals that they use from here.
export * from "../builtins/globals/index.js";
export { markdownGlobal as markdown } from "../markdown/global.js";
