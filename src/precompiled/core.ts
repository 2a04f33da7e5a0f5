// `burin/runtime/core`: precompiled modules import the helpers that their code calls, and the methods that it can reach.
export * from "../builtins/methods/all.js";
export * from "../runtime/abi.js";
