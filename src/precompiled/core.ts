// `burin/runtime/core`: precompiled modules import the helpers that their code calls, and the methods that it can reach.

export * from "../abi/abi.js";
export * from "../builtins/methods/all.js";
