// `burin/runtime/globals`: precompiled modules import the globals that they use from here.

export { markdownGlobal as markdown } from "#markdown";
export * from "../builtins/globals/index.js";
